import { trimWhiteEnd } from "./characters.ts";

/** Field numbers start at 1, and negative ones count from the end. */
export interface FieldRange {
  first: number;
  last: number;
}

export interface Splitter {
  /** True unless fields end in blanks. */
  custom: boolean;
  /** The delimiter, if it is a fixed text; "" for blanks. */
  fixed?: string;
  /** The UTF-16 offset at which each field starts, then the one at which the last ends. */
  edges(line: string): number[];
  stripDelimiter(text: string): string;
}

const blankSplitter: Splitter = {
  custom: false,
  fixed: "",
  edges(line) {
    const edges: number[] = [];
    let afterBlank = true;
    for (let offset = 0; offset < line.length; offset++) {
      const unit = line.charCodeAt(offset);
      const blank = unit === 32 || unit === 9 || unit === 10;
      if (afterBlank && !blank) edges.push(offset);
      afterBlank = blank;
    }
    edges.push(line.length);
    return edges;
  },
  stripDelimiter: trimWhiteEnd,
};

function literalSplitter(delimiter: string): Splitter {
  return {
    fixed: delimiter,
    custom: true,
    edges(line) {
      const edges = [0];
      for (let at = line.indexOf(delimiter); at >= 0; at = line.indexOf(delimiter, at + delimiter.length)) {
        edges.push(at + delimiter.length);
      }
      edges.push(line.length);
      return edges;
    },
    stripDelimiter: (text) => (text.endsWith(delimiter) ? text.slice(0, -delimiter.length) : text),
  };
}

function patternSplitter(pattern: RegExp): Splitter {
  const find = (text: string) => {
    const found: { start: number; end: number }[] = [];
    for (const { 0: delimiter, index } of text.matchAll(pattern)) {
      // Go, unlike JavaScript, passes over an empty match right after another match.
      if (delimiter || found.at(-1)?.end !== index) found.push({ start: index, end: index + delimiter.length });
    }
    return found;
  };
  return {
    custom: true,
    edges(line) {
      const edges = [0, ...find(line).map(({ end }) => end)];
      if (edges.at(-1)! < line.length) edges.push(line.length);
      return edges;
    },
    stripDelimiter(text) {
      const last = find(text).at(-1);
      return last?.end === text.length ? text.slice(0, last.start) : text;
    },
  };
}

const POSIX_CLASSES: Record<string, string> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  blank: " \\t",
  digit: "0-9",
  lower: "a-z",
  punct: "!-\\/:-@\\[-`\\{-~",
  space: " \\t-\\r",
  upper: "A-Z",
  word: "\\w",
  xdigit: "0-9A-Fa-f",
};

/** Reads a pattern as Go does where the two dialects commonly differ. Undefined if it is invalid. */
function compile(source: string): RegExp | undefined {
  if (/\(\?<?[=!]/.test(source)) return undefined;
  let inClass = false;
  const translated = source.replace(/\[:(\w+):\]|\\.|[[\]]/gs, (token, name?: string) => {
    if (name) return (inClass && POSIX_CLASSES[name]) || token;
    if (token === "[" || token === "]") inClass = token === "[";
    if (token === "\\s") return inClass ? "\\t\\n\\f\\r " : "[\\t\\n\\f\\r ]";
    return token === "\\S" && !inClass ? "[^\\t\\n\\f\\r ]" : token;
  });
  // Unicode mode keeps surrogate pairs whole, but rejects escapes such as `\:` that Go allows.
  for (const flags of ["gu", "g"]) {
    try {
      return new RegExp(translated, flags);
    } catch {}
  }
  return undefined;
}

export function parseDelimiter(option: string | undefined): Splitter {
  if (option === undefined) return blankSplitter;
  const delimiter = option.replaceAll("\\t", "\t");
  if (delimiter === "") return patternSplitter(/(?<=.)/gsu);
  const pattern = [...delimiter].length > 1 && /[\\.+*?()|[\]{}^$]/.test(delimiter) && compile(delimiter);
  return pattern ? patternSplitter(pattern) : literalSplitter(delimiter);
}

export const RANGE_LIST = /^[\d,.-]+$/;

export function parseRanges(list: string): FieldRange[] {
  return list.split(",").map((range) => {
    const [, from, dots, to] = /^(-?\d+)?(?:(\.\.)(-?\d+)?)?$/.exec(range) ?? [];
    const first = Number(from ?? 1);
    const last = dots ? Number(to ?? -1) : first;
    if (!(from || dots) || !first || !last || (first < 0 && last > 0)) throw new Error(`invalid format: ${list}`);
    return { first, last };
  });
}

/** The UTF-16 offsets of a range's fields, which are equal when it has none. */
export function spanOf(edges: number[], { first, last }: FieldRange): [start: number, end: number] {
  const count = edges.length - 1;
  const from = Math.max(first < 0 ? first + count : first - 1, 0);
  const to = Math.min(last < 0 ? last + count + 1 : last, count);
  return from < to ? [edges[from]!, edges[to]!] : [0, 0];
}

const RESET_COLOUR = "\x1b[m";

const COLOUR_CODES = /\x1b\[[\d;:]*m/g;

/** With `coloured`, each field starts in the colours that it has in the line. */
type Piece = (line: string, edges: number[], index: number, coloured: boolean) => string;

function fieldsPiece(list: string, ansi: boolean): Piece {
  const ranges = parseRanges(list);
  return (line, edges, _index, coloured) => {
    const spans = ranges.map((range) => spanOf(edges, range));
    if (!ansi || edges.length <= 2) return spans.map((span) => line.slice(...span)).join("");
    // fzf starts every field with a colour code, so a code that a delimiter cuts in two stays cut.
    const field = (from: number, to: number) =>
      from === to
        ? ""
        : RESET_COLOUR + ((coloured && line.slice(0, from).match(COLOUR_CODES)?.join("")) || "") + line.slice(from, to);
    return spans
      .flatMap(([start, end]) =>
        edges.slice(0, -1).map((from, i) => (from >= start && from < end ? field(from, edges[i + 1]!) : "")),
      )
      .join("");
  };
}

function templatePieces(template: string, splitter: Splitter, ansi: boolean): Piece[] {
  const texts = template.split(/\{([\d,.-]+|n)\}/);
  if (texts.length === 1) throw new Error(`template should include at least 1 placeholder: ${template}`);
  return texts.map((text, position): Piece => {
    if (position % 2 === 0) return () => text;
    if (text === "n") return (_line, _edges, index) => String(index);
    const fields = fieldsPiece(text, ansi);
    return (...given) => splitter.stripDelimiter(fields(...given));
  });
}

/** Turns the value of `--with-nth` into the function that rewrites a line. */
export function parseTemplate(template: string, splitter: Splitter, ansi: boolean) {
  const pieces = RANGE_LIST.test(template) ? [fieldsPiece(template, ansi)] : templatePieces(template, splitter, ansi);
  return (line: string, index: number, coloured = false): string => {
    const edges = splitter.edges(line);
    return pieces.map((piece) => piece(line, edges, index, coloured)).join("");
  };
}
