import { homedir } from "node:os";
import { isAbsolute, join, relative } from "node:path";
import { isInside } from "./paths.ts";

/** A path as people read it: relative inside the folder, else from home. Names that are no paths stay as they are. */
export function displayPath(path: string, cwd: string): string {
  if (!isAbsolute(path)) return path;
  if (isInside(cwd, path)) return relative(cwd, path) || ".";
  return isInside(homedir(), path) ? `~/${relative(homedir(), path)}` : path;
}

/** Names a folder in full, for a picker that walks away from the one it started in. */
export const folderTitle = (folder: string): string =>
  (isInside(homedir(), folder) ? join("~", relative(homedir(), folder)) : folder).replace(/\/?$/, "/");
