import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Editor } from "../support/editor.ts";
import { expect, isRunning, root } from "../support/fixtures.ts";
import { Terminals, test } from "../support/terminals.ts";

/** Also opens a plain :terminal, which is none of ours. */
async function mapKeys(editor: Editor): Promise<void> {
  await editor.command("terminal");
  await editor.command("enew");
  for (const [key, verb] of Object.entries({ F2: "toggle", F3: "next", F4: "new --name=b", F5: "prev" })) {
    await editor.lua(`vim.keymap.set({ "n", "i", "x", "t" }, "<${key}>", "<Cmd>Tsfzf term ${verb}<CR>")`);
  }
}

test("creating, toggling and cycling end in Terminal mode, from any mode", async ({ editor, term }) => {
  await mapKeys(editor);
  await editor.type(":Tsfzf term toggle a<CR>echo $((6*7))<CR>");
  await editor.sees("42");
  await term.isIn("a t");
  await editor.type("<F4>");
  await term.isIn("b t");
  await editor.sees("terminal 2/2  a  b ");
  await editor.type("<F3>");
  await term.isIn("a t");
  await editor.type("<F2>");
  await term.isIn("- n");
  for (const keys of ["itext<F2>", "<F2>v<F2>", "<F2>A<F5><F5>"]) {
    await editor.typed(keys);
    await term.isIn("a t");
  }
  await editor.sees("42");
  await editor.type("<F2>");
  await expect.poll(editor.lines).toEqual(["text"]);
  expect(await editor.messages()).toBe("");
});

test("cycling ends in the mode that each terminal is set to", async ({ editor, term }) => {
  await mapKeys(editor);
  for (const name of "ab") await term.run(`new --name=${name}`);
  await term.run("new --name=c --autoinsert=0");
  await term.isIn("c nt");
  await editor.type("i<F3>");
  await term.isIn("a t");
  await editor.type("<F5>");
  await term.isIn("c nt");
  await term.run("first");
  await term.isIn("a t");
  await term.run("last");
  await term.isIn("c nt");
  expect(await term.windows()).toBe(2);
  expect(await editor.eval("[&filetype, &buflisted]")).toEqual(["tsfzf_term", 0]);
  expect(await editor.messages()).toBe("");
});

test("a terminal is shown by its buffer's number, and kill ends its process", async ({ editor, term }) => {
  for (const name of "abc") await term.run(`new --name=${name}`);
  await term.run(`show ${(await term.list())[1]!.bufnr}`);
  await term.isIn("b t");
  const pid = await editor.eval<number>("b:terminal_job_pid");
  await term.run("kill b");
  expect(await term.names()).toEqual(["a", "c"]);
  await expect.poll(() => isRunning(pid)).toBe(false);
  expect(await editor.messages()).toBe("");
});

test("with a bang, show and toggle are for all terminals", async ({ editor, term }) => {
  for (const name of "ac") await term.run(`new --name=${name}`);
  await term.run("new --name=d --position=left");
  await editor.typed("<C-\\><C-n>:Tsfzf! term show<CR>");
  expect(await term.windows()).toBe(3);
  await term.run("toggle!");
  expect(await term.windows()).toBe(1);
  expect(await editor.messages()).toBe("");
});

test(":wqa that Neovim refuses ends no terminal", async ({ editor, term }) => {
  await editor.command("terminal");
  await editor.typed(":enew<CR>itext<Esc>");
  await term.run("new --name=a --silent");
  // The plain :terminal makes Neovim refuse this.
  await editor.type(":write text<CR>:wqa<CR>");
  await editor.sees("E948");
  await editor.typed("<Esc>");
  await term.run("send --name=a echo still-$((1+1))");
  await term.prints("a", "still-2");
  await term.run("kill!");
  expect(await term.list()).toEqual([]);
});

test("a float takes each position", async ({ editor, term }) => {
  await editor.command("vsplit | wincmd l");
  await term.run("new --name=a --width=40 --height=10");
  const corners = {
    center: [17, 60],
    top: [0, 60],
    bottom: [34, 60],
    left: [17, 0],
    right: [17, 120],
    topleft: [0, 0],
    topright: [0, 120],
    bottomleft: [34, 0],
    bottomright: [34, 120],
    auto: [1, 81],
  };
  for (const [position, corner] of Object.entries(corners)) {
    await term.run(`update --position=${position}`);
    expect(await term.box(), position).toEqual([...corner, 38, 8]);
  }
  await term.run("update --position=random");
  expect((await term.box()).slice(2)).toEqual([38, 8]);
  expect(await editor.messages()).toBe("");
});

test("a float takes a title and a border of the user's own", async ({ editor, term }) => {
  await term.run("new --width=40 --height=10");
  await term.run("update --position=top --title=my\\ $1|$2 --titleposition=right --borderchars=-|=!1234 --no-strip");
  await editor.sees(/1-{30} my 1\|1 2\n.*!.*\|[\s\S]*4={38}3/);
  expect(await editor.messages()).toBe("");
});

test("a float's size follows the screen", async ({ editor, term }) => {
  await term.run("new");
  await term.run("update --position=center --width=0.5 --height=50% --minwidth=60 --winblend=20");
  expect([await term.box(), await editor.eval("&winblend")]).toEqual([[11, 40, 78, 20], 20]);
  await editor.resize(100, 31);
  await expect.poll(term.box).toEqual([7, 20, 58, 13]);
  await editor.resize(20, 5);
  await expect.poll(term.box).toEqual([1, 0, 18, 1]);
  await editor.resize(160, 45);
  await expect.poll(term.box).toEqual([11, 40, 78, 20]);
  expect(await editor.messages()).toBe("");
});

test("zoom fills the screen, tells the program, and goes back", async ({ editor, term }) => {
  await term.run("new --width=0.5 --height=50%");
  await editor.type("<C-\\><C-n>i<Cmd>Tsfzf term zoom<CR>");
  await expect.poll(term.box).toEqual([0, 0, 158, 42]);
  // Neovim tells the program its new size at the terminal's next refresh.
  await editor.type("for n in $(seq 100); do stty size | grep 158 && break; sleep 0.1; done<CR>");
  await editor.sees("42 158");
  await term.run("zoom");
  expect(await term.box()).toEqual([11, 40, 78, 20]);
  expect(await editor.messages()).toBe("");
});

test("a split takes its place and size, and follows the screen", async ({ editor, term }) => {
  await editor.command("vsplit | wincmd l");
  await term.run("new");
  await term.run("update --wintype=split --height=10");
  expect(await term.box()).toEqual([33, 0, 160, 10]);
  await term.run("zoom");
  await term.run("zoom");
  expect(await term.box()).toEqual([33, 0, 160, 10]);
  await term.run("update --wintype=vsplit --position=topleft --width=0.25 --minwidth=0");
  expect(await term.box()).toEqual([0, 0, 40, 43]);
  await editor.resize(120, 45);
  await expect.poll(term.box).toEqual([0, 0, 30, 43]);
  await term.run("hide");
  expect(await editor.eval("[winnr(), winnr('$')]")).toEqual([2, 2]);
  expect(await editor.messages()).toBe("");
});

test("a width may be a function", async ({ editor, term }) => {
  await editor.resize(120, 45);
  await editor.lua("require('tsfzf.term').new({ width = function() return vim.o.columns - 10 end, borderchars = '' })");
  expect((await term.box())[2]).toBe(110);
  expect(await editor.messages()).toBe("");
});

test("no border or title is left over, whatever closes a window or a buffer", async ({ editor, term, project }) => {
  project.write({ "a.txt": "A\n" });
  const noBorder = () => editor.sees((screen) => !/[┌└]/.test(screen));
  await term.run("new --name=a");
  await term.run("new --name=b --position=topleft");
  await editor.typed("<C-\\><C-n>:bwipeout!<CR>");
  await editor.sees("terminal 1/1");
  await term.run("show");
  await editor.typed("<C-\\><C-n>:q<CR>");
  await noBorder();
  await term.run("toggle");
  await editor.typed("<C-\\><C-n>:edit a.txt<CR>");
  await noBorder();
  expect([await editor.bufferName(), await term.windows()]).toEqual(["a.txt", 1]);
  await term.run("toggle");
  await editor.typed("<C-\\><C-n>:tabnew<CR>");
  await term.run("toggle");
  await term.isIn("a t");
  expect([await editor.eval("tabpagenr()"), await term.windows()]).toEqual([2, 3]);
  expect(await editor.messages()).toBe("");
});

test("a disposable terminal ends with its window", async ({ editor, term }) => {
  await term.run("new --name=a");
  await term.run("new --name=once --disposable");
  await editor.typed("<C-\\><C-n>:q<CR>");
  await expect.poll(term.names).toEqual(["a"]);
});

test("a tab's terminal is listed only there, until the tab closes", async ({ editor, term }) => {
  await editor.command("tabnew");
  await term.run("new --name=a --silent");
  await editor.command("autocmd TermOpen * ++once startinsert");
  await term.run("new --name=mine --scope=tab --silent");
  expect([await term.names(), await term.focus()]).toEqual([["a", "mine"], "- n"]);
  await editor.command("tabfirst");
  expect(await term.names()).toEqual(["a"]);
  await editor.command("tabonly");
  expect(await term.names()).toEqual(["a", "mine"]);
  await term.run("kill!");
  expect(await editor.messages()).toBe("");
});

test("each project has terminals of its own", async ({ editor, term, project }) => {
  project.write({ "one/.git/HEAD": "", "two/.git/HEAD": "" });
  await editor.lua("require('tsfzf').setup({ term = { scope = 'project' } })");
  for (const name of ["one", "two"]) {
    await editor.command(`silent cd ${project.path(name)}`);
    await term.run("toggle");
    await term.run("toggle");
    expect((await term.list()).map(({ cwd }) => cwd)).toEqual([project.path(name)]);
  }
  expect(await editor.messages()).toBe("");
});

test("hiding a terminal in the only window shows the file again", async ({ editor, term, project }) => {
  project.write({ "a.txt": "A\n" });
  await editor.command("silent edit a.txt");
  await term.run("new");
  await term.run("hide");
  await term.run("update --wintype=split");
  await term.run("show");
  await editor.typed("<C-\\><C-n>:only<CR>");
  await term.run("hide");
  expect([await editor.bufferName(), await editor.messages()]).toEqual(["a.txt", ""]);
});

test("% in a command is the file's name, as one word", async ({ editor, term, project }) => {
  const odd = "it's $(odd) \\ [x].txt";
  project.write({ [`lib/deep/${odd}`]: "shown\n" });
  await editor.lua("vim.cmd.edit(vim.fn.fnameescape(...))", `lib/deep/${odd}`);
  await term.run(`new --name=cat --autoclose=0 cat % "%" '%:p' | tr a-z A-Z; echo \\% %:e`);
  await term.prints("cat", /^SHOWN\nSHOWN\nSHOWN\n% txt/);
  await term.isIn("cat nt");
});

test("--cwd may name the buffer's folder, its root, or the root of the working folder", async ({
  editor,
  term,
  project,
}) => {
  project.write({ ".root": "", "lib/deep/a": "", "lib/.project": "" });
  await editor.command("edit lib/deep/a");
  for (const [cwd, folder] of Object.entries({ "<buffer>": "lib/deep", "<buffer-root>": "lib", "<root>": "" })) {
    await term.run(`new --silent --name=pwd --autoclose=0 --cwd=${cwd} pwd`);
    await term.prints("pwd", new RegExp(`^${project.path(folder)}$`, "m"));
    await term.run("kill");
  }
});

test("a command that fails keeps its output, unless autoclose says otherwise", async ({ editor, term }) => {
  await term.run("new --name=fails echo broken; exit 3");
  await term.isIn("fails nt");
  await editor.typed("jk");
  await term.prints("fails", "broken");
  await term.refuses("send ls", "the terminal fails has ended with status 3");
  await term.run("new --name=fine true");
  await term.run("new --name=always --autoclose=2 exit 1");
  await term.run("new --name=kept --autoclose=0");
  await editor.type("exit<CR>");
  await expect
    .poll(async () => (await term.list()).map(({ name, status }) => [name, status]))
    .toEqual([
      ["fails", 3],
      ["kept", 0],
    ]);
});

test("a command may end before the user's TermOpen autocommand does", async ({ editor, term }) => {
  await editor.command("autocmd TermOpen * call system('sleep 0.1')");
  await term.run("new --name=brief --autoclose=0 true");
  await expect.poll(term.list).toMatchObject([{ name: "brief", status: 0 }]);
  expect([await editor.eval("&filetype"), await editor.messages()]).toEqual(["tsfzf_term", ""]);
});

test("with a bang, the command runs in a shell that stays", async ({ term }) => {
  await term.run("new! --name=stays --shell=bash\\ --norc echo in-$0");
  await term.prints("stays", /^in-.*bash$/m);
});

test("a bad option or name is refused with its cause, and changes nothing", async ({ editor, term }) => {
  await term.run("new --name=stays");
  await term.refuses("new --colour=red", "unknown option --colour for term new");
  await term.refuses("update --wintype=popup", "wintype must be one of float, split, vsplit, not popup");
  await term.refuses("new --width=wide", 'width must be a number or function, not "wide"');
  await term.refuses("new --autoclose=5", "autoclose must be 0, 1 or 2, not 5");
  await term.refuses("update --borderchars=ab", "borderchars must be 8 characters, or none, not ab");
  await term.refuses("new --opener=Nope", "opener must be a command that takes a file, not Nope");
  await term.refuses("new --cwd=nowhere", "no such folder: nowhere");
  await term.refuses("new lazyget log", "lazyget was not found; install it or put it on PATH");
  await term.refuses("new --shell=nosh", "nosh was not found; install it or put it on PATH");
  await term.refuses("show other", "no terminal is named other");
  await term.refuses("kill 99", "buffer 99 is not one of the terminals");
  await term.refuses("rerun", "no task has run yet; pick one with :Tsfzf tasks");
  await editor.typed("q::Tsfzf term new<CR>");
  await editor.typed(":quit<CR>");
  expect(await editor.messages()).toContain("tsfzf: close the command-line window first");
  expect([await term.names(), await term.focus()]).toEqual([["stays"], "stays nt"]);
});

test("verbs, names, options, folders and programs complete", async ({ editor, term, project }) => {
  project.write({ "lib/a": "" });
  await term.run("new --name=stays");
  const complete = (line: string) => editor.request("nvim_call_function", "getcompletion", [line, "cmdline"]);
  expect(await complete("Tsfzf term s")).toEqual(["send", "show"]);
  expect(await complete("Tsfzf term toggle ")).toEqual(["stays"]);
  expect(await complete("Tsfzf term new --wintype=")).toEqual(
    ["float", "split", "vsplit"].map((v) => `--wintype=${v}`),
  );
  expect(await complete("Tsfzf term new --cwd=l")).toEqual(["--cwd=lib/"]);
  expect(await complete("Tsfzf term new --silent mkdi")).toContain("mkdir");
});

test.for([
  ["changes from before the terminal", ":edit a.txt<CR>iA<Esc>:Tsfzf term new<CR><C-\\><C-n>"],
  ["changes from after it", ":split b<CR>:Tsfzf term new --silent<CR>:edit a.txt<CR>iA<Esc>"],
  ["no changes", ":edit a.txt<CR>iA<Esc>:w<CR>:Tsfzf term new<CR><C-\\><C-n>"],
])(":wqa with a live shell and %s writes and exits", async ([name, keys], { editor, term, project }) => {
  await editor.typed(keys!);
  if (name !== "no changes") {
    await editor.type(":qa<CR>");
    await editor.sees("E162");
    await editor.typed("<CR>");
    expect((await term.list()).map(({ status }) => status)).toEqual([undefined]);
  }
  await editor.type(":wqa<CR>");
  await expect.poll(() => editor.child.exitCode ?? editor.screen).toBe(0);
  expect(readFileSync(project.path("a.txt"), "utf8")).toBe("A\n");
});

test("terminals work with no build", async ({ launch, project }) => {
  const plugin = join(project.scratch, "un built");
  for (const folder of ["lua", "plugin"]) cpSync(join(root, folder), join(plugin, folder), { recursive: true });
  const editor = await launch({ rtp: [plugin], env: { GIT_EDITOR: "mine" } });
  await editor.type(":Tsfzf term new --name=a<CR>tsfzf edit x; echo $? $GIT_EDITOR<CR>");
  await new Terminals(editor).prints("a", /tsfzf: not built yet; run :Tsfzf build\n2 mine/);
});

test("a slow autocommand for the buffer's name costs none of the first output", async ({ editor, term }) => {
  await editor.command("autocmd BufFilePost * call v:lua.vim.uv.sleep(200) | for i in range(3000) | endfor");
  await term.run("new --autoclose=0 expr 6 + 36");
  await editor.sees("│42");
  expect(await editor.eval("&eventignore")).toBe("");
});
