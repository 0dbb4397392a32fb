// Marks the words by which changed lines differ.
import type { DiffLine } from "./line.ts";

/** The comparison takes time and memory by the product of the two sides' words. */
const MAX_PAIRS = 40_000;
/** Where more of a line than this has changed, marks would only be noise. */
const MAX_CHANGED_SHARE = 0.7;

interface Word {
  text: string;
  line: DiffLine;
  start: number;
  kept: boolean;
}

const wordsOf = (lines: DiffLine[]): Word[] =>
  lines.flatMap((line) =>
    Array.from(line.text.matchAll(/[\p{L}\p{M}\p{N}_]+|\s+|./gsu), ({ 0: text, index }) => ({
      text,
      line,
      start: index,
      kept: false,
    })),
  );

/** Sets `kept` on a longest common subsequence. Returns false if that would cost too much. */
function compare(old: Word[], now: Word[]): boolean {
  const keep = (i: number, j: number) => {
    old[i]!.kept = now[j]!.kept = true;
  };
  let [first, oldEnd, newEnd] = [0, old.length, now.length];
  for (; first < oldEnd && first < newEnd && old[first]!.text === now[first]!.text; first++) keep(first, first);
  while (first < oldEnd && first < newEnd && old[oldEnd - 1]!.text === now[newEnd - 1]!.text) keep(--oldEnd, --newEnd);
  const [rows, columns] = [oldEnd - first + 1, newEnd - first + 1];
  if (rows * columns > MAX_PAIRS) return false;
  const longest = new Uint16Array(rows * columns);
  const same = (i: number, j: number) => old[first + i]!.text === now[first + j]!.text;
  const from = (i: number, j: number) => longest[i * columns + j]!;
  for (let i = rows - 2; i >= 0; i--) {
    for (let j = columns - 2; j >= 0; j--) {
      longest[i * columns + j] = same(i, j) ? from(i + 1, j + 1) + 1 : Math.max(from(i + 1, j), from(i, j + 1));
    }
  }
  for (let i = 0, j = 0; i < rows - 1 && j < columns - 1; ) {
    if (same(i, j)) keep(first + i++, first + j++);
    else if (from(i + 1, j) >= from(i, j + 1)) i++;
    else j++;
  }
  return true;
}

function mark(words: Word[], group: string): void {
  const changed = new Map<DiffLine, [start: number, end: number][]>();
  for (const { text, line, start, kept } of words) {
    if (kept) continue;
    const ranges = changed.get(line) ?? changed.set(line, []).get(line)!;
    const last = ranges.at(-1);
    if (last && !line.text.slice(last[1], start).trim()) last[1] = start + text.length;
    else ranges.push([start, start + text.length]);
  }
  const ink = (text: string) => text.replace(/\s/g, "").length;
  for (const [line, ranges] of changed) {
    const share = ranges.reduce((sum, range) => sum + ink(line.text.slice(...range)), 0) / (ink(line.text) || 1);
    if (share <= MAX_CHANGED_SHARE)
      line.spans.unshift(...ranges.map(([from, to]): DiffLine["spans"][0] => [from, to, group]));
  }
}

function markChange(removed: DiffLine[], added: DiffLine[]): void {
  if (removed.length === 0 || added.length === 0) return;
  if (removed.length === added.length && removed.length > 1) {
    for (const [i, line] of removed.entries()) markChange([line], [added[i]!]);
    return;
  }
  const [old, now] = [wordsOf(removed), wordsOf(added)];
  if (!compare(old, now)) return;
  mark(old, "TsfzfDiffDeleteWord");
  mark(now, "TsfzfDiffAddWord");
}

export function markWords(lines: DiffLine[]): void {
  let [removed, added]: DiffLine[][] = [[], []];
  for (const line of [...lines, undefined]) {
    if (line?.kind === "+") added!.push(line);
    else if (line?.kind === "-" && added!.length === 0) removed!.push(line);
    else {
      markChange(removed!, added!);
      [removed, added] = [line?.kind === "-" ? [line] : [], []];
    }
  }
}
