// The executable shares a terminal with the shell, the rest of its pipeline and the commands that it runs.
import { chmodSync } from "node:fs";
import { expect } from "../support/fixtures.ts";
import { test } from "../support/tmux.ts";

test("what `execute` prints stays on the terminal, as it does in fzf", async ({ project, terminal }) => {
  project.write({
    page: "paged text\n",
    script: `clear
      seq 3 | fzf --sync --bind 'start:execute(printf "\\e[31mred\\e[m %0150d\\n" {})${"+execute(true)".repeat(5)}+execute(less page; echo after)+become(echo last)'
      seq 3 | fzf --sync --bind 'start:execute(echo not to stdout)+abort' > /dev/null
      seq 3 | fzf --sync --height=10 --bind 'start:execute(echo gone)+abort'
      echo finished`,
  });
  const screens = [];
  for (const fzf of ["real", "tsfzf"] as const) {
    const shell = terminal({ fzf });
    shell.type("bash script\n");
    await shell.sees("paged text");
    shell.press("q");
    await shell.sees(/finished\n\$/);
    screens.push(shell.tmux("capture-pane", "-p", "-e", "-J").replace(/ +$/gm, "").trim());
  }
  expect(screens[1]).toMatch(/red\S* 0{149}1\nafter\nlast\nnot to stdout\nfinished/);
  expect(screens[1]).toBe(screens[0]);
});

test("the screen recovers from a producer's stderr, while it runs and when it ends", async ({ project, terminal }) => {
  project.run("mkfifo", "first", "second");
  const shell = terminal();
  const complain = "seq -f oops%g 40 >&2";
  shell.type(`clear; (echo a; cat first; ${complain}; echo b; cat second; ${complain}; echo c) | tsfzf\n`);
  await shell.sees("1/1");
  for (const [fifo, counter] of Object.entries({ first: "2/2", second: "3/3" })) {
    project.write({ [fifo]: "" });
    await shell.sees(new RegExp(`^(?!.*oops).*${counter}`, "s"));
  }
});

test("a picker that cannot open names the cause", async ({ project, terminal }) => {
  project.write({
    "old/tmux": "#!/bin/sh\necho 'tmux: unknown option -- B' >&2; echo 'usage: display-popup' >&2; exit 1",
  });
  chmodSync(project.path("old/tmux"), 0o755);
  const shell = terminal();
  for (const [command, cause] of [
    ["tsfzf --tmux", "--tmux needs .* client attached; tmux says: no current client"],
    ["PATH=old:$PATH tsfzf --tmux", "--tmux needs tmux 3.3 .* unknown option -- B"],
    ["setsid -w tsfzf 2>&1 | cat; (exit 2)", "there is no terminal to show the picker on; use --filter"],
  ]) {
    shell.type(`clear; echo | ${command}; echo status $?\n`);
    await expect.poll(() => shell.tmux("capture-pane", "-p", "-J")).toMatch(new RegExp(`^tsfzf: ${cause} *\nstatus 2`));
  }
});

test("past the limit of a query it prints the choice, names the limit and exits 2", async ({ terminal }) => {
  const shell = terminal();
  shell.type('clear; echo chosen | tsfzf --sync --bind start:accept -q "$(printf %-1001s cho)"; echo status $?\n');
  await shell.sees("chosen\ntsfzf: of the query, only the first 1000 characters count\nstatus 2");
});
