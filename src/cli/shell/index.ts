import bashBindings from "./bash/bindings.bash";
import bashCompletion from "./bash/completion.bash";
import bashPaths from "./bash/paths.bash";
import bashTab from "./bash/tab.bash";
import fishBindings from "./fish/bindings.fish";
import fishCompletion from "./fish/completion.fish";
import fishPaths from "./fish/paths.fish";
import fishTab from "./fish/tab.fish";
import hosts from "./hosts.sh";
import zshBindings from "./zsh/bindings.zsh";
import zshCompletion from "./zsh/completion.zsh";
import zshPaths from "./zsh/paths.zsh";
import zshTab from "./zsh/tab.zsh";

/** Never puts two quotes side by side, which zsh's RC_QUOTES would read as one. */
const quoted = (text: string) => `'${text.replace(/'+/g, `'"$&"'`)}'`;
const posixHosts = `__tsfzf_hosts() {\ncommand sh -c ${quoted(hosts)}\n}\n`;
const fishHosts = `function __tsfzf_hosts\ncommand sh -c '${hosts.replace(/['\\]/g, "\\$&")}'\nend\n`;

const SCRIPTS = {
  bash: [
    "if [[ $- == *i* ]] && ((BASH_VERSINFO[0] < 5)); then",
    'echo "tsfzf: the shell integration needs bash 5 or later, and this is $BASH_VERSION" >&2',
    "elif [[ $- == *i* ]]; then",
    // Quoted, so that an older bash, as on macOS, does not have to parse it.
    `eval ${quoted([posixHosts, bashPaths, bashBindings, bashTab, bashCompletion].join("\n"))}`,
    "fi",
  ],
  zsh: [
    "if [[ -o interactive ]]; then",
    // Quoted, because the user's aliases would otherwise be expanded as the functions are parsed.
    `__tsfzf_script=${quoted([posixHosts, zshPaths, zshBindings, zshTab, zshCompletion].join("\n"))}`,
    `() { emulate -L zsh -o no_aliases; eval "$__tsfzf_script"; }`,
    "unset __tsfzf_script",
    "fi",
  ],
  fish: ["if status is-interactive", fishHosts, fishPaths, fishBindings, fishTab, fishCompletion, "end"],
};

/** The script that gives a shell its key bindings and completion. */
export function shellScript(shell: "bash" | "zsh" | "fish"): string {
  return `${SCRIPTS[shell].join("\n")}\n`;
}
