// fzf's flags for how the prompt and the rows look.
import { cellWidth } from "../system/cells.ts";
import { parseColours } from "./colours.ts";
import type { Config } from "./config.ts";
import { type Flag, NOT_A_FLAG } from "./flags.ts";
import type { Look } from "./look.ts";
import { onOff, plain, valued } from "./setters.ts";
import { choice, wholeNumber } from "./values.ts";

function info(text: string): Partial<Config> {
  const [, name = text, infoPrefix = name === "inline" ? " < " : ""] = /^(inline|inline-right):(.*)$/s.exec(text) ?? [];
  choice(name, { default: 1, right: 1, inline: 1, "inline-right": 1, hidden: 1 });
  return { look: { info: name as Look["info"], infoPrefix: infoPrefix.replaceAll("\n", " ") } };
}

function narrow(text: string, least: number, most: number): string {
  const [line = ""] = text.split("\n");
  const cells = cellWidth(line);
  if (cells < least || cells > most) throw new Error(`expected ${least} to ${most} cells, not "${line}"`);
  return line;
}

function thirds(text: string): string[] {
  const characters = text.match(/.\p{M}*/gu) ?? [];
  const cells = cellWidth(text);
  if (text && cells !== 3 && cells !== 6) throw new Error(`expected 3 or 6 cells, not "${text}"`);
  return [0, 1, 2].map(() => {
    let part = "";
    while (characters.length > 0 && cellWidth(part) < cells / 3) part += characters.shift();
    return part;
  });
}

/** A flag that sets one text of the look. */
const text = (name: string, field: keyof Look, help: string, check = (text: string) => text) =>
  valued(name, "TEXT", help, (value) => ({ look: { [field]: check(value) } }));

export const LOOK_FLAGS: readonly Flag[] = [
  text("--prompt", "prompt", "Shown before the query"),
  text("--ghost", "ghost", "Shown while the query is empty"),
  valued("--info", "STYLE", "Where the counter is: default, right, inline[:TEXT], inline-right[:TEXT], hidden", info),
  plain("--inline-info", info("inline")),
  plain("--no-inline-info", info("default")),
  plain("--no-info", info("hidden")),
  valued(
    "--info-command",
    "COMMAND",
    "Show this command's output as the counter; $FZF_INFO holds the usual text",
    (infoCommand) => ({ infoCommand }),
  ),
  plain("--no-info-command", { infoCommand: undefined }),
  text("--separator", "separator", "Repeated to make the line under the prompt"),
  plain("--no-separator", { look: { separator: "" } }),
  ...onOff("--filepath-word", "For the keys that move or cut by word, words end only at slashes", (pathWords) => ({
    look: { pathWords },
  })),

  text("--pointer", "pointer", "Shown before the current line", (value) => narrow(value, 0, 2)),
  text("--marker", "marker", "Shown before marked lines", (value) => narrow(value, 0, 2)),
  valued(
    "--marker-multi-line",
    "TEXT",
    "Three markers: for the first, a middle and the last line of an item",
    (value) => ({
      look: { markerLines: thirds(value) },
    }),
  ),
  text("--gutter", "gutter", "Shown in the pointer's column on the other lines", (value) => narrow(value, 1, 1)),
  text("--gutter-raw", "gutterRaw", "The same in raw mode", (value) => narrow(value, 1, 1)),
  valued(
    "--scrollbar",
    "CHARS",
    "One character for the list's scrollbar, and perhaps another for the preview's",
    (value) => ({ look: { scrollbar: narrow(value, 0, 2) } }),
    NOT_A_FLAG,
    { look: { scrollbar: undefined } },
  ),
  plain("--no-scrollbar", { look: { scrollbar: "" } }),
  valued(
    "--gap",
    "N",
    "Leave N lines between items (1 if not given)",
    (n) => ({ look: { gap: wholeNumber(n || "1") } }),
    /^\d+$/,
  ),
  plain("--no-gap", { look: { gap: 0 } }),
  valued(
    "--gap-line",
    "TEXT",
    "Repeated to make a line in each gap",
    (gapLine) => ({ look: { gapLine } }),
    NOT_A_FLAG,
    {
      look: { gapLine: undefined },
    },
  ),
  plain("--no-gap-line", { look: { gapLine: "" } }),
  ...onOff("--highlight-line", "Highlight the current line to its end", (on) => ({ look: { highlightLine: on } })),
  text("--jump-labels", "jumpLabels", "The labels of the jump action", (value) => {
    if (!/^[ -~]+$/.test(value)) throw new Error("expected ASCII characters");
    return value;
  }),

  valued(
    "--wrap",
    "MODE",
    "Wrap long lines, by char or by word",
    (mode) => ({ wrap: true, ...choice(mode, { "": {}, char: { wrapsWords: false }, word: { wrapsWords: true } }) }),
    /^(char|word)$/,
  ),
  plain("--wrap-word", { wrap: true, wrapsWords: true }),
  plain("--no-wrap", { wrap: false, wrapsWords: false }),
  plain("--no-wrap-word", { wrapsWords: false }),
  text("--wrap-sign", "wrapSign", "Shown before the rest of a wrapped line"),
  text("--preview-wrap-sign", "previewWrapSign", "The same in the preview"),
  plain("--multi-line", { singleLine: false }),
  plain("--no-multi-line", { singleLine: true }, "Under --read0, show each item on one line"),
  ...onOff("--keep-right", "Show the end of long lines", (keepRight) => ({ keepRight })),
  valued("--freeze-left", "N", "Keep the first N fields in view when a line is shifted", (n) => ({
    freezeLeft: wholeNumber(n),
  })),
  valued("--freeze-right", "N", "The same for the last N fields", (n) => ({ freezeRight: wholeNumber(n) })),
  plain("--hscroll", { hscroll: true }),
  plain("--no-hscroll", { hscroll: false }, "Do not shift a long line to show its match"),
  valued("--hscroll-off", "N", "Cells to show after the match in a shifted line (default 10)", (n) => ({
    hscrollOff: wholeNumber(n),
  })),
  valued("--scroll-off", "N", "Lines to keep in view above and below the cursor (default 3)", (n) => ({
    scrollOff: wholeNumber(n),
  })),
  valued("--ellipsis", "TEXT", "Shown where a line is cut", (value) => ({ ellipsis: value.split("\n")[0] })),
  valued("--tabstop", "N", "Cells between tab stops (default 8)", (n) => ({
    tabstop: Math.min(wholeNumber(n, 1), 64),
  })),

  valued(
    "--color",
    "SPEC",
    "A scheme (dark, light, base16 or bw), then colours such as hl:red:bold,bg+:236",
    (spec, { colours }) => parseColours(spec, colours),
    NOT_A_FLAG,
  ),
  plain("+c --no-color", parseColours("bw", {}), "Use no colours"),
  plain("+2 --no-256", parseColours("16", {})),
  ...onOff("--black", "Use a black background", (black) => ({ look: { black } })),
  plain("--bold", { look: { bold: true } }),
  plain("--no-bold", { look: { bold: false } }, "Use no bold text"),
  plain("--unicode", { look: { ascii: false } }),
  plain("--no-unicode", { look: { ascii: true } }, "Draw with ASCII alone"),
  ...onOff("--ambidouble", "Box-drawing characters take two cells", (ambidouble) => ({ look: { ambidouble } })),
  plain("--no-mouse", { look: { mouse: false } }, "Ignore the mouse"),
];
