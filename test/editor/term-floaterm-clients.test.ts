// What configurations and plugins that were written for vim-floaterm rely on.
import { expect } from "../support/fixtures.ts";
import { test } from "../support/terminals.ts";

test.beforeEach(async ({ editor }) => {
  await editor.lua("require('tsfzf').setup({ compat = { floaterm = true } })");
});

test("g:floaterm_autoclose may be a Boolean", async ({ editor, term }) => {
  await editor.command("let g:floaterm_autoclose = v:false | FloatermNew --name=kept true");
  await editor.command("let g:floaterm_autoclose = v:true | FloatermNew --name=closed true");
  await expect.poll(term.list).toMatchObject([{ name: "kept", status: 0 }]);
  expect(await editor.messages()).toBe("");
});

test.for([
  ["normal", ""],
  ["floating", "popup"],
  ["popup", "popup"],
])("the wintype %s works as a flag and as a variable", async ([wintype, kind], { editor }) => {
  for (const command of [`FloatermNew --wintype=${wintype}`, `let g:floaterm_wintype = '${wintype}' | FloatermNew`]) {
    await editor.command(command);
    expect(await editor.eval("[&filetype, win_gettype()]")).toEqual(["floaterm", kind]);
    await editor.command("FloatermKill");
  }
});

test("a size may be an expression", async ({ editor, term }) => {
  await editor.command("FloatermNew --height=&lines/2 --width=&columns-10");
  expect((await term.box()).slice(2)).toEqual([148, 20]);
});

test("a size that is no expression is refused by name", async ({ editor, term }) => {
  await editor.typed(":FloatermNew --height=tall<CR>");
  expect(await editor.messages()).toBe("tsfzf: height must be a number or an expression, not tall");
  expect(await term.list()).toEqual([]);
});

test(":FloatermSend expands % to one word, and keeps \\%", async ({ editor, term }) => {
  await editor.command("FloatermNew --name=x --silent");
  await editor.lua("vim.api.nvim_buf_set_name(0, ...)", "it's $(a).txt");
  await editor.command("FloatermSend printf '[\\%s]' % %:e");
  await term.prints("x", "[it's $(a).txt][txt]");
});

test("<cfile>< is the name under the cursor without its extension", async ({ editor }) => {
  await editor.command("call setline(1, 'main.c')");
  expect(await editor.eval("floaterm#cmdline#parse('--silent run <cfile><')")).toEqual(["run main", { silent: true }]);
});

test(":FloatermToggle enters a terminal that is on screen without the cursor", async ({ editor, term }) => {
  await editor.typed(":FloatermNew --name=x --wintype=split<CR><C-\\><C-n><C-w>p:FloatermToggle<CR>");
  await term.isIn("x t");
});

test("the default variables can be read, and go when compat.floaterm does", async ({ editor }) => {
  const values = "[g:floaterm_width, g:floaterm_opener, g:floaterm_autoinsert, g:floaterm_keymap_new]";
  expect(await editor.eval(values)).toEqual([0.6, "split", true, ""]);
  await editor.command("let g:floaterm_height = 9 | lua require('tsfzf').setup({})");
  expect(await editor.eval("filter(keys(g:), 'v:val =~ \"^floaterm_\"')")).toEqual(["floaterm_height"]);
});

test("the default in g:floaterm_shell does not outlive a change of 'shell'", async ({ editor, term }) => {
  await editor.command("set shell=bash | FloatermNew");
  expect(await term.list()).toMatchObject([{ cmd: "bash" }]);
});

test("buffer variables follow the terminal", async ({ editor }) => {
  const values = "[b:floaterm_name, b:floaterm_position, b:floaterm_jobexists, b:floaterm_winid == win_getid()]";
  await editor.typed(":FloatermNew --name=x --autoclose=0 read line<CR>");
  expect(await editor.eval(values)).toEqual(["x", "center", true, 1]);
  await editor.typed("<Cmd>FloatermUpdate --name=y --position=top<CR><CR>");
  await expect.poll(() => editor.eval(values)).toEqual(["y", "top", false, 1]);
});

test("setting a buffer variable changes the terminal", async ({ editor, term }) => {
  await editor.command("FloatermNew");
  await editor.command("let b:floaterm_name = 'mine' | let b:floaterm_width = 30 | FloatermHide | FloatermShow mine");
  expect([await term.names(), (await term.box())[2]]).toEqual([["mine"], 28]);
});

test("a bad buffer variable is reported, and put back", async ({ editor }) => {
  await editor.typed(":FloatermNew<CR><Cmd>call floaterm#config#set(bufnr(), 'autoclose', 7)<CR>");
  expect(await editor.messages()).toContain("tsfzf: autoclose must be 0, 1 or 2, not 7");
  expect(await editor.eval("b:floaterm_autoclose")).toBe(1);
});

test("a plugin lists the terminals, keeps a note on one, and opens it", async ({ editor, term }) => {
  expect(await editor.eval("[exists('*floaterm#buflist#gather'), floaterm#buflist#curr()]")).toEqual([1, -1]);
  const first = await editor.eval("floaterm#new(0, '', {}, {'name': 'a', 'silent': 1, 'owner': 'me'})");
  const second = await editor.eval("floaterm#new(0, '', {}, {'silent': 1})");
  expect(await editor.eval("floaterm#buflist#gather()")).toEqual([first, second]);
  await editor.command(`call floaterm#config#set(${first}, 'dir', 'here')`);
  await editor.typed(":call floaterm#terminal#open_existing(floaterm#terminal#get_bufnr('a'))<CR>");
  await term.isIn("a t");
  expect(await editor.eval("floaterm#config#get_all(bufnr())")).toMatchObject({ owner: "me", dir: "here" });
});

test("a runner sends its commands to one terminal, which it makes at first need", async ({ editor, term }) => {
  for (const line of ["n=6", "echo $((n*7))"]) {
    await editor.command(`call floaterm#terminal#send(floaterm#curr(), ['${line}'])`);
  }
  // The terminal may echo the second line before the shell has printed its prompt.
  await editor.sees(/│(\$ )?42 /);
  expect(await term.list()).toHaveLength(1);
});

test("floaterm#terminal#send can leave Enter out", async ({ editor }) => {
  await editor.typed(":call floaterm#terminal#send(floaterm#curr(), ['echo $((6*'], 0)<CR>");
  await editor.sees("$ echo $((6*");
  await editor.type("7))<CR>");
  await editor.sees(/│42 /);
});

test("a job gets its environment, and its callbacks get its output and its end", async ({ editor, term }) => {
  await editor.command(`let g:out = []
    let g:job = {'env': {'WORD': 'hi'}, 'on_stdout': {_, lines, __ -> extend(g:out, lines)}}
    let g:job.on_exit = {... -> extend(g:, {'end': a:000[1:]})}
    call floaterm#new(0, 'echo $WORD; exit 3', g:job, {})`);
  await expect.poll(() => editor.eval("get(g:, 'end')")).toEqual([3, "exit", "split"]);
  expect([await editor.eval("trim(join(g:out))"), await term.list()]).toEqual(["hi", []]);
});

test("an autoload wrapper's callback opens what its tool chose", async ({ editor, term, project }) => {
  project.write({
    "a %b|c.txt": "one\ntwo\n",
    "own/autoload/floaterm/wrapper/choose.vim": `
      function! floaterm#wrapper#choose#(cmd, jobopts, config) abort
        let s:answer = tempname()
        let a:config.opener = 'edit'
        call floaterm#util#deep_extend(a:jobopts, {'on_exit': funcref('s:done')})
        return [v:false, [&shell, &shellcmdflag, 'ls *.txt > ' . s:answer]]
      endfunction
      function! s:done(job, status, event, opener) abort
        call floaterm#window#hide(bufnr())
        call floaterm#util#open([{'filename': readfile(s:answer)[0], 'lnum': '2'}], a:opener)
      endfunction`,
  });
  await editor.typed(":set runtimepath+=own<CR>:FloatermNew choose<CR>");
  await expect.poll(() => editor.eval("[bufname(), line('.'), mode()]")).toEqual(["a %b|c.txt", 2, "n"]);
  expect([await term.windows(), await editor.messages()]).toEqual([1, ""]);
});

test("an autoload wrapper wins over ours, and can have its command typed", async ({ editor, term, project }) => {
  project.write({
    "own/autoload/floaterm/wrapper/lf.vim": `
      function! floaterm#wrapper#lf#(cmd, jobopts, config) abort
        return [v:true, 'echo got ' . a:cmd]
      endfunction`,
  });
  await editor.typed(":set runtimepath+=own<CR>:FloatermNew --name=x lf here<CR>");
  await term.prints("x", /^got lf here\n\$$/m);
});

test("$FLOATERM edits a file in this Neovim", async ({ editor }) => {
  await editor.type(":FloatermNew $FLOATERM note.txt<CR>");
  await expect.poll(editor.bufferName).toBe("note.txt");
});

test("nnn starts in the current file's folder", async ({ editor, project }) => {
  project.write({ "deep dir/a.txt": "", "deep dir/neighbour.txt": "" });
  // nnn does not start without this folder.
  await editor.command("call mkdir($XDG_CONFIG_HOME, 'p')");
  await editor.typed(":edit deep\\ dir/a.txt<CR>:FloatermNew nnn<CR>");
  await editor.sees("neighbour.txt");
});
