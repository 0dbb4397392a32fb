import { existsSync } from "node:fs";
import { join } from "node:path";
import { storedIndexes } from "../../src/content-index/store.ts";
import type { Editor } from "../support/editor.ts";
import { expect, PickerView, type Project, test } from "../support/fixtures.ts";

const cacheOf = (project: Project) => join(project.home, "CACHE/nvim/tsfzf");

async function index(editor: Editor): Promise<void> {
  await editor.typed(":Tsfzf index<CR>");
  await editor.sees(/indexed .* MB/);
}

/** Its search is slow on any machine. */
const SLOW = String.raw`(?:\w+\s+){3}\w*\pL{9}\d`;
const writeLargeTree = (project: Project) =>
  project.write(Object.fromEntries([..."abcdefgh"].map((name) => [name, "é word and word\n".repeat(1_500_000)])));

test("a slow search builds an index, with progress beside the counter", async ({ editor, project, picker }) => {
  writeLargeTree(project);
  await editor.type(`:Tsfzf grep<CR>${SLOW}`);
  await editor.sees(/indexing \d+% .* 0\/0/, 50_000);
  await editor.sees((screen) => !screen.includes("indexing"), 50_000);
  await picker.counts("0/0");
  expect(storedIndexes(cacheOf(project)).map(({ root }) => root)).toEqual([project.folder]);
});

test("with index = false, none is built", async ({ editor, project }) => {
  project.write({ a: "word\n" });
  await editor.lua("require('tsfzf').setup({ index = false })");
  await editor.typed(":Tsfzf index<CR>");
  expect(await editor.messages()).toBe("tsfzf: the index option is off");
  expect(existsSync(cacheOf(project))).toBe(false);
});

test("the next Neovim finds the index, and :checkhealth gives its size and age", async ({
  editor,
  launch,
  project,
}) => {
  project.write({ a: "word\n" });
  await index(editor);
  const next = await launch();
  await next.command("checkhealth tsfzf");
  await expect.poll(next.lines).toContainEqual(expect.stringMatching(/index of .*project\/: 0.0 MB, 0 min old/));
});

test(":Tsfzf index drop deletes the index that covers the folder", async ({ editor, project }) => {
  project.write({ "lib/a": "word\n" });
  await index(editor);
  await editor.typed(":Tsfzf index drop lib<CR>");
  await editor.sees("dropped the index");
  expect(storedIndexes(cacheOf(project))).toEqual([]);
});

test("hits in changed files join the indexed ones, and the cursor stays on its row", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ a: "none\n", b: "word\n" });
  await index(editor);
  project.write({ a: "word\n" });
  await picker.open("grep --query=word", "2/2");
  expect([await picker.rows(), picker.current()]).toEqual([["a:1: word", "b:1: word"], "b:1: word"]);
});

test("replace takes in a file that changed while the picker was open", async ({ editor, project, picker }) => {
  project.write({ a: "none\n", b: "word\n" });
  await index(editor);
  await picker.open("grep --query=word", "1/1");
  project.write({ a: "word\n" });
  await editor.type("<M-r>new<CR>y");
  await editor.sees("replaced 2 lines in 2 files");
});

test("dumb_jump finds a definition that is newer than the index", async ({ editor, project }) => {
  project.write({ "a.py": "other\n", "b.py": "helper()\n" });
  await index(editor);
  project.write({ "a.py": "def helper():\n" });
  const picker = new PickerView(editor);
  await picker.open("dumb_jump --query=helper", "2/2");
  expect((await picker.rows())[0]).toContain("a.py:1");
});
