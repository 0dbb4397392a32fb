import { expect, test } from "../support/fixtures.ts";
import { cursorOf, squeezed } from "../support/places.ts";

test("tagstack lists where each jump was made, loaded or not", async ({ editor, project, picker }) => {
  project.write({ a: "é one\n", b: "one two\n", c: "two\n", tags: "one\tb\t1\ntwo\tc\t1\n" });
  await editor.typed(":edit a<CR>w<C-]>w<C-]>:bunload a<CR>");
  await picker.open("tagstack", "2/2");
  expect(await squeezed(picker.rows)()).toEqual(["b:1:5: two one two", "a:1:3: one é one"]);
  await editor.type("<Down><CR>");
  await expect.poll(cursorOf(editor)).toEqual(["a", 1, "one"]);
});

test("tagstack says when it is empty", async ({ editor }) => {
  await editor.type(":Tsfzf tagstack<CR>");
  await editor.sees("The tag stack of this window is empty");
});
