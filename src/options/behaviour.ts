// fzf's flags for what the picker does.

import { parseRanges } from "../match/fields.ts";
import { MAX_THREADS } from "../match/searcher.ts";
import { parseBindings } from "./bind.ts";
import type { Config } from "./config.ts";
import { type Flag, NOT_A_FLAG } from "./flags.ts";
import { keyNames, keyOrEvent } from "./keys.ts";
import { onOff, plain, valued } from "./setters.ts";
import { choice, size, wholeNumber } from "./values.ts";
import { splitWords } from "./words.ts";

function popup(text: string): Config["tmux"] {
  const words = text.split(",").filter((word) => word && word !== "border-native");
  const named = words[0] !== undefined && !/^\d/.test(words[0]);
  const sides = {
    center: "center",
    top: "top",
    up: "top",
    bottom: "bottom",
    down: "bottom",
    left: "left",
    right: "right",
  };
  const position = named ? choice(words.shift()!, sides) : "center";
  if (words.length > 2) throw new Error(`too many sizes: ${text}`);
  words.forEach(size);
  const [first = "50%", second] = words;
  const nativeBorder = text.split(",").includes("border-native");
  if (second) return { position, width: first, height: second, nativeBorder };
  const [wide, tall] = [/top|bottom/.test(position), /left|right/.test(position)];
  return { position, width: wide ? "100%" : first, height: tall ? "100%" : first, nativeBorder };
}

function walker(text: string): Set<string> {
  const kinds = new Set(text.toLowerCase().split(",").filter(Boolean));
  for (const kind of kinds) choice(kind, { file: 1, dir: 1, follow: 1, hidden: 1 });
  if (!kinds.has("file") && !kinds.has("dir")) throw new Error("needs file or dir");
  return kinds;
}

function address(text: string): Partial<Config> {
  if (text.endsWith(".sock")) return { listen: { socket: text } };
  const [, host = "", port = "0"] = /^(?:(.*):)?([^:]+)?$/.exec(text) ?? [];
  if (!["", "localhost", "127.0.0.1"].includes(host))
    throw new Error(`tsfzf listens only on localhost or a Unix socket, since requests run commands; not on ${host}`);
  if (wholeNumber(port) > 65_535) throw new Error(`no such port: ${port}`);
  return { listen: { host: "127.0.0.1", port: Number(port) } };
}

function duration(text: string): number {
  const [, amount, unit = ""] = /^([\d.]+)(ms|s|m)$/.exec(text) ?? [];
  if (!(Number(amount) > 0)) throw new Error(`expected a time such as 500ms or 3s, not "${text}"`);
  return Number(amount) * choice(unit, { ms: 1, s: 1000, m: 60_000 });
}

const refused = (names: string, reason: string, value?: string): Flag => ({
  names: names.split(" "),
  value,
  optional: NOT_A_FLAG,
  refused: true,
  apply() {
    throw new Error(reason);
  },
});

function expect(list: string, config: Config): Partial<Config> {
  const names = keyNames(list);
  names.forEach(keyOrEvent);
  return { expect: [...config.expect, ...names] };
}

function marks(text: string): Partial<Config> {
  const maxMarks = text ? wholeNumber(text) : undefined;
  return { maxMarks, options: { multi: maxMarks !== 0 } };
}

export const BEHAVIOUR_FLAGS: readonly Flag[] = [
  valued("-q --query", "TEXT", "Start with this query", (query) => ({ options: { query } })),
  valued("-f --filter", "QUERY", "Print the matches and exit, with no picker", (filter) => ({ filter })),
  ...onOff(
    "-1 --select-1",
    "If the first query has one match, print it and exit",
    (on) => ({ options: { select_one: on } }),
    "+1",
  ),
  ...onOff("-0 --exit-0", "If the first query has no match, exit", (exit0) => ({ exit0 }), "+0"),
  valued("-m --multi", "MAX", "Let Tab and Shift-Tab mark several lines, MAX at most", marks, /^\d+$/),
  plain("+m --no-multi", { options: { multi: false } }),
  plain("--disabled --phony", { disabled: true }, "Take a query, but do not filter by it"),
  plain("--enabled --no-disabled --no-phony", { disabled: false }),
  ...onOff("--cycle", "Moving past one end of the list goes to the other", (cycle) => ({ options: { cycle } })),
  ...onOff("--track", "Keep the cursor on its line when the list changes", (track) => ({ track })),
  valued(
    "--id-nth",
    "FIELDS",
    "Recognise a line by these fields after a reload, for --track and for marks",
    (idNth) => ({
      idNth: parseRanges(idNth) && idNth,
    }),
  ),
  plain("--no-id-nth", { idNth: undefined }),
  ...onOff("--raw", "List the lines that do not match too", (raw) => ({ raw })),
  valued("--tail", "N", "Keep only the last N lines of the input", (n) => ({ tail: wholeNumber(n, 1) })),
  plain("--no-tail", { tail: undefined }),
  valued("--threads", "N", "Search with N threads", (n) => ({
    threads: Math.min(wholeNumber(n), MAX_THREADS) || undefined,
  })),
  valued("--bench", "TIME", "Repeat --filter for a time such as 3s, and print how long it takes", (text) => ({
    bench: duration(text),
  })),
  ...onOff("--force-tty-in", "Ignore standard input, as if nothing were piped in", (ignoresStdin) => ({
    ignoresStdin,
  })),
  plain("--no-winpty", {}),
  ...onOff("--sync", "Read all the input before starting", (sync) => ({ sync })),
  plain("--async", { sync: false }),
  ...onOff("--print-query", "Print the query first", (printQuery) => ({ printQuery })),
  ...onOff("--print0", "End printed lines with NUL", (print0) => ({ print0 })),
  valued("--accept-nth", "FIELDS", "Print only these fields, or this template", (acceptNth) => ({ acceptNth })),
  valued("--expect", "KEYS", "These keys accept too, and the one used is printed first", expect),
  plain("--no-expect", { expect: [] }),
  {
    names: ["--bind"],
    value: "KEY:ACTION,...",
    help: "Bind keys and events to actions; tsfzf --man lists them",
    apply: ({ bindings }, text) => parseBindings(text, bindings),
  },
  {
    names: ["--toggle-sort"],
    value: "KEY",
    help: "The same as --bind=KEY:toggle-sort",
    apply: ({ bindings }, key) => parseBindings(`${key}:toggle-sort`, bindings),
  },
  valued("--preview", "COMMAND", "Preview the current line, {}, with this command", (preview) => ({ preview })),
  plain("--no-preview", { preview: "" }),
  valued("--header", "TEXT", "Lines to show next to the prompt", (header) => ({ header })),
  plain("--no-header", { header: "" }),
  valued("--header-lines", "N", "Make a header of N lines from the input's start", (n) => ({
    headerLines: wholeNumber(n),
  })),
  plain("--no-header-lines", { headerLines: 0 }),
  valued("--footer", "TEXT", "Lines to show at the far end of the list", (footer) => ({ footer })),
  plain("--no-footer", { footer: "" }),
  valued("--history", "FILE", "Keep accepted queries here, for CTRL-P and CTRL-N", (historyFile) => ({ historyFile })),
  plain("--no-history", { historyFile: undefined }),
  valued("--history-size", "N", "How many queries that file keeps (default 1000)", (n) => ({
    historySize: wholeNumber(n, 1),
  })),
  valued("--with-shell", "COMMAND", "Run commands with this, not with $SHELL -c", (text) => ({
    shell: splitWords(text),
  })),
  valued(
    "--walker",
    "LIST",
    "What to list when there is no input: file, dir, follow (links), hidden (folders). By default all but dir",
    (text) => ({ walker: walker(text) }),
  ),
  {
    ...valued("--walker-root", "DIR ...", "The folders to list (default .)", (text) => ({
      walkerRoots: text.split("\0"),
    })),
    repeats: true,
  },
  valued("--walker-skip", "NAMES", "Folders to leave out (default .git,node_modules)", (text) => ({
    walkerSkip: text.split(","),
  })),
  valued(
    "--tmux --popup",
    "WHERE",
    "In tmux 3.3 or later, draw in a popup: [SIDE][,SIZE[,SIZE]][,border-native]. SIDE is center (default), top, bottom, left or right",
    (text) => ({ tmux: popup(text) }),
    NOT_A_FLAG,
  ),
  plain("--no-tmux --no-popup", { tmux: undefined }),
  valued("--tty-default", "DEVICE", "The terminal to draw on (default /dev/tty)", (tty) => ({ tty })),
  plain("--no-tty-default", { tty: "" }, "Draw on the terminal of standard error"),
  valued(
    "--listen",
    "PORT|FILE.sock",
    "Take actions over HTTP, from this machine; without a value, on any free port",
    address,
    NOT_A_FLAG,
  ),
  plain("--no-listen --no-listen-unsafe", { listen: undefined }),
  refused("--listen-unsafe", "it would let other machines run commands here; use --listen", "PORT"),
  refused("--nushell", "there is no integration for Nushell; there is for bash, zsh and fish"),
  plain("--bash", { show: "bash" }, "Print the integration script for bash"),
  plain("--zsh", { show: "zsh" }, "Print the integration script for zsh"),
  plain("--fish", { show: "fish" }, "Print the integration script for fish"),
  plain("-h --help", { show: "help" }, "List the options"),
  plain("--man", { show: "manual" }, "Show the manual"),
  plain("--version", { show: "version" }, "Show the version"),
];
