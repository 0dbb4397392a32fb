import { readFileSync } from "node:fs";
import { expect } from "../support/fixtures.ts";
import { test } from "../support/terminals.ts";

test("terminals lists each one's state, and previews live and in colour", async ({ editor, term, picker }) => {
  await term.run("new --silent --name=failed exit 3");
  await term.run("new --silent --name=web");
  await picker.open("terminals", "2/2");
  await editor.sees(/running +web +\/bin\/sh +project.*\n.*exit 3 +failed +exit 3 +project/);
  await editor.lua("require('tsfzf.term').send(...)", {
    name: "web",
    text: "printf 'now \\033[38;2;1;2;3m%s\\033[0m up\\n' serving",
  });
  await editor.sees("now serving up");
  expect(editor.grid.coloured("now serving up", 0x010203)).toBe("serving");
});

test("terminals renames, kills and shows", async ({ editor, term, picker }) => {
  await term.run("new --silent --name=failed exit 3");
  await term.run("new --silent --name=web");
  await picker.open("terminals", "2/2");
  await editor.type("<M-r><C-u>server<CR>");
  await editor.sees(/running +server/);
  await editor.type("failed<M-x><C-u>");
  await picker.counts("1/1");
  await editor.type("<CR>");
  await term.isIn("server t");
  expect(await term.names()).toEqual(["server"]);
  expect(await editor.messages()).toBe("");
});

test("a picker over a terminal returns to it, or opens the file outside it", async ({
  editor,
  term,
  picker,
  project,
}) => {
  project.write({ "a.txt": "A\n" });
  await term.run("new --name=server");
  await editor.type("<Cmd>Tsfzf files<CR>");
  await picker.counts("1/1");
  expect(await editor.eval("len(win_findbuf(bufnr('term://')))")).toBe(1);
  await editor.type("<Esc>");
  await term.isIn("server t");
  await editor.type("<Cmd>Tsfzf files<CR>a.txt<CR>");
  await expect.poll(async () => [await editor.bufferName(), await term.windows()]).toEqual(["a.txt", 1]);
});

test("killing the terminal under the picker leaves one window, in Normal mode", async ({ editor, term, picker }) => {
  await term.run("new --silent");
  await editor.type(":Tsfzf term show<CR><Cmd>Tsfzf terminals<CR>");
  await picker.counts("1/1");
  await editor.type("<M-x>");
  await editor.sees("No terminals");
  await editor.type("<Esc>");
  await term.isIn("- n");
  expect([await term.windows(), await editor.messages()]).toEqual([1, ""]);
});

test("scrollback and term_locations lead to a line of output and to a line of a file", async ({
  editor,
  term,
  picker,
  project,
}) => {
  project.write({
    "sub/bad one.py": "def f():\n    raise ValueError\nf()\n",
    "sub/bad.js": "\n  missing();\n",
  });
  await term.run("new --silent --name=count --autoclose=0 seq 1000 1300");
  await term.run("new --name=run --width=40");
  await editor.type("cd sub; python3 bad*.py; node bad.js; echo gone.c:1:1 done=$?<CR>");
  await editor.sees("done=1");
  await editor.type("<Cmd>Tsfzf scrollback<CR>^1042$");
  await editor.sees(/▌ count +1042/);
  await editor.type("<CR>");
  await term.isIn("count nt");
  expect(await editor.eval("getline('.')")).toBe("1042");

  await picker.open("term_locations --name=run", "4/4");
  expect((await picker.rows()).map((row) => row.split(": ")[0])).toEqual([
    "sub/bad one.py:3",
    "sub/bad one.py:2",
    "sub/bad.js:2",
    "sub/bad.js:2:3",
  ]);
  await editor.type("'js:2:3<CR>");
  await expect.poll(() => editor.eval("[bufname(), line('.'), col('.'), winnr('$')]")).toEqual(["sub/bad.js", 2, 3, 1]);
  await editor.type(":Tsfzf term_locations --all<CR><C-q>");
  await expect.poll(() => editor.eval("map(getqflist(), 'v:val.lnum')")).toEqual([3, 2, 2, 2]);
});

test("tasks run in a terminal of their own, which the next run takes over", async ({
  editor,
  term,
  picker,
  project,
}) => {
  project.write({
    "package.json": JSON.stringify({ scripts: { "say it's": "echo from-npm" } }),
    Makefile:
      "X := $(shell echo read >> log)\nbuild: ## Compile\n\t@echo built >> log; echo runs=`grep -c built log`\n",
    justfile: "greet who:\n  echo {{who}}\n",
    "bin/just": '#!/bin/sh\necho "just got $#: $*"\n',
    log: "",
  });
  await picker.open("make --cwd=bin", "3/3");
  expect(await picker.rows()).toEqual(["npm say it's  echo from-npm", "make build  Compile", "just greet"]);
  expect(readFileSync(project.path("log"), "utf8")).toBe("");
  await editor.type("build<CR>");
  await editor.sees("runs=1");
  await term.run("rerun");
  await editor.sees("runs=2");
  await term.isIn("make build nt");
  await editor.type(":Tsfzf tasks<CR>say<CR>");
  await editor.sees(/│from-npm/);
  expect(await term.names()).toEqual(["make build", "npm say it's"]);

  project.run("chmod", "+x", "bin/just");
  await editor.command(`let $PATH = '${project.path("bin")}:' . $PATH`);
  await editor.type("<C-\\><C-n>:Tsfzf tasks<CR>greet<CR>the world<CR>");
  await editor.sees("just got 2: greet the world");
});
