// fzf's flags for how the picker looks.

import { NO_COLOURS, parseColours } from "./colours.ts";
import type { Config, LabelPosition } from "./config.ts";
import { choice, type Flag, NOT_A_FLAG, type Size, size, wholeNumber } from "./flags.ts";
import { BORDERS, DEFAULT_PREVIEW_WINDOW, parsePreviewWindow } from "./preview-window.ts";
import { onOff, plain, valued } from "./setters.ts";

const arranged = (prompt_position: string, upwards: boolean) => ({ options: { prompt_position }, look: { upwards } });
const LAYOUTS = {
  default: arranged("bottom", true),
  reverse: arranged("top", false),
  "reverse-list": arranged("bottom", false),
};

function sides(text: string): Size[] {
  const [top, right = top, bottom = top, left = right, extra] = text.split(",").map(size);
  if (extra) throw new Error(`too many sizes: ${text}`);
  return [top!, right!, bottom!, left!];
}

function labelPosition(text: string): LabelPosition {
  const words = text.toLowerCase().split(/[:,]/);
  const column = Number(words.find((word) => /^-?\d+$/.test(word)) ?? 0);
  return { align: column > 0 ? "left" : column < 0 ? "right" : "center", bottom: words.includes("bottom") };
}

function previewWindow(text: string, { look }: Config): Partial<Config> {
  return { look: { previewWindow: parsePreviewWindow(text, look.previewWindow ?? DEFAULT_PREVIEW_WINDOW) } };
}

function counter(text: string): Partial<Config> {
  const shown = { default: true, right: true, inline: true, "inline-right": true, hidden: false };
  return { look: { counter: choice(text.replace(/:.*/s, ""), shown) } };
}

const ignored = (names: string, value?: string, optional?: RegExp): Flag => ({
  names: names.split(" ").map((name) => `--${name}`),
  value,
  optional,
  apply() {},
});

/** Accepted, so that scripts and $FZF_DEFAULT_OPTS keep working, and without effect. */
export const IGNORED_FLAGS: readonly Flag[] = [
  ignored("header-first highlight-line bold no-bold no-separator raw no-input multi-line no-multi-line clear no-clear"),
  ignored("no-header-first no-highlight-line no-raw no-scrollbar no-gap no-gap-line no-list-border no-input-border"),
  ignored("no-header-border no-header-lines-border no-footer-border no-list-label no-input-label no-header-label"),
  ignored("no-footer-label no-info-command no-tail no-listen no-winpty force-tty-in no-force-tty-in no-tty-default"),
  ignored(
    "style separator wrap-sign preview-wrap-sign gutter gutter-raw marker-multi-line info-command id-nth",
    "VALUE",
  ),
  ignored("freeze-left freeze-right tail tty-default list-label list-label-pos input-label input-label-pos", "VALUE"),
  ignored("header-label header-label-pos footer-label footer-label-pos", "VALUE"),
  ignored(
    "scrollbar gap gap-line list-border input-border header-border header-lines-border footer-border",
    "VALUE",
    NOT_A_FLAG,
  ),
];

export const LOOK_FLAGS: readonly Flag[] = [
  valued("--layout", "NAME", "default (from the bottom), reverse or reverse-list", (name) => choice(name, LAYOUTS)),
  plain("--reverse", LAYOUTS.reverse),
  plain("--no-reverse", LAYOUTS.default),
  // fzf lets the later of --height and --tmux win.
  valued(
    "--height",
    "SIZE",
    "The height of the float inside Neovim; elsewhere the picker fills the screen",
    (text) => ({
      height: text.startsWith("-")
        ? { amount: 100, percent: size(text.slice(1)) && true }
        : size(text.replace(/^~/, "")),
      tmux: undefined,
    }),
  ),
  plain("--no-height", { height: undefined }),
  valued("--min-height", "N", undefined, (text) => ({ minHeight: wholeNumber(text.replace(/\+$/, "")) })),
  valued("--margin", "SIZES", "Space around the picker", (text) => ({ look: { margin: sides(text) } })),
  valued("--padding", "SIZES", undefined, (text) => ({ look: { padding: sides(text) } })),
  plain("--no-margin", { look: { margin: undefined } }),
  plain("--no-padding", { look: { padding: undefined } }),
  valued(
    "--border",
    "STYLE",
    "rounded, sharp, bold, double or none",
    (name) => ({ options: { border: choice(name, BORDERS).style } }),
    NOT_A_FLAG,
  ),
  plain("--no-border", { options: { border: "none" } }),
  valued("--border-label", "TEXT", "The title", (title) => ({ look: { title } })),
  plain("--no-border-label", { look: { title: "" } }),
  valued("--border-label-pos", "N", undefined, (text) => ({ look: { titlePosition: labelPosition(text) } })),
  valued(
    "--preview-window",
    "OPTIONS",
    "Position, size, border, wrap, follow, hidden, +SCROLL, ~HEADER",
    previewWindow,
  ),
  valued(
    "--preview-border",
    "STYLE",
    undefined,
    (name, config) => previewWindow(`border-${name || "rounded"}`, config),
    NOT_A_FLAG,
  ),
  plain("--no-preview-border", (config) => previewWindow("noborder", config)),
  valued("--preview-label", "TEXT", "The preview's title", (previewTitle) => ({ look: { previewTitle } })),
  plain("--no-preview-label", { look: { previewTitle: "" } }),
  valued("--preview-label-pos", "N", undefined, (text) => ({ look: { previewTitlePosition: labelPosition(text) } })),
  valued("--prompt", "TEXT", "Shown before the query", (prompt) => ({ look: { prompt } })),
  valued("--pointer", "TEXT", "Shown before the current line", (pointer) => ({ look: { pointer } })),
  valued("--marker", "TEXT", "Shown before marked lines", (marker) => ({ look: { marker } })),
  valued("--ghost", "TEXT", "Shown while the query is empty", (ghost) => ({ look: { ghost } })),
  valued("--jump-labels", "CHARS", undefined, (jumpLabels) => ({ look: { jumpLabels } })),
  valued("--info", "STYLE", "hidden leaves out the counter", counter),
  plain("--inline-info --no-inline-info", { look: { counter: true } }),
  plain("--no-info", { look: { counter: false } }),
  plain("--no-mouse", { look: { mouse: false } }, "Ignore the mouse"),
  ...onOff("--unicode", undefined, (on) => ({ look: { ascii: !on } })),
  ...onOff("--filepath-word", "Words end only at slashes", (pathWords) => ({ look: { pathWords } })),
  valued(
    "--color",
    "SPEC",
    "Colours, such as hl:red:bold,bg+:236",
    (text, { colours }) => ({ colours: parseColours(text, colours) }),
    NOT_A_FLAG,
  ),
  plain("+c --no-color", { colours: NO_COLOURS }),
  plain("+2 --no-256", { colours: {} }),
  plain("--black", ({ colours }) => ({ colours: parseColours("bg:0", colours) })),
  plain("--no-black", {}),
  valued(
    "--wrap",
    "MODE",
    "Wrap long lines",
    (mode) => ({ wrap: choice(mode, { "": true, char: true, word: true }) }),
    /^(char|word)$/,
  ),
  plain("--wrap-word", { wrap: true }),
  plain("--no-wrap --no-wrap-word", { wrap: false }),
  ...onOff("--keep-right", "Show the end of long lines", (keepRight) => ({ keepRight })),
  ...onOff("--hscroll", undefined, (hscroll) => ({ hscroll })),
  valued("--hscroll-off", "N", undefined, (text) => ({ hscrollOff: wholeNumber(text) })),
  valued("--scroll-off", "N", undefined, (text) => ({ scrollOff: wholeNumber(text) })),
  valued("--ellipsis", "TEXT", undefined, (ellipsis) => ({ ellipsis })),
  valued("--tabstop", "N", "Cells between tab stops (default 8)", (text) => ({
    tabstop: Math.min(wholeNumber(text, 1), 64),
  })),
];
