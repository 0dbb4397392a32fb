// --color. Each part of the picker gets a style in the form that src/system/ansi.ts describes.
import type { Look } from "./look.ts";

/** What is left out is inherited. */
export interface Colour {
  /** "" for the default, a palette index, or "x" and six hex digits. */
  colour?: string;
  /** Besides those of a style: "-" clears what a part has by default, and "x" removes an item's own colours. */
  attributes?: string;
}

const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const ATTRIBUTES: Record<string, string> = {
  bold: "b",
  strong: "b",
  dim: "d",
  italic: "i",
  underline: "u",
  "underline-double": "uW",
  "underline-curly": "uC",
  "underline-dotted": "uO",
  "underline-dashed": "uA",
  reverse: "r",
  strikethrough: "s",
  blink: "k",
  strip: "x",
};
const SYNONYMS: Record<string, string> = {
  "current-fg": "fg+",
  "current-bg": "bg+",
  "current-hl": "hl+",
  input: "query",
  "input-fg": "query",
  "header-fg": "header",
  "footer-fg": "footer",
};
const SCHEMES: Record<string, Look["scheme"]> = {
  dark: "dark",
  light: "light",
  16: "base16",
  base16: "base16",
  bw: "bw",
  no: "bw",
};
const PART =
  /^(((preview|list|input|header|footer|selected|current|alt)-)?(fg|bg|hl|border|label|scrollbar|gutter)|(fg|bg|hl)\+|query|input|ghost|disabled|info|separator|prompt|pointer|marker|spinner|header|footer|gap-line|nth|nomatch)$/;

function colourOf(word: string): string {
  const hue = HUES.indexOf(word.replace(/^bright-/, ""));
  if (hue >= 0) return `${word.startsWith("bright-") ? hue + 8 : hue}`;
  if (word === "gray" || word === "grey") return "8";
  if (word === "-1") return "";
  if (/^#[\da-f]{6}$/.test(word)) return `x${word.slice(1)}`;
  if (/^\d+$/.test(word) && Number(word) < 256) return `${Number(word)}`;
  throw new Error(`invalid colour: ${word}`);
}

/** Naming a base scheme drops the colours given before it. */
export function parseColours(text: string, before: Record<string, Colour>) {
  const parsed: { colours: Record<string, Colour>; look: Look } = { colours: text ? { ...before } : {}, look: {} };
  for (const entry of text.toLowerCase().match(/[^,\s]+/g) ?? []) {
    if (Object.hasOwn(SCHEMES, entry)) {
      [parsed.colours, parsed.look.scheme] = [{}, SCHEMES[entry]];
      continue;
    }
    const [name = "", ...words] = entry.split(":");
    if (!PART.test(name) || words.length === 0) throw new Error(`invalid colour specification: ${entry}`);
    const part = SYNONYMS[name] ?? name;
    const style = { ...parsed.colours[part] };
    for (const word of words.filter(Boolean)) {
      if (word === "regular") style.attributes = "-";
      else if (Object.hasOwn(ATTRIBUTES, word)) style.attributes = (style.attributes ?? "") + ATTRIBUTES[word];
      else style.colour = colourOf(word);
    }
    if (part === "nth" && style.colour) throw new Error("nth takes only attributes");
    parsed.colours[part] = style;
  }
  return parsed;
}
