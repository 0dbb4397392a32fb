// What is on disk where git is about to put a file. git has no copy of it, and would remove it without a word.
import { dirname, join } from "node:path";
import { entryAt } from "../files/identity.ts";
import type { Repository } from "./repository.ts";

const refuse = (name: string): never => {
  throw new Error(`${name} would be lost, and git has no copy; move or delete it first`);
};

export async function refuseFolderAt(name: string, { root }: Repository): Promise<void> {
  if ((await entryAt(join(root, name)))?.isDirectory()) refuse(name);
}

/** Refuses a file that has taken the place of one of the folders on the way to `name`. */
export async function refuseFileAbove(name: string, { root }: Repository): Promise<void> {
  for (let folder = dirname(name); folder !== "."; folder = dirname(folder)) {
    if ((await entryAt(join(root, folder)))?.isDirectory() === false) refuse(folder);
  }
}

export async function refuseAnythingAt(name: string, git: Repository): Promise<void> {
  if (await entryAt(join(git.root, name))) refuse(name);
  await refuseFileAbove(name, git);
}
