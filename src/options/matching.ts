import type { MatchOptions, Tiebreak } from "../match/options.ts";
import type { Flag } from "./flags.ts";
import { plain, valued } from "./setters.ts";

/** fzf's flags for matching and ranking. The matcher checks their values. */
export const MATCHING_FLAGS: readonly Flag[] = [
  plain("-e --exact", { match: { exact: true } }, "Match terms exactly, unless they start with '"),
  plain("+e --no-exact", { match: { exact: false } }),
  plain("-x --extended", { match: { extended: true } }),
  plain("+x --no-extended", { match: { extended: false } }, "Take the whole query as one term"),
  plain("-i --ignore-case", { match: { case: "ignore" } }, "Ignore case"),
  plain("+i --no-ignore-case", { match: { case: "respect" } }, "Respect case"),
  plain("--smart-case", { match: { case: "smart" } }, "Respect case in terms with a capital (default)"),
  plain("--literal", { match: { literal: true } }, "Do not let plain letters find accented ones"),
  plain("--no-literal", { match: { literal: false } }),
  valued("--algo", "NAME", "v2 (default) finds the best match in a line, v1 the first", (algo) => ({
    match: { algo: algo as MatchOptions["algo"] },
  })),
  // A scheme brings its own tiebreaks, which replace any given before it.
  valued(
    "--scheme",
    "NAME",
    "Score for this kind of input: default, path or history. Without piped input it is path",
    (scheme) => ({
      match: {
        scheme: scheme.toLowerCase() as MatchOptions["scheme"],
        tiebreak: undefined,
      },
    }),
  ),
  valued(
    "--tiebreak",
    "LIST",
    "Order equal scores by up to three of length, chunk, pathname, begin and end; index, the input's order, decides last",
    (list) => ({
      match: {
        tiebreak: list.toLowerCase().split(",") as Tiebreak[],
      },
    }),
  ),
  { ...plain("-s --sort", { match: { sort: true } }), value: "N", optional: /^\d+$/ },
  plain("--extended-exact", { match: { extended: true, exact: true } }),
  plain("+s --no-sort", { match: { sort: false } }, "Do not rank the matches; keep the input's order"),
  plain("--tac", { match: { tac: true } }, "Reverse the input order"),
  plain("--no-tac", { match: { tac: false } }),
  valued("-n --nth", "FIELDS", "Search only these fields, such as 1,3..", (nth) => ({ match: { nth } })),
  valued(
    "--with-nth",
    "FIELDS",
    "Show and search these fields, or this template; the whole line is still printed",
    (withNth) => ({
      match: { withNth },
    }),
  ),
  valued("-d --delimiter", "REGEX", "What ends a field (default: blanks)", (delimiter) => ({ match: { delimiter } })),
  plain(
    "--ansi",
    { match: { ansi: true } },
    "Show the input's colour codes as colours; they are neither searched nor printed",
  ),
  plain("--no-ansi", { match: { ansi: false } }),
  plain("--read0", { match: { read0: true } }, "Read lines that end in NUL"),
  plain("--no-read0", { match: { read0: false } }),
];
