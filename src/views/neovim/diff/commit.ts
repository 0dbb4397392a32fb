// Lays out what `git show` prints before a patch.
import { type DiffLine, diffLine } from "./line.ts";

/** A line this long was probably broken by its author's margin, and not on purpose. */
const FULL_LINE = 50;
const BAR_CELLS = 5;

export const COMMIT = /^commit ([0-9a-f]{7,})\b(.*)/;

/** Joins the lines of each paragraph, so that a narrow window wraps them evenly. */
function reflowed(message: string[]): string[] {
  const lines: string[] = [];
  for (const [i, line] of message.entries()) {
    const goesOn = /^\S/.test(message[i - 1] ?? "") && message[i - 1]!.length >= FULL_LINE;
    if (goesOn && /^[\p{L}(`"']/u.test(line) && !/^[\w-]+: /.test(line)) lines.push(`${lines.pop()} ${line}`);
    else lines.push(line);
  }
  return lines;
}

/** The commit that starts at `start`, and the index of the line after it. */
export function commitHeader(patch: string[], start: number): [DiffLine[], number] {
  const [, hash = "", refs = ""] = COMMIT.exec(patch[start]!)!;
  const fields = [
    diffLine(
      "text",
      [
        [hash.slice(0, 12), "Identifier"],
        [refs, "Type"],
      ],
      "commit",
    ),
  ];
  let at = start + 1;
  for (; /^\w+: /.test(patch[at] ?? ""); at++) {
    const [, name = "", value = "", address = ""] = /^(\w+): +(.*?)( <.*>)?$/s.exec(patch[at]!)!;
    fields.push(diffLine("text", [[value], [address, "TsfzfDim"]], name.toLowerCase()));
  }
  const message: string[] = [];
  for (; patch[at] === "" || patch[at]?.startsWith("    "); at++) message.push(patch[at]!.slice(4));
  const [subject = "", ...body] = message.join("\n").trim().split("\n");
  const text = reflowed(body).map((line) => diffLine("text", [[line]]));
  const lines = [diffLine("banner", [[subject, "TsfzfHeader"]]), ...fields, ...text, diffLine("text", [])];
  return [lines, patch[at] === "---" ? at + 1 : at];
}

/** A line of `--stat`, with its count in the gutter and a bar of fixed width. */
export function statLine(line: string): DiffLine | undefined {
  if (/^ \d+ files? changed/.test(line)) return diffLine("text", [[line.trim(), "TsfzfDim"]]);
  const [, name, count, plus = "", minus = ""] = /^ (\S.*?) +\| +(\d+|Bin)(?: (\+*)(-*)| .* bytes)?$/.exec(line) ?? [];
  if (!name) return undefined;
  const cells = Math.min(BAR_CELLS, plus.length + minus.length);
  const share = Math.round((cells * plus.length) / (plus.length + minus.length || 1));
  const added = Math.max(plus ? 1 : 0, Math.min(share, cells - (minus ? 1 : 0)));
  return diffLine(
    "text",
    [
      ["+".repeat(added), "TsfzfGitAdded"],
      ["-".repeat(cells - added), "TsfzfGitDeleted"],
      [" ".repeat(BAR_CELLS + 1 - cells) + name],
    ],
    count,
  );
}
