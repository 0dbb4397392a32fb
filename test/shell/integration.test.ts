import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe } from "vitest";
import { expect, type Project } from "../support/fixtures.ts";
import { type Terminal, type TerminalOptions, test } from "../support/tmux.ts";

type Name = "bash" | "zsh" | "fish";

/** Each shell's start: a prompt, and commands that only record their arguments. */
const STARTUP: Record<Name, string> = {
  bash: `
    PS1='\\W> ' HISTFILE=
    source /usr/share/bash-completion/bash_completion
    args() { printf '%s\\0' "$@" > ~/draft; mv ~/draft ~/args; }
    ssh() { args "$@"; }; kill() { args "$@"; }; unset() { [[ $1 == MY* ]] && args "$@" || builtin unset "$@"; }
    unalias() { args "$@"; }; pet() { args "$@"; }; fruit() { args "$@"; }
    alias myalias=true
    _fzf_complete_pet() { _fzf_complete --multi -- "$@" < <(printf '%s\\n' 'cat meows' 'dog barks'); }
    _fzf_complete_pet_post() { awk '{ print $1 }'; }
    _fruit() { mapfile -t COMPREPLY < <(compgen -W "'apple  (is red)' 'apricot  (is orange)'" -- "$2"); }
    complete -F _fruit fruit
    eval "$(tsfzf --bash)"`,
  zsh: `
    PS1='%1d> '
    autoload -Uz compinit; compinit -u -D
    bindkey -e
    args() { printf '%s\\0' "$@" > ~/draft; mv ~/draft ~/args; }
    ssh unalias pet fruit () { args "$@"; }; kill() { [[ $1 == -* ]] || args "$@"; }
    unset() { [[ $1 == MY* ]] && args "$@" || builtin unset "$@"; }
    alias myalias=true
    _fzf_complete_pet() { _fzf_complete --multi -- "$@" < <(printf '%s\\n' 'cat meows' 'dog barks'); }
    _fzf_complete_pet_post() { awk '{ print $1 }'; }
    _fruit() { local -a all=('apple:is red' 'apricot:is orange' 'orange:is orange'); _describe fruit all; }
    compdef _fruit fruit
    source <(tsfzf --zsh)
    source /usr/share/zsh-autosuggestions/zsh-autosuggestions.zsh`,
  fish: `
    function fish_prompt; echo -n (path basename $PWD)'> '; end
    set fish_greeting; set fish_autosuggestion_enabled 0
    function args; printf '%s\\0' $argv > ~/draft; mv ~/draft ~/args; end
    for name in ssh kill unset unalias pet fruit; function $name; args $argv; end; end
    alias myalias true
    function _fzf_complete_pet; printf '%s\\n' 'cat meows' 'dog barks' | _fzf_complete --multi -- $argv; end
    function _fzf_complete_pet_post; awk '{ print $1 }'; end
    complete -c fruit -f -a apple -d 'is red'; complete -c fruit -f -a apricot -d 'is orange'
    tsfzf --fish | source`,
};

class Shell {
  readonly terminal: Terminal;

  constructor(
    name: Name,
    readonly project: Project,
    start: (options: TerminalOptions) => Terminal,
    env: Record<string, string> = {},
    dotfile = "",
  ) {
    const startup = join(project.home, name === "zsh" ? ".zshrc" : "startup");
    writeFileSync(startup, `${STARTUP[name]}\n${dotfile}`);
    // Without this folder, fish reads every manual page in the background.
    mkdirSync(join(project.home, ".cache/fish/generated_completions"), { recursive: true });
    const command = {
      bash: ["bash", "--noprofile", "--rcfile", startup],
      zsh: ["zsh", "-d"],
      fish: [process.env.TSFZF_TEST_FISH!, "--private", "-C", `source ${startup}`],
    }[name];
    this.terminal = start({ command, env });
  }

  /** Waits until the last line on the screen is a prompt with this text. */
  line = (text: RegExp) => this.terminal.sees(new RegExp(`[a-z]> ?${text.source}\\s*$`));

  /** Types, presses a key that opens the picker, and waits for it to show what is wanted. */
  async open(typed: string, key: string, wanted: RegExp): Promise<void> {
    await this.line(/(?:)/);
    if (typed) this.terminal.type(typed);
    this.terminal.press(key);
    await this.terminal.sees(wanted);
  }

  /** Presses keys that close the picker, and waits until the shell has the terminal again. */
  async close(...keys: string[]): Promise<void> {
    this.terminal.press(...keys);
    await expect.poll(this.terminal.screen, { interval: 25 }).not.toMatch(/\b\d+\/\d+\b/);
    await this.line(/.*(\n.+)*/);
  }

  /** Runs the line, and returns the arguments that its command got. */
  async run(): Promise<string[]> {
    const record = join(this.project.home, "args");
    this.terminal.press("Enter");
    await expect.poll(() => existsSync(record) || this.terminal.screen(), { interval: 25 }).toBe(true);
    const args = readFileSync(record, "utf8").split("\0").slice(0, -1);
    rmSync(record);
    await this.line(/(?:)/);
    this.terminal.press("C-l");
    await this.terminal.sees(/^.+>\s*$/);
    return args;
  }

  /** Completes what is typed with the picker's only match. */
  async completes(typed: string, key = "Tab"): Promise<string[]> {
    await this.open(typed, key, /\b1\/\d+\b/);
    await this.close("Enter");
    return this.run();
  }
}

describe.each<Name>(["bash", "zsh", "fish"])("%s", (name) => {
  test("**<Tab> quotes each path exactly once", { timeout: 120_000 }, async ({ project, terminal }) => {
    const files = ["two words", "cost$[1]", "new\nline", "ends in\n", 'it\'s "q"', "--flag=x", "sub dir/inner"];
    project.write(Object.fromEntries(files.map((file) => [file, ""])));
    writeFileSync(join(project.home, "at-home"), "");
    const shell = new Shell(name, project, terminal, { PLACE: project.path("sub dir") });
    const cases: [typed: string, ...args: string[]][] = [
      ["'two w", "two words"],
      ['"sub dir/in', "sub dir/inner"],
      ["cost\\$\\[", "cost$[1]"],
      [name === "fish" ? "new\\nl" : "new$'\\n'l", "new\nline"],
      ["cost\\$", "cost$[1]"],
      ["ends", "ends in\n"],
      ["it\\'s", 'it\'s "q"'],
      ["--opt=sub\\ dir/", "--opt=sub dir/inner"],
      ["-otwo", "-otwo words"],
      ["-- --flag=", "--", "--flag=x"],
      ["~/at-hom", join(project.home, "at-home")],
      ["$PLACE/", project.path("sub dir/inner")],
    ];
    for (const [typed, ...args] of cases) expect(await shell.completes(`args ${typed}**`), typed).toEqual(args);
  });

  test("CTRL-T takes its command and options, and inserts the marked lines", async ({ project, terminal }) => {
    const shell = new Shell(name, project, terminal, {
      FZF_CTRL_T_COMMAND: "printf '%s\\n' 'x y' z",
      FZF_CTRL_T_OPTS: "--prompt 'mine: '",
    });
    await shell.open("args ", "C-t", /mine:.*\b2\/2\b/s);
    await shell.close("Tab", "Tab", "Enter");
    expect(await shell.run()).toEqual(["x y", "z"]);
  });

  test("CTRL-R restores a command of several lines", async ({ project, terminal }) => {
    const shell = new Shell(name, project, terminal);
    await shell.line(/(?:)/);
    shell.terminal.type("args 'first\r  second $x'");
    expect(await shell.run()).toEqual(["first\n  second $x"]);
    expect(await shell.completes("second", "C-r")).toEqual(["first\n  second $x"]);
  });

  test("a trigger of the user's own completes hosts, variables, aliases, processes and the user's lists", async ({
    project,
    terminal,
  }) => {
    mkdirSync(join(project.home, ".ssh/more"), { recursive: true });
    writeFileSync(join(project.home, ".ssh/config"), "Include more/*\nHost *.wild\n");
    writeFileSync(join(project.home, ".ssh/more/work"), "Host buildbox\n");
    const env = { FZF_COMPLETION_TRIGGER: ",,", FZF_COMPLETION_OPTS: "--exact", MY_VARIABLE: "its value" };
    const shell = new Shell(name, project, terminal, env);
    expect(await shell.completes("ssh me@buildb,,")).toEqual(["me@buildbox"]);
    expect(await shell.completes("unset MY_VARI,,")).toEqual(["MY_VARIABLE"]);
    expect(await shell.completes("unalias myali,,")).toEqual(["myalias"]);
    expect(await shell.completes("pet bark,,")).toEqual(["dog"]);
    const pid = shell.terminal.tmux("display", "-p", "#{pid}").trim();
    await shell.open("kill ,,", "Tab", /PID/);
    shell.terminal.type(`^${pid} new-session`);
    await shell.terminal.sees(/\b1\/\d+\b/);
    await shell.close("Enter");
    expect(await shell.run()).toEqual([pid]);
  });

  test("Esc keeps the line, and so does ALT-C, which changes folder", async ({ project, terminal }) => {
    project.write({ "a $dir/file": "" });
    const shell = new Shell(name, project, terminal, { FZF_COMPLETION_TRIGGER: ",," });
    await shell.open("cd ,,", "Tab", /\b1\/1\b/);
    await shell.close("Escape");
    await shell.line(/cd ,,/);
    shell.terminal.press("C-u");
    await shell.open('args "$PWD"', "M-c", /\b1\/1\b/);
    await shell.close("Enter");
    await shell.terminal.sees(/dir> args "\$PWD"\s*$/);
    expect(await shell.run()).toEqual([project.path("a $dir")]);
  });

  test("each key and each kind of completion takes its own options", async ({ project, terminal }) => {
    project.write({ "lib/file": "" });
    const kinds = ["CTRL_R", "ALT_C", "COMPLETION_PATH", "COMPLETION_DIR"];
    const env = Object.fromEntries(kinds.map((kind) => [`FZF_${kind}_OPTS`, `--header=${kind}`]));
    const shell = new Shell(name, project, terminal, { ...env, FZF_ALT_C_COMMAND: "echo listed" });
    for (const [typed, key, wanted] of [
      ["", "C-r", /CTRL_R/],
      ["", "M-c", /ALT_C.*listed/s],
      ["args **", "Tab", /COMPLETION_PATH/],
      ["cd **", "Tab", /COMPLETION_DIR/],
    ] as const) {
      await shell.open(typed, key, wanted);
      await shell.close("Escape");
      shell.terminal.press("C-u");
    }
  });

  test("a key of the user's own can name fzf's widget", async ({ project, terminal }) => {
    project.write({ "the file": "" });
    const dotfile = {
      bash: `bind -x '"\\C-f": fzf-file-widget'`,
      zsh: "bindkey '^F' fzf-file-widget",
      fish: "bind \\cf fzf-file-widget",
    }[name];
    const shell = new Shell(name, project, terminal, { TSFZF_BINDINGS: "0" }, dotfile);
    expect(await shell.completes("args ", "C-f")).toEqual(["the file"]);
  });

  test("as an option, plain Tab sends the shell's completions through the picker", async ({ project, terminal }) => {
    project.write({ "lib one/a $1": "", "lib one/b [2]": "", "lib two/c": "", only: "" });
    const shell = new Shell(name, project, terminal, { TSFZF_TAB: "1", TSFZF_BINDINGS: "0" });
    await shell.open("args on", "Tab", /args only/);
    expect(await shell.run()).toEqual(["only"]);

    await shell.open("fruit a", "Tab", /fruit ap/);
    shell.terminal.press("Tab");
    await shell.terminal.sees(/apple.*is red.*apricot.*is orange/s);
    await shell.close("Down", "Enter");
    expect(await shell.run()).toEqual(["apricot"]);

    await shell.open("args lib\\ ", "Tab", /\b2\/2\b/);
    shell.terminal.press("/");
    await shell.terminal.sees(/b\\? \\?\[2/);
    await shell.close("Tab", "Tab", "Enter");
    expect(await shell.run()).toEqual(["lib one/a $1", "lib one/b [2]"]);
  });
});

test.for<Name>(["bash", "zsh"])(
  "%s: fzf's hooks serve the trigger, and not CTRL-T",
  async (name, { project, terminal }) => {
    project.write({ "lib/walked": "" });
    const hooks = `
    _fzf_compgen_path() { echo "$1/generated"; }
    _fzf_comprun() { local command=$1; shift; fzf --header "for $command" "$@"; }`;
    const shell = new Shell(name, project, (options) => terminal({ ...options, fzf: "real" }), {}, hooks);
    await shell.open("args lib/**", "Tab", /1\/1.*for args.*generated/s);
    await shell.close("Enter");
    expect(await shell.run()).toEqual(["lib/generated"]);
    await shell.open("args lib/", "C-t", /walked/);
    expect(shell.terminal.screen()).not.toContain("for args");
  },
);

test("bash gives commands their sources as fzf's script does", async ({ project, terminal }) => {
  project.write({ "lib/file": "" });
  const dotfile = "_fzf_setup_completion alias args; complete -F _fzf_dir_completion fruit";
  const shell = new Shell("bash", project, terminal, {}, dotfile);
  expect(await shell.completes("args myali**")).toEqual(["myalias"]);
  expect(await shell.completes("fruit **")).toEqual(["lib/"]);
  await shell.open("fruit l", "Tab", /fruit lib\//);
});

test("bash keeps its own Tab, and lists on the second", async ({ project, terminal }) => {
  project.write({ "same-a": "", "same-b": "" });
  const shell = new Shell("bash", project, terminal);
  await shell.open("args s", "Tab", /args same-/);
  shell.terminal.press("Tab", "Tab");
  await shell.terminal.sees(/same-a +same-b/);
});

test("zsh-autosuggestions goes on from what the picker inserts", async ({ project, terminal }) => {
  project.write({ notes: "" });
  const shell = new Shell("zsh", project, terminal, { TSFZF_COMPLETION: "0" });
  await shell.line(/(?:)/);
  // The newer line is what is suggested until the widget has returned, so the screen tells the two moments apart.
  for (const line of ["args notes again", "args other"]) {
    shell.terminal.type(line);
    await shell.run();
  }
  await shell.open("args ", "C-t", /\b1\/1\b/);
  await shell.close("Enter");
  await shell.line(/args notes again/);
  shell.terminal.press("C-e");
  expect(await shell.run()).toEqual(["notes", "again"]);
});
