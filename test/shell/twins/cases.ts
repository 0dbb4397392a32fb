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
  tabs: [numbered(20, (n) => `${n}\t${sentence(n, "\t")}\n`).join("")],
  wide: [numbered(20, (n) => `${n} 漢字e\u0301 ${sentence(n, "あ")} 📁\n`).join("")],
  controls: ["a\x01b\rc\n1\x1b[31m2\n"],
  colours: [
    numbered(20, (n) => `\x1b[3${n % 8}m${n} \x1b[1;44mab\x1b[m ${sentence(n)} \x1b[4;38;5;99mend\x1b[m\n`).join(""),
    "--ansi",
  ],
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

/** Each choice is a flag, or a flag and the values that it may take. */
export const LOOKS: (string | [flag: string, values: string | string[]])[] = [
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
    "up down left next up,3 left,30% 12 down,70% hidden wrap wrap-word noinfo follow +5 ~2 ~2,+9/2 <25(up) cycle",
  ],
  ["--preview-window", "up down left wrap"],
  ["--preview-border", `${SHAPES} line`],
];

const [UP, DOWN, PAGE_UP, PAGE_DOWN] = ["\x1b[A", "\x1b[B", "\x1b[5~", "\x1b[6~"];
export const KEYS = [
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

export function lookCase(seed: number): Case {
  const random = seeded(seed);
  const pick = <T>(choices: readonly T[]) => choices[random(choices.length)];
  const flags = Array.from({ length: 1 + random(10) }, () => {
    const choice = pick(LOOKS);
    if (typeof choice === "string") return choice;
    return `${choice[0]}=${pick(typeof choice[1] === "string" ? choice[1].split(" ") : choice[1])}`;
  });
  const keys = Array.from({ length: random(6) }, () => pick(KEYS));
  return { input: pick(Object.keys(INPUTS)), flags, rows: 14 + random(14), columns: 36 + random(40), keys };
}
