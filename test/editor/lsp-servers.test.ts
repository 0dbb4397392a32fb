import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe } from "vitest";
import type { Editor } from "../support/editor.ts";
import { expect, type Project, root, test } from "../support/fixtures.ts";
import { cursorOf, squeezed } from "../support/places.ts";

const span = (line: number, from: number, to = from + 3) => ({
  start: { line, character: from },
  end: { line, character: to },
});

/** Opens a file whose first line has `one` after characters of two and four bytes. Returns its URI. */
async function openNotes(editor: Editor, project: Project): Promise<string> {
  project.write({ notes: "é😀 one one\ntwo\n" });
  await editor.command(`luafile ${join(root, "test/support/language-server.lua")}`);
  await editor.command("edit notes");
  return pathToFileURL(project.path("notes")).href;
}

const start = (editor: Editor, name: string, encoding: string, answers: object) =>
  editor.lua("start_server(...)", name, encoding, answers);

describe("servers of three encodings", () => {
  const COLUMNS = { "utf-8": 7, "utf-16": 4, "utf-32": 3 };
  const lastAsked = (editor: Editor, name: string) =>
    editor.lua("local asked = servers[...].asked; return asked[#asked].params", name);

  async function startAll(editor: Editor, project: Project): Promise<void> {
    const uri = await openNotes(editor, project);
    for (const [encoding, column] of Object.entries(COLUMNS)) {
      const [range, beyond] = [span(0, column), span(1, 90, 99)];
      const one = { name: "one", kind: 12, uri, range, selectionRange: range };
      await start(editor, encoding, encoding, {
        "textDocument/documentSymbol": [one, { name: "far", kind: 13, location: { uri, range: beyond } }],
        "textDocument/definition": [
          { targetUri: uri, targetRange: span(0, 0), targetSelectionRange: span(0, column + 4) },
        ],
        "textDocument/references": [span(70, 0), beyond, range].map((range) => ({ uri, range })),
        "textDocument/prepareCallHierarchy": [{ ...one, data: { id: 7 } }],
        "callHierarchy/outgoingCalls": [{ to: { ...one, name: "callee", uri: `${uri}.h` }, fromRanges: [span(1, 0)] }],
      });
    }
  }

  test("are each read in their own, so that the same symbol is one row", async ({ editor, project, picker }) => {
    await startAll(editor, project);
    await picker.open("symbols", "2/2");
    await editor.type("one<CR>");
    await expect.poll(cursorOf(editor)).toEqual(["notes", 1, "one one"]);
  });

  test("are each asked in their own", async ({ editor, project }) => {
    await startAll(editor, project);
    await editor.type("fo:Tsfzf definitions<CR>");
    await expect.poll(cursorOf(editor)).toEqual(["notes", 1, "one"]);
    for (const [name, character] of Object.entries(COLUMNS))
      expect(await lastAsked(editor, name)).toMatchObject({ position: { line: 0, character } });
  });

  test("have their ranges clamped to the text", async ({ editor, project, picker }) => {
    await startAll(editor, project);
    await picker.open("references", "3/3");
    expect(await picker.rows()).toEqual(["notes:1:4: é😀 one one", "notes:2:1: two", "notes:2:4: two"]);
  });

  test("get their own item back with a question about calls", async ({ editor, project, picker }) => {
    await startAll(editor, project);
    await picker.open("outgoing_calls", "1/1");
    expect(await picker.rows()).toEqual(["notes:2:1: callee  two"]);
    expect(await lastAsked(editor, "utf-8")).toMatchObject({ item: { data: { id: 7 } } });
  });
});

const REFERENCES = "textDocument/references";
const startBroken = (editor: Editor) =>
  start(editor, "broken", "utf-16", {
    [REFERENCES]: { error: "no index" },
    "textDocument/documentSymbol": { error: "no parse" },
  });

test("a buffer without a server says so", async ({ editor, project }) => {
  await openNotes(editor, project);
  await editor.type(":Tsfzf references<CR>");
  await editor.sees("tsfzf: no language server is attached");
});

test.for([
  ["definitions", "tsfzf: textDocument/definition is not offered by broken"],
  ["references", "broken: no index"],
])("%s names the server that cannot answer", async ([provider, message], { editor, project }) => {
  await openNotes(editor, project);
  await startBroken(editor);
  await editor.type(`:Tsfzf ${provider}<CR>`);
  await editor.sees(message);
});

test("symbols falls back on tree-sitter when the server fails", async ({ editor, project }) => {
  await openNotes(editor, project);
  await startBroken(editor);
  await editor.typed(":setfiletype markdown<CR>Go# Head<Esc>:Tsfzf symbols<CR>");
  await editor.sees(/Symbols \(tree-sitter\)[\s\S]*broken: no parse[\s\S]*Head +heading/);
});

describe("beside a quick and a failing server, a slow one", () => {
  async function ask(editor: Editor, project: Project): Promise<void> {
    const uri = await openNotes(editor, project);
    const [first, second] = [span(0, 4), span(1, 0)].map((range) => ({ uri, range }));
    await startBroken(editor);
    await start(editor, "quick", "utf-16", { [REFERENCES]: [first] });
    await start(editor, "slow", "utf-16", { [REFERENCES]: { held: [first, second] } });
    await editor.type(":Tsfzf! references --no-preview<CR>");
    await editor.sees("broken: no index · waiting for slow");
  }

  test("holds up no typing, and adds its rows when it answers", async ({ editor, project, picker }) => {
    await ask(editor, project);
    await editor.type("'one");
    await editor.sees(/> 'one.* 1\/1/);
    await editor.lua("servers.slow.held[1]()");
    await picker.counts("1/2");
  });

  test("is not waited for once it has died", async ({ editor, project, picker }) => {
    await ask(editor, project);
    await editor.lua("servers.slow.die()");
    await editor.sees("slow: it has stopped");
    await picker.counts("1/1");
  });

  test("is asked again by F5", async ({ editor, project, picker }) => {
    await ask(editor, project);
    await editor.lua("servers.slow.held[1]()");
    await picker.counts("2/2");
    await editor.type("<F5>");
    await editor.sees("waiting for slow");
  });
});

test("a new query or Esc cancels the request under way, and a late answer is dropped", async ({
  editor,
  project,
  picker,
}) => {
  await openNotes(editor, project);
  const symbol = { name: "Inside", kind: 5, containerName: "jar", location: { uri: "jdt://contents/Inside.class" } };
  await start(editor, "slow", "utf-16", { "workspace/symbol": { held: [symbol] } });
  const queries = () =>
    editor.lua("return vim.tbl_map(function(r) return r.params.query or r.method end, servers.slow.asked)");
  // From a buffer that has no server of its own.
  await editor.type(":new<CR>:Tsfzf workspace_symbols --query=I<CR>");
  await expect.poll(queries).toEqual(["initialize", "I"]);
  await editor.type("n");
  await expect.poll(queries).toEqual(["initialize", "I", "In"]);
  expect(await editor.lua("return servers.slow.cancelled")).toEqual([2]);
  await editor.lua("servers.slow.held[1](); servers.slow.held[2]()");
  await picker.counts("1/1");
  expect(await squeezed(picker.rows)()).toEqual(["class jar > Inside jdt://contents/Inside.class:1"]);
  await editor.type("<CR>");
  await expect.poll(editor.bufferName).toBe("jdt://contents/Inside.class");

  await editor.type(":Tsfzf workspace_symbols<CR>");
  await expect.poll(queries).toHaveLength(4);
  await editor.type("<Esc>");
  await expect.poll(() => editor.lua("return servers.slow.cancelled")).toEqual([2, 4]);
});

test("a request that the server cancels by itself ends the wait", async ({ editor, project }) => {
  project.write({ "a.c": "int a;\n" });
  await editor.command(`edit a.c | luafile ${root}test/support/language-server.lua`);
  await editor.lua(`start_server("moody", "utf-16", { ["textDocument/references"] = { cancelled = true } })`);
  await editor.type(":Tsfzf references<CR>");
  await editor.sees("moody: the request was cancelled");
});

test("supertypes are asked for with the item that the server prepared", async ({ editor, project, picker }) => {
  const uri = await openNotes(editor, project);
  const type = (name: string, range: object) => ({ name, kind: 5, uri, range, selectionRange: range, data: name });
  await start(editor, "types", "utf-16", {
    "textDocument/prepareTypeHierarchy": [type("one", span(0, 4))],
    "typeHierarchy/supertypes": [type("Base", span(1, 0))],
  });
  await picker.open("supertypes", "1/1");
  expect(await squeezed(picker.rows)()).toEqual(["notes:2:1: Base two"]);
  expect(await editor.lua("return servers.types.asked[#servers.types.asked].params.item.data")).toBe("one");
});
