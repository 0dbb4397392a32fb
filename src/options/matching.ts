import type { MatchOptions, Tiebreak } from "../match/options.ts";
import type { Flag } from "./flags.ts";

type MatchFlag = Flag<{ match: MatchOptions }>;

function toggle(names: string[], change: MatchOptions, help?: string): MatchFlag {
  return { names, help, apply: ({ match }) => Object.assign(match, change) };
}

function valued(names: string[], value: string, help: string, change: (value: string) => MatchOptions): MatchFlag {
  return { names, value, help, apply: ({ match }, text) => Object.assign(match, change(text)) };
}

/** fzf's flags for matching and ranking. The matcher checks their values. */
export const MATCHING_FLAGS: readonly MatchFlag[] = [
  toggle(["-e", "--exact"], { exact: true }, "Match terms exactly, unless they start with '"),
  toggle(["+e", "--no-exact"], { exact: false }),
  toggle(["-x", "--extended"], { extended: true }),
  toggle(["+x", "--no-extended"], { extended: false }, "Take the whole query as one term"),
  toggle(["-i", "--ignore-case"], { case: "ignore" }, "Ignore case"),
  toggle(["+i", "--no-ignore-case"], { case: "respect" }, "Respect case"),
  toggle(["--smart-case"], { case: "smart" }, "Respect case in terms with a capital (default)"),
  toggle(["--literal"], { literal: true }, "Do not let plain letters find accented ones"),
  toggle(["--no-literal"], { literal: false }),
  valued(["--algo"], "NAME", "Fuzzy algorithm: v2 (default) or v1", (algo) => ({ algo: algo as MatchOptions["algo"] })),
  // A scheme brings its own tiebreaks, which replace any given before it.
  valued(["--scheme"], "NAME", "Scoring: default, path or history", (scheme) => ({
    scheme: scheme.toLowerCase() as MatchOptions["scheme"],
    tiebreak: undefined,
  })),
  valued(["--tiebreak"], "LIST", "Up to three of length, chunk, pathname, begin, end; then index", (list) => ({
    tiebreak: list.toLowerCase().split(",") as Tiebreak[],
  })),
  { ...toggle(["-s", "--sort"], { sort: true }), value: "N", optional: /^\d+$/ },
  toggle(["--extended-exact"], { extended: true, exact: true }),
  toggle(["+s", "--no-sort"], { sort: false }, "Keep the input order"),
  toggle(["--tac"], { tac: true }, "Reverse the input order"),
  toggle(["--no-tac"], { tac: false }),
  valued(["-n", "--nth"], "FIELDS", "Search only these fields, such as 1,3..", (nth) => ({ nth })),
  valued(["--with-nth"], "FIELDS", "Replace each line by these fields, or by a template", (withNth) => ({ withNth })),
  valued(["-d", "--delimiter"], "REGEX", "What ends a field (default: blanks)", (delimiter) => ({ delimiter })),
  toggle(["--ansi"], { ansi: true }, "Remove colour codes"),
  toggle(["--no-ansi"], { ansi: false }),
  toggle(["--read0"], { read0: true }, "Read lines that end in NUL"),
  toggle(["--no-read0"], { read0: false }),
];
