// Moves and copies on disk. Whatever fails, the source and anything at the target are left as they were.

import { randomUUID } from "node:crypto";
import { constants } from "node:fs";
import * as fs from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { encodeBytes } from "../../system/bytes.ts";
import { codeOf } from "../../system/errors.ts";
import { isInside, realPlace } from "../../system/paths.ts";
import { readEntries } from "./entries.ts";

/** The entry itself, so a link counts even if it leads nowhere. */
export const entryAt = (path: string) => fs.lstat(encodeBytes(path), { bigint: true }).catch(() => undefined);

/** A link goes, and what it leads to stays. */
export const remove = (path: string): Promise<void> => fs.rm(encodeBytes(path), { recursive: true, force: true });

export const makeFolder = (path: string) => fs.mkdir(encodeBytes(path), { recursive: true });

/** Whether a transfer would replace something. Throws if it cannot be done without destroying its own source. */
export async function wouldReplace(from: string, to: string, keepsSource: boolean): Promise<boolean> {
  const [source, target] = await Promise.all([entryAt(from), entryAt(to)]);
  if (!source) throw new Error(`${basename(from)} no longer exists`);
  const [realFrom, realTo] = await Promise.all([realPlace(from), realPlace(to)]);
  const isSame = source.dev === target?.dev && source.ino === target.ino;
  // Where the file system ignores case, a rename that changes only that finds its own source.
  if (isSame && !keepsSource && realFrom !== realTo && (source.isDirectory() || source.nlink === 1n)) return false;
  if (isSame && (realFrom === realTo || source.isDirectory())) throw new Error(`${basename(from)} is there already`);
  if (isInside(realFrom, realTo)) throw new Error(`cannot put ${basename(from)} inside itself`);
  if (isInside(realTo, realFrom)) throw new Error(`cannot replace the folder that holds ${basename(from)}`);
  return target !== undefined;
}

async function copyTree(from: string, to: string): Promise<void> {
  const [source, target] = [encodeBytes(from), encodeBytes(to)];
  const stats = await fs.lstat(source);
  if (stats.isSymbolicLink()) return fs.symlink(await fs.readlink(source, "buffer"), target);
  if (stats.isFile()) await fs.copyFile(source, target, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
  else if (stats.isDirectory()) {
    await fs.mkdir(target, 0o700);
    for (const { name } of await readEntries(from)) await copyTree(join(from, name), join(to, name));
    await fs.chmod(target, stats.mode);
  } else throw new Error(`cannot copy ${basename(from)}: it is no file, folder or link`);
  await fs.utimes(target, stats.atimeMs / 1000, stats.mtimeMs / 1000);
}

const rename = (from: string, to: string) => fs.rename(encodeBytes(from), encodeBytes(to));
const spareNameBeside = (path: string) => join(dirname(path), `.tsfzf-${randomUUID()}`);

/** Renames, and gives up what is at the target only once that has worked. */
async function putInPlace(from: string, to: string, replaces: boolean): Promise<void> {
  if (!replaces) return rename(from, to);
  const aside = spareNameBeside(to);
  await rename(to, aside);
  try {
    await rename(from, to);
  } catch (error) {
    await rename(aside, to);
    throw error;
  }
  await remove(aside);
}

export async function copy(from: string, to: string, replaces: boolean): Promise<void> {
  await makeFolder(dirname(to));
  const draft = spareNameBeside(to);
  try {
    await copyTree(from, draft);
    // A copy can take long enough for the name to be taken.
    if (!replaces && (await entryAt(to))) throw new Error(`${basename(to)} exists already`);
    await putInPlace(draft, to, replaces);
  } finally {
    await remove(draft);
  }
}

export async function move(from: string, to: string, replaces: boolean): Promise<void> {
  await makeFolder(dirname(to));
  try {
    await putInPlace(from, to, replaces);
  } catch (error) {
    if (codeOf(error) !== "EXDEV") throw error;
    await copy(from, to, replaces);
    await remove(from);
  }
}
