import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import type { Editor } from "../support/editor.ts";
import { expect, isRunning, NO_LEFTOVERS, PickerView, test } from "../support/fixtures.ts";

/** Where the cursor is, and the four characters that start there. */
const place = (editor: Editor) =>
  editor.eval<string>(`bufname() . ':' . line('.') . ' ' . strcharpart(getline('.'), charcol('.') - 1, 4)`);
const sortedRows = (picker: PickerView) => async () => (await picker.rows()).sort();
const filesOf = (picker: PickerView) => async () => (await picker.rows()).map((row) => row.split(":")[0]).sort();

test("Enter lands on the hit, whatever the names, the line and the user's config hold", async ({ launch, project }) => {
  const filler = "filler\n".repeat(100);
  project.write({
    "run-12:30/a.txt": `${filler}\t7:7:7 😀 word\n${filler}`,
    "-": "dash\n",
    "new\nline\udcff": "strange\n",
    "late.bin": `strange\n${filler.repeat(200)}\0`,
    "../rgrc": "--color=always\n--glob=!*.txt\n--heading\n--context=2\n",
  });
  const editor = await launch({ env: { RIPGREP_CONFIG_PATH: project.path("../rgrc") } });
  const picker = new PickerView(editor);
  await editor.command("set shell=fish");
  await picker.open("grep --query=wo.d", "1/1");
  expect(await picker.rows()).toEqual(["run-12:30/a.txt:101: 7:7:7 😀 word"]);
  await editor.sees(/101 +7:7:7/);
  expect(Math.abs(editor.grid.find(" 101 ").row - 22)).toBeLessThan(3);
  await editor.type("<CR>");
  await expect.poll(() => place(editor)).toBe("run-12:30/a.txt:101 word");
  expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);

  // Each query grows, so the second search is given these files by name.
  for (const [alias, start, rest, line] of [
    ["rg", "das", "h", "dash"],
    ["live_grep", "strang", "e -- !*.bin", "strange"],
  ]) {
    await editor.typed(`:Tsfzf ${alias} --query=${start}<CR>`);
    await editor.sees(`:1: ${line}`);
    await editor.type(`${rest}<CR>`);
    await expect.poll(editor.lines).toEqual([line]);
  }
  await editor.type(":Tsfzf grep<CR>word<C-q>");
  await expect.poll(() => editor.eval("map(getqflist(), '[v:val.lnum, v:val.col]')")).toEqual([[101, 13]]);
});

test("files are found however they were saved, and the cursor lands on the match", async ({
  editor,
  project,
  picker,
}) => {
  const text = "début\nun déjà vu\n";
  const utf16 = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const files = {
    bom: `\ufeff${text}`,
    crlf: text.replaceAll("\n", "\r\n"),
    latin1: Buffer.from(text, "latin1"),
    noeol: text.trimEnd(),
    utf16be: Buffer.from(utf16).swap16(),
    utf16le: utf16,
  };
  project.write(files);
  const rows = Object.keys(files).map((name) => `${name}:2: un déjà vu`);
  for (const query of ["vu", "vu$", "déjà", "d[éè]j.|vu"]) {
    await picker.open(`grep --query=${query}`, "6/6");
    expect(await sortedRows(picker)()).toEqual(rows);
    await editor.typed("<Esc>");
  }
  for (const name of Object.keys(files)) {
    for (const query of ["vu", "déjà"]) {
      await editor.type(`:Tsfzf grep<CR>${query} -- ${name}<CR>`);
      await expect.poll(() => place(editor)).toBe(`${name}:2 ${query}`);
    }
  }

  project.write({
    windows: Buffer.from("l\x92\x9cuvre\n", "latin1"),
    decomposed: "crème\n".normalize("NFD"),
    sjis: Buffer.from("93fa967b8cea20776f72640a", "hex"),
  });
  await picker.open("grep --query=œuvre|crème", "1/1");
  expect(await picker.rows()).toEqual(["windows:1: l’œuvre"]);
  await editor.type("<C-u>crème");
  await expect.poll(picker.rows).toEqual(["decomposed:1: crème"]);
  await editor.type("<Esc>:set fileencodings=ucs-bom,utf-8,cp932,latin1<CR>:Tsfzf grep<CR>本語");
  await expect.poll(picker.rows).toEqual(["sjis:1: 日本語 word"]);
  await editor.type("<C-u>word<CR>");
  await expect.poll(() => place(editor)).toBe("sjis:1 word");
});

test("a minified bundle is one short row, and very many hits stop at the limit", async ({
  editor,
  project,
  picker,
}) => {
  const half = "var a=1;".repeat(300_000);
  project.write({ "min.js": `${half}needle();${half}\n`, many: "z\n".repeat(200_001) });
  await picker.open("grep --query=needle", "1/1");
  expect(await picker.rows()).toEqual([expect.stringMatching(/^.{0,70};needle\(\).{0,70}$/)]);
  await expect.poll(picker.preview).toEqual([expect.stringContaining("needle()")]);
  await editor.type("<CR>");
  await expect.poll(() => editor.eval("col('.')")).toBe(half.length + 1);

  project.write({ "wide.txt": `${"文 ".repeat(200)}faraway\n` });
  await picker.open("grep --query=far.way", "1/1");
  await editor.sees(/││ +1 [文 <]+faraway/);
  await editor.typed("<Esc>");

  await picker.open("grep --query=z", "200000/200000+");
  await editor.type("<M-r>");
  await editor.sees("too many hits to replace");
  await editor.type("<M-o>");
  await picker.counts("1/1");
});

test("what is no regex, and any word or selection, is searched as text", async ({ editor, project, picker }) => {
  project.write({ "a.txt": "call(a) && (b)\nrm -x\nx[.y\nf.g -- h\nfxg -- h && i\nsay('\\n')\nCALL\n" });
  await picker.open("grep --query=call", "2/2");
  for (const [query, line, said] of [
    ["CALL", 7, false],
    ["call(", 1, true],
    ["-x", 2, false],
    [") && (", 1, true],
    [String.raw`('\n`, 6, true],
  ] as const) {
    await editor.type(`<C-u>${query}`);
    await expect.poll(picker.rows).toEqual([expect.stringContaining(`a.txt:${line}: `)]);
    await editor.sees((screen) => screen.includes("not a regex") === said);
  }
  await editor.type("<Esc>:edit a.txt<CR>3Gv$h<Cmd>Tsfzf grep --query=@visual<CR>");
  await expect.poll(picker.rows).toEqual(["a.txt:3: x[.y"]);
  await editor.type("<Esc><Esc>4G0v$h<Cmd>Tsfzf grep --query=@visual<CR>");
  await expect.poll(picker.rows).toEqual(["a.txt:4: f.g -- h"]);
  await editor.type("<C-u>f.g");
  await picker.counts("2/2");
  await editor.type("<Esc><Esc>4G0:Tsfzf grep --query=<lt>cWORD><CR>");
  await editor.sees("literal");
  await picker.counts("1/1");
  await editor.type("<M-l>");
  await picker.counts("2/2");
});

test("unsaved text is found in place of the file's", async ({ editor, project, picker }) => {
  project.write({ "a.txt": "word stale\n", "b.md": "word saved\n", "../out.txt": "" });
  symlinkSync(project.folder, project.path("../link"));
  await editor.type(":edit ../out.txt<CR>iword outside<Esc>:enew<CR>iword nameless<Esc>");
  await editor.type(":edit new.txt<CR>iword new<Esc>:edit a.txt<CR>ccfirst<CR>a word typed<Esc>:edit b.md<CR>");
  await picker.open("grep --query=word", "4/4");
  expect(await sortedRows(picker)()).toEqual([
    "[No Name 2]:1: word nameless",
    "a.txt:2: a word typed",
    "b.md:1: word saved",
    "new.txt:1: word new",
  ]);
  await editor.type(" -- *.txt");
  await expect.poll(filesOf(picker)).toEqual(["a.txt", "new.txt"]);
  await editor.type("<Esc>");
  await picker.open("grep --cwd=../link --query=stale|typed", "1/1");
  await editor.type("<CR>");
  await expect.poll(() => place(editor)).toBe("a.txt:2 type");
});

test("paths, buffers, the file, the quickfix list and the options set the scope", async ({
  editor,
  project,
  picker,
}) => {
  const names = ["a/1.py", "b/2.ts", "c/3.ts", "4.md", "../5.md"];
  project.write(Object.fromEntries(names.map((name) => [name, "word\n"])));
  await editor.command("edit 4.md | badd ../5.md | call setqflist([{'filename': 'b/2.ts'}, {'filename': 'c/3.ts'}])");
  for (const [scope, files] of [
    ["a b/2.ts", ["a/1.py", "b/2.ts"]],
    ["--scope=file", ["4.md"]],
    ["--scope=buffers", ["../5.md", "4.md"]],
    ["--scope=quickfix", ["b/2.ts", "c/3.ts"]],
    ["--scope=quickfix --exclude=b/", ["c/3.ts"]],
    ["--type=py --ext=md", ["4.md", "a/1.py"]],
    ["--cwd=c", ["3.ts"]],
  ] as const) {
    await picker.open(`grep --query=word ${scope}`, `${files.length}/${files.length}`);
    expect(await filesOf(picker)()).toEqual(files);
    await editor.typed("<Esc>");
  }
  await editor.type(":Tsfzf grep --type=nonesuch<CR>word");
  await editor.sees("unrecognized file type: nonesuch");
});

test("globs and types narrow from the prompt, and keys change what matches", async ({ editor, project, picker }) => {
  project.run("git", "init", "-q");
  const names = ["src/a.ts", "src/b.py", "test/c.ts", "src/built.ts", ".d.ts"];
  project.write({ ...Object.fromEntries(names.map((name) => [name, "word\nwords\n"])), ".gitignore": "built.ts\n" });
  await picker.open("grep --query=word", "6/6");
  await editor.type("<M-e>");
  await picker.counts("3/3");
  await editor.type("<M-e>");
  await picker.counts("6/6");
  await editor.type("<M-o>");
  await picker.counts("3/3");
  for (const [keys, files] of [
    [" -- *.ts !test/", ["src/a.ts"]],
    ["<C-u>word -- py", ["src/b.py"]],
    ["<C-u>word -- src/", ["src/a.ts", "src/b.py"]],
    ["<C-u>word -- -t ts", ["src/a.ts", "test/c.ts"]],
    ["<M-h>", [".d.ts", "src/a.ts", "test/c.ts"]],
    ["<M-i>", [".d.ts", "src/a.ts", "src/built.ts", "test/c.ts"]],
  ] as const) {
    await editor.type(keys);
    await expect.poll(filesOf(picker)).toEqual(files);
  }
  await editor.sees("hidden ignored · per-file");
});

test("one key switches between searching and filtering, and both queries stay", async ({ editor, project, picker }) => {
  project.write({ "a.txt": "word alpha\nword beta\nother beta\n" });
  await editor.type(":Tsfzf grep<CR>word<M-g>bta");
  await picker.counts("1/2");
  await editor.sees("filtering hits of word");
  await editor.type("<M-g>");
  await picker.counts("2/2");
  expect(await picker.query()).toBe("word");
  await editor.type("<C-u>beta<M-g>");
  await picker.counts("2/2");
  await expect.poll(picker.query).toBe("bta");
  await editor.type(" oth<Esc>:Tsfzf resume<CR>");
  await picker.counts("1/2");
  await editor.type("<M-g><C-u><M-g><C-u>");
  await picker.counts("3/3");
  await editor.type("oth<CR>");
  await expect.poll(() => place(editor)).toBe("a.txt:3 othe");
});

test("a query that grows looks only in the files that matched, until F5", async ({ editor, project, picker }) => {
  project.write({ "a.txt": "word\nwork\n", "b.txt": "other\n" });
  await picker.open("grep --query=wor", "2/2");
  project.write({ "b.txt": "word\n" });
  await editor.type("d");
  await picker.counts("1/1");
  await editor.type("<F5>");
  await picker.counts("2/2");
  await editor.type("|work");
  await picker.counts("3/3");
});

test("a new query, closing and killing Neovim each end the search", async ({ editor, project, picker }) => {
  // Reading a pipe that no one writes to never ends.
  project.run("mkfifo", "pipe");
  await editor.typed(":Tsfzf grep pipe<CR>");
  const host = await picker.hostPid();
  const searchFor = async (word: string) => {
    const find = () =>
      execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" }).match(
        new RegExp(`^ *(\\d+) +${host} .* ${word} `, "m"),
      );
    await expect.poll(find).toBeTruthy();
    return Number(find()![1]);
  };
  await editor.type("one");
  const first = await searchFor("one");
  await editor.type("two");
  const second = await searchFor("onetwo");
  await expect.poll(() => isRunning(first)).toBe(false);
  await editor.type("<Esc>");
  await expect.poll(() => isRunning(second)).toBe(false);
  await editor.type(":Tsfzf grep pipe<CR>three");
  const third = await searchFor("three");
  editor.child.kill("SIGKILL");
  await expect.poll(() => isRunning(third)).toBe(false);
});

test("igrep walks through folders while the query is empty, and searches there", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ "a.txt": "word\n", "lib/b.txt": "word\n", "lib/in/c.txt": "word\n" });
  await picker.open("igrep", "2/2");
  expect(await picker.rows()).toEqual(["lib/", "a.txt"]);
  await editor.type("<Tab><CR>word");
  await expect.poll(picker.rows).toEqual(["c.txt:1: word"]);
  await editor.type("<C-u><BS>word");
  await expect.poll(filesOf(picker)).toEqual(["b.txt", "in/c.txt"]);
  await editor.type(" -- in/<CR>");
  await expect.poll(editor.bufferName).toBe("lib/in/c.txt");
});

test("a large unsaved buffer reaches the search whole, wherever its characters are cut", async ({ editor, picker }) => {
  await editor.lua(`vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.fn["repeat"]({ ("é文😀"):rep(7) }, 5000))`);
  await editor.type(":Tsfzf grep<CR>^(é文😀){7}$");
  await picker.counts("5000/5000");
});
