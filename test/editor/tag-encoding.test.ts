import { expect, test } from "../support/fixtures.ts";
import { latin1, squeezed } from "../support/places.ts";

test("a tag file in a code page is read by 'fileencodings', and the prompt says so", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ tags: latin1("\xb1\xed\ttable.c\t1\n") });
  await editor.type(":Tsfzf tagfiles<CR>");
  await editor.sees("tags:1 is not UTF-8");
  await editor.type("<Esc>:set fileencodings=utf-8,cp936<CR>:Tsfzf tagfiles<CR>");
  await expect.poll(squeezed(picker.rows)).toEqual(["tag 表 table.c"]);
});
