// Seeded cases for running the executable beside the real fzf: an input, flags, a size and keys.
import { seeded } from "../../bench/measure.ts";

export interface Case {
  input: string;
  flags: string[];
  rows: number;
  columns: number;
  keys: string[];
}

const numbered = (count: number, line: (n: number) => string) => Array.from({ length: count }, (_, i) => line(i + 1));
const WORDS = "alpha beta gamma delta/omega fooBar x a1 longer_word_here b".split(" ");
const sentence = (n: number, blank = " ") =>
  numbered(1 + ((n * 7) % 13), (i) => WORDS[(n * i) % WORDS.length]).join(blank);

export const INPUTS: Record<string, [text: string, ...flags: string[]]> = {
  none: [""],
  few: ["a1\nb2\nab3\n"],
  numbers: [numbered(60, (n) => `${n}\n`).join("")],
  long: [numbered(30, (n) => `${n} ${sentence(n)}\n`).join("")],
  // Short, because fzf does not always fit a line with tabs that it shifts.
  tabs: [numbered(20, (n) => `${n}\t${sentence(n).slice(0, 1 + (n % 5))}\n`).join("")],
  wide: [numbered(20, (n) => `${n} 漢字e\u0301 ${sentence(n, "あ")} 📁\n`).join("")],
  controls: ["a\x01b\rc\n1\x1b[31m2\n"],
  colours: [
    numbered(20, (n) => `\x1b[3${n % 8}m${n} \x1b[1;44mab\x1b[m ${sentence(n)} \x1b[4;38;5;99mend\x1b[m\n`).join(""),
    "--ansi",
  ],
  "open colours": ["\x1b[31ma1\nb2\x1b[1m\nc3\x1b[0;44m\nd1\x1b[m\ne2\n", "--ansi"],
  paragraphs: [
    numbered(15, (n) => `${numbered(1 + (n % 4), (i) => `${n} ${sentence(n + i)}`).join("\n")}\0`).join(""),
    "--read0",
  ],
};

const SHAPES = "rounded sharp bold double dashed block thinblock horizontal vertical top bottom left right none";
const PLACES = "2 -3 0:bottom 40";
const PARTS =
  "fg bg hl fg+ bg+ hl+ gutter query info border separator scrollbar prompt pointer marker header footer label ghost " +
  "list-fg list-bg selected-fg selected-bg selected-hl preview-fg preview-bg input-bg header-bg footer-bg alt-bg " +
  "alt-gutter list-border preview-border input-border header-border preview-label gap-line nth";

/** A flag, or a flag and the values that it may take. */
type Choice = string | [flag: string, values: string | string[]];

const LOOKS: Choice[] = [
  ["--layout", "reverse reverse-list"],
  ["--layout", "reverse reverse-list"],
  ["--height", "7 12 40% 90% ~10 ~100% -3 1"],
  ["--min-height", "5 3+"],
  ["--info", ["right", "hidden", "inline", "inline-right", "inline:::", "inline-right: = "]],
  ["--border", `${SHAPES} line`],
  ["--list-border", SHAPES],
  ["--input-border", `${SHAPES} line`],
  ["--header-border", `${SHAPES} line inline`],
  ["--header-lines-border", `${SHAPES} line inline`],
  ["--footer-border", `${SHAPES} line inline`],
  ["--style", "minimal full full:sharp full:line default"],
  ["--margin", "1 1,3 10% 0,1,2,3"],
  ["--padding", "1 0,2 5%"],
  ...["border", "list", "input", "header", "footer", "preview"].flatMap((name): [string, string | string[]][] => [
    [`--${name}-label`, [" L ", "\x1b[31mred\x1b[m one", "a label that is too long for most of the borders here"]],
    [`--${name}-label-pos`, PLACES],
  ]),
  ["--header", ["head", "one\n\x1b[32mtwo\x1b[m", "a header that is too long for most of the windows here"]],
  ["--header", ["head", "one\ntwo"]],
  ["--header-lines", "1 2"],
  ["--footer", ["foot", "one\ntwo"]],
  "--header-first",
  "--no-input",
  "--multi",
  ["--multi", "2 9"],
  "--cycle",
  "--tac",
  "--highlight-line",
  "--wrap",
  "--wrap=word",
  "--no-multi-line",
  "--keep-right",
  "--no-hscroll",
  "--no-scrollbar",
  "--no-separator",
  "--no-unicode",
  "--no-bold",
  "--black",
  ["--gap", "1 2"],
  ["--gap-line", ["", "ab"]],
  ["--freeze-left", "1 2"],
  ["--freeze-right", "1 2"],
  ["--scroll-off", "0 1 9"],
  ["--hscroll-off", "0 3 99"],
  ["--tabstop", "1 4"],
  ["--ellipsis", ["", "…", "<<<"]],
  ["--pointer", ["", ">", "=>"]],
  ["--marker", ["", "*", "++"]],
  ["--gutter", [" ", "|"]],
  ["--scrollbar", "x xy"],
  ["--separator", ["=", "-+"]],
  ["--wrap-sign", ["", ">>> "]],
  ["--prompt", ["", "Find: ", "\x1b[35m漢\x1b[m> "]],
  ["--ghost", ["type here"]],
  ["--query", ["a", "ba", "1", "omega b", "a query that is too long for most of the prompts here"]],
  ["--nth", "1 2.."],
  ["--with-nth", "2.. 1,3"],
  ["--color", "light 16 bw"],
  ["--color", PARTS.split(" ").flatMap((part) => [`${part}:5`, `${part}:#102030:italic`, `${part}:-1:regular`])],
  ["--color", PARTS.split(" ").map((part) => `${part}:201`)],
  ["--preview", ["echo {}", "seq 40", "printf '\\033[33m%s\\t%s\\n' {} {} {} {}"]],
  ["--preview", ["echo {} {} {}; seq 30"]],
  [
    "--preview-window",
    "up down left next up,3 left,30% 12 down,70% down,99% up,40 hidden wrap wrap-word noinfo follow +5 ~2 ~2,+9/2 <25(up) cycle",
  ],
  ["--preview-window", "up down left wrap"],
  ["--preview-border", `${SHAPES} line`],
];

const [UP, DOWN, PAGE_UP, PAGE_DOWN] = ["\x1b[A", "\x1b[B", "\x1b[5~", "\x1b[6~"];
const KEYS = [
  UP,
  UP,
  DOWN,
  DOWN,
  PAGE_UP,
  PAGE_DOWN,
  "\t",
  "\x1b[Z",
  ..."ab1 e",
  "\x7f",
  "\x1b[D",
  "\x01",
  "\x17",
  "\x1b[1;2B",
  "\x1f",
];

const BEHAVIOURS: Choice[] = [
  ..."--multi --multi --cycle --tac --no-sort --raw --track --disabled --exact --print-query --print0".split(" "),
  ..."--reverse --no-input --filepath-word --select-1 --exit-0 --sync --wrap".split(" "),
  ["--multi", "2"],
  ["--query", ["1", "a", "fooBar b/c", "zz"]],
  ["--header-lines", "1 3"],
  ["--tail", "2 25"],
  ["--nth", "2 -1"],
  ["--with-nth", ["2..", "{n}:{1}"]],
  ["--accept-nth", ["1", "{n} {2}"]],
  ["--id-nth", "1"],
  ["--expect", "y"],
  ["--header", "head"],
  ["--preview", ["echo {n} {} {q}", "echo {+}", "seq 50", "echo {*1} {r2} {q:1}"]],
  [
    "--bind",
    "change:first focus:transform-header(echo{}) zero:change-prompt(0) one:change-prompt(1) multi:change-footer(m)",
  ],
  ["--bind", "backward-eof:abort load:last result:change-ghost(r) jump:accept jump-cancel:change-prompt(c)"],
];

const VARIABLES = "ACTION KEY POS MATCH_COUNT TOTAL_COUNT SELECT_COUNT INPUT_STATE NTH WITH_NTH WRAP RAW LINES QUERY";

/** They take effect at once, so others may follow them in a chain. */
const IMMEDIATE = [
  ..."up down first last best page-up page-down half-page-up half-page-down up-match down-match pos(3) pos(-2)".split(
    " ",
  ),
  ..."offset-up offset-down offset-middle up-selected down-selected toggle select deselect toggle-in toggle-out".split(
    " ",
  ),
  ..."toggle-up toggle-down select-all deselect-all toggle-all clear-multi change-multi change-multi(2) change-multi(0)".split(
    " ",
  ),
  ..."toggle-track track-current untrack-current toggle-header hide-header toggle-input".split(" "),
  ..."toggle-wrap toggle-wrap-word toggle-hscroll toggle-multi-line toggle-preview show-preview hide-preview".split(
    " ",
  ),
  ..."backward-word forward-word backward-subword forward-subword beginning-of-line end-of-line backward-char".split(
    " ",
  ),
  ..."print(p) unbind(y) rebind(y) toggle-bind(z,1) ignore change-pointer(=>) change-prompt(P) change-header(H)".split(
    " ",
  ),
  ...["change-preview-window(up|hidden|)", "change-preview(echo new {})", "preview(echo once {})"],
  ...["transform-footer(echo {} {+n} {q})", `transform-header(echo ${VARIABLES.replace(/\w+/g, "$$FZF_$&")})`],
];

/** fzf carries these out in the background, or ends with them. */
const FINAL = [
  ..."kill-word backward-kill-word kill-subword backward-kill-subword kill-line unix-line-discard yank cancel close".split(
    " ",
  ),
  ..."delete-char/eof backward-delete-char/eof clear-query replace-query put(1) change-query(a) search(2) jump".split(
    " ",
  ),
  ..."toggle-search disable-search enable-search toggle-sort toggle-raw exclude exclude-multi change-nth(1|2|)".split(
    " ",
  ),
  ..."change-with-nth(1|) change-header-lines(2) accept-non-empty accept-or-print-query print-query".split(" "),
  ..."preview-down preview-page-down preview-half-page-up preview-bottom preview-top".split(" "),
  ...["reload(seq 5 40)", "reload-sync(seq 9)", "reload(false)", "become(echo {} {+} {n})", "transform(echo up+up)"],
  ...[
    "transform-query(echo {1})",
    "bg-transform-prompt(echo bg)",
    "transform-search(echo 1)",
    "change-query(1)+wait+last",
  ],
];

function generator(seed: number) {
  const random = seeded(Math.imul(seed, 0x9e3779b1));
  const pick = <T>(choices: readonly T[]) => choices[random(choices.length)];
  const some = <T>(most: number, make: () => T) => Array.from({ length: random(most + 1) }, make);
  const flag = (choices: Choice[]) => {
    const choice = pick(choices);
    if (typeof choice === "string") return choice;
    return `${choice[0]}=${pick(typeof choice[1] === "string" ? choice[1].split(" ") : choice[1])}`;
  };
  return { random, pick, some, flag };
}

export function lookCase(seed: number): Case {
  const { random, pick, some, flag } = generator(seed);
  const [flags, keys] = [some(12, () => flag(LOOKS)), some(5, () => pick(KEYS))];
  return { input: pick(Object.keys(INPUTS)), flags, rows: 14 + random(14), columns: 36 + random(40), keys };
}

export function behaviourCase(seed: number): Case {
  const { random, pick, some, flag } = generator(seed);
  const chain = () => [...some(2, () => pick(IMMEDIATE)), pick(random(2) ? FINAL : IMMEDIATE)].join("+");
  const flags = [...some(4, () => flag(BEHAVIOURS)), ...["x", "y", "z"].map((key) => `--bind=${key}:${chain()}`)];
  // fzf drops the header with the first lines, and what it tracks under --tac depends on when it first draws.
  // Within a chain, its scrolling is not yet bounded by the list.
  const clashes = (a: string, b: string) => [a, b].every((name) => flags.join().includes(name));
  if (clashes("--tail", "header-lines") || clashes("--tac", "--track") || /offset-\w+\+/.test(flags.join()))
    return behaviourCase(seed + 1e6);
  const keys = [...some(9, () => pick([..."xyzxyz1a\t\x7f", UP, DOWN])), "\r"];
  return { input: pick(["few", "numbers", "numbers", "long", "long"]), flags, rows: 14, columns: 60, keys };
}
