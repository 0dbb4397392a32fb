import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { onPath } from "../../src/setup/tools.mjs";
import { expect } from "../support/fixtures.ts";
import { test } from "../support/terminals.ts";

test("git and hg edit their messages in this Neovim, and wait", async ({ editor, term, project }) => {
  project.write({ "a.txt": "A\n" });
  project.run("git", "init", "-q");
  project.run("git", "add", ".");
  const edits = (name: string) => expect.poll(editor.bufferName, { timeout: 20_000 }).toMatch(name);
  await term.run("new --name=git --opener=edit --disposable");
  await editor.type("git commit; echo first=$?<CR>");
  await edits("COMMIT_EDITMSG");
  await editor.type("iDropped<Esc>:w<CR>:cq<CR>");
  await editor.sees("first=1");
  await term.isIn("git t");

  await editor.type("git commit; echo second=$?<CR>");
  await edits("COMMIT_EDITMSG");
  await editor.type("iKept<Esc>:q<CR>");
  await editor.sees("a program waits for this file, which is not saved");
  await editor.typed(":edit a.txt<CR>");
  await editor.type("<C-^>:wq<CR>");
  await editor.sees("second=0");
  await term.isIn("git t");
  expect(project.run("git", "log", "--format=%s")).toBe("Kept\n");

  await editor.type("git rebase -i --root; echo third=$?<CR>");
  await edits("git-rebase-todo");
  await editor.type("cwreword<Esc>ZZ");
  await edits("COMMIT_EDITMSG");
  await editor.type("ccReworded<Esc>:x<CR>");
  await editor.sees("third=0");
  expect(project.run("git", "log", "--format=%s")).toBe("Reworded\n");

  await editor.type("hg init h && cd h && touch b && hg commit -A; echo fourth=$?<CR>");
  await edits("hg-editor");
  await editor.type("iMercurial<Esc>:wq<CR>");
  await editor.sees("fourth=0");
  expect(project.run("hg", "log", "-R", "h", "-T", "{desc}")).toBe("Mercurial");
  expect(await term.windows()).toBe(2);

  expect(await editor.eval("$GIT_EDITOR . $HGEDITOR")).not.toContain("tsfzf");
  await term.run("new --name=own --no-giteditor");
  await editor.type("echo $GIT_EDITOR $HGEDITOR | grep -c 'edit --wait'<CR>");
  await term.prints("own", /\b0$/m);
});

test("tsfzf edit and gf open files outside the terminal", async ({ editor, term, picker, project }) => {
  const long = `${"long-folder/".repeat(9)}z.txt`;
  project.write({
    "lib/a b.c": "1\n2\nthree\n",
    "lib/x:1": "colon\n",
    "lib/y.c": "1\ntwo\n",
    [`lib/${long}`]: "1\n2\n",
  });
  const place = () => editor.eval("[bufname(), line('.'), col('.'), winnr('$'), mode()]");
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

  await editor.type(":Tsfzf term show<CR>tsfzf edit --opener=Nope y.c; NVIM= tsfzf edit y.c; echo status=$?<CR>");
  await term.prints("a", /opener must be a command .*\ntsfzf: edit works only in a terminal .*\nstatus=2/);
  await editor.type("printf 'one\\ntwo\\n' | tsfzf --filter tw; echo none | tsfzf --filter zz; echo filtered=$?<CR>");
  await term.prints("a", /two\nfiltered=1/);

  await editor.type("echo chose-$(printf 'red\\nblue\\n' | tsfzf)<CR>");
  await picker.counts("2/2");
  await editor.type("blue<CR>");
  await editor.sees("chose-blue");
  await term.isIn("a t");
  await term.run("new --name=direct --silent --autoclose=0 tsfzf edit --help");
  await term.prints("direct", "usage: tsfzf edit");
  await editor.type("<Cmd>Tsfzf term kill direct<CR>i");

  await editor.type(`clear; echo y.c:2:3: error; echo 'File "${long}", line 2'; echo end$?<CR>`);
  await editor.sees("end0");
  await editor.typed("<C-\\><C-n>?^y.c<CR>gf");
  await expect.poll(place).toEqual(["lib/y.c", 2, 3, 1, "n"]);
  await term.run("update --wintype=split");
  await term.run("show");
  await editor.typed("<C-\\><C-n>?z.txt<CR>gf");
  await expect.poll(place).toEqual([`lib/${long}`, 2, 1, 2, "n"]);
});

test("wrappers open what a tool chose", async ({ editor, term, project }) => {
  project.write({ "start.txt": "", "dir/the file.txt": "one\né needle\n" });
  const tools: [command: string, shows: string, keys: string][] = [
    ["ranger", "the file.txt", "<CR>"],
    ["lf", "the file.txt", "l"],
    ["nnn", "the file.txt", "<CR>"],
    ["vifm .", "the file.txt", "j<CR>"],
    ["fzf", "  1/1 ", "<CR>"],
    ["rg needle", "  1/1 ", "<CR>"],
    ["mine", "which?", "the file.txt:2<CR>"],
  ];
  await editor.lua(`require("tsfzf").setup({ term = { opener = "edit", cwd = "dir", wrappers = {
    mine = [[echo 'which?'; read name; echo "$name" > {chosen}]] } } })`);
  const opened = async () => {
    await editor.sees(/^dir\/the file.txt /m);
    const cursor = await editor.eval("[line('.'), charcol('.')]");
    expect([await term.list(), await term.windows(), await editor.mode()]).toEqual([[], 1, "n"]);
    await editor.typed(":buffer start.txt | bwipeout #<CR>:<BS>");
    return cursor;
  };
  await editor.command("edit start.txt");
  for (const [command, shows, keys] of tools) {
    await term.run(`new ${command}`);
    await editor.sees(shows);
    await editor.type(keys);
    expect(await opened(), command).toEqual({ "rg needle": [2, 3], mine: [2, 1] }[command] ?? [1, 1]);
  }
  await term.run("new rg");
  await editor.sees("0/0");
  await editor.type("needle");
  await editor.sees(/txt:2:4:.*\n.*1\/1/);
  await editor.type("<CR>");
  expect(await opened()).toEqual([2, 3]);

  await term.run("new fzf");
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
