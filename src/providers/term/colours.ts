// A terminal's buffer has the true text but no readable colours, and its raw output has the colours but also
// cursor movements. So each row takes the colours of the place where its text was last printed.

import type { Span } from "../../contract/item.ts";
import { parseAnsi } from "../../system/ansi.ts";

/** The whole row, or as many of its first words as were printed in one go: a prompt is, its edited command is not. */
function locate(row: string, printed: string, before: number): { at: number; length: number } | undefined {
  for (let text = row.trimEnd(); text.trim(); text = text.replace(/\s*\S+$/, "")) {
    const earlier = before >= text.length ? printed.lastIndexOf(text, before - text.length) : -1;
    const at = earlier >= 0 ? earlier : printed.lastIndexOf(text);
    if (at >= 0) return { at, length: text.length };
  }
  return undefined;
}

/** Blanks up to the next tab stop, as the terminal shows a tab. */
function untab(line: string, spans: Span[]): [string, Span[]] {
  const expand = (text: string) =>
    text.split("\t").reduce((done, part) => done.padEnd(done.length + 8 - (done.length % 8)) + part);
  if (!line.includes("\t")) return [line, spans];
  const column = (unit: number) => expand(line.slice(0, unit)).length;
  return [expand(line), spans.map(([start, end, group]) => [column(start), column(end), group])];
}

export function colourRows(rows: string[], raw: string): Span[][] {
  const parsed = parseAnsi(raw);
  const all: Span[] = [];
  let printed = "";
  for (const [i, source] of parsed.lines.entries()) {
    const [line, spans] = untab(source, parsed.spans[i]!);
    for (const [start, end, group] of spans) all.push([printed.length + start, printed.length + end, group]);
    printed += `${line}\n`;
  }

  const coloured: Span[][] = rows.map(() => []);
  let before = printed.length;
  for (let i = rows.length - 1; i >= 0 && all.length > 0; i--) {
    const found = locate(rows[i]!, printed, before);
    if (!found) continue;
    const { at, length } = found;
    before = at;
    coloured[i] = all
      .filter(([start, end]) => end > at && start < at + length)
      .map(([start, end, group]) => [Math.max(0, start - at), Math.min(length, end - at), group]);
  }
  return coloured;
}
