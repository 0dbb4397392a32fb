import { expect, test } from "../support/fixtures.ts";
import { cursorOf } from "../support/places.ts";

test("todo lists the words in comments, and Enter lands on one", async ({ editor, project, picker }) => {
  project.write({ "a.c": '#define TODO 1\nputs("é // TODO"); // FIXME: quote\n// TODOS, todo\n', "b.py": "x = 1\n" });
  await editor.typed(":edit b.py<CR>A # HACK unsaved<Esc>");
  await picker.open("todo", "2/2");
  expect((await picker.rows()).sort()).toEqual(["a.c:2: FIXME: quote", "b.py:1: HACK unsaved"]);
  await editor.type("quote<CR>");
  await expect.poll(cursorOf(editor)).toEqual(["a.c", 2, "FIXME: quote"]);
});

test("the words of todo are an option, and are text", async ({ project, picker }) => {
  project.write({ "a.lua": "-- TODO: a\n-- N.B. b\n-- NoBs c\n" });
  await picker.open("todo --words=N.B.,OTHER", "1/1");
  expect(await picker.rows()).toEqual(["a.lua:2: N.B. b"]);
});
