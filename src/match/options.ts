import { type FieldRange, parseDelimiter, parseRanges, parseTemplate, RANGE_LIST, type Splitter } from "./fields.ts";
import { SCHEMES, type Scheme } from "./scheme.ts";

export type Tiebreak = "length" | "chunk" | "pathname" | "begin" | "end" | "index";

/** fzf's matching options, with fzf's defaults. */
export interface MatchOptions {
  /** Terms are exact unless they start with `'`. */
  exact?: boolean;
  case?: "smart" | "ignore" | "respect";
  /** `e` does not find `é`. */
  literal?: boolean;
  /** When false, the whole query is one term. */
  extended?: boolean;
  algo?: "v1" | "v2";
  scheme?: "default" | "path" | "history";
  /** Replaces the scheme's tiebreaks. */
  tiebreak?: Tiebreak[];
  sort?: boolean;
  /** Later lines win ties. */
  tac?: boolean;
  /** The fields to search, such as `1,3..`. */
  nth?: string;
  /** The fields, or a template such as `{2}-{1}`, that replace the line. */
  withNth?: string;
  /** A string or regular expression that ends a field; by default, blanks do. */
  delimiter?: string;
  /** Colour codes are removed. */
  ansi?: boolean;
  /** Lines in bytes end in NUL. */
  read0?: boolean;
}

/** Checked options, in the form that the matcher uses. */
export interface Settings {
  exact: boolean;
  case: "smart" | "ignore" | "respect";
  literal: boolean;
  extended: boolean;
  v2: boolean;
  scheme: Scheme;
  tiebreaks: Exclude<Tiebreak, "index">[];
  backward: boolean;
  backtrace: boolean;
  sort: boolean;
  tac: boolean;
  splitter: Splitter;
  nth: FieldRange[] | undefined;
  withNth: ((line: string, index: number, coloured?: boolean) => string) | undefined;
  /** The same, where it is only a list of fields. */
  shownFields: FieldRange[] | undefined;
}

const TIEBREAKS: readonly string[] = ["length", "chunk", "pathname", "begin", "end", "index"];
const SCHEME_TIEBREAKS: Record<keyof typeof SCHEMES, Tiebreak[]> = {
  default: ["length"],
  path: ["pathname", "length"],
  history: [],
};

function oneOf<T extends string>(what: string, value: T | undefined, choices: readonly [T, ...T[]]): T {
  if (value === undefined) return choices[0];
  if (!choices.includes(value)) throw new Error(`invalid ${what}: ${value} (expected: ${choices.join("|")})`);
  return value;
}

function checkTiebreaks(list: Tiebreak[]): Settings["tiebreaks"] {
  if (!Array.isArray(list)) throw new Error(`invalid tiebreak: ${list} (expected: a list of criteria)`);
  for (const [position, name] of list.entries()) {
    if (!TIEBREAKS.includes(name)) throw new Error(`invalid sort criterion: ${name}`);
    if (list.indexOf(name) < position) throw new Error(`duplicate sort criteria: ${name}`);
    if (list[position - 1] === "index") throw new Error("index should be the last criterion");
  }
  const tiebreaks = list.filter((name) => name !== "index");
  if (tiebreaks.length > 3) throw new Error(`at most 3 tiebreaks are allowed: ${list}`);
  return tiebreaks;
}

/** Throws an error that names the first bad value. */
export function resolveOptions(options: MatchOptions, firstNumber = 0): Settings {
  const scheme = oneOf("scoring scheme", options.scheme, ["default", "path", "history"]);
  const tiebreaks = checkTiebreaks(options.tiebreak ?? SCHEME_TIEBREAKS[scheme]);
  const direction = tiebreaks.find((name) => name === "begin" || name === "end" || name === "pathname");
  const splitter = parseDelimiter(options.delimiter);
  const extended = options.extended ?? true;
  const nth = options.nth === undefined ? undefined : parseRanges(options.nth);
  const wholeLine = (!extended || nth?.length === 1) && nth?.some(({ first, last }) => first === 1 && last === -1);
  const template =
    options.withNth === undefined ? undefined : parseTemplate(options.withNth, splitter, options.ansi ?? false);
  return {
    exact: options.exact ?? false,
    case: oneOf("case mode", options.case, ["smart", "ignore", "respect"]),
    literal: options.literal ?? false,
    extended,
    v2: oneOf("algorithm", options.algo, ["v2", "v1"]) === "v2",
    scheme: SCHEMES[scheme],
    tiebreaks,
    backward: direction === "end" || direction === "pathname",
    backtrace: tiebreaks.includes("chunk") || tiebreaks.includes("pathname"),
    sort: options.sort ?? true,
    tac: options.tac ?? false,
    splitter,
    nth: wholeLine ? undefined : nth,
    shownFields: RANGE_LIST.test(options.withNth ?? "") ? parseRanges(options.withNth!) : undefined,
    withNth: template && ((line, index, coloured) => template(line, firstNumber + index, coloured)),
  };
}
