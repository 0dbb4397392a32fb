import { homedir } from "node:os";
import { isAbsolute, join, relative } from "node:path";
import { isInside, withSlash } from "./paths.ts";

/** A path as people read it: relative inside the folder, else from home. Names that are no paths stay as they are. */
export function displayPath(path: string, cwd: string): string {
  if (!isAbsolute(path)) return path;
  if (isInside(cwd, path)) return relative(cwd, path) || ".";
  return isInside(homedir(), path) ? `~/${relative(homedir(), path)}` : path;
}

/** Names a folder in full, for a picker that walks away from the one it started in. */
export const folderTitle = (folder: string): string =>
  withSlash(isInside(homedir(), folder) ? join("~", relative(homedir(), folder)) : folder);

/** What Neovim's own lists call a buffer. */
export const bufferLabel = (name: string | undefined, cwd: string): string =>
  name ? displayPath(name, cwd) : "[No Name]";
