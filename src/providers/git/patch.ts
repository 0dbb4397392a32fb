// Reads unified diffs.
import { decodeBytes, encodeBytes } from "../../system/bytes.ts";

/** Lines `old` and on became lines `new` and on. With a count of 0, the number is that of the line after the gap. */
export interface Change {
  old: number;
  oldCount: number;
  new: number;
  newCount: number;
}

export interface Hunk {
  path: string;
  /** The lines that make a patch of this hunk alone, leaving the file's name and mode as they are. */
  header: string[];
  /** From the `@@` line on. */
  lines: string[];
  changes: Change[];
}

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** Undoes the C quoting that git gives unusual names. */
export function unquote(name: string): string {
  if (!name.startsWith('"')) return name;
  const bytes = encodeBytes(name.slice(1, -1))
    .toString("latin1")
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return decodeBytes(Buffer.from(bytes, "latin1"));
}

/** The path in a `---` or `+++` line. git ends a name that holds a space with a tab. */
export const pathIn = (line: string): string => unquote(line.slice(4).replace(/\t$/, "")).slice(2);

function changesIn([range, ...body]: string[]): Change[] {
  const [, oldStart, oldCount, newStart, newCount] = /^@@ -(\d+)(,\d+)? \+(\d+)(,\d+)?/.exec(range!)!;
  let old = Number(oldStart) + (oldCount === ",0" ? 1 : 0);
  let now = Number(newStart) + (newCount === ",0" ? 1 : 0);
  const changes: Change[] = [];
  let open: Change | undefined;
  for (const line of body) {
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
      const inPlace = [after.replace(/^\+\+\+ ("?)b/, "--- $1a"), after];
      hunks.push({ path: pathIn(deleted ? before : after), header: created || deleted ? header : inPlace, lines });
    } else if (!lines) header.push(line);
    else if (/^([-+ \\]|$)/.test(line)) lines.push(line);
  }
  return hunks.map((hunk) => ({ ...hunk, changes: changesIn(hunk.lines) }));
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
