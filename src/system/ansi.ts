// Turns terminal output into text and highlights. A style is spelled in its group's name, which Lua defines on sight.

type Span = [start: number, end: number, group: string];

/** A colour is "" for the default, a palette index, or "x" and six hex digits. */
export interface Style {
  foreground: string;
  background: string;
  /** Of b(old), d(im), i(talic), u(nderline), r(everse) and s(trikethrough). */
  attributes: string;
}

const PLAIN: Style = { foreground: "", background: "", attributes: "" };
const SETS: Record<number, string> = { 1: "b", 2: "d", 3: "i", 4: "u", 7: "r", 9: "s" };
const CLEARS: Record<number, RegExp> = { 22: /[bd]/g, 23: /i/, 24: /u/, 27: /r/, 29: /s/ };

/** Colour codes, then everything else that a terminal would obey: other sequences, shifts and overstrikes. */
const CODE =
  /\x1b\[([\d;:]*)m|\x1b[[()][\d;:?<=>]*[ -/]*[@-~]|\x1b[\]P_][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b.?|[\x0e\x0f]|[^\n]\x08|\r$/gm;

export const groupOf = ({ foreground, background, attributes }: Style): string =>
  `TsfzfAnsi.${foreground}.${background}.${attributes}`;

/** Takes the parameters of a 38 or 48 code from the front of `codes`. */
function extendedColour(codes: number[]): string {
  const byte = () => (codes.shift() ?? 0) & 255;
  return codes.shift() === 5 ? `${byte()}` : `x${Buffer.of(byte(), byte(), byte()).toString("hex")}`;
}

function restyle(before: Style, parameters: string): Style {
  let style = { ...before };
  // The colon form may hold an empty colour space, and an underline's shape.
  const codes = parameters
    .replace(/:2::/g, ":2:")
    .replace(/(^|;)4:([1-5])/g, "$14")
    .split(/[;:]/)
    .map(Number);
  while (codes.length > 0) {
    const code = codes.shift()!;
    const side = Math.floor(code / 10) % 3 === 0 ? "foreground" : "background";
    if (code === 0) style = { ...PLAIN };
    else if (SETS[code]) style.attributes = [...new Set(style.attributes + SETS[code])].sort().join("");
    else if (CLEARS[code]) style.attributes = style.attributes.replace(CLEARS[code], "");
    else if (code === 38 || code === 48) style[side] = extendedColour(codes);
    else if (code === 58) extendedColour(codes);
    else if (code === 39 || code === 49) style[side] = "";
    else if (code >= 30 && code < 48) style[side] = `${code % 10}`;
    else if (code >= 90 && code < 108 && code % 10 < 8) style[side] = `${8 + (code % 10)}`;
  }
  return style;
}

/** A style carries on from line to line, as in a terminal. */
export function parseAnsi(output: string): { lines: string[]; spans: Span[][] } {
  const parsed = { lines: [] as string[], spans: [] as Span[][] };
  let style = PLAIN;
  for (const raw of output.replace(/\n$/, "").split("\n")) {
    const spans: Span[] = [];
    let [line, from] = ["", 0];
    const take = (to: number) => {
      const styled = style.foreground || style.background || style.attributes;
      if (styled && to > from) spans.push([line.length, line.length + to - from, groupOf(style)]);
      line += raw.slice(from, to);
    };
    for (const code of raw.matchAll(CODE)) {
      take(code.index);
      from = code.index + code[0].length;
      if (code[1] !== undefined) style = restyle(style, code[1]);
    }
    take(raw.length);
    parsed.lines.push(line);
    parsed.spans.push(spans);
  }
  return parsed;
}
