import type { TextPreview } from "../../../contract/provider.ts";
import { firstPoints } from "../../../system/text.ts";
import type { DiffFrame } from "../protocol.ts";
import { isPatch, layOut } from "./files.ts";
import type { DiffLine } from "./line.ts";
import { markWords } from "./words.ts";

/** The gutter is then wide enough for a label such as "author". */
const MIN_DIGITS = 2;

function gutterOf({ kind, old, new: now, label }: DiffLine, digits: number): string {
  const numbers = [old, now].map((number) => `${number ?? ""}`.padStart(digits)).join(" ");
  const width = numbers.length + 2;
  return kind.length === 1 ? `${numbers} ${kind}` : (label ?? "").slice(0, width).padStart(width);
}

/** The first lines of a patch as a person reads it best, or nothing if the preview is no patch. */
export function drawnDiff(
  { lines: patch, filetype, filename, spans }: TextPreview,
  limits: { lines: number; columns: number },
): (Required<Pick<TextPreview, "lines" | "spans">> & { diff: DiffFrame }) | undefined {
  if ((filetype !== "diff" && filetype !== "git") || !isPatch(patch)) return undefined;
  const all = layOut(patch, spans);
  // From all lines, so that the gutter keeps its width when the rest is sent.
  const highest = all.reduce((most, line) => Math.max(most, line.old ?? 0, line.new ?? 0), 0);
  const digits = Math.max(MIN_DIGITS, `${highest}`.length);
  const lines = all.slice(0, limits.lines);
  for (const line of lines) line.text = firstPoints(line.text, limits.columns);
  markWords(lines);
  const files = lines.flatMap(({ file }, row): DiffFrame["files"] => (file === undefined ? [] : [[row, file]]));
  return {
    lines: lines.map(({ text }) => text),
    spans: lines.map((line) => line.spans),
    diff: {
      kinds: lines.map(({ kind }) => kind[0]).join(""),
      gutters: lines.map((line) => gutterOf(line, digits)).join(""),
      gutterCells: 2 * digits + 3,
      files: filename ? [[-1, filename], ...files] : files,
    },
  };
}
