import { expect, NO_LEFTOVERS, test } from "../support/fixtures.ts";

test("bad input gets one line that names the cause, and no window", async ({ editor, picker }) => {
  for (const [command, error] of [
    ["Tsfzf nope", "unknown provider nope"],
    ["Tsfzf files --nope", "unknown option --nope for files"],
    ["Tsfzf files --cwd=nope", "no such folder: nope"],
    ["Tsfzf files nope", "no such file or folder: nope"],
    ["Tsfzf files --layout=nope", "layout must be one of auto, side"],
    ["Tsfzf files --width=wide", 'width must be a number, not "wide"'],
    ["Tsfzf files --height=0", "height must be greater than 0"],
    ["Tsfzf files --query", "--query needs a value"],
    ["Tsfzf buffers src", "buffers takes no path"],
    ["Tsfzf resume", "no picker to resume"],
    ["lua require('tsfzf').open('files', { nope = 1 })", "unknown option nope"],
    ["lua require('tsfzf').open('files', { keys = { x = 'nope' } })", "unknown action nope for key x"],
    ["lua require('tsfzf').open({ border = { 'x' } })", "border must be a style or a list of eight"],
    ["lua require('tsfzf').register('x', {})", "provider x needs a source"],
    ["lua require('tsfzf').setup({ widht = 1 }) require('tsfzf').open()", "unknown option widht"],
  ]) {
    await editor.command("messages clear");
    await editor.type(`:${command}<CR>`);
    await expect.poll(editor.messages).toContain(`tsfzf: ${error}`);
    expect((await editor.messages()).split("\n")).toHaveLength(1);
    expect(await picker.leftovers()).toMatchObject({ floats: 0, buffers: 0 });
  }
});

test("providers, options, values and paths complete", async ({ editor, project }) => {
  project.write({ "pages/[id]/x": "", "pages/a b": "" });
  const complete = (line: string) =>
    editor.request("nvim_call_function", "getcompletion", [`Tsfzf ${line}`, "cmdline"]);
  expect(await complete("")).toEqual(expect.arrayContaining(["files", "buffers", "resume", "log"]));
  expect(await complete("bu")).toEqual(["buffers", "build"]);
  expect(await complete("files --hi")).toEqual(["--hidden"]);
  expect(await complete("--no-pr")).toEqual(["--no-preview"]);
  expect(await complete("files --layout=s")).toEqual(["--layout=side", "--layout=stacked"]);
  expect(await complete("files --cwd=pages/")).toEqual(["--cwd=pages/[id]/"]);
  expect(await complete("files pages/")).toEqual(["pages/[id]/", String.raw`pages/a\ b`]);
});

test("the events fire once each, and vim.g.tsfzf configures", async ({ editor, picker }) => {
  await editor.command("let g:events = [] | let g:tsfzf = #{providers: #{buffers: #{prompt: '%b: '}}}");
  await editor.command("autocmd User Tsfzf* call add(g:events, [expand('<amatch>'), &filetype])");
  await editor.type("<Cmd>nmap x <lt>Plug>(tsfzf-buffers)<CR>x");
  await editor.sees("│ %b:");
  await editor.type("<Esc>");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  expect(await editor.eval("g:events")).toEqual([
    ["TsfzfOpen", "tsfzf_input"],
    ["TsfzfClose", ""],
  ]);
});

test("starting Neovim loads no module of the plugin and maps no key", async ({ launch }) => {
  const loaded = `lua vim.g.modules = vim.tbl_filter(function(name) return name:find("^tsfzf") end, vim.tbl_keys(package.loaded))`;
  const editor = await launch({ args: ["-c", loaded] });
  expect(await editor.eval("[exists(':Tsfzf'), g:modules]")).toEqual([2, []]);
  const keys = await editor.eval<string[]>(
    'map(filter(maplist(), \'get(v:val, "rhs", "") =~ "Tsfzf"\'), \'v:val.lhs\')',
  );
  expect(keys.sort()).toEqual(["<Plug>(tsfzf-buffers)", "<Plug>(tsfzf-files)", "<Plug>(tsfzf-resume)"]);
});

test.for([
  ["find_files", "unknown provider find_files; try files"],
  ["lsp_references", "try references"],
  ["help", "try help_tags"],
  ["buffers,files", "try buffers+files"],
  ["git_log", "try git_commits"],
  ["fzf", "unknown provider fzf; :Tsfzf providers lists them"],
  ["grep word", "no such file or folder: word; to search for it, write --query=word"],
])(":Tsfzf %s leads to what was meant", async ([words, said], { editor }) => {
  await editor.typed(`:Tsfzf ${words}<CR>`);
  expect(await editor.messages()).toContain(said);
});
