import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { descendants, expect, isRunning, test } from "../support/fixtures.ts";

const COMPAT = "require('tsfzf').setup({ compat = { fzf = true } })";
const KEEP = "'sinklist': {lines -> extend(g:, {'got': lines})}";
const GOT = "get(g:, 'got')";

test(":FZF and fzf#wrap follow g:fzf_action, g:fzf_layout, g:fzf_colors and g:fzf_history_dir", async ({
  editor,
  project,
}) => {
  project.write({ "sub/a%b.txt": "", "sub/two.txt": "" });
  await editor.lua(COMPAT);
  await editor.type(":FZF sub<CR>a%<C-t>");
  await expect
    .poll(() => editor.eval("[expand('%:p'), tabpagenr(), getcwd()]"))
    .toEqual([project.path("sub/a%b.txt"), 2, project.folder]);

  await editor.command("highlight Loud guifg=#010203 | set termguicolors");
  await editor.command(
    "let [g:fzf_action, g:fzf_layout] = [{'ctrl-o': {lines -> setline(1, lines)}}, {'down': '~25%'}]",
  );
  await editor.command(
    `let [g:fzf_colors, g:fzf_history_dir] = [{'hl': ['fg', 'Missing', 'Loud'], 'hl+': ['fg', 'Loud']}, '${project.path("../past")}']`,
  );
  await editor.type(":FZF --reverse<CR>two");
  await editor.sees(/\/two\s+1\/2 .*▌ sub\/two/s);
  expect([editor.grid.coloured("two.txt", 0x010203), editor.grid.find("two.txt").row]).toEqual(["two", 35]);
  await editor.type("<C-o>");
  await expect.poll(editor.lines).toEqual(["sub/two.txt"]);
  expect(readFileSync(project.path("../past/FZF"), "utf8")).toBe("two\n");
});

test("fzf#run feeds sink, sink*, sinklist and exit, as plugins expect", async ({ editor, project }) => {
  project.write({
    "sub/file": "",
    "../plugin.vim": `
      let g:got = []
      function! s:take(lines) abort
        call add(g:got, [a:lines, fnamemodify(getcwd(), ':t')])
      endfunction
      command! Many call fzf#run({'source': ['a', 'b'], 'sink*': function('s:take'), 'options': '-m --print-query --expect ctrl-y'})
      command! Each call fzf#run({'source': 'ls', 'dir': 'sub', 'sink': function('s:take'), 'exit': {status -> add(g:got, status)}, 'left': 30})
      command! Named call fzf#run({'source': ['desert'], 'sink': 'colo', 'window': '10new'})
      function! Wrapped() abort
        let spec = fzf#wrap('name', {'source': ['x'], 'options': ['--prompt', "it's "]}, 1)
        let spec.inner = remove(spec, 'sink*')
        function! spec.sinklist(lines) dict abort
          call s:take(a:lines + [self.name])
        endfunction
        call fzf#run(spec)
      endfunction`,
  });
  await editor.lua(COMPAT);
  await editor.command("source ../plugin.vim");
  await editor.type(
    ":Many<CR><Up><S-Tab><Down><Tab><C-y>:Each<CR><CR>:Each<CR><C-g>:call Wrapped()<CR><C-v>:Named<CR><CR>",
  );
  await expect.poll(() => editor.eval("get(g:, 'colors_name')")).toBe("desert");
  expect(await editor.eval("g:got")).toEqual([
    [["", "ctrl-y", "b", "a"], "project"],
    0,
    ["file", "sub"],
    130,
    [["ctrl-v", "x", "name"], "project"],
  ]);
});

test("keys that are still on their way when the picker ends reach the editor, in order", async ({ editor }) => {
  await editor.lua(COMPAT);
  await editor.type(`:call fzf#run({'source': ['a'], ${KEEP}})<CR>`);
  await editor.sees("1/1");
  // An editor that is slow with each key is still sending them long after the picker has gone.
  await editor.lua("vim.on_key(function() vim.uv.sleep(vim.fn.mode() == 't' and 2 or 0) end)");
  const text = Array.from({ length: 200 }, (_, i) => i).join(" ");
  await editor.type(`<CR>i${text}`);
  await expect.poll(editor.lines).toEqual([text]);
});

test("fzf#shellescape quotes for sh and for cmd.exe", async ({ editor }) => {
  await editor.lua(COMPAT);
  const escaped = (text: string, ...shell: string[]) =>
    editor.request("nvim_call_function", "fzf#shellescape", [text, ...shell]);
  expect(await escaped("it's $x")).toBe(`'it'\\''s $x'`);
  expect(await escaped('hel"lo>\\', "cmd.exe")).toBe('^"hel\\^"lo^>\\\\^"');
  expect(await escaped("%A% & b\\c", "cmd.exe")).toBe('^"%%A%% ^& b\\c^"');
});

test("a sink runs in Terminal mode, by which a completion knows to go back to Insert mode", async ({ editor }) => {
  await editor.lua(COMPAT);
  const sink = "{word -> [setline(1, word), cursor(1, 99), mode() ==# 't' ? feedkeys('a', 'n') : 0]}";
  await editor.command(`inoremap <C-k> <C-o>:call fzf#run({'source': ['word'], 'sink': ${sink}})<CR>`);
  await editor.type("iw<C-k>");
  await editor.sees("1/1");
  await editor.type("<CR>");
  await expect.poll(editor.mode).toBe("i");
  await editor.type(" dd");
  await expect.poll(editor.lines).toEqual(["word dd"]);
});

test("an entry of g:fzf_action may hold several commands", async ({ editor, project }) => {
  project.write({ "a|b.txt": "" });
  await editor.lua(COMPAT);
  await editor.command("let g:fzf_action = {'ctrl-v': 'vsplit | edit'}");
  await editor.type(":FZF<CR><C-v>");
  await expect.poll(() => editor.eval("[bufname(), winlayout()[0]]")).toEqual(["a|b.txt", "row"]);
});

test.for([
  ["a string expands variables and ~", `'--print-query --query ~/$WORD'`, "HOME/one"],
  ["a list stays text", `['--print-query', '--query', '~/$WORD''s']`, "~/$WORD's"],
])("as options, %s", async ([, options, query], { editor, project }) => {
  await editor.lua(`${COMPAT}; vim.env.WORD = "one"`);
  await editor.type(`:call fzf#run({'source': [], 'options': ${options}, ${KEEP}})<CR><CR>`);
  await expect.poll(() => editor.eval(GOT)).toEqual([query!.replace("HOME", project.home)]);
});

test.for(["{'width': 0.5, 'height': 10}", "'10new'", "'enew'", "'-tabnew'"])(
  "the window %s has the filetype fzf, and leaves nothing behind",
  async (window, { editor }) => {
    await editor.lua(COMPAT);
    await editor.command("edit one | split two | resize 7 | autocmd FileType fzf let g:fired = &buftype");
    const state = "[winrestcmd(), win_getid(), bufname(), bufname('#'), tabpagenr('$'), len(getbufinfo()), mode()]";
    const before = await editor.eval(state);
    await editor.type(`:call fzf#run({'source': ['a'], 'window': ${window}})<CR>`);
    await editor.sees("1/1");
    expect(await editor.eval("g:fired")).toBe("terminal");
    await editor.type("<Esc>");
    await expect.poll(() => editor.eval(state)).toEqual(before);
  },
);

test("a source that is still running is ended, and not waited for", async ({ editor }) => {
  await editor.lua(COMPAT);
  await editor.type(`:call fzf#run({'source': 'echo a; sleep 300', ${KEEP}})<CR>`);
  await editor.sees("1/1");
  const sleeper = () => descendants(editor.child.pid!).find(({ command }) => command === "sleep 300");
  await expect.poll(sleeper).toBeDefined();
  const { pid } = sleeper()!;
  await editor.type("<CR>");
  await expect.poll(() => editor.eval(GOT)).toEqual(["a"]);
  await expect.poll(() => isRunning(pid)).toBe(false);
});

test("a bad flag is named, and `exit` gets 2", async ({ editor }) => {
  await editor.lua(COMPAT);
  await editor.type(":call fzf#run({'options': '--nope', 'exit': {status -> extend(g:, {'got': status})}})<CR>");
  await editor.sees("tsfzf: unknown option: --nope");
  await expect.poll(() => editor.eval(`[${GOT}, winnr('$')]`)).toEqual([2, 1]);
  await expect.poll(editor.messages).toBe("tsfzf: unknown option: --nope");
});

test("fzf#run and fzf#exec need Node only in the node setting", async ({ launch, project }) => {
  for (const name of ["sh", "stty", "cat"]) symlinkSync(`/bin/${name}`, join(project.home, name));
  const editor = await launch({ env: { PATH: project.home } });
  await editor.lua("require('tsfzf').setup({ node = ..., compat = { fzf = true } })", process.execPath);
  expect(await editor.eval("system([fzf#exec(), '--version'])")).toMatch(/^0\.74/);
  await editor.type(`:call fzf#run({'source': ['a'], ${KEEP}})<CR><CR>`);
  await expect.poll(() => editor.eval(GOT)).toEqual(["a"]);
});
