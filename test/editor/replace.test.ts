import { readFileSync } from "node:fs";
import { describe } from "vitest";
import type { Editor } from "../support/editor.ts";
import { expect, NO_LEFTOVERS, type Project, test } from "../support/fixtures.ts";

describe("a replacement with groups, in a changed buffer and a file", () => {
  async function propose(editor: Editor, project: Project, replacement: string): Promise<void> {
    project.write({ "a.txt": "f(a, b) f(c, d)\nkeep\n  f(e, f)\n", "b.txt": "f(x, y)\n" });
    await editor.type(":edit a.txt<CR>Go<C-u>f(un, saved)<Esc>");
    await editor.type(String.raw`:Tsfzf grep<CR>f\((\w+), (?<lt>last>\w+)\)<M-r>${replacement}`);
  }

  async function apply(editor: Editor, project: Project): Promise<void> {
    await propose(editor, project, String.raw`$2\n$1<CR>y`);
    await editor.sees("replaced 4 lines in 2 files");
  }

  test("shows the changed lines first", async ({ editor, project, picker }) => {
    await propose(editor, project, String.raw`g($last, \1, $this)`);
    await expect
      .poll(picker.rows)
      .toEqual([
        "a.txt:1: g(b, a, $this) g(d, c, $this)",
        "a.txt:3: g(f, e, $this)",
        "a.txt:4: g(saved, un, $this)",
        "b.txt:1: g(y, x, $this)",
      ]);
    await editor.sees(/1 - f\(a, b\) f\(c, d\).*\n.*1 \+ g\(b, a, \$this\) g/);
  });

  test("can be edited after a no to the question", async ({ editor, project }) => {
    await propose(editor, project, "wrong<CR>");
    await editor.sees("Replace 4 lines in 2 files?");
    await editor.type("n<C-u>right<CR>y");
    await editor.sees("replaced 4 lines in 2 files");
    expect(await editor.lines()).toEqual(["right right", "keep", "  right", "right"]);
  });

  test("changes buffers, and not the disk", async ({ editor, project, picker }) => {
    await apply(editor, project);
    expect(await editor.lines()).toEqual(["b", "a d", "c", "keep", "  f", "e", "saved", "un"]);
    expect(await editor.eval("getbufline('b.txt', 1, '$')")).toEqual(["y", "x"]);
    expect(project.read("b.txt")).toBe("f(x, y)\n");
    expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);
  });

  test("takes one undo in each file, after which resume has the hits again", async ({ editor, project, picker }) => {
    await apply(editor, project);
    await editor.typed("u");
    expect(await editor.lines()).toEqual(["f(a, b) f(c, d)", "keep", "  f(e, f)", "f(un, saved)"]);
    await editor.typed(":buffer b.txt<CR>u");
    expect(await editor.lines()).toEqual(["f(x, y)"]);
    await picker.open("resume", "4/4");
  });
});

test("every file keeps its encoding and its line ends", async ({ editor, project }) => {
  const saved = (word: string) => {
    const text = `${word} vu\nété ${word}\n`;
    const crlf = text.replaceAll("\n", "\r\n");
    return {
      bom: Buffer.from(`\ufeff${text}`),
      crlf: Buffer.from(crlf),
      mixed: Buffer.from(text.replace("\n", "\r\n")),
      noeol: Buffer.from(text.trimEnd()),
      latin1: Buffer.from(crlf, "latin1"),
      windows: Buffer.from(text.replace("vu", "\x93vu\x94"), "latin1"),
      stray: Buffer.concat([Buffer.from(text), Buffer.from("No\xebl\n", "latin1")]),
      utf16le: Buffer.from(`\ufeff${crlf}`, "utf16le"),
      utf16be: Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      "min.js": Buffer.from(`${"é;".repeat(50_000)}${text}`),
    };
  };
  project.write(saved("déjà"));
  await editor.type(":Tsfzf grep<CR>déjà<M-r>bientôt<CR>y");
  await editor.sees("replaced 20 lines in 10 files");
  await editor.command("silent wall");
  for (const [name, bytes] of Object.entries(saved("bientôt"))) {
    expect(readFileSync(project.path(name)).equals(bytes), name).toBe(true);
  }
});

test("marks choose the lines, and text is replaced by text", async ({ editor, project, picker }) => {
  project.write({ "a.txt": "f(1\nf(2\nf(3\nf(4\n" });
  await editor.type(":edit a.txt<CR>:Tsfzf grep<CR>f(<Tab><Down><Tab><Tab><M-r>");
  await expect.poll(picker.rows).toEqual(["a.txt:1: 1", "a.txt:3: 3", "a.txt:4: 4"]);
  await editor.type(String.raw`<Tab><Tab>$0\n<CR>y`);
  await expect.poll(editor.lines).toEqual([String.raw`$0\n1`, "f(2", String.raw`$0\n3`, "f(4"]);
});

test("lines that changed or cannot be edited are skipped and reported", async ({ launch, editor, project, picker }) => {
  project.write({
    changed: "old 1\nold 2\nold 3\n",
    latin1: Buffer.from("old é\n", "latin1"),
    locked: "old\n",
    open: "old\n",
    swapped: "old\n",
  });
  await (await launch()).command("edit swapped");
  await editor.command("edit locked | setlocal readonly | edit open");
  await picker.open("grep --query=old", "7/7");
  project.write({ changed: "old 1\nold two\n", open: "old and longer\n" });
  await editor.type("<M-r>→<CR>y");
  await editor.sees("replaced 1 line in 1 file (:wall saves); skipped 6 lines");
  expect((await editor.lines()).sort()).toEqual([
    "changed|2| changed since the search",
    "changed|3| changed since the search",
    "latin1|1| the new text does not fit latin1",
    "locked|1| the file is read-only",
    "open|1| changed since the search",
    "swapped|1| the file has a swap file",
  ]);
  expect(await editor.eval("getbufline('changed', 1, '$')")).toEqual(["→ 1", "old two"]);
});
