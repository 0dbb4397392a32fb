import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect, root } from "../support/fixtures.ts";

const put = (newText: string, line: number, from: number, to = from, endLine = line) => ({
  range: { start: { line, character: from }, end: { line: endLine, character: to } },
  newText,
});

interface Fixtures {
  uri(name: string): string;
  /** Opens the picker on one action of a server. */
  offer(action: object, server?: { encoding?: string; resolved?: object }): Promise<void>;
}

const test = base.extend<Fixtures>({
  uri: ({ project }, use) => use((name) => pathToFileURL(project.path(name)).href),
  offer: async ({ editor, project }, use) => {
    project.write({ notes: "é😀 one\ntwo\n" });
    await editor.command(`luafile ${join(root, "test/support/language-server.lua")}`);
    await editor.lua(`require("tsfzf").setup({ ui_select = true }) vim.cmd.edit("notes")`);
    await use(async (action, { encoding = "utf-16", resolved } = {}) => {
      const answers = {
        "textDocument/codeAction": [{ title: "Act", ...action }],
        ...(resolved && { "codeAction/resolve": resolved }),
      };
      await editor.lua("start_server(...) vim.lsp.buf.code_action()", "server", encoding, answers);
    });
  },
});

const ASKED = "return vim.tbl_map(function(asked) return asked.method end, servers.server.asked)";

test.for(Object.entries({ "utf-8": 7, "utf-16": 4, "utf-32": 3 }))(
  "an edit is read in %s",
  async ([encoding, column], { offer, picker, uri }) => {
    await offer({ edit: { changes: { [uri("notes")]: [put("1", 0, column, column + 3)] } } }, { encoding });
    await expect.poll(picker.patch).toEqual(["notes +1 -1", "-é😀 one", "+é😀 1", " two"]);
  },
);

test("the preview of edits in any order is the text that Enter leaves", async ({ editor, offer, picker, uri }) => {
  await editor.typed("Gounsaved<Esc>");
  const edits = [put("end", 3, 0), put("a\r\n", 1, 0), put("b", 1, 0), put("", 0, 0, 0, 1), put("!", 2, 99)];
  await offer({ edit: { changes: { [uri("notes")]: edits } } });
  const after = ["a", "btwo", "unsaved!", "end"];
  await expect
    .poll(async () => (await picker.patch()).flatMap((line) => /^[+ ](.*)/.exec(line)?.[1] ?? []))
    .toEqual(after);
  await editor.type("<CR>");
  await expect.poll(editor.lines).toEqual(after);
});

test("files are created, renamed and deleted in the preview only", async ({ editor, offer, picker, project, uri }) => {
  project.write({ "old/a b": "a\r\n", gone: "g\n", kept: "k\n" });
  const edit = (name: string, text: string) => ({ textDocument: { uri: uri(name) }, edits: [put(text, 0, 0)] });
  const documentChanges = [
    { kind: "create", uri: uri('n"ew') },
    edit('n"ew', "fresh"),
    { kind: "create", uri: uri("kept"), options: { ignoreIfExists: true } },
    { kind: "rename", oldUri: uri("old"), newUri: uri("moved") },
    edit("moved/a b", "b"),
    { kind: "delete", uri: uri("gone") },
  ];
  await offer({ edit: { documentChanges, changes: { [uri("notes")]: [put("ignored", 0, 0)] } } });
  await expect
    .poll(async () => (await picker.patch()).filter(Boolean))
    .toEqual([
      'n"ew +1  new',
      "+fresh",
      "moved  ← old",
      "moved/a b +1 -1  ← old/a b",
      "-a",
      "+ba",
      "gone -1  deleted",
      "-g",
    ]);
  expect(readdirSync(project.folder).sort()).toEqual(["gone", "kept", "notes", "old"]);
  expect(await editor.eval("len(getbufinfo()->filter('v:val.name != \"\"'))")).toBe(1);
});

test("an edit that the server holds back is asked for, and no command runs", async ({ editor, offer, picker, uri }) => {
  const edit = { changes: { [uri("notes")]: [put("2", 1, 0, 3)] } };
  await offer({ data: 7 }, { resolved: { title: "Act", edit, command: { title: "", command: "tidy" } } });
  await expect.poll(picker.patch).toContain("+2");
  await editor.sees("Runs tidy");
  expect(await editor.lua(ASKED)).toEqual(["initialize", "textDocument/codeAction", "codeAction/resolve"]);
  expect(await editor.lua("return { servers.server.asked[3].params.data, vim.fn.getbufline(1, 2)[1] }")).toEqual([
    7,
    "two",
  ]);
});

test("closing cancels the request for an edit", async ({ editor, offer }) => {
  await offer({}, { resolved: { held: {} } });
  await expect.poll(() => editor.lua(ASKED)).toContain("codeAction/resolve");
  await editor.type("<Esc>");
  await expect.poll(() => editor.lua("return servers.server.cancelled")).toEqual([3]);
});

test("an edit wrapped in a command is shown", async ({ offer, picker, uri }) => {
  await offer({ command: "apply", arguments: [{ changes: { [uri("notes")]: [put("2", 1, 0, 3)] } }] });
  await expect.poll(picker.patch).toContain("+2");
});

test.for([
  ["Runs tidy", { command: "tidy", arguments: [1, "a"] }],
  ["Disabled: not here", { disabled: { reason: "not here" } }],
  ["The server gives no edit: too late", {}],
] as const)("without an edit the preview says: %s", async ([note, action], { offer, picker }) => {
  await offer(action, { resolved: { error: "too late" } });
  await expect.poll(picker.preview).toContain(note);
});
