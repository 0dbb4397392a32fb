// Moves and copies on disk. Whatever fails, the source and anything at the target are left as they were.

import { randomUUID } from "node:crypto";
import { type BigIntStats, constants } from "node:fs";
import * as fs from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { encodeBytes } from "../../system/bytes.ts";
import { codeOf } from "../../system/errors.ts";
import { readEntries } from "./entries.ts";
import { entryAt, identityAt, identityOf, leadsInto } from "./identity.ts";

/** Disposes of what was at the target, once that has been moved aside to this path. */
export type Dispose = (aside: string) => Promise<void>;

/** A link goes, and what it leads to stays. */
export const remove = (path: string): Promise<void> => fs.rm(encodeBytes(path), { recursive: true, force: true });

export const makeFolder = (path: string) => fs.mkdir(encodeBytes(path), { recursive: true });

/** Where the file system ignores case, a name that differs only in that finds the source itself. */
async function isRespelling(from: string, to: string): Promise<boolean> {
  if ((await identityAt(dirname(from))) !== (await identityAt(dirname(to)))) return false;
  return !(await readEntries(dirname(to))).some(({ name }) => name === basename(to));
}

/** The first link, at or under `path`, that leads into the target. */
async function linkInto(path: string, target: BigIntStats): Promise<string | undefined> {
  const entry = await entryAt(path);
  if (entry?.isSymbolicLink()) return (await leadsInto(path, target)) ? path : undefined;
  for (const { name, isFolder, isLink } of entry?.isDirectory() ? await readEntries(path) : []) {
    const found = isFolder || isLink ? await linkInto(join(path, name), target) : undefined;
    if (found) return found;
  }
  return undefined;
}

/** Whether a transfer would replace something. Throws if it cannot be done without destroying its own source. */
export async function wouldReplace(from: string, to: string, keepsSource: boolean): Promise<boolean> {
  const [source, target] = await Promise.all([entryAt(from), entryAt(to)]);
  const name = basename(from);
  if (!source) throw new Error(`${name} no longer exists`);
  if (await leadsInto(dirname(to), source)) throw new Error(`cannot put ${name} inside itself`);
  if (!target) return false;
  if (identityOf(source) === identityOf(target)) {
    if (!keepsSource && (await isRespelling(from, to))) return false;
    throw new Error(`${name} is there already: they are the same file`);
  }
  const meant = await identityAt(from);
  if (meant && meant === (await identityAt(to))) throw new Error(`${name} and its target are the same file, by a link`);
  if (await leadsInto(dirname(from), target)) throw new Error(`cannot replace the folder that holds ${name}`);
  const link = await linkInto(from, target);
  if (link) throw new Error(`cannot replace ${basename(to)}: ${basename(link)} is only a link to what is in it`);
  return true;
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

/** Renames, and gives up what is at the target only once that has worked. Without `dispose` the name must be free. */
async function putInPlace(from: string, to: string, dispose?: Dispose): Promise<void> {
  if (!dispose) return rename(from, to);
  const aside = spareNameBeside(to);
  await rename(to, aside);
  let placed = false;
  try {
    await rename(from, to);
    placed = true;
    await dispose(aside);
  } catch (error) {
    if (placed) await rename(to, from);
    await rename(aside, to);
    throw error;
  }
}

export async function copy(from: string, to: string, dispose?: Dispose): Promise<void> {
  await makeFolder(dirname(to));
  const draft = spareNameBeside(to);
  try {
    await copyTree(from, draft);
    // A copy can take long enough for the name to be taken.
    if (!dispose && (await entryAt(to))) throw new Error(`${basename(to)} exists already`);
    await putInPlace(draft, to, dispose);
  } finally {
    await remove(draft);
  }
}

export async function move(from: string, to: string, dispose?: Dispose): Promise<void> {
  await makeFolder(dirname(to));
  try {
    await putInPlace(from, to, dispose);
  } catch (error) {
    if (codeOf(error) !== "EXDEV") throw error;
    await copy(from, to, dispose);
    await remove(from);
  }
}
