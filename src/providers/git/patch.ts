// Reads unified diffs.
import { encodeBytes } from "../../system/bytes.ts";
import { pathIn } from "../../system/git-names.ts";

/** Lines `old` and on became lines `new` and on. With a count of 0, the number is that of the line after the gap. */
export interface Change {
  old: number;
  oldCount: number;
  new: number;
  newCount: number;
}

/** A hunk's lines before or after the change. */
interface Side {
  /** The first of them. With a count of 0, the line after the gap. */
  line: number;
  count: number;
  /** The hash of that version of the file. */
  blob?: string;
}

export interface Hunk {
  path: string;
  old: Side;
  new: Side;
  /** It neither creates nor deletes the file. */
  inPlace: boolean;
  /** The lines that make a patch of this hunk alone, leaving the file's name and mode as they are. */
  header: string[];
  /** From the `@@` line on. */
  lines: string[];
  changes: Change[];
}

function sidesIn(range: string, header: string[]): Pick<Hunk, "old" | "new"> {
  const [, ...numbers] = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))?/.exec(range)!;
  const [, ...blobs] = /^index (\w+)\.\.(\w+)/m.exec(header.join("\n")) ?? [];
  const side = (which: number): Side => {
    const count = Number(numbers[2 * which + 1] ?? 1);
    return { line: Number(numbers[2 * which]) + (count === 0 ? 1 : 0), count, blob: blobs[which] };
  };
  return { old: side(0), new: side(1) };
}

function changesIn(hunk: Omit<Hunk, "changes">): Change[] {
  let [old, now] = [hunk.old.line, hunk.new.line];
  const changes: Change[] = [];
  let open: Change | undefined;
  for (const line of hunk.lines.slice(1)) {
    const sign = line[0];
    if (sign === "\\") continue;
    if (sign !== "+" && sign !== "-") open = undefined;
    else {
      if (!open) {
        open = { old, oldCount: 0, new: now, newCount: 0 };
        changes.push(open);
      }
      open[sign === "+" ? "newCount" : "oldCount"]++;
    }
    if (sign !== "+") old++;
    if (sign !== "-") now++;
  }
  return changes;
}

export function parseHunks(patch: string): Hunk[] {
  const hunks: Omit<Hunk, "changes">[] = [];
  let header: string[] = [];
  let lines: string[] | undefined;
  for (const line of patch.split("\n").slice(0, -1)) {
    if (line.startsWith("diff --git ")) [header, lines] = [[line], undefined];
    else if (line.startsWith("@@ ")) {
      const [before, after] = header.slice(-2) as [string, string];
      const [created, deleted] = [before === "--- /dev/null", after === "+++ /dev/null"];
      lines = [line];
      const inPlace = !created && !deleted;
      hunks.push({
        path: pathIn(deleted ? before : after),
        ...sidesIn(line, header),
        inPlace,
        header: inPlace ? [after.replace(/^\+\+\+ ("?)b/, "--- $1a"), after] : header,
        lines,
      });
    } else if (!lines) header.push(line);
    else if (/^([-+ \\]|$)/.test(line)) lines.push(line);
  }
  return hunks.map((hunk) => ({ ...hunk, changes: changesIn(hunk) }));
}

/** The lines of one side, each with its line end and with one character for each byte. */
export function sideOf({ lines }: Hunk, side: "old" | "new"): { text: string; changed: boolean }[] {
  const own = side === "old" ? "-" : "+";
  return lines.flatMap((line, row) => {
    // Under diff.suppressBlankEmpty, an empty line of context has no space before it.
    const sign = line[0] ?? " ";
    if (row === 0 || (sign !== " " && sign !== own)) return [];
    const ending = lines[row + 1]?.[0] === "\\" ? "" : "\n";
    return { text: encodeBytes(line.slice(1)).toString("latin1") + ending, changed: sign === own };
  });
}

/**
 * A patch of some of a file's hunks, in order. The side that it makes is numbered as if the others did not exist.
 * @param reverse it will be applied to the new side
 */
export function patchOf(hunks: Hunk[], reverse: boolean): string {
  const range = (line: number, count: number) => `${count === 0 ? line - 1 : line},${count}`;
  let grown = 0;
  const parts = hunks.map(({ old, new: now, lines }) => {
    const [oldLine, newLine] = reverse ? [now.line - grown, now.line] : [old.line, old.line + grown];
    grown += now.count - old.count;
    return [`@@ -${range(oldLine, old.count)} +${range(newLine, now.count)} @@`, lines.slice(1)];
  });
  return `${[hunks[0]!.header, parts].flat(3).join("\n")}\n`;
}

/** The first and last line that an old line has become. If it is gone, the last is before the first. */
export function follow(line: number, changes: Change[]): [first: number, last: number] {
  const change = changes.findLast(({ old }) => old <= line);
  if (!change) return [line, line];
  const past = line - change.old - change.oldCount;
  if (past >= 0) return [change.new + change.newCount + past, change.new + change.newCount + past];
  if (change.oldCount === change.newCount) return [change.new + line - change.old, change.new + line - change.old];
  return [change.new, change.new + change.newCount - 1];
}
