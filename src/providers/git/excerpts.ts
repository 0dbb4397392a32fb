// Cuts a patch down to the places where a text is added or removed.
import type { Span } from "../../contract/item.ts";

const CONTEXT_LINES = 6;
const RANGES = /^@@ -(\d+)(,0)?\S* \+(\d+)(,0)?\S* @@(.*)/s;

const isChange = (line: string) => line[0] === "+" || line[0] === "-";

/** The parts of one hunk around its matches, as hunks. A new file is a single hunk, however long it is. */
function partsOf([range = "", ...body]: string[], pattern: RegExp): string[] {
  const [, oldStart, noOld, newStart, noNew, around] = RANGES.exec(range)!;
  let [old, now] = [Number(oldStart) + (noOld ? 1 : 0), Number(newStart) + (noNew ? 1 : 0)];
  const kept = new Uint8Array(body.length);
  for (const [at, line] of body.entries()) {
    if (isChange(line) && line.slice(1).search(pattern) >= 0)
      kept.fill(1, Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1);
  }
  const parts: { old: number; now: number; oldCount: number; newCount: number; lines: string[] }[] = [];
  for (const [at, line] of body.entries()) {
    // Under diff.suppressBlankEmpty, an empty line of context has no space before it.
    const sign = line[0] ?? " ";
    const [inOld, inNew] = [Number(" -".includes(sign)), Number(" +".includes(sign))];
    if (kept[at]) {
      if (!kept[at - 1]) parts.push({ old, now, oldCount: 0, newCount: 0, lines: [] });
      const part = parts.at(-1)!;
      part.lines.push(line);
      part.oldCount += inOld;
      part.newCount += inNew;
    }
    old += inOld;
    now += inNew;
  }
  const side = (line: number, count: number) => `${count === 0 ? line - 1 : line},${count}`;
  return parts.flatMap((part, i) => [
    `@@ -${side(part.old, part.oldCount)} +${side(part.now, part.newCount)} @@${i === 0 && kept[0] ? around : ""}`,
    ...part.lines,
  ]);
}

/** @param pattern has the `g` flag */
export function excerptsOf(patch: string[], pattern: RegExp): { lines: string[]; spans: Span[][] } {
  const lines: string[] = [];
  const spans: Span[][] = [];
  const matchesIn = (line: string) =>
    Array.from(
      line.slice(1).matchAll(pattern),
      ({ 0: text, index }): Span => [index + 1, index + 1 + text.length, "TsfzfPreviewMatch"],
    );
  for (let at = 0; at < patch.length; ) {
    const start = at++;
    const isHunk = RANGES.test(patch[start]!);
    while (isHunk && at < patch.length && /^([-+ \\]|$)/.test(patch[at]!)) at++;
    for (const line of isHunk ? partsOf(patch.slice(start, at), pattern) : [patch[start]!]) {
      lines.push(line);
      spans.push(isHunk && isChange(line) ? matchesIn(line) : []);
    }
  }
  return { lines, spans };
}
