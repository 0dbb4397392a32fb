import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { onPath } from "../../src/setup/tools.mjs";
import type { Editor } from "../support/editor.ts";
import type { Project } from "../support/fixtures.ts";
import { expect } from "../support/fixtures.ts";
import { type Terminals, test } from "../support/terminals.ts";

const edits = (editor: Editor, name: string) => expect.poll(editor.bufferName, { timeout: 20_000 }).toMatch(name);

async function inRepository(term: Terminals, project: Project): Promise<void> {
  project.write({ "a.txt": "A\n" });
  project.run("git", "init", "-q");
  project.run("git", "add", ".");
  await term.run("new --name=git --opener=edit --disposable");
}

test("git edits its message in this Neovim, and :cq aborts the commit", async ({ editor, term, project }) => {
  await inRepository(term, project);
  await editor.type("git commit; echo first=$?<CR>");
  await edits(editor, "COMMIT_EDITMSG");
  await editor.type("iDropped<Esc>:w<CR>:cq<CR>");
  await editor.sees("first=1");
  await term.isIn("git t");
});

test("git waits until its message is saved and closed", async ({ editor, term, project }) => {
  await inRepository(term, project);
  await editor.type("git commit; echo second=$?<CR>");
  await edits(editor, "COMMIT_EDITMSG");
  await editor.type("iKept<Esc>:q<CR>");
  await editor.sees("a program waits for this file, which is not saved");
  await editor.typed(":edit a.txt<CR>");
  await editor.type("<C-^>:wq<CR>");
  await editor.sees("second=0");
  await term.isIn("git t");
  expect(project.run("git", "log", "--format=%s")).toBe("Kept\n");
});

test("git rebase edits one file after another", async ({ editor, term, project }) => {
  await inRepository(term, project);
  project.run("git", "-c", "user.name=A", "-c", "user.email=a@example.com", "commit", "-qm", "First");
  await editor.type("git rebase -i --root; echo third=$?<CR>");
  await edits(editor, "git-rebase-todo");
  await editor.type("cwreword<Esc>ZZ");
  await edits(editor, "COMMIT_EDITMSG");
  await editor.type("ccReworded<Esc>:x<CR>");
  await editor.sees("third=0");
  expect(project.run("git", "log", "--format=%s")).toBe("Reworded\n");
});

test("hg edits its message in this Neovim, and waits", async ({ editor, term, project }) => {
  await term.run("new --opener=edit --disposable");
  await editor.type("hg init h && cd h && touch b && hg commit -A; echo fourth=$?<CR>");
  await edits(editor, "hg-editor");
  await editor.type("iMercurial<Esc>:wq<CR>");
  await editor.sees("fourth=0");
  expect(project.run("hg", "log", "-R", "h", "-T", "{desc}")).toBe("Mercurial");
  expect(await term.windows()).toBe(2);
});

test("the editor is set only inside a terminal, and not under --no-giteditor", async ({ editor, term }) => {
  await term.run("new");
  expect(await editor.eval("$GIT_EDITOR . $HGEDITOR")).not.toContain("tsfzf");
  await term.run("new --name=own --no-giteditor");
  await editor.type("echo $GIT_EDITOR $HGEDITOR | grep -c 'edit --wait'<CR>");
  await term.prints("own", /\b0$/m);
});

const placeOf = (editor: Editor) => () => editor.eval("[bufname(), line('.'), col('.'), winnr('$'), mode()]");

test("tsfzf edit opens a file at its line, with any opener", async ({ editor, term, project }) => {
  project.write({
    "lib/a b.c": "1\n2\nthree\n",
    "lib/x:1": "colon\n",
    "lib/y.c": "1\ntwo\n",
  });
  const place = placeOf(editor);
  await term.run("new --name=a --opener=edit");
  await editor.type("cd lib; tsfzf edit 'a b.c:3:2'<CR>");
  await expect.poll(place).toEqual(["lib/a b.c", 3, 2, 1, "n"]);
  await editor.type(":Tsfzf term show<CR>tsfzf edit --opener=vsplit x:1<CR>");
  await expect.poll(place).toEqual(["lib/x:1", 1, 1, 2, "n"]);
  await editor.type(":Tsfzf term show<CR>tsfzf edit --opener=drop +2 a*<CR>");
  await expect.poll(place).toEqual(["lib/a b.c", 2, 1, 2, "n"]);
  await editor.command("only | command! -nargs=1 -complete=file Mine view <args>");
  await editor.type(":Tsfzf term show<CR>tsfzf edit --opener=Mine y.c:2<CR>");
  await expect.poll(place).toEqual(["lib/y.c", 2, 1, 1, "n"]);
  expect(await editor.eval("&readonly")).toBe(1);
});

test("tsfzf edit refuses a bad opener, and a terminal outside Neovim", async ({ editor, term }) => {
  await term.run("new --name=a");
  await editor.type("tsfzf edit --opener=Nope y.c; NVIM= tsfzf edit y.c; echo status=$?<CR>");
  await term.prints("a", /opener must be a command .*\ntsfzf: edit works only in a terminal .*\nstatus=2/);
});

test("tsfzf --filter in a terminal prints, and opens nothing", async ({ editor, term }) => {
  await term.run("new --name=a");
  await editor.type("printf 'one\\ntwo\\n' | tsfzf --filter tw; echo none | tsfzf --filter zz; echo filtered=$?<CR>");
  await term.prints("a", /two\nfiltered=1/);
});

test("tsfzf in a terminal picks in the editor, and returns to the shell", async ({ editor, term, picker }) => {
  await term.run("new --name=a");
  await editor.type("echo chose-$(printf 'red\\nblue\\n' | tsfzf)<CR>");
  await picker.counts("2/2");
  await editor.type("blue<CR>");
  await editor.sees("chose-blue");
  await term.isIn("a t");
});

test("tsfzf may be a terminal's own command", async ({ term }) => {
  await term.run("new --name=direct --silent --autoclose=0 tsfzf edit --help");
  await term.prints("direct", "usage: tsfzf edit");
});

test("gf opens the place that the output names, also from a wrapped line", async ({ editor, term, project }) => {
  const long = `${"long-folder/".repeat(9)}z.txt`;
  project.write({ "lib/y.c": "1\ntwo\n", [`lib/${long}`]: "1\n2\n" });
  const place = placeOf(editor);
  await term.run("new --opener=edit");
  await editor.type(`cd lib; clear; echo y.c:2:3: error; echo 'File "${long}", line 2'; echo end$?<CR>`);
  await editor.sees("end0");
  await editor.typed("<C-\\><C-n>?^y.c<CR>gf");
  await expect.poll(place).toEqual(["lib/y.c", 2, 3, 1, "n"]);
  await term.run("update --wintype=split");
  await term.run("show");
  await editor.typed("<C-\\><C-n>?z.txt<CR>gf");
  await expect.poll(place).toEqual([`lib/${long}`, 2, 1, 2, "n"]);
});

async function startWrapper(term: Terminals, project: Project, command: string): Promise<void> {
  project.write({ "start.txt": "", "dir/the file.txt": "one\né needle\n" });
  // nnn does not start without this folder.
  mkdirSync(join(project.home, "CONFIG"));
  await term.editor.lua(`require("tsfzf").setup({ term = { opener = "edit", cwd = "dir", wrappers = {
    mine = [[echo 'which?'; read name; echo "$name" > {chosen}]] } } })`);
  await term.editor.command("edit start.txt");
  await term.run(`new ${command}`);
}

async function expectOpened({ editor, list, windows }: Terminals, cursor: number[]): Promise<void> {
  await editor.sees(/^dir\/the file.txt /m);
  expect(await editor.eval("[line('.'), charcol('.')]")).toEqual(cursor);
  expect([await list(), await windows(), await editor.mode(), await editor.messages()]).toEqual([[], 1, "n", ""]);
}

test.for<[command: string, shows: string, keys: string, cursor: number[]]>([
  ["ranger", "the file.txt", "<CR>", [1, 1]],
  ["lf", "the file.txt", "l", [1, 1]],
  ["nnn", "the file.txt", "<CR>", [1, 1]],
  ["vifm .", "the file.txt", "j<CR>", [1, 1]],
  ["fzf", "  1/1 ", "<CR>", [1, 1]],
  ["rg needle", "  1/1 ", "<CR>", [2, 3]],
  ["mine", "which?", "the file.txt:2<CR>", [2, 1]],
])("the wrapper of %s opens what was chosen", async ([command, shows, keys, cursor], { editor, term, project }) => {
  await startWrapper(term, project, command);
  await editor.sees(shows);
  await editor.type(keys);
  await expectOpened(term, cursor);
});

test("the rg wrapper with no pattern searches as the user types", async ({ editor, term, project }) => {
  await startWrapper(term, project, "rg");
  await editor.sees("0/0");
  await editor.type("needle");
  await editor.sees(/txt:2:4:.*\n.*1\/1/);
  await editor.type("<CR>");
  await expectOpened(term, [2, 3]);
});

test("a wrapper that is cancelled opens nothing", async ({ editor, term, project }) => {
  await startWrapper(term, project, "fzf");
  await editor.sees("  1/1 ");
  await editor.type("<Esc>");
  await expect.poll(term.list).toEqual([]);
  expect([await editor.bufferName(), await editor.messages()]).toEqual(["start.txt", ""]);
});

test.for([
  ["lf", "l"],
  ["ranger", "<CR>"],
])("%s starts on the current file", async ([tool, accept], { editor, term, project }) => {
  project.write({ "dir/a.txt": "", "dir/it's {args}.txt": "", "dir/last.txt": "" });
  await editor.lua("vim.cmd.edit(vim.fn.fnameescape(...))", "dir/it's {args}.txt");
  await term.run(`new --opener=edit ${tool}`);
  await editor.sees("last.txt");
  // ranger throws away the keys that wait while it draws.
  await editor.type("j");
  await editor.sees("3/3");
  await editor.type(accept!);
  await expect.poll(editor.bufferName).toBe("dir/last.txt");
});

test("the rg wrapper previews the lines around a hit", async ({ editor, term, project }) => {
  project.write({ "the file.txt": `${"filler\n".repeat(200)}needle\nits neighbour\n` });
  await term.run("new rg needle");
  await editor.sees("its neighbour");
});

test("without fzf, the wrappers for fzf and rg use tsfzf", async ({ editor, term, picker, project }) => {
  project.write({ "the file.txt": "one\nneedle\n" });
  mkdirSync(join(project.home, "bin"));
  for (const name of ["node", "rg", "sh"]) symlinkSync(onPath(name)[0]!, join(project.home, "bin", name));
  await editor.command("let $PATH = $HOME . '/bin' | set shell=sh");
  for (const [command, line] of [
    ["fzf", 1],
    ["rg needle", 2],
  ] as const) {
    await term.run(`new --opener=edit ${command}`);
    await picker.counts("1/1");
    await editor.type("<CR>");
    await expect.poll(() => editor.eval("[bufname(), line('.'), mode()]")).toEqual(["the file.txt", line, "n"]);
    await editor.command("bwipeout");
  }
});
