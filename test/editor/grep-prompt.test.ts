// The order of grep's rows, and the flags, places and syntax of its prompt.
import { appendFileSync } from "node:fs";
import { expect, test } from "../support/fixtures.ts";

test("this buffer's hits come first, then those of files used lately, then the rest by path", async ({
  editor,
  project,
  picker,
}) => {
  project.write(Object.fromEntries(["a", "b/a", "c", "d", "e"].map((name) => [name, "word\n"])));
  await editor.command("edit e | edit c");
  await picker.open("grep --query=word", "5/5");
  expect((await picker.rows()).map((row) => row.split(":")[0])).toEqual(["c", "e", "a", "b/a", "d"]);
});

test.for([
  ["Word -- -i", "a:1 a:2 a:3"],
  ["word -- -s", "a:1 a:3"],
  ["word -- -sw", "a:1"],
  ["w.rd -- -F", "a:4"],
  ["^word$ -- --hidden", ".b:1 a:1 a:2"],
  ["^word$ -- --no-ignore", "a:1 a:2 c:1"],
  [String.raw`words\s+w -- -U`, "a:3"],
  [String.raw`Word\nwords`, "a:2"],
  ["word(?!s)", "a:1 a:2"],
  ["^word -- ../lib/", "../lib/d:1"],
  ["^word -- ../lib/*.c", ""],
  ["^word -- ~/notes", "../home/notes/e:1"],
  ["^word -- SCRATCH/lib/d", "../lib/d:1"],
  ["^words -- ../", "a:3"],
])("%s finds %s", async ([query, places], { editor, project, picker }) => {
  project.write({ a: "word\r\nWord\r\nwords\r\nw.rd\r\n", ".b": "word\n", c: "word\n", ".ignore": "c\n" });
  project.write({ "../lib/d": "word\n", "../home/notes/e": "word\n" });
  await editor.lua("require('tsfzf').open('grep', { query = ... })", query.replace("SCRATCH", project.scratch));
  const count = places.split(":").length - 1;
  await picker.counts(`${count}/${count}`);
  expect((await picker.rows()).flatMap((row) => row.match(/^.*?:\d+/) ?? []).join(" ")).toBe(places);
});

test("any other flag gets a message", async ({ editor }) => {
  await editor.type(":Tsfzf grep<CR>word -- -v");
  await editor.sees("unknown flag -v; grep takes -i");
});

test("a match across lines is one row, and replace refuses it", async ({ editor, project, picker }) => {
  project.write({ a: "first\nsecond\n" });
  await editor.type(String.raw`:Tsfzf grep<CR>first\nsec`);
  await expect.poll(picker.rows).toEqual(["a:1: first↵"]);
  await editor.type("<M-r>");
  await editor.sees("a search across lines cannot be replaced");
});

test("replace understands look-around", async ({ editor, project }) => {
  project.write({ a: "extends View\nextends Base\n" });
  await editor.type(String.raw`:edit a<CR>:Tsfzf grep<CR>extends (?!View)(\w+)<M-r>is $1<CR>y`);
  await expect.poll(editor.lines).toEqual(["extends View", "is Base"]);
});

test("a line of many megabytes is passed over with a note", async ({ project, picker }) => {
  project.write({ a: Buffer.alloc(2 ** 25, "x"), b: "word\n" });
  appendFileSync(project.path("a"), "word\n");
  await picker.open("grep --query=word", "2/2");
  expect(await picker.rows()).toEqual([expect.stringMatching(/^a:1: \[Omitted long/), "b:1: word"]);
});
