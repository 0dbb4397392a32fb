// The state of files as git has it now, and the guard for text that exists only in the index.
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Context } from "../../contract/provider.ts";
import { listed } from "../editing.ts";
import { Salvage } from "../salvage.ts";
import { literal, type Repository } from "./repository.ts";

export interface FileStatus {
  path: string;
  /** git's two letters, for the index and for the working tree. */
  status: string;
  /** The file that it is a rename or a copy of. */
  source?: string;
}

/**
 * A file taken out of the index alone is listed twice: as deleted, and as untracked.
 * @param settings git's own flags
 */
export async function readStatus(
  git: Repository,
  args: string[],
  signal?: AbortSignal,
  settings: string[] = [],
): Promise<FileStatus[]> {
  const fields = (await git.text([...settings, "status", "--porcelain", "-z", ...args], { signal }))
    .split("\0")
    .slice(0, -1);
  const files: FileStatus[] = [];
  for (let at = 0; at < fields.length; at++) {
    const [status, path] = [fields[at]!.slice(0, 2), fields[at]!.slice(3)];
    files.push({ path, status, source: /[RC]/.test(status) ? fields[++at] : undefined });
  }
  return files;
}

/** The index holds a version that is neither committed nor on disk. */
export const hasOwnStagedText = ({ status }: FileStatus): boolean => /[AMRCT][MDT]/.test(status);

export async function saveStagedText(salvage: Salvage, git: Repository, path: string): Promise<void> {
  const [mode, blob = ""] = (await git.text(["ls-files", "--stage", "--", literal(path)])).split(" ");
  // A submodule's entry names a commit, which stays in the submodule.
  if (!blob || mode === "160000") return;
  await salvage.version(join(git.root, path), "staged", await buffer(git.stream(["cat-file", "blob", blob])));
}

/**
 * Runs a change to the index entries of these paths. It asks first if one holds text whose file is gone, and returns
 * false if the user says no.
 */
export async function guardingStagedText(
  paths: string[],
  git: Repository,
  context: Context,
  change: () => Promise<unknown>,
): Promise<unknown> {
  const wanted = new Set(paths);
  const lost = (await readStatus(git, ["--untracked-files=no"]))
    .filter((file) => wanted.has(file.path) && hasOwnStagedText(file) && file.status[1] !== "M")
    .map(({ path }) => path);
  if (lost.length === 0) return change();
  const question = `Lose the staged text of ${listed(lost)}, which is not on disk?`;
  const places = lost.map((path) => join(git.root, path));
  const salvage = await Salvage.ask(context, places, question);
  if (!salvage) return false;
  return salvage.during(async () => {
    for (const path of lost) await saveStagedText(salvage, git, path);
    await change();
  });
}
