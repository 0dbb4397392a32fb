// fzf's flags for where the picker's sections lie, and for their borders.
import type { Config } from "./config.ts";
import { type Flag, NOT_A_FLAG } from "./flags.ts";
import { type LabelPosition, type Look, SECTIONS } from "./look.ts";
import { DEFAULT_PREVIEW_WINDOW, parsePreviewWindow } from "./preview-window.ts";
import { onOff, plain, valued } from "./setters.ts";
import { borderOf, parseShape, type Shape } from "./shapes.ts";
import { choice, type Size, size, wholeNumber } from "./values.ts";

const arranged = (layout: Look["layout"]): Partial<Config> => ({
  options: { prompt_position: layout === "reverse" ? "top" : "bottom" },
  look: { layout, upwards: layout === "default" },
});
const LAYOUTS = {
  default: arranged("default"),
  reverse: arranged("reverse"),
  "reverse-list": arranged("reverse-list"),
};

function sides(text: string): Size[] {
  const [top, right = top, bottom = top, left = right, extra] = text.split(",").map(size);
  if (extra) throw new Error(`too many sizes: ${text}`);
  if ([top, right, bottom, left].some((side) => side!.percent && side!.amount > 49))
    throw new Error(`a side takes 49% at most: ${text}`);
  return [top!, right!, bottom!, left!];
}

function height(text: string): Partial<Config> {
  const [, adapts, inverse, amount = ""] = /^(~?)(-?)(.*)$/s.exec(text)!;
  // fzf lets the later of --height and --tmux win.
  return { height: { ...size(amount), adapts: adapts === "~", inverse: inverse === "-" }, tmux: undefined };
}

function labelPosition(text: string): LabelPosition {
  const words = text.toLowerCase().split(/[:,]/);
  const column = Number(words.findLast((word) => /^-?\d+$/.test(word)) ?? 0);
  return { column, align: column > 0 ? "left" : column < 0 ? "right" : "center", bottom: words.includes("bottom") };
}

function previewWindow(text: string, { look }: Config): { look: Look } {
  return { look: { previewWindow: parsePreviewWindow(text, look.previewWindow ?? DEFAULT_PREVIEW_WINDOW) } };
}

const outerBorder = (border: Shape) => ({ options: { border: borderOf(border).style }, look: { border } });

function shapeBut(name: string, ...refused: Shape[]): Shape {
  if (refused.includes(name as Shape)) throw new Error(`this border cannot be ${name}`);
  return parseShape(name);
}

function preset(text: string, config: Config): Partial<Config> {
  const [name = "", shapeName = ""] = text.toLowerCase().split(":");
  choice(name, { default: 1, minimal: 1, full: 1 });
  const box = name === "full" ? shapeBut(shapeName, "inline") : undefined;
  const minimal = name === "minimal";
  const look: Look = {
    ...(box !== "line" && { listBorder: box }),
    ...(minimal && { gutter: " " }),
    inputBorder: box,
    headerBorder: box,
    footerBorder: box,
    info: box ? "inline-right" : "default",
    separator: minimal ? "" : undefined,
    scrollbar: minimal ? "" : undefined,
    highlightLine: box !== undefined,
    ...(box === "line" && { border: "line" }),
    ...previewWindow(minimal ? "border-line,noinfo" : `border-${box ?? "rounded"},info`, config).look,
  };
  return { look };
}

const sectionBorder = (name: string, field: keyof Look, help: string, ...refused: Shape[]): Flag[] => [
  valued(`--${name}-border`, "SHAPE", help, (text) => ({ look: { [field]: shapeBut(text, ...refused) } }), NOT_A_FLAG),
  plain(`--no-${name}-border`, { look: { [field]: name === "header-lines" ? undefined : "none" } }),
];

const labelFlags = SECTIONS.flatMap((section) => [
  valued(`--${section}-label`, "TEXT", `Text on the ${section === "border" ? "outer" : section} border`, (text) => ({
    look: { [`${section}Label`]: text },
  })),
  plain(`--no-${section}-label`, { look: { [`${section}Label`]: "" } }),
  valued(`--${section}-label-pos`, "N[:bottom]", "Its column: 0 centres, -1 is the last", (text) => ({
    look: { [`${section}LabelPosition`]: labelPosition(text) },
  })),
]);

export const LAYOUT_FLAGS: readonly Flag[] = [
  valued(
    "--layout",
    "NAME",
    "default: prompt and best match at the bottom. reverse: both at the top. reverse-list: only the prompt at the bottom",
    (name) => choice(name, LAYOUTS),
  ),
  plain("--reverse", LAYOUTS.reverse, "The same as --layout=reverse"),
  plain("--no-reverse", LAYOUTS.default),
  valued(
    "--height",
    "[~][-]SIZE",
    "Draw under the cursor, in so many rows or percent. With ~ it shrinks to fit the list; with - the size is what stays free",
    height,
  ),
  plain("--no-height", { height: undefined }),
  valued(
    "--min-height",
    "N[+]",
    "The fewest rows for a --height in percent; with + only the list's rows count (default 10+)",
    (text) => ({
      minHeight: { rows: wholeNumber(text.replace(/\+$/, "")), ofList: text.endsWith("+") },
    }),
  ),
  plain("--clear", { noClear: false }),
  plain("--no-clear", { noClear: true }, "Leave the picker on the screen when it ends"),
  valued("--margin", "SIZES", "Space around the picker: one to four sizes, ordered as in CSS", (text) => ({
    look: { margin: sides(text) },
  })),
  valued("--padding", "SIZES", "The same inside the outer border", (text) => ({ look: { padding: sides(text) } })),
  plain("--no-margin", { look: { margin: undefined } }),
  plain("--no-padding", { look: { padding: undefined } }),
  valued("--style", "PRESET", "A set of borders and lines: default, minimal or full[:SHAPE]", preset),
  valued(
    "--border",
    "SHAPE",
    "A border around the picker: rounded (default), sharp, bold, double, dashed, block, thinblock, horizontal, vertical, line, top, bottom, left, right or none",
    (name) => outerBorder(shapeBut(name, "inline")),
    NOT_A_FLAG,
  ),
  plain("--no-border", outerBorder("none")),
  ...sectionBorder("list", "listBorder", "A border around the list", "line", "inline"),
  ...sectionBorder("input", "inputBorder", "A border around the prompt", "inline"),
  ...sectionBorder("header", "headerBorder", "A border around the header; inline joins it to the list's"),
  ...sectionBorder("header-lines", "headerLinesBorder", "A separate border around the lines of --header-lines"),
  ...sectionBorder("footer", "footerBorder", "A border around the footer"),
  valued(
    "--preview-border",
    "SHAPE",
    "A border around the preview",
    (name, config) => previewWindow(`border-${name || "rounded"}`, config),
    NOT_A_FLAG,
  ),
  plain("--no-preview-border", (config) => previewWindow("noborder", config)),
  ...labelFlags,
  valued(
    "--preview-window",
    "OPTIONS",
    "The preview's place, size and manner, such as down,40%,wrap; tsfzf --man lists the words",
    previewWindow,
  ),
  ...onOff("--header-first", "Put the header before the prompt", (headerFirst) => ({ look: { headerFirst } })),
  plain("--no-input", { look: { noInput: true } }, "Hide the prompt, and take no query"),
];
