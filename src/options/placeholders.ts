// Fills {} and its kin into a user's command. A value is always quoted for the shell that will run it.
import { basename } from "node:path";
import { parseDelimiter, parseRanges, type Splitter, spanOf } from "../match/fields.ts";

export interface Line {
  text: string;
  /** Its place in the input, from 0. */
  index: number;
}

export interface Values {
  query: string;
  prompt: string;
  action: string;
  delimiter?: string;
  current: Line[];
  /** The marked lines, or the current one. */
  chosen(): Line[];
  matches(): Line[];
  /** Stores the values in a temporary file, and returns its path. */
  toFile(values: string[]): string;
}

const PLACEHOLDER = /(\\?)\{(?:([+*sfr]*)([\d,.-]*|nf?)|q(?::(s?)([\d,.-]+))?|fzf:(query|action|prompt))\}/g;

/** An argument can hold neither NUL nor, from Node, a stray byte, so the shell is asked to make the byte. */
export function quote(text: string, shell: string): string {
  const fish = basename(shell) === "fish";
  const inner = text.replaceAll("\0", "").replace(fish ? /['\\]/g : /'/g, fish ? "\\$&" : "'\\''");
  const byte = (stray: string) => {
    const value = stray.charCodeAt(0) & 0xff;
    return fish ? `'\\X${value.toString(16)}'` : `'"$(printf '\\${value.toString(8)}')"'`;
  };
  return `'${inner.replace(/[\udc80-\udcff]/gu, byte)}'`;
}

function fields(text: string, list: string, splitter: Splitter, keepSpace: boolean): string {
  const edges = splitter.edges(text);
  const joined = parseRanges(list)
    .map((range) => text.slice(...spanOf(edges, range)))
    .join("");
  const stripped = splitter.custom ? splitter.stripDelimiter(joined) : joined;
  return keepSpace ? stripped : stripped.trim();
}

/** What a command's placeholders read. */
export function placeholdersOf(command: string) {
  const found = [...command.matchAll(PLACEHOLDER)].filter(([, escaped]) => !escaped);
  return {
    item: found.some(([, , flags]) => flags !== undefined),
    marks: found.some(([, , flags]) => flags?.includes("+")),
    matches: found.some(([, , flags]) => flags?.includes("*")),
    query: found.some(([, , flags]) => flags === undefined),
  };
}

/** With no shell, values are put in as they are, for use as one argument or as a number. */
export function fillPlaceholders(command: string, values: Values, shell?: string): string {
  const quoted = (text: string) => (shell === undefined ? text : quote(text, shell));
  const fill = (flags: string | undefined, list: string, space?: string, ofQuery?: string, name?: string) => {
    if (name) return quoted(values[name as "query" | "action" | "prompt"]);
    if (flags === undefined) {
      return quoted(ofQuery ? fields(values.query, ofQuery, parseDelimiter(undefined), space === "s") : values.query);
    }
    const lines = flags.includes("*") ? values.matches() : flags.includes("+") ? values.chosen() : values.current;
    const splitter = parseDelimiter(values.delimiter);
    const texts = lines.map(({ text, index }) =>
      list.startsWith("n") ? `${index}` : list ? fields(text, list, splitter, flags.includes("s")) : text,
    );
    if (flags.includes("f") || list === "nf") return quoted(values.toFile(texts));
    if (texts.length === 0) return /[*r]/.test(flags) ? "" : quoted("");
    // {r} is the user's own request for no quoting, and an index is only digits.
    return (flags.includes("r") || list === "n" ? texts : texts.map(quoted)).join(" ");
  };
  return command.replace(PLACEHOLDER, (whole, escaped, flags, list, space, ofQuery, name) => {
    if (escaped) return whole.slice(1);
    try {
      if (/[\d,.-]/.test(list ?? ofQuery ?? "")) parseRanges(list ?? ofQuery);
    } catch {
      // Braces that are no field expression, such as {0} or {1-3}, belong to the command.
      return whole;
    }
    return fill(flags, list, space, ofQuery, name);
  });
}
