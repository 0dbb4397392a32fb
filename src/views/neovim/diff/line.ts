import type { Chunk, Span } from "../../../contract/item.ts";

/** A line of a laid-out patch: code that stayed, came or went, a banner, the start of a hunk, or other text. */
export interface DiffLine {
  kind: " " | "+" | "-" | "banner" | "hunk" | "text";
  text: string;
  spans: Span[];
  /** Its numbers in the file before and after. */
  old?: number;
  new?: number;
  /** Stands in the gutter in place of numbers. */
  label?: string;
  /** The file that the code from here on is of. */
  file?: string;
}

export function diffLine(kind: DiffLine["kind"], chunks: Chunk[], label?: string): DiffLine {
  const line: DiffLine = { kind, text: "", spans: [], label };
  for (const [text, group] of chunks) {
    if (group && text) line.spans.push([line.text.length, line.text.length + text.length, group]);
    line.text += text;
  }
  return line;
}
