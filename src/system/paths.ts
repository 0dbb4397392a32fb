import { realpath, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { decodeBytes, encodeBytes } from "./bytes.ts";

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

export const withSlash = (folder: string): string => (folder.endsWith("/") ? folder : `${folder}/`);

/** A buffer's name such as `oil:///src/`, which only the plugin that owns the scheme can read. */
export const isUrl = (name: string): boolean => /^[a-z][\w+.-]*:\/\//i.test(name);

/** The full name of an item's place. */
export const resolvePlace = (cwd: string, name: string): string => (isUrl(name) ? name : resolve(cwd, name));

/** The folders in which version control keeps its own data. */
export const VERSION_CONTROL = [".git", ".jj", ".hg", ".svn"];

/** Only a leading `~` is special. */
export const expandHome = (typed: string): string => typed.replace(/^~(?=\/|$)/, () => homedir());

/** The absolute form of a path that the user typed. */
export const resolveTyped = (typed: string, cwd: string): string => resolve(cwd, expandHome(typed));

/** What a path leads to, if anything. */
export const statOf = (path: string) => stat(encodeBytes(path)).catch(() => undefined);

export const isFolder = async (path: string): Promise<boolean> => (await statOf(path))?.isDirectory() ?? false;

/** An absolute path with its links resolved, as far as it exists. */
export const realPath = (path: string): Promise<string> =>
  realpath(encodeBytes(path), "buffer").then(decodeBytes, () => realPlace(path));

/** Like `realPath`, but a link in the last name stays. */
export const realPlace = async (path: string): Promise<string> =>
  dirname(path) === path ? path : join(await realPath(dirname(path)), basename(path));

/** `a/` and `a/b/` for `a/b/c`. */
export const foldersOf = (path: string): string[] =>
  Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index + 1));
