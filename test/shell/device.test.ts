// The executable's dealings with the terminal device: what it reads, what it writes, and what it leaves behind.
import { readFileSync } from "node:fs";
import { descendants, expect } from "../support/fixtures.ts";
import { UNTOUCHED } from "../support/pty.ts";
import { test } from "../support/pty-fixture.ts";

/** Its first preview tells the executable's process. */
const TELLS_PID = "--bind 'load:execute-silent(echo $PPID > pid)+change-prompt(ready>)'";
const READ_LINE = 'echo done; read -r line; echo "got $line"; read -r _';

test.for(["", "--height=5"])(
  "keys before the first frame and after the last are not lost: %s",
  async (flag, { pty }) => {
    const shell = pty(`read -r _; seq 30 | $TSFZF ${flag}; ${READ_LINE}`);
    shell.send("go\r27\rfor the shell\r");
    await shell.sees(/^27\ndone\ngot for the shell/m);
  },
);

test("keys in the same burst as Enter stay for the shell", async ({ pty }) => {
  const shell = pty(`seq 30 | $TSFZF; ${READ_LINE}`);
  await shell.sees("30/30");
  shell.send("27\rfor the shell\n");
  await shell.sees("done");
  shell.send("\r");
  await shell.sees("got for the shell");
});

test("a sequence that arrives in pieces is one key", async ({ pty }) => {
  const shell = pty("seq 3 | ESCDELAY=9000 $TSFZF --print-query");
  await shell.sees("3/3");
  for (const byte of Buffer.from("\x1b[Aé\x7f\x1b[1;2A")) {
    shell.send(Uint8Array.of(byte));
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  shell.send("\r");
  expect(await shell.status).toBe(0);
});

test.for(["TERM", "HUP", "INT", "QUIT"])("after SIG%s the terminal is as it was", async (signal, { pty, project }) => {
  const shell = pty(`stty -g > before; seq 3 | $TSFZF ${TELLS_PID}; echo $?; stty -g | cmp - before && ${READ_LINE}`);
  await shell.sees("ready>");
  process.kill(Number(readFileSync(project.path("pid"), "utf8")), `SIG${signal}`);
  await shell.sees("130\ndone");
  expect(shell.modes()).toEqual(UNTOUCHED);
});

test("after SIGKILL the screen and its modes come back", async ({ pty, project }) => {
  const shell = pty(`seq 3 | $TSFZF ${TELLS_PID}; read -r _`);
  await shell.sees("ready>");
  const pid = Number(project.read("pid"));
  // The shell that cleans up starts a moment after the first frame. A key's effect shows that it has been told what to do.
  await expect.poll(() => descendants(pid).some(({ command }) => command.includes("printf %s"))).toBe(true);
  shell.send("2");
  await shell.sees("1/3");
  process.kill(pid, "SIGKILL");
  await expect.poll(() => shell.modes()).toEqual(UNTOUCHED);
});

test("CTRL-Z gives the terminal to the shell, and fg brings the picker back", async ({ pty }) => {
  const shell = pty("PS1='$ ' bash --norc");
  shell.send("seq 30 | $TSFZF --height=6\r");
  await shell.sees("30/30");
  shell.send("2\x1a");
  await shell.sees(/Stopped.*\n\$/);
  expect(shell.screen()).not.toContain("/30");
  shell.send("fg\r");
  await shell.sees("12/30");
  shell.send("7\r");
  await shell.sees(/^27\n\$/m);
});

test("a resize lays the picker out again, and tells the preview", async ({ pty }) => {
  const shell = pty("seq 30 | $TSFZF --preview 'echo $FZF_PREVIEW_COLUMNS'", { rows: 10, columns: 40 });
  await shell.sees("│ 16");
  shell.resize(6, 60);
  await shell.sees(/│ 26[^$]*30\/30.*\n>.*╯$/);
});

test("a terminal of one cell still takes a query and gives a choice", async ({ pty, project }) => {
  const shell = pty("seq 30 | $TSFZF --style=full --border --preview=: --header=h --footer=f > out", {
    rows: 1,
    columns: 1,
  });
  await shell.until(() => shell.written().includes("\x1b[?2004h"));
  shell.send("\x1b[5~27\r");
  expect(await shell.status).toBe(0);
  expect(readFileSync(project.path("out"), "utf8")).toBe("27\n");
});

test("a move of the cursor writes its two rows and no others, at once", async ({ pty }) => {
  const shell = pty("seq 101 130 | $TSFZF --sync");
  await shell.sees("30/30");
  const before = shell.written().length;
  shell.send("\x1b[A");
  await shell.until(() => shell.written().slice(before).includes("102"));
  const written = shell.written().slice(before);
  expect(written.replace(/\x1b\[[\d;?]*[a-zA-Z]/g, "")).toBe("▌ 102▌ 101");
  expect(written.match(/\x1b\[\?2026h/g)).toHaveLength(1);
});

test("of an item's and a preview's sequences, only colours, links and pictures reach the terminal", async ({
  pty,
  project,
}) => {
  const hostile = "\x1b]0;title\x07\x1b]52;c;Y2xpcA==\x07\x1b[3J\x1bc\x1bP+q544e\x1b\\\u009b6n\x1b[21t";
  const [link, picture] = ["\x1b]8;;https://example.com\x1b\\", "\x1b_Gf=100,a=T;AAAA\x1b\\"];
  project.write({ item: `${hostile}\n${link}one\x1b]8;;\x1b\\\n`, preview: `${hostile}two\n${picture}\n` });
  for (const flag of ["", "--ansi"]) {
    const shell = pty(`$TSFZF ${flag} --preview 'cat preview' < item`, { columns: 250 });
    await shell.until(() => shell.written().includes(picture));
    expect(shell.written()).not.toMatch(/\x1b\]0|\x1b\]52|\x1b\[3J|\x1bc|\x1bP|\u009b|\x1b\[21t/);
    expect(shell.written().includes(link)).toBe(flag === "--ansi");
  }
});

test("NUL between fields shows as nothing, with no warning", async ({ pty }) => {
  const shell = pty(String.raw`printf 'a\0b\0\n' | $TSFZF -d '\x00'`);
  await shell.sees(/▌ ab\n {2}1\/1 ─/);
});

test("CTRL-C stops the command of execute-silent, and the picker stays", async ({ pty }) => {
  const shell = pty("seq 9 | $TSFZF --bind 'x:change-prompt(busy)+execute-silent(sleep 30)+change-prompt(free)'");
  await shell.sees("9/9");
  shell.send("x");
  await shell.sees("busy");
  shell.send("\x03");
  await shell.sees("free");
});

test("Esc cancels a wait, with the actions after it", async ({ pty }) => {
  const shell = pty("(seq 9; sleep 30) | $TSFZF --bind 'x:wait+accept'");
  await shell.sees("9/9");
  shell.send("x");
  await shell.sees("(..)");
  shell.send("\x1b");
  await shell.sees(/9\/9 ─/);
  shell.send("5");
  await shell.sees("1/9");
});

test("a background transform holds up no key, and bg-cancel stops it", async ({ pty, project }) => {
  project.run("mkfifo", "gate");
  const shell = pty(
    "seq 9 | $TSFZF --bind 'x:bg-transform-header(cat gate),y:bg-transform-prompt(sleep 0.2; echo no)+bg-cancel'",
  );
  await shell.sees("9/9");
  shell.send("yx5");
  await shell.sees("1/9");
  project.run("sh", "-c", "sleep 0.4; echo opened > gate");
  await shell.sees(/opened\n.*\n> 5/);
});

test("every() fires again and again", async ({ pty }) => {
  await pty("seq 9 | $TSFZF --bind 'every(0.02):put(x)'").sees("> xxxxx");
});

test("--tail keeps the last lines of a stream, under their own numbers", async ({ pty }) => {
  const shell = pty("(seq 100000; sleep 30) | $TSFZF --tail 3 --preview 'echo n={n}'");
  await shell.sees(/n=99997[^$]*100000.*\n.*99999.*\n.*99998.*\n.* 3\/3/);
});

test("its own walk takes a name with a line break as one item", async ({ pty, project }) => {
  project.write({ "two\nlines": "" });
  await pty("$TSFZF").sees(/two␊lines\n {2}1\/1/);
});

test("it needs no Neovim, whatever $TSFZF_NVIM says", async ({ pty }) => {
  await pty(`seq 3 | PATH=/nowhere TSFZF_NVIM=false NVIM=/gone TSFZF_TERM=1 ${process.execPath} $TSFZF`).sees("3/3");
});
