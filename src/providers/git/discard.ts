// Takes files back to the last commit.
import { join } from "node:path";
import type { Context } from "../../contract/provider.ts";
import { listed } from "../editing.ts";
import { entryAt } from "../files/identity.ts";
import { Salvage } from "../salvage.ts";
import { refuseAnythingAt, refuseFolderAt } from "./obstacles.ts";
import type { Repository } from "./repository.ts";
import { type FileStatus, hasOwnStagedText, readStatus, saveStagedText } from "./staged.ts";

export const isUntracked = ({ status }: FileStatus): boolean => status === "??";
export const isConflict = ({ status }: FileStatus): boolean => /U|AA|DD/.test(status);
export const renamedFrom = ({ status, source }: FileStatus): string | undefined =>
  status.includes("R") ? source : undefined;
export const namesOf = (file: FileStatus): string[] => [file.path, renamedFrom(file) ?? []].flat();

/** The rows may be old, and the question may have stood for long. */
async function check(files: FileStatus[], git: Repository, statusArguments: string[]): Promise<void> {
  const now = new Set((await readStatus(git, statusArguments)).map(({ status, path }) => status + path));
  const stale = files.find(({ status, path }) => !now.has(status + path));
  if (stale) throw new Error(`${stale.path} has changed since it was listed; look again`);
  for (const file of files) {
    const { path, status } = file;
    // git lists any folder but a repository by its files. Only a modified submodule is left alone.
    if (/[ADT?]/.test(status)) await refuseFolderAt(path, git);
    const comesBack = status.includes("D") && !isConflict(file) ? [path] : [];
    for (const name of [...comesBack, ...namesOf(file).slice(1)]) await refuseAnythingAt(name, git);
  }
}

/**
 * Returns false if the user backs out.
 * @param statusArguments those that listed the files
 */
export async function discard(
  files: FileStatus[],
  git: Repository,
  context: Context,
  statusArguments: string[],
): Promise<boolean> {
  if (files.length === 0) return false;
  await check(files, git, statusArguments);
  const placeOf = ({ path }: FileStatus) => join(git.root, path);
  const isNew = (file: FileStatus) => isUntracked(file) || (/[AC]/.test(file.status) && !isConflict(file));
  const [fresh, known] = [files.filter(isNew), files.filter((file) => !isNew(file))];
  const parts = [
    known.length > 0 && `discard all changes to ${listed(known.flatMap(namesOf))}`,
    fresh.length > 0 && `delete ${listed(fresh.map(({ path }) => path))}`,
  ];
  const salvage = await Salvage.ask(context, files.map(placeOf), `Really ${parts.filter(Boolean).join(", and ")}?`);
  if (!salvage) return false;
  await check(files, git, statusArguments);
  return salvage.during(async () => {
    for (const file of files.filter((file) => !isUntracked(file))) {
      if ((await entryAt(placeOf(file)))?.isDirectory() === false) await salvage.copy(placeOf(file));
      if (hasOwnStagedText(file)) await saveStagedText(salvage, git, file.path);
    }
    const restore = ["restore", "--no-recurse-submodules", "--source=HEAD", "--staged", "--worktree"];
    await git.changePaths(restore, known.flatMap(namesOf));
    const added = fresh.filter((file) => !isUntracked(file)).map(({ path }) => path);
    await git.changePaths(["rm", "--force", "--quiet"], added);
    for (const file of files.filter(isUntracked)) await salvage.take(placeOf(file));
  });
}
