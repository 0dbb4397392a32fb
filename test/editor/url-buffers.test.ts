// Buffers that stand for something other than a file of their name.
import type { Editor } from "../support/editor.ts";
import { root } from "../support/fixtures.ts";
import { cursorOf } from "../support/places.ts";
import { expect, test } from "../support/repository.ts";

const FUGITIVE = process.env.TSFZF_TEST_FUGITIVE ?? "/usr/share/vim-fugitive";
const LINES = ["package a;", "public class Thing {", "}"];

/** As a plugin does: it fills the buffers of its scheme when they are read, at once or a little later. */
const serve = (editor: Editor, scheme: string, later = false) =>
  editor.lua(
    `local scheme, lines, later = ...
    vim.api.nvim_create_autocmd("BufReadCmd", { pattern = scheme .. "://*", callback = function(event)
      vim.bo[event.buf].buftype = "acwrite"
      local function fill()
        vim.cmd(("lockmarks call setbufline(%d, 1, %s)"):format(event.buf, vim.fn.string(lines)))
        vim.bo[event.buf].modified = false
      end
      if later then vim.defer_fn(fill, 300) else fill() end
    end })`,
    scheme,
    LINES,
    later,
  );

test.for([
  ["marks", "call setpos(\"'A\", [bufadd('oil:///some/dir/'), 2, 8, 0])", 2, "class Thing {"],
  ["quickfix", "call setqflist([#{filename: 'oil:///some/dir/', lnum: 2, col: 8}])", 2, "class Thing {"],
  // Neovim 0.12 moves the jumps of an unloaded buffer to its first line.
  ["jumps", "set jumpoptions= | edit oil:///some/dir/ | call cursor(1, 8) | enew | bunload #", 1, " a;"],
] as const)("%s opens an unloaded URL by its exact name", async ([provider, setUp, line, text], { editor }) => {
  await serve(editor, "oil");
  await editor.command(setUp);
  await editor.typed(`:Tsfzf ${provider}<CR>oil ${line}:8<CR>`);
  await expect.poll(cursorOf(editor)).toEqual(["oil:///some/dir/", line, text]);
});

async function defineInJar(editor: Editor, later: boolean) {
  await serve(editor, "jdt", later);
  await editor.command(`edit Main.java | luafile ${root}/test/support/language-server.lua`);
  const range = { start: { line: 1, character: 13 }, end: { line: 1, character: 18 } };
  const answers = { "textDocument/definition": [{ uri: "jdt://contents/a.jar/Thing.class?=x", range }] };
  await editor.lua("start_server('jdtls', 'utf-16', ...)", answers);
}

test.for([false, true])(
  "a definition in a jdt:// buffer lands on its column (filled later: %s)",
  async (later, { editor }) => {
    await defineInJar(editor, later);
    await editor.typed(":Tsfzf definitions<CR>");
    await expect.poll(cursorOf(editor)).toEqual(["jdt://contents/a.jar/Thing.class?=x", 2, "Thing {"]);
  },
);

test("a definition in a jdt:// buffer is previewed", async ({ editor, picker }) => {
  await defineInJar(editor, false);
  await picker.open("definitions --no-select-one", "1/1");
  await expect.poll(picker.preview).toEqual(LINES);
});

const IN_LIB = {
  oil: (lib: string) => `edit oil://${lib}/`,
  netrw: (lib: string) => `Explore ${lib}`,
  fugitive: () => "Gedit HEAD:lib/inner.txt",
  terminal: () => "terminal cd lib && echo entered && exec cat",
};

test.for(
  Object.keys(IN_LIB).flatMap((kind) => ["files --cwd=<lt>buffer>", "filer %"].map((command) => [command, kind])),
)("%s starts in the folder of a %s buffer", async ([command, kind], { editor, picker, git, project }) => {
  git.commit("first", { "lib/inner.txt": "", "outer.txt": "", "other.txt": "" });
  await serve(editor, "oil");
  await editor.command(`set runtimepath+=${FUGITIVE} | runtime plugin/fugitive.vim`);
  await editor.command(IN_LIB[kind as keyof typeof IN_LIB](project.path("lib")));
  if (kind === "terminal") await editor.sees(/^entered/m);
  await picker.open(command, "1/1");
  expect(await picker.rows()).toEqual(["inner.txt"]);
});

test("<buffer-root> of fugitive's status is its working tree", async ({ editor, picker, git, project }) => {
  git.commit("first", { "lib/inner.txt": "" });
  await editor.command(`set runtimepath+=${FUGITIVE} | runtime plugin/fugitive.vim`);
  await editor.command(`execute "Git" | cd ${project.home}`);
  await picker.open("files --cwd=<lt>buffer-root>", "1/1");
  expect(await picker.rows()).toEqual(["lib/inner.txt"]);
});

test.for(["files --cwd=<lt>buffer>", "grep --cwd=<lt>buffer-root>", "filer %"])(
  "%s says that it cannot place a buffer of another scheme",
  async (command, { editor, picker }) => {
    await serve(editor, "jdt");
    await editor.type(`:edit jdt://contents/A.class<CR>:Tsfzf ${command}<CR>`);
    await editor.sees("tsfzf: cannot tell the folder of a jdt:// buffer");
    expect(await picker.isOpen()).toBe(false);
  },
);
