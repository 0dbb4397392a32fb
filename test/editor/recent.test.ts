import { mkdirSync } from "node:fs";
import { expect, test } from "../support/fixtures.ts";

test("recent and smart list buffers, visited files and oldfiles once each", async ({ editor, project, picker }) => {
  project.write({
    a: "",
    b: "",
    visited: "",
    old: "",
    "lib/scheduler.c": "1\n2\n",
    "~/x": "tilde\n",
    "../home/x": "home\n",
  });
  await editor.command("edit visited | bwipeout | edit a | edit unsaved | call setline(1, 'typed') | edit b");
  const oldfiles = [project.path("old"), project.path("a"), project.path("deleted"), `${project.home}/x`, "term://x"];
  await editor.lua("vim.v.oldfiles = ...", oldfiles);
  const used = ["unsaved [+]", "a", "b", "visited", "old", "~/x"];
  for (const name of ["history", "oldfiles", "recent_files"]) {
    await editor.typed(`:Tsfzf ${name}<CR>`);
    await expect.poll(picker.rows).toEqual(used);
    await editor.typed("<Esc>");
  }
  await picker.open("recent --cwd-only", "5/5");
  await expect.poll(picker.preview).toEqual(["typed"]);
  await editor.type("<Esc>");

  await picker.open("smart", "8/8");
  const rows = await picker.rows();
  expect([rows.slice(0, 6), rows.slice(6).sort()]).toEqual([used, ["./~/x", "lib/scheduler.c"]]);
  await editor.typed("^~/x<CR>");
  expect(await editor.lines()).toEqual(["home"]);
  await editor.typed(":Tsfzf smart<CR>schedluer:2<CR>");
  expect(await editor.eval("[bufname(), line('.')]")).toEqual(["lib/scheduler.c", 2]);
  await picker.open("smart --ext=c", "1/1");
});

test("dirs puts recent folders first, changes folder, and leads back", async ({ editor, project, picker }) => {
  project.write({ "a/in/x.py": "", "z $HOME/y.c": "", "out/o": "", ".ignore": "out\n", ".secret/s": "" });
  mkdirSync(project.path("empty/deep"), { recursive: true });
  await editor.command("edit z\\ \\$HOME/y.c");
  await picker.open("dirs", "5/5");
  expect(await picker.rows()).toEqual(["z $HOME", "a", "a/in", "empty", "empty/deep"]);
  await expect.poll(picker.preview).toEqual(["y.c"]);
  await editor.type("<M-h><M-i>");
  await picker.counts("7/7");
  await editor.type("<Esc>");
  await picker.open("dirs --type=py", "2/2");
  await editor.type("<Esc>");
  await picker.open("dirs --exclude=in", "3/3");
  await editor.typed("<C-t>");
  expect(await editor.eval("[getcwd(), getcwd(-1, 1)]")).toEqual([project.path("z $HOME"), project.folder]);
  await editor.typed(":tabclose<CR>:Tsfzf dirs<CR>a/in/<CR>");
  expect(await editor.eval("getcwd()")).toBe(project.path("a/in"));
  await editor.typed(":Tsfzf dirs<CR>project$<CR>");
  expect(await editor.eval("getcwd()")).toBe(project.folder);
});
