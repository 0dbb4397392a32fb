// Opens a file as a commit has it, alone or in Neovim's diff mode.
import { join } from "node:path";
import type { Opener } from "../../contract/editor.ts";
import type { Item } from "../../contract/item.ts";
import type { Context } from "../../contract/provider.ts";
import { openPlaces } from "../../editor/effects.ts";
import { entryAt } from "../files/identity.ts";
import type { Comparison } from "./comparison.ts";
import { BUFFER_MIB, outputOf } from "./output.ts";
import { literal, repositoryOf } from "./repository.ts";

/** The name and text of a read-only buffer. */
interface Version {
  name: string;
  lines: string[];
}

export interface Sides {
  old: Version;
  new: Version | { path: string };
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** Opens a tab page in diff mode, with the cursor on the new side. */
    "providers.git.revisions.diff"(message: Sides & { line?: number }): void;
  }
}

export interface ComparedItem extends Item {
  path: string;
  comparison?: Comparison;
}

const absent = (path: string): Version => ({ name: `absent/${path}`, lines: [] });

/** Nothing if the revision has no such file. */
async function versionOf(revision: string, path: string, context: Context): Promise<Version | undefined> {
  const git = await repositoryOf(context);
  const [, type, blob = ""] = (await git.text(["ls-tree", revision, "--", literal(path)])).split(/\s/);
  if (type === "commit") throw new Error(`${path} is a submodule`);
  if (type !== "blob") return undefined;
  const lines = await outputOf([["cat-file", "blob", blob]], context, undefined, BUFFER_MIB);
  if (lines.some((line) => line.includes("\0"))) throw new Error(`${path} is a binary file`);
  if (lines[0]) lines[0] = lines[0].replace(/^\ufeff/, "");
  return { name: `${await git.hashOf(revision)}/${path}`, lines };
}

/** @param oldPath the file's name in `from`; by default git looks for a rename */
export async function sidesOf(
  path: string,
  { from, to }: Pick<Comparison, "from" | "to">,
  context: Context,
  oldPath?: string,
): Promise<Sides> {
  const git = await repositoryOf(context);
  const renamed = async () => {
    const args = ["diff", "-M", "-z", "--name-status", "--diff-filter=R", from, ...(to ? [to] : []), "--"];
    const fields = (await git.text(args)).split("\0");
    const source = fields.find((_, at) => at % 3 === 1 && fields[at + 1] === path);
    return source === undefined ? undefined : versionOf(from, source, context);
  };
  const old = (await versionOf(from, oldPath ?? path, context)) ?? (await renamed()) ?? absent(path);
  if (to) return { old, new: (await versionOf(to, path, context)) ?? absent(path) };
  const entry = await entryAt(join(git.root, path));
  if (entry?.isSymbolicLink()) throw new Error(`${path} is a symbolic link`);
  if (entry && !entry.isFile() && old.lines.length === 0) throw new Error(`${path} is not a file`);
  return { old, new: entry?.isFile() ? { path: join(git.root, path) } : absent(path) };
}

/** Opens each file as the comparison leaves it, or as it was if it is deleted. */
export async function openCompared(items: ComparedItem[], context: Context, opener: Opener): Promise<void> {
  const { root } = await repositoryOf(context);
  const onDisk: ComparedItem[] = [];
  // Without splits, the last one opened stays in the window.
  for (const item of opener === "edit" ? items.toReversed() : items) {
    const { path, line, comparison } = item;
    if (!comparison || (!comparison.to && (await entryAt(join(root, path))))) {
      onDisk.push(item);
      continue;
    }
    const { from, to } = comparison;
    const version = (to && (await versionOf(to, path, context))) || (await versionOf(from, path, context));
    if (!version) throw new Error(`${path} no longer exists`);
    await context.editor.call("providers.git.revisions.show", { ...version, line, opener });
  }
  await openPlaces(opener === "edit" ? onDisk.reverse() : onDisk, context, opener);
}
