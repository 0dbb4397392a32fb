import { appendFileSync, existsSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { expect, test } from "../support/fixtures.ts";
import { answer } from "../support/repository.ts";
import { restore, trashed, trashOf } from "../support/trash.ts";

test.for(["<M-m>", "<M-c>"])("%s refuses to put a link over what it leads to", async (key, { editor, project }) => {
  project.write({ "dotfiles/nvim/init.lua": "precious", "home/other": "" });
  symlinkSync("../dotfiles/nvim", project.path("home/step"));
  symlinkSync("step", project.path("home/nvim"));
  await answer(editor, `:Tsfzf filer home<CR>nvim${key}`, "nvim to:", "../dotfiles/<CR>");
  await editor.sees("same file");
  expect(project.read("home/nvim/init.lua")).toBe("precious");
});

test("what is trashed comes back with trash-restore", async ({ editor, project }) => {
  project.write({ "50% é.d/inner": "work" });
  await answer(editor, ":Tsfzf filer<CR><M-x>", "Trash 50% é.d/, with all inside?", "y");
  await editor.sees("in the trash: 50% é.d");
  expect(readdirSync(project.folder)).toEqual([]);
  restore(project, project.path("50% é.d"));
  expect(project.read("50% é.d/inner")).toBe("work");
});

test("what a move overwrites goes to the trash", async ({ editor, project }) => {
  project.write({ a: "new", b: "old" });
  await answer(editor, ":Tsfzf filer<CR>a<M-m>", "Move a to:", "b<CR>y");
  await editor.sees("in the trash: b");
  rmSync(project.path("b"));
  restore(project, project.path("b"));
  expect(project.read("b")).toBe("old");
});

test("a file on another volume is trashed too", async ({ editor, project }) => {
  const folder = mkdtempSync("/dev/shm/tsfzf-");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(`${folder}/far`, "work");
  await answer(editor, `:Tsfzf filer ${folder}<CR><M-x>`, "Trash far?", "y");
  await editor.sees("in the trash: far");
  expect(existsSync(trashOf(project))).toBe(false);
  restore(project, `${folder}/far`);
  expect(readdirSync(folder)).toEqual(["far"]);
});

test("without a usable trash, the question says that it is for good", async ({ editor, project, picker }) => {
  project.write({ a: "", "../home/DATA/Trash": "a file in the trash's place" });
  await answer(editor, ":Tsfzf filer<CR><M-x>", "Delete a? There is no usable trash, so it is for good.", "y");
  await picker.counts("0/0");
  expect(existsSync(project.path("a"))).toBe(false);
});

test("delete passes the trash by", async ({ editor, project, picker }) => {
  project.write({ a: "" });
  await answer(editor, ":Tsfzf filer<CR><M-X>", "It is for good.", "y");
  await picker.counts("0/0");
  expect(trashed(project)).toEqual([]);
});

test.for([
  ["the file", "filer src", "src/new"],
  ["its folder", "filer", "new/a.txt"],
])("a clean buffer takes up what was appended before %s was renamed", async ([, command, now], { editor, project }) => {
  project.write({ "src/a.txt": "first\n" });
  await editor.command("set noautoread | edit src/a.txt");
  appendFileSync(project.path("src/a.txt"), "appended\n");
  await editor.typed(`:Tsfzf ${command}<CR><M-r><C-u>new<CR><Esc>:write<CR>`);
  expect(project.read(now)).toBe("first\nappended\n");
});

test("a changed buffer keeps Neovim's warning across a rename", async ({ editor, project }) => {
  project.write({ "a.txt": "first\n" });
  await editor.command("edit a.txt | call setline(1, 'typed')");
  appendFileSync(project.path("a.txt"), "appended\n");
  await editor.type(":Tsfzf filer<CR><M-r><C-u>b.txt<CR>");
  await expect.poll(() => existsSync(project.path("b.txt"))).toBe(true);
  await editor.type("<Esc>:write<CR>");
  await editor.sees(/W12|changed since reading/);
  expect(project.read("b.txt")).toBe("first\nappended\n");
});
