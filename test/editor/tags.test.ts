import { readFileSync } from "node:fs";
import { expect, test } from "../support/fixtures.ts";
import { cursorOf, latin1, squeezed, utf16 } from "../support/places.ts";

const POINT = `#define SIZE 2
typedef struct point { int x, *y; } point_t;
enum mode { FAST };
static struct point origin;
/* é */ char *name(void) {
  int local = 1;
  return 0;
}
`;
/** Python's file type plugin would look for an interpreter, which can take seconds. */
test.beforeEach(({ editor }) => editor.command("let g:loaded_python3_provider = 0").then(() => {}));

const STACK = "class Stack:\n    def push(self):\n        pass\n\n    def pop(self):\n        pass\n";

test("treesitter outlines C, Lua, Vim script and Markdown", async ({ editor, project, picker }) => {
  project.write({
    "a.c": POINT,
    "a.lua":
      "local M = { on = function() end }\nfunction M.run()\n  local function step() end\nend\nM.stop = function() end\nprint(function() end)\n",
    "a.vim": "function! s:Go()\nendfunction\n",
    "a.md": "intro\n\n# Top\n\n## Below\n\nOld\n===\n",
  });
  const outlines = {
    "a.lua": ["on function", "M.run function", "└╴step function", "M.stop function"],
    "a.vim": ["s:Go function"],
    "a.md": ["Top heading", expect.stringMatching(/╴Below heading$/), expect.stringMatching(/Old heading$/)],
    "a.c": [
      "SIZE macro",
      "point struct",
      "├╴x field",
      "└╴y field",
      "point_t type",
      "mode enum",
      "└╴FAST enum_member",
      "origin variable",
      "name function",
    ],
  };
  for (const [file, outline] of Object.entries(outlines)) {
    await editor.type(`<Esc>:edit ${file}<CR>:Tsfzf treesitter<CR>`);
    await expect.poll(squeezed(picker.rows)).toEqual(outline);
  }
  await editor.type("<Esc>7G:Tsfzf treesitter<CR><CR>");
  await expect.poll(cursorOf(editor)).toEqual(["a.c", 5, "name(void) {"]);
  await editor.type(":enew | setfiletype python<CR>:Tsfzf treesitter<CR>");
  await editor.sees("tsfzf: no tree-sitter parser for python");
});

test("symbols falls back to tree-sitter, then to tags, and says so", async ({ editor, project, picker }) => {
  project.write({ "a.c": POINT, "stack.py": STACK });
  await editor.type(":edit a.c<CR>:Tsfzf symbols<CR>");
  await editor.sees(/Symbols \(tree-sitter\)[\s\S]*name +function/);
  await editor.type("<Esc>:edit stack.py<CR>6G:Tsfzf symbols<CR>");
  await editor.sees("Symbols (tags)");
  await expect.poll(squeezed(picker.rows)).toEqual(["Stack class", "├╴push member", "└╴pop member"]);
  await expect.poll(picker.current).toMatch(/pop/);
  await editor.type("<Esc>:Tsfzf symbols --ctags=true<CR>");
  await editor.sees(/No symbols from a language server or tree-sitter[\s\S]*true is not Universal Ctags/);
});

test("tags reads unsaved text, in a buffer without a name too, and ALT-S widens it", async ({
  editor,
  project,
  picker,
}) => {
  const options = "--recurse\n--append\n--output-format=json\n-f saved\n";
  project.write({ "stack.py": STACK, "main.c": "int main(void) {}\n", ".ctags.d/own.ctags": options });
  await editor.typed(":edit stack.py<CR>Odef fresh(): pass<Esc>");
  await picker.open("tags", "4/4");
  await editor.type("<M-s>");
  await picker.counts("5/5");
  await editor.sees(/function +fresh +stack.py/);
  await editor.type("<M-s>");
  await editor.sees("'tags' names no file that exists");
  await editor.type("<M-s>pop<CR>");
  await expect.poll(cursorOf(editor)).toEqual(["stack.py", 6, "pop(self):"]);
  await editor.type(":new | setfiletype cpp<CR>iclass Loose {};<Esc>:Tsfzf tags<CR>");
  await expect.poll(squeezed(picker.rows)).toEqual(["Loose class"]);
});

const source = (name: string) => `# déjà\ndef ${name}_é(): pass\n`;
const SAVED = {
  "plain.py": source("plain"),
  "bom.py": "\ufeffdef bom_é(): pass\n",
  "wide.py": utf16(source("wide")),
  "latin.py": latin1(source("latin")),
  "crlf.py": source("crlf").replaceAll("\n", "\r\n"),
  "cut.py": source("cut").trimEnd(),
  "-o x.py": source("dash"),
  "new\nline\t\\.py": source("odd"),
  "stray\udcff.py": source("stray"),
};

test("proj_tags finds tags however a source is saved or named, and skips ignored ones", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ ...SAVED, ".ignore": "built.py\n", "built.py": source("built"), "image.py": Buffer.alloc(9) });
  await picker.open("proj_tags", "9/9");
  const names = (await squeezed(picker.rows)()).map((row) => row.split(" ")[1]);
  expect(names.sort()).toEqual("bom crlf cut dash latin odd plain stray wide".split(" ").map((name) => `${name}_é`));
  await editor.type("<Esc>");
  for (const name of ["wide", "latin", "odd", "stray", "dash"]) {
    await editor.type(`:Tsfzf proj_tags<CR>^${name}_<CR>`);
    await expect.poll(async () => (await cursorOf(editor)()).slice(1)).toEqual([2, `${name}_é(): pass`]);
  }
});

test("tagfiles follows patterns into files that have changed since", async ({ editor, project, picker }) => {
  project.write({ "lib/stack.py": STACK, "lib/path.c": "/* a/b \\ */ int joined(void) {}\n" });
  project.run("ctags", "-R", "--tag-relative", "-f", "lib/tags", "lib");
  const tags = readFileSync(project.path("lib/tags"), "utf8");
  project.write({ "lib/stack.py": `\n\n${STACK}`, "lib/tags": utf16(`${tags}no tag\n`.replaceAll("\n", "\r\n")) });
  await editor.command("set tags=lib/tags");
  await picker.open("tagfiles", "4/4");
  await editor.sees(/lib\/tags:\d+ is not name/);
  await editor.type("pop<CR>");
  await expect.poll(cursorOf(editor)).toEqual(["lib/stack.py", 7, "pop(self):"]);
  await editor.type("ggO<Esc>:Tsfzf tagfiles<CR><C-q>");
  await expect
    .poll(() => editor.eval("map(getqflist(), '[v:val.lnum, v:val.col]')"))
    .toEqual([
      [4, 7],
      [1, 17],
      [8, 9],
      [5, 9],
    ]);

  await editor.command("cclose");
  await editor.lua(`require("tsfzf").open("tagfiles", { sink = function(item) _G.got = { item.line, item.col } end })`);
  await editor.typed("joined<CR>");
  expect(await editor.lua("return got")).toEqual([1, 17]);
  await editor.typed(":Tsfzf marks+tagfiles<CR>joined<CR>");
  expect(await cursorOf(editor)()).toEqual(["lib/path.c", 1, "joined(void) {}"]);

  project.run("ctags", "-e", "-R", "-f", "TAGS", "lib");
  await editor.type(":set tags=TAGS<CR>:Tsfzf tagfiles<CR>");
  await editor.sees("cannot read TAGS: it is in Emacs's format");
});

test("dumb_jump lists likely definitions of a word before its other uses", async ({ editor, project, picker }) => {
  project.write({
    "main.py": "total = café(1)\ncafés = 2\n",
    "tags/a.md": "def café():\n",
    "lib/tags": "café\tlatin.py\t2\n",
    "latin.py": latin1("# def café\ndef café(n): pass"),
    "bundle.js": `function café(){}${"a();".repeat(300)}`,
    "wide.js": utf16("/* é */ function café() {}\r\n"),
  });
  await editor.typed(":edit main.py<CR>ocafé = None<Esc>gg0ww");
  await picker.open("dumb_jump", "7/7");
  expect(await squeezed(picker.rows)()).toEqual([
    "def latin.py:2:5: def café(n): pass",
    "def wide.js:1:18: /* é */ function café() {}",
    "decl main.py:2:1: café = None",
    "use main.py:1:9: total = café(1)",
    "use latin.py:1:7: # def café",
    expect.stringMatching(/^use bundle\.js:1:10: /),
    "use tags/a.md:1:5: def café():",
  ]);
  await editor.type("total");
  await expect.poll(squeezed(picker.rows)).toEqual(["decl main.py:1:1: total = café(1)"]);
  await editor.type("<C-u>-(");
  await editor.sees("No file holds that word");
  await editor.type("<C-u>café .js<CR>");
  await expect.poll(cursorOf(editor)).toEqual(["wide.js", 1, "café() {}"]);
});
