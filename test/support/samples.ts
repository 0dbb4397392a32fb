// Seeded lines, queries and options. The same seed always gives the same sample.

import type { MatchOptions, Tiebreak } from "../../src/match/options.ts";

export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** From 0 up to, but not including, `bound`. */
  below(bound: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * bound);
  }

  percent(chance: number): boolean {
    return this.below(100) < chance;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  /** Between `least` and `most` values. */
  some<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}

const words = (list: string) => list.split(" ");
const NAMES = words(
  "drivers net core sched intel arch x86 arm64 include linux fs ext4 usb host main test lib Kconfig Makefile " +
    "README parseQuery HTTPServer i2c v4l2 a ab aab io mm utf8 node_modules src index",
);
const FOREIGN = words(
  "café Éclair naïve straße Ångström İstanbul ışık Škoda Łódź việt ǖber e\u0301te Привет файл ΣΟΦΊΑ λόγος 日本語 文件 " +
    "한글 שלום ＡＢｃ１ ｆｏｏ／ｂ 😀 a👍🏽b Ⅷ ⅷ Ⓐⓐ ǅem ǆ ²½ ᴀʙ Ⱥⱥ K ẞ x\u0363 ₕ — \ufeff \ufffd",
);
const SYNTAX = words("( ) { } [ ] ; , : :: | || ! != $ ^ ' \" = -> . * / \\ # _ __ - 0 42");

function path(random: Random, names: string[]): string {
  const name = () => random.some(1, 2, () => random.pick(names)).join(random.pick(["_", "-", "", "."]));
  const extension = random.pick([".c", ".h", ".ts", ".test.ts", "", "", "/"]);
  return (random.percent(5) ? "/" : "") + random.some(1, 5, name).join("/") + extension;
}

function prose(random: Random, tokens: string[], gaps: string[], most: number): string {
  const body = random.some(0, most, () => random.pick(tokens) + random.pick(gaps)).join("");
  return random.pick(["", "", "  ", "\t", "\t\t"]) + body;
}

const LINE_MAKERS = {
  paths: (random: Random) => path(random, NAMES),
  source: (random: Random) =>
    prose(random, [...NAMES, ...SYNTAX], ["", "", " ", " ", "_", ":", "\t"], random.percent(5) ? 120 : 14),
  unicode: (random: Random) =>
    random.percent(50)
      ? path(random, random.percent(30) ? NAMES : [...NAMES, ...FOREIGN])
      : prose(random, [...NAMES, ...FOREIGN, ":", ","], ["", " ", " ", "\u00a0", "\u3000", "\u0085"], 9),
  /** Few characters and few lengths: full groups, many ties, and many ways to align a term. */
  dense: (random: Random) => random.some(11, 14, () => random.pick([..."aaabbAB1_/ "])).join(""),
  /** Around the widths at which storage and the algorithm change. */
  long: (random: Random) =>
    prose(random, random.percent(20) ? FOREIGN : NAMES, [" ", "/", ""], random.pick([9, 300, 3000])),
};

export type LineKind = keyof typeof LINE_MAKERS;

export function sampleLines(random: Random, kind: LineKind, count: number): string[] {
  return Array.from({ length: count }, () => LINE_MAKERS[kind](random));
}

/** A term taken from one of the lines, so that most terms match something. */
function sampleTerm(random: Random, lines: readonly string[]): string {
  const line = [...random.pick(lines).trim()];
  const length = 1 + random.below(random.percent(15) ? 24 : 6);
  const start = random.below(Math.max(line.length - length, 0) + 1);
  const run = line.slice(start, start + length).join("");
  const scattered = line.slice(start).filter(() => random.percent(55));
  const fuzzy = scattered.slice(0, length).join("");
  const head = line.slice(0, length).join("");
  const tail = line.slice(-length).join("");
  const word = random.pick(line.join("").split(/[ /_.-]/));
  const whole = line.slice(0, 60).join("");
  let term = random.percent(55)
    ? random.pick([fuzzy, fuzzy, run])
    : random.pick([`'${run}`, `'${word.slice(0, 30)}'`, `^${head}`, `${tail}$`, `^${whole}$`, `'${fuzzy}`]);
  if (random.percent(65)) term = term.toLowerCase();
  if (random.percent(30)) term = term.normalize("NFD").replace(/\p{M}/gu, "").normalize();
  return (random.percent(12) ? "!" : "") + term.toWellFormed().replaceAll(" ", "\\ ");
}

export function sampleQuery(random: Random, lines: readonly string[]): string {
  if (random.percent(4)) return random.some(0, 6, () => random.pick([..."!^$'| \\ab"])).join("");
  const terms = random.some(1, random.percent(55) ? 1 : 4, () => sampleTerm(random, lines));
  return terms.reduce((query, term) => query + random.pick([" ", " | "]) + term);
}

function sampleTiebreaks(random: Random): Tiebreak[] {
  const names = new Set(
    random.some(0, 3, () => random.pick<Tiebreak>(["length", "chunk", "pathname", "begin", "end"])),
  );
  return names.size === 0 || random.percent(20) ? [...names, "index"] : [...names];
}

export function sampleOptions(random: Random): MatchOptions {
  const options: MatchOptions = { scheme: random.pick(["default", "default", "path", "path", "history"]) };
  const fields = ["1", "2", "-1", "2..", "..2", "1,3", "3,1..2", "-2..", "2..-2", "..", "..,2", "9"];
  if (random.percent(35)) options.tiebreak = sampleTiebreaks(random);
  if (random.percent(10)) options.exact = true;
  if (random.percent(20)) options.case = random.pick(["ignore", "respect", "smart"]);
  if (random.percent(10)) options.literal = true;
  if (random.percent(6)) options.extended = false;
  if (random.percent(8)) options.algo = "v1";
  if (random.percent(7)) options.sort = false;
  if (random.percent(15)) options.tac = true;
  if (random.percent(12)) options.nth = random.pick(fields);
  if (random.percent(8)) options.withNth = random.pick([...fields, "{2}-{1}", "{n} {-1}", "{2..}: {1,3}"]);
  if ((options.nth || options.withNth) && random.percent(60)) {
    options.delimiter = random.pick(["/", ":", "\\t", "[/_]", "[ :]+", "::", ".", "\\s+", "a(", "é", "/*"]);
  }
  return options;
}

/** The command-line flags that mean `options`. */
export function toFlags(options: MatchOptions): string[] {
  const flags = [
    options.scheme && `--scheme=${options.scheme}`,
    options.tiebreak && `--tiebreak=${options.tiebreak}`,
    options.exact && "--exact",
    options.case && { smart: "--smart-case", ignore: "-i", respect: "+i" }[options.case],
    options.literal && "--literal",
    options.extended === false && "+x",
    options.algo && `--algo=${options.algo}`,
    options.sort === false && "+s",
    options.tac && "--tac",
    options.nth && `--nth=${options.nth}`,
    options.withNth && `--with-nth=${options.withNth}`,
    options.delimiter && `--delimiter=${options.delimiter}`,
    options.ansi && "--ansi",
    options.read0 && "--read0",
  ];
  return flags.filter((flag) => typeof flag === "string");
}
