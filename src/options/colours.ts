// --color. Each part of the picker gets a style in the form that src/system/ansi.ts describes.

export interface Colour {
  /** "" for the default, a palette index, or "x" and six hex digits. */
  colour: string;
  attributes: string;
}

const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const ATTRIBUTES: Record<string, string> = {
  bold: "b",
  strong: "b",
  dim: "d",
  italic: "i",
  underline: "u",
  reverse: "r",
  strikethrough: "s",
  blink: "",
  strip: "",
};
const SYNONYMS: Record<string, string> = {
  "current-fg": "fg+",
  "current-bg": "bg+",
  "current-hl": "hl+",
  input: "query",
  "input-fg": "query",
  "list-fg": "fg",
  "list-bg": "bg",
};
const PART =
  /^(((preview|list|input|header|footer|selected|current|alt)-)?(fg|bg|hl|border|label|scrollbar|gutter)|(fg|bg|hl)\+|query|input|ghost|disabled|info|separator|prompt|pointer|marker|spinner|header|footer|gap-line|nth|nomatch)$/;

export const NO_COLOURS: Record<string, Colour> = {
  ...Object.fromEntries(
    ["prompt", "pointer", "marker", "info", "header"].map((part) => [part, { colour: "", attributes: "" }]),
  ),
  hl: { colour: "", attributes: "u" },
  "fg+": { colour: "", attributes: "r" },
};

function colourOf(word: string): string {
  const hue = HUES.indexOf(word.replace(/^bright-/, ""));
  if (hue >= 0) return `${word.startsWith("bright-") ? hue + 8 : hue}`;
  if (word === "gray" || word === "grey") return "8";
  if (word === "-1") return "";
  if (/^#[\da-f]{6}$/.test(word)) return `x${word.slice(1)}`;
  if (/^\d+$/.test(word) && Number(word) < 256) return `${Number(word)}`;
  throw new Error(`invalid colour: ${word}`);
}

export function parseColours(text: string, before: Record<string, Colour>): Record<string, Colour> {
  let colours = text ? { ...before } : {};
  for (const entry of text
    .toLowerCase()
    .split(/[,\s]+/)
    .filter(Boolean)) {
    // The dark and light schemes give way to the editor's own.
    if (/^(dark|light|16|base16|bw|no)$/.test(entry)) {
      colours = entry === "bw" || entry === "no" ? { ...NO_COLOURS } : {};
      continue;
    }
    const [name = "", ...words] = entry.split(":");
    if (!PART.test(name) || words.length === 0) throw new Error(`invalid colour specification: ${entry}`);
    const part = SYNONYMS[name] ?? name;
    const style = { colour: "", attributes: "", ...colours[part] };
    for (const word of words.filter(Boolean)) {
      if (word === "regular") style.attributes = "";
      else if (word.startsWith("underline-")) style.attributes += "u";
      else if (Object.hasOwn(ATTRIBUTES, word)) style.attributes += ATTRIBUTES[word];
      else style.colour = colourOf(word);
    }
    colours[part] = style;
  }
  return colours;
}
