import { expect, NO_LEFTOVERS, test } from "../support/fixtures.ts";

const complete = (what: string) => `<Cmd>Tsfzf complete_${what}<CR>`;

test("a word is completed by prefix from buffers and 'dictionary', as one undo step", async ({
  editor,
  picker,
  project,
}) => {
  project.write({ "other.txt": "réarmé unrelated préréglé\n", words: "réalité\nzebra\n" });
  await editor.command("edit other.txt | enew | set dictionary=words");
  await editor.type(`iré_here<CR>(-)<Left><Left>ré${complete("word")}`);
  await expect.poll(async () => (await picker.rows()).sort()).toEqual(["ré_here", "réalité", "réarmé"]);
  expect(editor.grid.find("> ré").row).toBeLessThan(5);
  await editor.typed("lit<CR>!<Esc>");
  expect(await editor.lines()).toEqual(["ré_here", "(réalité!-)"]);
  await editor.typed("uu");
  expect(await editor.lines()).toEqual(["ré_here", "(ré-)"]);

  await editor.typed(`A ze${complete("word")}<Esc>n<Esc>`);
  expect(await editor.lines()).toEqual(["ré_here", "(ré-) zen"]);
  expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);
});

test("a path and a line are completed in place", async ({ editor, project }) => {
  project.write({ "src/deep/main file.c": "", "src/other.c": "" });
  await editor.typed(
    `iif (!ready || x) go();<CR>load("./src/mai${complete("path")}<CR>")<CR>  if (!r${complete("line")}<CR><Esc>`,
  );
  expect(await editor.lines()).toEqual([
    "if (!ready || x) go();",
    'load("./src/deep/main file.c")',
    "  if (!ready || x) go();",
  ]);
  await editor.typed(":set nomodifiable | Tsfzf complete_word<CR>");
  expect(await editor.messages()).toBe("tsfzf: this buffer cannot be changed");
});
