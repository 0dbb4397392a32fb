// The executable and the real fzf get the same command and the same keys in tmux, and must print the same.
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { ripgrep } from "../../src/system/ripgrep.ts";
import { expect, type Project } from "../support/fixtures.ts";
import { type Terminal, test } from "../support/tmux.ts";

/** Keys to press, or something to wait for on the screen. */
type Script = (string | RegExp)[];

async function play(shell: Terminal, script: Script): Promise<void> {
  for (const step of script) {
    if (typeof step === "string") shell.press(...step.split(" "));
    else await shell.sees(step);
  }
}

/** Returns what the command printed, then its exit status. */
async function run(shell: Terminal, project: Project, command: string, script: Script): Promise<string> {
  project.write({ "../command": command });
  rmSync(project.path("../output"), { force: true });
  shell.type("clear; { bash ../command; echo status $?; } > ../draft; mv ../draft ../output\n");
  await play(shell, script);
  await expect.poll(() => existsSync(project.path("../output")) || shell.screen()).toBe(true);
  return readFileSync(project.path("../output"), "utf8");
}

const ENV = { PATH_TO_RG: dirname(ripgrep()) };
const FRUIT = "printf '%s\\n' apple banana cherry 'date fruit' |";

const CASES: Record<string, [command: string, script: Script, expected: string][]> = {
  choosing: [
    [`${FRUIT} fzf`, [/4\/4/, "an", /1\/4/, "Enter"], "banana\nstatus 0\n"],
    [`${FRUIT} fzf --print-query`, [/4\/4/, "zz", /0\/4/, "Enter"], "zz\nstatus 1\n"],
    [`${FRUIT} fzf`, [/4\/4/, "Escape"], "status 130\n"],
    [`${FRUIT} fzf`, [/4\/4/, "Up Up Up", /▌ date/, "a", /3\/4/, "Enter"], "date fruit\nstatus 0\n"],
    [
      `${FRUIT} fzf -m2 --reverse --expect=ctrl-v,f1,@`,
      [/4\/4/, "Down Tab Tab Tab C-v"],
      "ctrl-v\nbanana\ncherry\nstatus 0\n",
    ],
    [`${FRUIT} fzf --cycle --print0 --accept-nth=2`, [/4\/4/, "Down Enter"], "fruit\0status 0\n"],
    [`${FRUIT} fzf -0 -1 --tac -q che`, [], "cherry\nstatus 0\n"],
    [`${FRUIT} fzf -0 -1 --tac -q zz --print-query`, [], "zz\nstatus 1\n"],
    [`${FRUIT} fzf -0 -1 --tac +s -q a`, [/3\/4/, "Enter"], "date fruit\nstatus 0\n"],
    [
      `${FRUIT} fzf --header-lines=1 --header=Pick --with-nth=-1`,
      [/3\/3/, /Pick/, "fr", /1\/3/, "Enter"],
      "date fruit\nstatus 0\n",
    ],
    [
      "printf '\\e[31mred\\e[m\\0two\\nlines\\0' | fzf --ansi --read0 -m --bind ctrl-a:select-all+accept",
      [/2\/2/, "C-a"],
      "red\ntwo\nlines\nstatus 0\n",
    ],
  ],
  bindings: [
    [
      "seq 1000 | fzf --multi --sync --bind start:last+select+up+down+down+select --print-query",
      [/\(2\)/, "Enter"],
      "\n1000\n998\nstatus 0\n",
    ],
    [
      "seq 20 | fzf --bind 'load:pos(-3)' --bind 'change:execute-silent(sleep 0.2)+first'",
      [/▌ 18/, "1", /11\/20/, "Enter"],
      "1\nstatus 0\n",
    ],
    ["seq 50 | fzf --bind 'a:up+trigger(a)'", [/50\/50/, "a Enter"], "3\nstatus 0\n"],
    ["seq 50 | fzf --bind 'a:up+trigger(b),b:up+trigger(a)'", [/50\/50/, "a Enter"], "4\nstatus 0\n"],
    ["seq 3 | fzf --bind 'load:reload(seq 3)'", [/3\/3/, "Escape"], "status 130\n"],
    [
      String.raw`printf 'caf\351\n' > ../past; seq 3 | fzf --history=../past; od -An -c ../past | tr -d ' '`,
      [/3\/3/, "2", /1\/3/, "Enter"],
      "2\ncaf351\\n2\\n\nstatus 0\n",
    ],
    ["seq 20 | fzf --bind one:accept", [/20\/20/, "17"], "17\nstatus 0\n"],
    ["seq 3 | fzf --bind backward-eof:abort", [/3\/3/, "1 BSpace BSpace"], "status 130\n"],
    [
      "seq 3 | fzf --bind 'a,b:change-prompt[P(x)> ]+unbind(a)+put(2)' --print-query",
      [/3\/3/, "a", /P\(x\)> 2/, "a", /0\/3/, "Enter"],
      "2a\nstatus 1\n",
    ],
    ["seq 3 | fzf --bind 'ctrl-r:reload(seq 7 9)'", [/3\/3/, "Up C-r", /▌ 8/, "Enter"], "8\nstatus 0\n"],
    [
      `seq 5 | fzf --bind 'ctrl-t:transform:echo "change-query($FZF_TOTAL_COUNT)+print($FZF_KEY {})"'`,
      [/5\/5/, "C-t", /1\/5/, "Enter"],
      "ctrl-t '1'\n5\nstatus 0\n",
    ],
    [
      "seq 3 | fzf --bind 'ctrl-e:execute(read -p Name: x; echo {} $x > ../note)+down+up+accept'; cat ../note",
      [/3\/3/, "C-e", /Name:/, "hi Enter"],
      "2\n1 hi\nstatus 0\n",
    ],
    [
      "seq 3 | fzf --bind 'ctrl-e:execute-silent(echo {n} {q} > ../note)+abort'; cat ../note",
      [/3\/3/, "3", /1\/3/, "C-e"],
      "2 3\nstatus 0\n",
    ],
    ["seq 9 | fzf --bind ctrl-j:jump-accept --jump-labels=xyz", [/9\/9/, "C-j", /z 3/, "z"], "3\nstatus 0\n"],
    [
      "printf 'xaxb\\nab\\n' | fzf -q ab --bind ctrl-s:toggle-sort",
      [/▌ ab/, "C-s", /(▌ )?ab.*\n.*xaxb/, "Enter"],
      "xaxb\nstatus 0\n",
    ],
    [
      "echo 2 > ../past; seq 3 | fzf --history=../past; cat ../past",
      [/3\/3/, "C-p", /1\/3/, "Enter"],
      "2\n2\n2\nstatus 0\n",
    ],
  ],
  previews: [
    [
      "echo 'a b c d' | fzf --preview 'echo user={3} when={-3..-2} n={n} \\{}'",
      [/user=c when=b c n=0 \{\}/, "Enter"],
      "a b c d\nstatus 0\n",
    ],
    [
      `seq 1000 | fzf -m --bind ctrl-a:select-all --preview "awk '{sum+=\\$1} END {print sum}' {+f}"`,
      [/1000\/1000/, "C-a", /500500/, "C-c"],
      "status 130\n",
    ],
    [
      String.raw`echo x | fzf --preview-window follow --bind 'g:execute-silent(touch ../go)' \
        --preview 'echo first; until rm ../go 2> /dev/null; do sleep 0.05; done; printf "\033[2J"; seq 200; sleep 99'`,
      [/first/, "g", /200/, "C-g"],
      "status 130\n",
    ],
    [
      "echo x | fzf --bind '?:preview:echo seen {}' --preview-window hidden",
      [/1\/1/, "?", /seen x/, "C-q"],
      "status 130\n",
    ],
    [
      "echo x | fzf --preview 'echo rows $FZF_PREVIEW_LINES' --bind 'ctrl-o:change-preview-window(down,3|up,5)+refresh-preview'",
      [/rows/, "C-o", /rows 3/, "C-o", /rows 5/, "Enter"],
      "x\nstatus 0\n",
    ],
  ],
  "its own input": [
    ["fzf -q deep", [/1\/4/, "Enter"], "sub/deep.txt\nstatus 0\n"],
    ["fzf --walker=dir,follow -f '' | sort", [], "sub/\nstatus 0\n"],
    [
      "FZF_DEFAULT_COMMAND='echo a; echo b' FZF_DEFAULT_OPTS='--tac # newest first' fzf",
      [/2\/2/, "Enter"],
      "b\nstatus 0\n",
    ],
    ["seq 3 | fzf --nope 2>/dev/null", [], "status 2\n"],
  ],
  recipes: [
    [
      `git init -q ../repo && cd ../repo && git -c user.name=t -c user.email=t@example.com commit -q --allow-empty -m 'the subject' && git branch -f topic
      git branch --format='%(refname:short)' | fzf -q top --preview 'git log --oneline {}' --bind 'enter:become(git switch -q {} && git branch --show-current; exit 7)'`,
      [/the subject/, "Enter"],
      "topic\nstatus 7\n",
    ],
    [
      `RELOAD='reload:$PATH_TO_RG/rg --column --color=always --smart-case --sort=path {q} . || :'
      fzf --disabled --ansi --multi --bind "start:$RELOAD" --bind "change:$RELOAD" --bind 'enter:become:cat {+f}' --query 'line 15' \\
        --delimiter : --preview 'cat {1}' --preview-window '~4,+{2}+4/3,<80(up)' < /dev/null`,
      [/11\/11/, "0", /1\/1/, /line 4\..*\n.*line 15[0-2]\./, "Tab Enter"],
      "./long.txt:150:1:line 150.\nstatus 0\n",
    ],
  ],
};

const EACH = Object.entries(CASES).flatMap(([group, cases]) => cases.map((given) => [group, ...given] as const));

test.for(EACH)("%s, as fzf does: %s", async ([, command, script, expected], { project, terminal }) => {
  const long = Array.from({ length: 300 }, (_, i) => `line ${i + 1}.\n`).join("");
  project.write({
    "long.txt": long,
    ".hidden": "",
    "sub/deep.txt": "",
    "it's $(here)": "",
    "node_modules/skipped": "",
  });
  symlinkSync("..", project.path("sub/loop"));
  for (const fzf of ["real", "tsfzf"] as const) {
    const shell = terminal({ fzf, env: { ...ENV, FZF_DEFAULT_OPTS: "--gutter=' '" } });
    expect(await run(shell, project, command, script), fzf).toBe(expected);
  }
});

test("it leaves the terminal as it found it, and --tmux uses a popup", async ({ project, terminal }) => {
  const shell = terminal();
  shell.type("stty -g > before; echo marker; seq 3 | tsfzf; stty -g | cmp - before && echo same\n");
  await play(shell, [/3\/3/, "Enter", /^marker\n1\nsame\n/m]);

  const socket = shell.tmux("display-message", "-p", "#{socket_path}").trim();
  const outer = terminal({ command: ["env", "-u", "TMUX", "tmux", "-u", "-S", socket, "attach"] });
  await outer.sees("same");
  expect(
    await run(outer, project, `mkdir ${"t".repeat(100)}; seq 3 | TMPDIR=$(echo $PWD/tt*) tsfzf --tmux center,40,10`, [
      /^ {20,}╭─{38}╮/m,
      /3\/3/,
      "2",
      /1\/3/,
      "Enter",
    ]),
  ).toBe("2\nstatus 0\n");
});

test.for(["bash", "zsh"])(
  "the key bindings of the real fzf --%s work with tsfzf linked as fzf",
  async (name, { project, terminal }) => {
    project.write({ "some dir/a file": "" });
    const shell = terminal({ command: name === "zsh" ? ["zsh", "-f"] : undefined });
    shell.type(`eval "$(${process.env.TSFZF_TEST_FZF} --${name})"; echo ready$((1+1))\n`);
    await shell.sees("ready2");
    shell.type("echo got:");
    await play(shell, [
      "C-t",
      /2\/2/,
      "file",
      /1\/2/,
      "Enter",
      /got:some\\ dir\/a\\ file/,
      "Enter",
      /^got:some dir\/a file/m,
    ]);
    await play(shell, ["M-c", /1\/1/, "Enter", /got:some dir/]);
    shell.type("clear; echo in:$PWD\n");
    await play(shell, [/^in:.*some dir/m, "C-r", /\d\/\d/, "got:", / 1\/\d/, "Enter", /in:.*\n.*echo got:some/]);
  },
);
