// ripgrep is told to replace each match by itself between two marks. That is far cheaper to read than its JSON, and
// unlike a byte column it stays right when the line is decoded.
import type { Span } from "../../contract/item.ts";

const LEAD = "\x1e";
export const OPEN = `${LEAD}\x02`;
export const CLOSE = `${LEAD}\x03`;
export const MARK = new RegExp(`(${OPEN}|${CLOSE})`, "g");

const WHOLE_ROW = 400;
const BEFORE_MATCH = 60;

export const unmarked = (marked: string): string => marked.replace(MARK, "");

/** A line of a search across lines, with its marks in pairs. Nothing if no match starts in it. */
export function withWholeMarks(marked: string): string | undefined {
  const start = marked.indexOf(OPEN);
  if (start < 0) return undefined;
  const goesOn = marked.lastIndexOf(OPEN) > marked.lastIndexOf(CLOSE);
  return unmarked(marked.slice(0, start)) + marked.slice(start) + (goesOn ? `↵${CLOSE}` : "");
}

/** Where the matches are in the unmarked text, moved right by `offset`. */
export function spansOf(marked: string, offset: number, group: string): Span[] {
  const spans: Span[] = [];
  let [at, inside] = [offset, false];
  for (const part of marked.split(MARK)) {
    if (part === OPEN || part === CLOSE) {
      inside = part === OPEN;
      continue;
    }
    if (inside) spans.push([at, at + part.length, group]);
    at += part.length;
  }
  return spans;
}

/** As much of a marked line as a row needs: no indentation, and of a long line the part around the first match. */
export function excerptOf(marked: string): string {
  if (marked.length <= WHOLE_ROW) return marked.trimStart();
  const start = Math.max(0, marked.indexOf(OPEN) - BEFORE_MATCH);
  const end = start + WHOLE_ROW - (marked[start + WHOLE_ROW - 1] === LEAD ? 1 : 0);
  // A slice would keep the whole line in memory.
  const copy = Buffer.from(marked.slice(start, end)).toString();
  return `${start > 0 ? "…" : ""}${copy.trimStart()}${end < marked.length ? "…" : ""}`;
}
