import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, NO_LEFTOVERS, PickerView, root, test } from "../support/fixtures.ts";

const COMPAT = "require('tsfzf').setup({ compat = { fzf = true } })";

test("in a Neovim terminal the executable opens a float, and returns to the shell", async ({ editor, picker }) => {
  await editor.type(`:terminal<CR>iPS1='$ '; cli=${join(root, "dist/cli.cjs")}<CR>`);
  await editor.type("echo got $(seq 30 | $cli --prompt 'n? ') status $?<CR>");
  await picker.counts("30/30");
  await editor.type("27<CR>");
  await editor.sees("got 27 status 0");
  await editor.type("seq 3 | $cli; echo status $?<CR>");
  await picker.counts("3/3");
  await editor.type("<Esc>");
  await editor.sees("status 130");
  await editor.type("seq 4 | $cli --bind 'k:execute-silent:kill -9 $PPID'; echo status $?<CR>");
  await picker.counts("4/4");
  await editor.type("k");
  await editor.sees("status 137");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  expect(await editor.mode()).toBe("t");
});

test("any picker takes fzf's flags, and a bad one leaves no window", async ({ launch, project }) => {
  project.write({ "a.txt": "", "b.txt": "" });
  const editor = await launch({ env: { FZF_DEFAULT_OPTS: "--nope" } });
  const picker = new PickerView(editor);
  await editor.lua(`require("tsfzf").open("files", { options = {
    "--header=Choose", "--preview=printf '\\\\033[38;2;1;2;3m%s' seen:{}", "--color=hl:#040506", "--prompt=P ",
    "--bind=ctrl-o:change-query(b.t)+accept-split" } })`);
  await editor.type("a.");
  await editor.sees(/│ P a\..*seen:a\.txt.*Choose/s);
  expect([editor.grid.coloured("seen:", 0x010203), editor.grid.coloured("▌", 0x040506)]).toEqual(["seen:a.txt", "a."]);
  await editor.type("<C-o>");
  await expect.poll(() => editor.eval("[bufname(), winnr('$')]")).toEqual(["b.txt", 2]);

  for (const [flags, error] of [
    ["--nope", "unknown option: --nope"],
    ["--bind=a:nope", "unknown action: nope"],
  ]) {
    await editor.type(`:Tsfzf files --options=${flags}<CR>`);
    await editor.sees(`tsfzf: ${error}`);
    expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);
  }
});

test("rows wrap, keep their colours, and make room for a footer", async ({ editor, picker }) => {
  const source = ["\x1b[38;2;1;2;3mone\x1b[m\ttab", "x".repeat(30)];
  const options = "--ansi --wrap --tabstop=4 --footer=End --pointer=@ --no-info --border=none";
  await editor.lua(
    "local source, options = ...; require('tsfzf').open({ source = source, options = options, width = 22, height = 6 })",
    source,
    options,
  );
  await expect.poll(picker.rows).toEqual(["one tab", "x".repeat(20), "x".repeat(10), "", "End"]);
  await editor.sees("@ one tab");
  expect(editor.grid.coloured("one tab", 0x010203)).toBe("one");
});

test(":FZF and fzf#wrap follow g:fzf_action, g:fzf_layout, g:fzf_colors and g:fzf_history_dir", async ({
  editor,
  project,
  picker,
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
    `let [g:fzf_colors, g:fzf_history_dir] = [{'hl': ['fg', 'Missing', 'Loud']}, '${project.path("../past")}']`,
  );
  await editor.type(":FZF --reverse<CR>two");
  await picker.counts("1/2");
  expect([editor.grid.coloured("▌", 0x010203), editor.grid.find("▌").row]).toEqual(["two", 36]);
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
    ":Many<CR><Up><S-Tab><Down><Tab><C-y>:Each<CR><CR>:Each<CR><Esc>:call Wrapped()<CR><C-v>:Named<CR><CR>",
  );
  await expect.poll(() => editor.eval("get(g:, 'colors_name')")).toBe("desert");
  expect(await editor.eval("g:got")).toEqual([
    [["", "ctrl-y", "b", "a"], "project"],
    0,
    ["file", "sub"],
    130,
    [["ctrl-v", "x", "name"], "project"],
  ]);

  const escaped = (text: string, ...shell: string[]) =>
    editor.request("nvim_call_function", "fzf#shellescape", [text, ...shell]);
  expect(await escaped("it's $x")).toBe(`'it'\\''s $x'`);
  expect(await escaped('hel"lo>\\', "cmd.exe")).toBe('^"hel\\^"lo^>\\\\^"');
  expect(await escaped("%A% & b\\c", "cmd.exe")).toBe('^"%%A%% ^& b\\c^"');
});
