// What a search looks through: buffers, whose text counts instead of their files, and the disk.
import { isAbsolute, join, relative } from "node:path";
import type { Context } from "../../contract/provider.ts";
import { isInside, realPath } from "../../system/paths.ts";
import { latin1AsWindows } from "../../system/windows-1252.ts";
import type { Source } from "./hit.ts";

export const SCOPES = ["folder", "buffers", "file", "quickfix"] as const;
export type ScopeName = (typeof SCOPES)[number];

interface BufferInfo {
  bufnr: number;
  name: string;
  /** Absent when the buffer is not loaded, so that its file counts. */
  text?: string;
  fileencoding?: string;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** For the scope "folder", the buffers with unsaved changes. */
    "providers.grep.scope.list"(message: { scope: ScopeName; bufnr: number }): BufferInfo[];
  }
}

export interface Scope {
  /** By name, which for a file is its path from the picker's folder. */
  buffers: Map<string, Source & { text: string }>;
  /** The files to search on disk. Without a list, the folders are walked. */
  files?: string[];
}

/** The name that ripgrep gives a file when it walks the roots, which may be links, if the file is under one. */
async function nameUnder(roots: readonly string[], path: string, cwd: string): Promise<string | undefined> {
  const real = await realPath(path);
  for (const root of roots) {
    const realRoot = await realPath(root);
    if (isInside(realRoot, real)) return relative(cwd, join(root, relative(realRoot, real)));
    if (isInside(root, path)) return relative(cwd, path);
  }
  return undefined;
}

/** @param walked the roots, for the scope "folder" */
export async function findScope(
  context: Context<{ scope: ScopeName }>,
  walked: string[] | undefined,
  signal: AbortSignal,
): Promise<Scope> {
  const { cwd, options, origin, editor } = context;
  const { scope, paths = [] } = options;
  const walks = scope === "folder";
  const found: Scope = { buffers: new Map(), files: walks ? undefined : [] };
  if (walks && origin.modified.length === 0) return found;

  const roots = walked ?? (paths.length > 0 ? paths : [cwd]);
  const reachesOut = !walks && paths.length === 0;
  for (const buffer of await editor.call("providers.grep.scope.list", { scope, bufnr: origin.bufnr }, signal)) {
    const { bufnr, text, fileencoding } = buffer;
    const isFile = isAbsolute(buffer.name);
    let name: string | undefined;
    if (isFile) name = (await nameUnder(roots, buffer.name, cwd)) ?? (reachesOut ? relative(cwd, buffer.name) : name);
    // A buffer without a file belongs to Neovim's current folder.
    else if (reachesOut || roots.some((root) => isInside(root, origin.cwd))) name = buffer.name || `[No Name ${bufnr}]`;
    if (name === undefined) continue;
    if (text === undefined) found.files?.push(name);
    else {
      const meant = fileencoding === "latin1" ? latin1AsWindows(text) : text;
      found.buffers.set(name, { name, bufnr, path: isFile ? name : undefined, text: meant });
    }
  }
  return found;
}
