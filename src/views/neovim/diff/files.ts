// Lays out the files and hunks of a patch.
import type { Chunk, Span } from "../../../contract/item.ts";
import { printable } from "../../../system/cells.ts";
import { pathIn, unquote } from "../../../system/git-names.ts";
import { COMMIT, commitHeader, statLine } from "./commit.ts";
import { type DiffLine, diffLine } from "./line.ts";

/** A hunk of a merge has one `@` and one range more for each further parent. */
const HUNK = /^(@@+) -(\d+)(?:,(\d+))? (?:-\S+ )*\+(\d+)(?:,(\d+))? @@+ ?(.*)/s;
const FILE_FIELD =
  /^(index|---|\+\+\+|mode|(old|new|new file|deleted file) mode|(dis)?similarity|rename|copy|Binary files) /;

const startsFile = (patch: string[], at: number) =>
  /^diff --(git|cc|combined) /.test(patch[at]!) || (/^--- /.test(patch[at]!) && /^\+\+\+ /.test(patch[at + 1] ?? ""));

export const isPatch = (lines: string[]): boolean =>
  lines.some((line, at) => HUNK.test(line) || COMMIT.test(line) || startsFile(lines, at));

/** Appends the hunk that starts at `start`, and returns the index of the line after it. */
function addHunk(lines: DiffLine[], patch: string[], start: number, spans: Span[][]): number {
  const [, marks = "", ...ranges] = HUNK.exec(patch[start]!)!;
  const [oldStart, oldCount = "1", newStart, newCount = "1", around = ""] = ranges;
  const columns = marks.length - 1;
  let [old, now] = [Number(oldStart), Number(newStart)];
  const [oldEnd, newEnd] = [old + Number(oldCount), now + Number(newCount)];
  if (around || Math.max(old, now) > 1) lines.push(diffLine("hunk", [[around, "TsfzfDim"]], "...  "));
  let at = start + 1;
  for (; at < patch.length; at++) {
    const line = patch[at]!;
    const signs = line.slice(0, columns);
    const isOwed = old < oldEnd || now < newEnd || (columns > 1 && signs.includes("-"));
    if (line.startsWith("\\ ")) lines.push(diffLine("text", [[line.slice(2), "TsfzfDim"]]));
    else if (isOwed && /^[-+ ]*$/.test(signs)) {
      const kind = signs.includes("-") ? "-" : signs.includes("+") ? "+" : " ";
      const wasThere = signs[0] === "-" || (kind !== "-" && signs[0] !== "+");
      lines.push({
        kind,
        text: line.slice(columns),
        spans: (spans[at] ?? []).map(([from, to, group]) => [Math.max(0, from - columns), to - columns, group]),
        old: wasThere ? old++ : undefined,
        new: kind === "-" ? undefined : now++,
      });
    } else break;
  }
  return at;
}

function nameIn(header: string[]): string {
  const named = (sign: string) => header.find((line) => line.startsWith(sign) && !line.startsWith("/dev/null", 4));
  const side = named("+++ ") ?? named("--- ");
  if (side) return pathIn(side);
  const renamed = header.find((line) => /^(rename|copy) to /.test(line));
  if (renamed) return unquote(renamed.replace(/^\w+ to /, ""));
  // Without a rename both names are the same, so the second half of the line is the name.
  const [, style, names = ""] = /^diff --(\w+) (.*)/s.exec(header[0]!) ?? [];
  return style === "git" ? pathIn(`+++ ${names.slice((names.length + 1) / 2)}`) : unquote(names);
}

function banner(header: string[], body: DiffLine[], heading: string): DiffLine {
  const field = (name: string) => header.find((line) => line.startsWith(`${name} `))?.slice(name.length + 1);
  const count = (sign: string) => body.reduce((sum, { kind }) => sum + Number(kind === sign), 0);
  const [file, from, added, removed] = [
    nameIn(header),
    field("rename from") ?? field("copy from"),
    count("+"),
    count("-"),
  ];
  const notes = [
    from && `← ${printable(unquote(from))}`,
    field("new file") && "new",
    field("deleted file") && "deleted",
    field("new mode") && `mode ${field("old mode")?.slice(-3)} → ${field("new mode")!.slice(-3)}`,
    field("Binary files") && "binary",
  ];
  const [, folder = "", name = ""] = /^(.*\/)?(.*)$/s.exec(printable(file))!;
  const chunks: Chunk[] = [
    [heading && `${heading}  `, "TsfzfStatus"],
    [folder],
    [name, "TsfzfHeader"],
    [added ? ` +${added}` : "", "TsfzfGitAdded"],
    [removed ? ` -${removed}` : "", "TsfzfGitDeleted"],
    ...notes.map((note): Chunk => [note ? `  ${note}` : "", "TsfzfDim"]),
  ];
  return { ...diffLine("banner", chunks), file };
}

/**
 * A line `# Heading` before a file goes into that file's banner.
 * @param spans highlights for each line of the patch
 */
export function layOut(patch: string[], spans: Span[][] = []): DiffLine[] {
  const lines: DiffLine[] = [];
  const addGap = () =>
    lines.length > 0 && (lines.at(-1)!.kind !== "text" || lines.at(-1)!.text) && lines.push(diffLine("text", []));
  let heading = "";
  for (let at = 0; at < patch.length; ) {
    const line = patch[at]!;
    if (COMMIT.test(line)) {
      const [header, next] = commitHeader(patch, at);
      addGap();
      lines.push(...header);
      at = next;
    } else if (startsFile(patch, at)) {
      const header = [patch[at++]!];
      while (FILE_FIELD.test(patch[at] ?? "")) header.push(patch[at++]!);
      addGap();
      const first = lines.push(diffLine("banner", []));
      while (HUNK.test(patch[at] ?? "")) at = addHunk(lines, patch, at, spans);
      lines[first - 1] = banner(header, lines.slice(first), heading);
      heading = "";
    } else if (HUNK.test(line)) at = addHunk(lines, patch, at, spans);
    else if (line.startsWith("# ") && patch[at + 1] && startsFile(patch, at + 1)) heading = patch[at++]!.slice(2);
    else lines.push(statLine(line) ?? diffLine("text", [[line]])) && at++;
  }
  return lines;
}
