// Turns terminal output into text and highlights. A style is spelled in its group's name, which Lua defines on sight.

type Span = [start: number, end: number, group: string];

/** A colour is "" for the default, a palette index, or "x" and six hex digits. */
export interface Style {
  foreground: string;
  background: string;
  /**
   * Of b(old), d(im), i(talic), u(nderline), (blin)k, r(everse) and s(trikethrough). An underline may also be
   * W (double), C(urly), (d)O(tted) or (d)A(shed).
   */
  attributes: string;
  /** The colour of an underline. */
  underline?: string;
  /** A hyperlink's parameters and address, as OSC 8 has them. */
  link?: string;
}

export const PLAIN: Style = { foreground: "", background: "", attributes: "" };
const SETS: Record<number, string> = { 1: "b", 2: "d", 3: "i", 4: "u", 5: "k", 7: "r", 9: "s" };
const CLEARS: Record<number, RegExp> = { 22: /[bd]/g, 23: /i/, 24: /[uWCOA]/g, 25: /k/, 27: /r/, 29: /s/ };
export const UNDERLINE_SHAPES = "  WCOA";

/** Colour codes, then everything else that a terminal would obey: other sequences, shifts and overstrikes. */
const CODE =
  /\x1b\[([\d;:]*)m|\x1b[[()][\d;:?<=>]*[ -/]*[@-~]|\x1b[\]P_][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b.?|[\x0e\x0f]|[^\n]\x08|\r$/g;
const LINK = /^\x1b\]8;([ -:<-~]*;([ -~]*))(?:\x07|\x1b\\)$/;

export const groupOf = ({ foreground, background, attributes }: Style): string =>
  `TsfzfAnsi.${foreground}.${background}.${attributes}`;

/** Takes the parameters of a 38, 48 or 58 code from the front of `codes`. */
function extendedColour(codes: number[]): string {
  const byte = () => (codes.shift() ?? 0) & 255;
  return codes.shift() === 5 ? `${byte()}` : `x${Buffer.of(byte(), byte(), byte()).toString("hex")}`;
}

export const withAttributes = (attributes: string, more: string): string =>
  attributes && more ? [...new Set(attributes + more)].sort().join("") : attributes || more;

function restyle(before: Style, parameters: string): Style {
  let style = { ...before };
  // The colon form may hold an empty colour space, and an underline's shape, which gets a code of its own here.
  const codes = parameters
    .replace(/:2::/g, ":2:")
    .replace(/(^|;)4:([0-5])/g, "$1100$2")
    .split(/[;:]/)
    .map(Number);
  while (codes.length > 0) {
    const code = codes.shift()!;
    const side = Math.floor(code / 10) % 3 === 0 ? "foreground" : "background";
    if (code === 0) style = { ...PLAIN, link: style.link };
    else if (SETS[code]) style.attributes = withAttributes(style.attributes, SETS[code]);
    else if (CLEARS[code]) style.attributes = style.attributes.replace(CLEARS[code], "");
    else if (code === 38 || code === 48) style[side] = extendedColour(codes);
    else if (code === 58 || code === 59) style.underline = code === 58 ? extendedColour(codes) : undefined;
    else if (code === 39 || code === 49) style[side] = "";
    else if (code >= 30 && code < 48) style[side] = `${code % 10}`;
    else if (code >= 90 && code < 108 && code % 10 < 8) style[side] = `${8 + (code % 10)}`;
    else if (code >= 1000 && code <= 1005) {
      const shape = code === 1000 ? "" : `u${UNDERLINE_SHAPES[code - 1000]}`.trim();
      style.attributes = withAttributes(style.attributes.replace(CLEARS[24]!, ""), shape);
    }
  }
  return style;
}

/** A stretch of text in one style. */
export interface Run {
  text: string;
  style: Style;
}

export interface Styled {
  runs: Run[];
  /** The style that the next line starts in. */
  style: Style;
  /** The background that fills the rest of the row, if the text asks for one. */
  fill?: string;
}

export function readStyled(raw: string, before = PLAIN): Styled {
  const styled: Styled = { runs: [], style: before };
  let from = 0;
  const take = (to: number) => to > from && styled.runs.push({ text: raw.slice(from, to), style: styled.style });
  for (const code of raw.matchAll(CODE)) {
    take(code.index);
    from = code.index + code[0].length;
    const link = code[1] === undefined ? LINK.exec(code[0]) : undefined;
    if (code[1] !== undefined) styled.style = restyle(styled.style, code[1]);
    else if (link) styled.style = { ...styled.style, link: link[2] ? link[1] : undefined };
    else if (code[0] === "\x1b[K" || code[0] === "\x1b[0K") styled.fill = styled.style.background || undefined;
  }
  take(raw.length);
  return styled;
}

/** A style carries on from line to line, as in a terminal. */
export function parseAnsi(output: string): { lines: string[]; spans: Span[][] } {
  const parsed = { lines: [] as string[], spans: [] as Span[][] };
  let before = PLAIN;
  for (const raw of output.replace(/\n$/, "").split("\n")) {
    const { runs, style: after } = readStyled(raw, before);
    const spans: Span[] = [];
    let line = "";
    for (const { text, style } of runs) {
      const isStyled = style.foreground || style.background || style.attributes;
      if (isStyled) spans.push([line.length, line.length + text.length, groupOf(style)]);
      line += text;
    }
    before = after;
    parsed.lines.push(line);
    parsed.spans.push(spans);
  }
  return parsed;
}
