// The system's trash: the one of freedesktop.org's specification, and on macOS the Finder's.
import { randomUUID } from "node:crypto";
import { constants } from "node:fs";
import * as fs from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, extname, isAbsolute, join, relative } from "node:path";
import { encodeBytes } from "../../system/bytes.ts";
import { codeOf } from "../../system/errors.ts";
import { isInside, realPath, realPlace, statOf } from "../../system/paths.ts";
import { firstPoints } from "../../system/text.ts";
import { entryAt, leadsInto } from "./identity.ts";
import { remove } from "./transfer.ts";

const STICKY = 0o1000n;
/** A name has room for 255 bytes, and a code point takes up to four. */
const NAME_POINTS = 50;

export interface Trash {
  folder: string;
  /** The top of the volume, if it is that volume's own trash. Paths are then recorded from there. */
  top?: string;
}

const isFinder = () => process.platform === "darwin";

function homeTrash(): string {
  if (isFinder()) return join(homedir(), ".Trash");
  const data = process.env.XDG_DATA_HOME;
  return join(data && isAbsolute(data) ? data : join(homedir(), ".local/share"), "Trash");
}

/** The path itself, or the nearest folder above it that exists. */
async function existing(path: string): Promise<string> {
  return path === dirname(path) || (await entryAt(path)) ? path : existing(dirname(path));
}

const deviceOf = async (path: string) => (await statOf(await existing(path)))?.dev;

async function volumeTop(folder: string): Promise<string> {
  const parent = dirname(folder);
  return parent !== folder && (await deviceOf(parent)) === (await deviceOf(folder)) ? volumeTop(parent) : folder;
}

async function volumeTrashes(folder: string): Promise<Trash[]> {
  const [top, uid] = [await volumeTop(folder), `${process.getuid?.()}`];
  const shared = join(top, isFinder() ? ".Trashes" : ".Trash");
  const isOffered = await entryAt(shared).then((entry) => entry?.isDirectory() && entry.mode & STICKY);
  // A project that is mounted into a container would show the trash among its own files.
  const mayCreate = !isFinder() && !(await entryAt(join(top, ".git")));
  const trashes: Trash[] = [];
  for (const name of [...(isOffered ? [join(shared, uid)] : []), ...(mayCreate ? [join(top, `.Trash-${uid}`)] : [])]) {
    const entry = await entryAt(name);
    // On a shared volume, someone else may have taken the name.
    if (!entry || (entry.isDirectory() && `${entry.uid}` === uid)) trashes.push({ folder: name, top });
  }
  return trashes;
}

async function isWritable(folder: string): Promise<boolean> {
  const nearest = encodeBytes(`${await existing(folder)}/.`);
  return fs.access(nearest, constants.W_OK | constants.X_OK).then(
    () => true,
    () => false,
  );
}

/** The trash that can take what is at this path: the one on its own volume, else the one at home. Nothing is created. */
export async function trashFor(path: string): Promise<Trash | undefined> {
  const [place, entry, home] = [await realPlace(path), await entryAt(path), homeTrash()];
  const isNearHome = (await deviceOf(dirname(place))) === (await deviceOf(home));
  for (const trash of [...(isNearHome ? [] : await volumeTrashes(dirname(place))), { folder: home }]) {
    const { folder } = trash;
    if (isInside(await realPath(folder), place)) return undefined;
    if (entry && (await leadsInto(folder, entry))) continue;
    const parts = isFinder() ? [folder] : [join(folder, "files"), join(folder, "info")];
    if ((await Promise.all(parts.map(isWritable))).every(Boolean)) return trash;
  }
  return undefined;
}

const percentEncoded = (path: string) =>
  encodeBytes(path)
    .toString("latin1")
    .replace(/[^\w/.~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`);

const localTime = (now = new Date()) => new Date(+now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);

function* namesFor(path: string): Generator<string> {
  const extension = firstPoints(extname(path), 8);
  const stem = firstPoints(basename(path, extname(path)), NAME_POINTS);
  yield stem + extension;
  for (;;) yield `${stem} ${randomUUID().slice(0, 8)}${extension}`;
}

/** macOS lets a program put things in the trash, but may not let it look there. Only the first name is then in doubt. */
const isFree = (path: string, doubt: boolean) =>
  fs.lstat(encodeBytes(path)).then(
    () => false,
    (error) => codeOf(error) === "ENOENT" || !doubt,
  );

/**
 * Makes an entry in the trash, which restoring puts at `path`.
 * @param fill moves, copies or writes the contents to their place in the trash
 */
export async function putInTrash(trash: Trash, path: string, fill: (to: string) => Promise<unknown>): Promise<void> {
  const [files, info] = isFinder() ? [trash.folder] : [join(trash.folder, "files"), join(trash.folder, "info")];
  for (const folder of [files, info]) if (folder) await fs.mkdir(encodeBytes(folder), { recursive: true, mode: 0o700 });
  const place = await realPlace(path);
  const origin = percentEncoded(trash.top ? relative(trash.top, place) : place);
  let tries = 0;
  for (const name of namesFor(path)) {
    const [to, record] = [join(files!, name), info && join(info, `${name}.trashinfo`)];
    if (!(await isFree(to, tries++ === 0))) continue;
    try {
      // Creating the record claims the name against other programs.
      const text = `[Trash Info]\nPath=${origin}\nDeletionDate=${localTime()}\n`;
      if (record) await fs.writeFile(encodeBytes(record), text, { flag: "wx", mode: 0o600 });
      await fill(to);
      return;
    } catch (error) {
      if (codeOf(error) === "EEXIST") continue;
      if (record && !(await entryAt(to))) await remove(record);
      throw error;
    }
  }
}
