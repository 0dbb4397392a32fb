import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, PickerView, root, test } from "../support/fixtures.ts";

test("inside a managed terminal, a shell's keys open the editor's own picker", async ({ launch, project }) => {
  project.write({ "two words": "", other: "" });
  const bin = join(project.home, "bin");
  mkdirSync(bin);
  symlinkSync(join(root, "dist/cli.cjs"), join(bin, "tsfzf"));
  writeFileSync(join(project.home, ".bashrc"), `PS1='ready> ' HISTFILE=; eval "$(tsfzf --bash)"`);
  const editor = await launch({ env: { SHELL: "bash", PATH: `${bin}:${process.env.PATH}` } });
  const picker = new PickerView(editor);
  await editor.type(":Tsfzf term new<CR>");
  await editor.sees("ready>");

  await editor.type("printf '[%s]' tw**<Tab>");
  await expect.poll(picker.rows).toEqual(["two words"]);
  await editor.type("<CR>");
  await editor.sees("'[%s]' two\\ words");
  await editor.type("<C-t>");
  await expect.poll(picker.rows).toHaveLength(2);
  await editor.type("oth<CR>");
  await editor.sees("words other");
  await editor.type("<CR>");
  await editor.sees("[two words][other]");
});
