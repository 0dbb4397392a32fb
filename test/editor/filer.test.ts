import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { describe } from "vitest";
import type { Editor } from "../support/editor.ts";
import { expect, type Project, test } from "../support/fixtures.ts";
import { answer } from "../support/repository.ts";

const TREE = { "lib/deep/x.c": "needle\n", "src/y.c": "needle\n", file10: "", file9: "", ".hidden": "" };

test("the filer goes down and up, and opens a file", async ({ editor, picker, project }) => {
  project.write(TREE);
  await picker.open("filer", "5/5");
  expect(await picker.rows()).toEqual(["lib/", "src/", ".hidden", "file9", "file10"]);
  await editor.type("sr<Tab>");
  await expect.poll(picker.rows).toEqual(["y.c"]);
  await editor.typed("y<BS>");
  expect([await picker.query(), await picker.rows()]).toEqual(["", ["y.c"]]);
  await editor.type("<BS>");
  await expect.poll(picker.current).toBe("src/");
  await editor.typed("<Up><CR><CR><M-u><Tab><CR>");
  expect(await editor.bufferName()).toBe("lib/deep/x.c");
});

test("the filer follows a typed path", async ({ editor, project }) => {
  project.write(TREE);
  await editor.typed(":Tsfzf filer lib/deep<CR>../../src<CR><CR>");
  expect(await editor.bufferName()).toBe("src/y.c");
});

test("the filer starts on a named file, and greps a folder", async ({ editor, picker, project }) => {
  project.write(TREE);
  await picker.open("filer file10", "5/5");
  await expect.poll(picker.current).toBe("file10");
  await editor.type("lib<M-g>needle");
  await expect.poll(picker.rows).toEqual([expect.stringMatching(/^deep\/x\.c.*needle/)]);
});

test("the filer creates files and folders, but not over another", async ({ editor, picker, project }) => {
  project.write({ a: "A", b: "B", "keep/k": "K" });
  await picker.open("filer", "3/3");
  await answer(editor, "<M-n>", "New file, or folder/:", "box/<CR>");
  await expect.poll(picker.current).toBe("box/");
  await answer(editor, "<M-n>", "New file, or folder/:", "a<CR>");
  await editor.sees("a exists already");
  await answer(editor, "new %.txt<M-n>", "folder/: new %.txt", "<CR>");
  await expect.poll(picker.current).toBe("new %.txt");
});

test("the filer copies and moves, and asks before it overwrites", async ({ editor, picker, project }) => {
  project.write({ a: "A", b: "B" });
  mkdirSync(project.path("box"));
  await picker.open("filer", "3/3");
  await answer(editor, "^a<Tab><C-u>^b$<Tab><C-u>box<CR><M-c>", "Copy a, b to: ./", "<CR>");
  await expect.poll(picker.rows).toEqual(["a", "b"]);
  await answer(editor, "a<M-m>", "Move a to:", "../b<CR>");
  await answer(editor, "", "Overwrite", "n");
  await editor.typed("");
  expect(project.read("b")).toBe("B");
  await answer(editor, "<M-m>", "Move a to:", "../b<CR>y");
  await expect.poll(() => readdirSync(project.path("box"))).toEqual(["b"]);
  expect(project.read("b")).toBe("A");
});

test("the filer does not move a folder into itself", async ({ editor, picker, project }) => {
  project.write({ "box/b": "" });
  await picker.open("filer box", "1/1");
  await answer(editor, "<M-u><M-m>", "Move box to:", "box/inner<CR>");
  await editor.sees("cannot put box inside itself");
});

test("the filer asks before it deletes, and leaves what a link leads to", async ({ editor, picker, project }) => {
  project.write({ a: "A", "box/b": "B", "keep/k": "K" });
  symlinkSync("keep", project.path("link"));
  await picker.open("filer", "4/4");
  await answer(editor, "<C-Space>link<C-Space><M-X>", "Delete box/, link, with all inside? It is for good.", "n");
  await editor.typed("");
  expect(existsSync(project.path("box/b"))).toBe(true);
  await editor.typed("<M-X>y");
  expect(readdirSync(project.folder).sort()).toEqual(["a", "keep"]);
  expect(project.read("keep/k")).toBe("K");
});

describe("open buffers", () => {
  const names = (editor: Editor) => () =>
    editor.eval<string[]>("map(getbufinfo({'buflisted': 1}), 'fnamemodify(v:val.name, \":.\")')->sort()");

  /** Of the three in `src`, one is changed, one is clean and one is not loaded. */
  async function openFiles(editor: Editor, project: Project): Promise<void> {
    project.write({ "src/a.txt": "saved\n", "src/b.txt": "B\n", "src/c.txt": "C\n", "srcs.txt": "" });
    await editor.command("badd src/c.txt | edit srcs.txt | edit src/b.txt | edit src/a.txt | call setline(1, 'typed')");
  }

  test("follow their folder's rename, with their unsaved changes", async ({ editor, project, picker }) => {
    await openFiles(editor, project);
    await picker.open("filer", "2/2");
    await answer(editor, "<M-r>", "Rename to: src", "<C-u>lib<CR>");
    await expect.poll(names(editor)).toEqual(["lib/a.txt", "lib/b.txt", "lib/c.txt", "srcs.txt"]);
    await expect.poll(picker.current).toContain("lib/");
    await editor.type("<CR>");
    await expect.poll(picker.preview).toEqual(["typed"]);
  });

  test("tell their language server of a rename", async ({ editor, project, picker }) => {
    await openFiles(editor, project);
    await editor.lua(`_G.heard = {}
      vim.lsp.start({ name = "listener", cmd = function()
        return {
          request = function(_, _, reply) reply(nil, { capabilities = { textDocumentSync = 1 } }) return true, 1 end,
          notify = function(method, params) heard[method] = vim.tbl_get(params or {}, "textDocument", "uri") end,
          is_closing = function() return false end,
          terminate = function() end,
        }
      end })`);
    await picker.open("filer", "2/2");
    await answer(editor, "<M-r>", "Rename to: src", "<C-u>lib<CR>");
    await expect
      .poll(() => editor.lua("return heard"))
      .toMatchObject({
        "textDocument/didClose": `file://${project.path("src/a.txt")}`,
        "textDocument/didOpen": `file://${project.path("lib/a.txt")}`,
      });
  });

  test("with unsaved changes are not overwritten by a rename", async ({ editor, project, picker }) => {
    await openFiles(editor, project);
    await picker.open("filer src", "3/3");
    await answer(editor, "b.txt<M-r>", "Rename to: b.txt", "<C-u>a.txt<CR>");
    await editor.sees("a.txt has unsaved changes");
    expect([project.read("src/a.txt"), project.read("src/b.txt")]).toEqual(["saved\n", "B\n"]);
  });

  test("give way to the file that is renamed over theirs", async ({ editor, project, picker }) => {
    await openFiles(editor, project);
    await picker.open("filer src", "3/3");
    await editor.typed("b.txt<M-r><C-u>c.txt<CR>y");
    expect(await names(editor)()).toEqual(["src/a.txt", "src/c.txt", "srcs.txt"]);
    expect(project.read("src/c.txt")).toBe("B\n");
  });

  test("go with a deleted file", async ({ editor, project, picker }) => {
    await openFiles(editor, project);
    await picker.open("filer src", "3/3");
    await editor.typed("b.txt<M-x>y<Esc>");
    expect(await names(editor)()).toEqual(["src/a.txt", "src/c.txt", "srcs.txt"]);
  });

  test("keep their changes and undo under a new name, and take its filetype", async ({ editor, project, picker }) => {
    await openFiles(editor, project);
    await picker.open("filer src", "3/3");
    await editor.typed("<M-r><C-u>#a.lua<CR><Esc>");
    expect([project.read("src/#a.lua"), await editor.eval("[&modified, &filetype]")]).toEqual(["saved\n", [1, "lua"]]);
    await editor.command("write");
    expect(project.read("src/#a.lua")).toBe("typed\n");
    expect(readdirSync(project.path("src")).sort()).toEqual(["#a.lua", "b.txt", "c.txt"]);
    await editor.typed("u");
    expect(await editor.lines()).toEqual(["saved"]);
  });
});

test("a query that spells a path says what Enter does", async ({ editor, project }) => {
  project.write({ a: "" });
  await editor.type(":Tsfzf filer<CR>../");
  await editor.sees("Enter goes to this path");
});
