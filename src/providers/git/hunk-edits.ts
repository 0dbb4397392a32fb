// Stages, unstages and discards exactly the chosen hunks. `git apply` takes the nearest lines that look right, which in
// a file with alike blocks are another block's, so it is only given hunks that are known to fit, at their true lines.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { encodeBytes } from "../../system/bytes.ts";
import { groupBy } from "../../system/group-by.ts";
import { overwrite } from "../../system/overwrite.ts";
import { entryAt } from "../files/identity.ts";
import { type Hunk, parseHunks, patchOf, sideOf } from "./patch.ts";
import { PLAIN_DIFF, type Repository } from "./repository.ts";

const FLAGS = [...PLAIN_DIFF, "--full-index", "--unified=3", "--inter-hunk-context=0", "--ignore-submodules", "-M"];

/** --ours makes a conflict an ordinary diff. */
export const endsOfIndex = (staged: boolean): string[] => [staged ? "--cached" : "--ours"];

/** @param ends the arguments that tell `git diff` what to compare */
export async function readHunks(
  git: Repository,
  ends: string[],
  pathspecs: string[],
  signal?: AbortSignal,
): Promise<Hunk[]> {
  return parseHunks(await git.text(["diff", ...FLAGS, ...ends, "--", ...pathspecs], { signal }));
}

/** The same lines, at the same place in a version of the file that is still the same. */
const isSameChange = (a: Hunk, b: Hunk) =>
  (["old", "new"] as const).some((side) => a[side].blob === b[side].blob && a[side].line === b[side].line) &&
  a.lines.slice(1).join("\n") === b.lines.slice(1).join("\n");

/** The chosen hunks as git finds them now, in the file's order. Throws if one is gone. */
export async function refit(chosen: Hunk[], git: Repository, staged: boolean, pathspecs: string[]): Promise<Hunk[]> {
  const conflicts = (await git.text(["diff", "--name-only", "-z", "--diff-filter=U"])).split("\0");
  const now = await readHunks(git, endsOfIndex(staged), pathspecs);
  const byPath = groupBy(now, ({ path }) => path);
  const found = new Set<Hunk>();
  for (const hunk of chosen) {
    const { path } = hunk;
    if (conflicts.includes(path)) throw new Error(`${path} has a conflict; resolve it, and stage it in git_status`);
    const same = byPath.get(path)?.find((other) => isSameChange(hunk, other));
    if (!same) throw new Error(`${path} has changed, and the hunk no longer fits; look again`);
    found.add(same);
  }
  return now.filter((hunk) => found.has(hunk));
}

async function apply(hunks: Hunk[], git: Repository, reverse: boolean, ...flags: string[]): Promise<void> {
  const files = [...groupBy(hunks, ({ header }) => header.join("\n")).values()];
  // A file that has become a link is deleted by one hunk and created by the next.
  const patches = (reverse ? files.reverse() : files).map((ofFile) => patchOf(ofFile, reverse));
  if (patches.length === 0) return;
  await git.change(["apply", "--whitespace=nowarn", ...(reverse ? ["--reverse"] : []), ...flags], patches.join(""));
}

export const stageHunks = (hunks: Hunk[], git: Repository): Promise<void> => apply(hunks, git, false, "--cached");
export const unstageHunks = (hunks: Hunk[], git: Repository): Promise<void> => apply(hunks, git, true, "--cached");

/** The file without the hunks. Nothing if a filter of git's, other than for line ends, stands between the two. */
function reverted(bytes: Buffer, hunks: Hunk[]): Buffer | undefined {
  const lines = bytes.toString("latin1").match(/[^\n]*\n|[^\n]+/g) ?? ([] as string[]);
  const withCr = (line: string) => line.replace(/\n$/, "\r\n");
  const endsInCr = (line: string) => line.endsWith("\r\n");
  for (const hunk of hunks.toReversed()) {
    const [before, after] = [sideOf(hunk, "old"), sideOf(hunk, "new")];
    const onDisk = lines.slice(hunk.new.line - 1, hunk.new.line - 1 + after.length);
    if (!after.every(({ text }, i) => onDisk[i] === text || onDisk[i] === withCr(text))) return undefined;
    const gainsCr = onDisk.some(endsInCr) && !after.some(({ text }) => endsInCr(text));
    const kept = onDisk.filter((_, i) => !after[i]!.changed);
    const restored = before.map(({ text, changed }) => (!changed ? kept.shift()! : gainsCr ? withCr(text) : text));
    // As one string, because a call takes only so many arguments.
    lines.splice(hunk.new.line - 1, after.length, restored.join(""));
  }
  return Buffer.from(lines.join(""), "latin1");
}

/** Files are edited in place. git would make them anew: without their hard links, with other modes and line ends. */
export async function discardHunks(hunks: Hunk[], git: Repository): Promise<void> {
  for (const [name, ofFile] of groupBy(hunks, ({ path }) => path)) {
    const path = join(git.root, name);
    const entry = ofFile.every(({ inPlace }) => inPlace) ? await entryAt(path) : undefined;
    const bytes = entry?.isFile() && entry.mode & 0o200n && reverted(await readFile(encodeBytes(path)), ofFile);
    if (bytes) overwrite(path, bytes);
    else await apply(ofFile, git, true);
  }
}
