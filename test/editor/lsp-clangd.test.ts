import { describe } from "vitest";
import type { Editor } from "../support/editor.ts";
import { expect, type Project, test } from "../support/fixtures.ts";
import { cursorOf, latin1, squeezed } from "../support/places.ts";

const SHAPES = `namespace geo {
struct Shape {
  virtual int area() = 0;
};
struct Square : Shape {
  int side;
  int area() override {
    return side * side;
  }
};
}
int twice(int n);
/* é😀 */ int twice(int n) { return 2 * n; }
int main() {
  geo::Square tile;
  /* é😀 */ return twice(1) + twice(tile.side);
}
`;

async function openWithClangd(
  editor: Editor,
  project: Project,
  files: Record<string, string | Buffer>,
  encoding = "utf-16",
) {
  const names = Object.keys(files);
  const commands = names.map((file) => ({ directory: project.folder, file, arguments: ["c++", "-c", file] }));
  project.write({ ...files, "compile_commands.json": JSON.stringify(commands) });
  await editor.lua(
    `local name, encoding = ...
    vim.cmd.edit(name)
    local cmd = { "clangd", "--log=error", "--offset-encoding=" .. encoding }
    assert(vim.lsp.start({ name = "clangd", cmd = cmd, root_dir = vim.fn.getcwd(), offset_encoding = encoding }))`,
    names[0],
    encoding,
  );
  await expect.poll(() => editor.lua("return #vim.lsp.get_clients({ bufnr = 0 })")).toBe(1);
}

test("symbols form a tree, and start on the one at the cursor", async ({ editor, project, picker }) => {
  await openWithClangd(editor, project, { "shapes.cpp": SHAPES });
  await editor.typed("8G");
  await picker.open("symbols", "9/9");
  expect(await squeezed(picker.rows)()).toEqual([
    "geo namespace",
    expect.stringMatching(/^├╴Shape (class|struct)$/),
    "│ └╴area method",
    expect.stringMatching(/^└╴Square (class|struct)$/),
    "├╴side field",
    "└╴area method",
    "twice function",
    "twice function",
    "main function",
  ]);
  await expect.poll(picker.current).toMatch(/^ {2}└╴area/);
  await editor.type("twice<Down><CR>");
  await expect.poll(cursorOf(editor)).toEqual(["shapes.cpp", 13, "twice(int n) { return 2 * n; }"]);
});

test("symbols --kinds lists only those kinds", async ({ editor, project, picker }) => {
  await openWithClangd(editor, project, { "shapes.cpp": SHAPES });
  await picker.open("symbols --kinds=method,field", "3/3");
  expect((await picker.rows()).map((row) => row.split(" ").at(-1))).toEqual(["method", "field", "method"]);
});

test("workspace_symbols asks the server for each query", async ({ editor, project, picker }) => {
  await openWithClangd(editor, project, { "shapes.cpp": SHAPES });
  // The server knows the symbols once it has parsed the file.
  await picker.open("symbols", "9/9");
  await editor.type("<Esc>:Tsfzf workspace_symbols<CR>Squa");
  await expect.poll(squeezed(picker.rows)).toEqual([expect.stringMatching(/geo > Square shapes.cpp:5$/)]);
  await editor.type("<C-u>area<C-u>side<CR>");
  await expect.poll(cursorOf(editor)).toEqual(["shapes.cpp", 6, "side;"]);
});

describe.each(["utf-16", "utf-8"])("in %s", (encoding) => {
  test("a single definition is gone to at once, and CTRL-T comes back", async ({ editor, project }) => {
    await openWithClangd(editor, project, { "shapes.cpp": SHAPES }, encoding);
    await editor.type("16Gf+w:Tsfzf definitions<CR>");
    await expect.poll(cursorOf(editor)).toEqual(["shapes.cpp", 13, "twice(int n) { return 2 * n; }"]);
    await editor.type("<C-t>");
    await expect.poll(cursorOf(editor)).toEqual(["shapes.cpp", 16, "twice(tile.side);"]);
  });

  test.for([
    ["declarations", "16Gf+w", 12, "twice(int n);"],
    ["type_definitions", "15G$b", 5, "Square : Shape {"],
    ["implementations", "3Gf(b", 7, "area() override {"],
  ] as const)("%s goes to a single answer at once", async ([provider, motion, line, text], { editor, project }) => {
    await openWithClangd(editor, project, { "shapes.cpp": SHAPES }, encoding);
    await editor.type(`${motion}:Tsfzf ${provider}<CR>`);
    await expect.poll(cursorOf(editor)).toEqual(["shapes.cpp", line, text]);
  });

  test("references are listed, with or without the declarations", async ({ editor, project, picker }) => {
    await openWithClangd(editor, project, { "shapes.cpp": SHAPES }, encoding);
    await editor.typed("12G0w");
    await picker.open("references", "4/4");
    expect((await picker.rows()).map((row) => row.split(" ")[0])).toEqual(
      ["12:5:", "13:14:", "16:19:", "16:30:"].map((place) => `shapes.cpp:${place}`),
    );
    await editor.type("<Esc>");
    await picker.open("references --no-declaration", "2/2");
  });

  test("incoming_calls names the caller, and leads to the call", async ({ editor, project, picker }) => {
    await openWithClangd(editor, project, { "shapes.cpp": SHAPES }, encoding);
    await editor.typed("12G0w");
    // The server knows the calls once it has parsed the file.
    await picker.open("symbols", "9/9");
    await editor.type("<Esc>");
    await picker.open("incoming_calls", "2/2");
    await editor.sees("shapes.cpp:16:19: main  /* é");
    await editor.type("<Down><CR>");
    await expect.poll(cursorOf(editor)).toEqual(["shapes.cpp", 16, "twice(tile.side);"]);
  });
});

test("a place without a definition says so", async ({ editor, project }) => {
  await openWithClangd(editor, project, { "shapes.cpp": SHAPES });
  await editor.type("Go<CR><Esc>:Tsfzf definitions<CR>");
  await editor.sees("The server knows no definition here");
});

test("references are found in files saved with a byte-order mark, a code page or CRLF", async ({
  editor,
  project,
  picker,
}) => {
  const use = (name: string) => `/* déjà */ int f(); int ${name}() { return f(); }`;
  const files = {
    "main.cpp": "int f() { return 1; }\n",
    "bom.cpp": `\ufeff${use("a")}\n`,
    "crlf.cpp": `${use("b")}\r\n`,
    "latin.cpp": latin1(use("c")),
  };
  await openWithClangd(editor, project, files, "utf-8");
  await editor.typed("w");
  await editor.typed(":Tsfzf references --no-declaration --no-preview<CR>");
  // The server answers from its index, which it builds in the background.
  const reloaded = async () => {
    await editor.typed("<F5>");
    return picker.rows();
  };
  await expect
    .poll(reloaded, { interval: 200, timeout: 30_000 })
    .toEqual([`bom.cpp:1:38: ${use("a")}`, `crlf.cpp:1:38: ${use("b")}`, `latin.cpp:1:38: ${use("c")}`]);
  await editor.type("latin<CR>");
  await expect.poll(cursorOf(editor)).toEqual(["latin.cpp", 1, "f(); }"]);
});

test("a diagnostic leads to its place, and a code action chosen in the picker fixes it", async ({
  editor,
  project,
  picker,
}) => {
  await editor.lua(`require("tsfzf").setup({ ui_select = true })`);
  await picker.open("diagnostics", "0/0");
  await editor.sees("No diagnostics");
  await editor.typed("<Esc>");
  await openWithClangd(editor, project, { "bad.cpp": "int count;\n/* é */ int get() { return coutn; }\n" });
  await expect.poll(() => editor.lua("return #vim.diagnostic.get(0, { severity = 1 })")).toBe(1);
  await editor.lua(`vim.diagnostic.set(vim.api.nvim_create_namespace("lint"), vim.fn.bufadd("other.c"),
    { { lnum = 0, col = 0, severity = 2, message = "two\\n  lines", source = "lint" } })`);
  await editor.type(":Tsfzf diagnostics --severity=warn<CR>");
  await expect
    .poll(squeezed(picker.rows))
    .toEqual([expect.stringMatching(/^error Use of undeclared.* bad.cpp:2$/), "warn two lines other.c:1"]);
  await editor.type("<M-s>");
  await picker.counts("1/1");
  await editor.type("<CR>");
  await expect.poll(cursorOf(editor)).toEqual(["bad.cpp", 2, "coutn; }"]);

  await editor.lua("vim.lsp.buf.code_action()");
  await editor.sees(/1\. [Cc]hange 'coutn' to 'count'/);
  await editor.type("<CR>");
  await expect.poll(editor.lines).toEqual(["int count;", "/* é */ int get() { return count; }"]);
});

test("subtypes and supertypes lead down and up the hierarchy", async ({ editor, project, picker }) => {
  await openWithClangd(editor, project, { "shapes.cpp": SHAPES });
  await editor.typed("2Gw");
  await picker.open("subtypes", "1/1");
  expect(await squeezed(picker.rows)()).toEqual(["shapes.cpp:5:8: Square struct Square : Shape {"]);
  await editor.type("<CR>");
  await picker.open("supertypes", "1/1");
  await editor.type("<CR>");
  await expect.poll(cursorOf(editor)).toEqual(["shapes.cpp", 2, "Shape {"]);
});

test("a fix is previewed as the edit that Enter then makes", async ({ editor, project, picker }) => {
  const [before, after] = [
    "/* é😀 */ int f(int count) { return cuont; }",
    "/* é😀 */ int f(int count) { return count; }",
  ];
  await openWithClangd(editor, project, { "typo.cpp": `${before}\n` }, "utf-8");
  await expect.poll(() => editor.lua("return #vim.diagnostic.get(0)")).toBeGreaterThan(0);
  await editor.lua(`require("tsfzf").setup({ ui_select = true })`);
  await editor.type("$Fc:lua vim.lsp.buf.code_action()<CR>");
  await expect.poll(picker.patch).toEqual(["typo.cpp +1 -1", `-${before}`, `+${after}`]);
  await editor.type("<CR>");
  await expect.poll(editor.lines).toEqual([after]);
});
