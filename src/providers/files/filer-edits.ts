// The filer's actions that change the disk.

import { writeFile } from "node:fs/promises";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Item } from "../../contract/item.ts";
import type { Action, Context, Controls } from "../../contract/provider.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { displayPath } from "../../system/display-path.ts";
import { failing } from "../../system/errors.ts";
import { isFolder, isInside, realPlace, resolveTyped } from "../../system/paths.ts";
import { askFor, confirm, editing, listed } from "../editing.ts";
import { Salvage } from "../salvage.ts";
import { entryAt } from "./identity.ts";
import { copy, type Dispose, makeFolder, move, remove, wouldReplace } from "./transfer.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /**
     * Buffers at or under any spelling in `from` move to `to`; without it, the unchanged ones are deleted.
     * Returns the buffers that have unsaved changes.
     */
    "providers.files.filer_edits.follow"(message: { from: string[]; to?: string }): Origin["modified"];
  }
}

/** The path is absolute and ends in a slash for a folder. The key is the same without the slash. */
export type FilerItem = Item & { path: string; key: string };
type Filer = Controls<FilerItem, { hidden: boolean }>;

/** Neovim may know a file by either name. */
const spellings = async (path: string) => [path, await realPlace(path)];

async function buffersFollow(context: Context, from: string[], to?: string): Promise<void> {
  context.origin.modified = await context.editor.call("providers.files.filer_edits.follow", { from, to });
}

/** Puts the cursor on the entry that is or holds `path`, once the list has loaded again. */
function reveal(picker: Filer, path: string): void {
  const { context } = picker;
  if (!isInside(context.cwd, path)) return;
  const [name] = relative(context.cwd, path).split("/");
  picker.setQuery("");
  picker.rewind();
  context.startKey = join(context.cwd, name!);
}

/** Returns false if the user keeps what is at the target. */
async function transfer(picker: Filer, from: string, to: string, verb: "copy" | "move"): Promise<boolean> {
  const { context } = picker;
  const replaces = await wouldReplace(from, to, verb === "copy");
  const [sources, targets] = await Promise.all([spellings(from), spellings(to)]);
  const unsaved = context.origin.modified.find(({ path }) => targets.some((target) => isInside(target, path)));
  if (unsaved) throw new Error(`${displayPath(unsaved.path, context.cwd)} has unsaved changes`);
  const send = async (dispose?: Dispose) => {
    await (verb === "copy" ? copy : move)(from, to, dispose).catch(failing(`${verb} ${basename(from)}`));
    picker.marks.delete(from);
    if (verb === "move") await buffersFollow(context, sources, to);
    reveal(picker, to);
  };
  if (replaces) {
    const contents = (await entryAt(to))?.isDirectory() ? "/ and all in it" : "";
    const salvage = await Salvage.ask(context, [to], `Overwrite ${displayPath(to, context.cwd)}${contents}?`);
    if (!salvage) return false;
    await salvage.during(() => send((aside) => salvage.take(to, aside)));
  } else await send();
  return true;
}

/** Marked entries but for those inside a marked folder, which go along with it. */
function outermost(picker: Filer): string[] {
  const paths = new Set(picker.chosen().map(({ key }) => key));
  const isCovered = (path: string): boolean => path !== "/" && (paths.has(dirname(path)) || isCovered(dirname(path)));
  return [...paths].filter((path) => !isCovered(path));
}

/** As with mv and cp, entries go into a folder if there are several, or if it exists or ends in a slash. */
const sending = (verb: "copy" | "move", title: string): Action<FilerItem, { hidden: boolean }> =>
  editing(`${title} to a folder or a new name`, async (picker: Filer) => {
    const { context } = picker;
    const sources = outermost(picker);
    if (sources.length === 0) return false;
    // Entries marked in another folder are most likely meant to come here.
    const suggested = sources.some((path) => dirname(path) !== context.cwd) ? "./" : "";
    const answer = await askFor(context, `${title} ${listed(sources.map((path) => basename(path)))} to`, suggested);
    if (!answer) return false;
    const target = resolveTyped(answer, context.cwd);
    const into = sources.length > 1 || answer.endsWith("/") || (await isFolder(target));
    let all = true;
    for (const from of sources)
      all = (await transfer(picker, from, into ? join(target, basename(from)) : target, verb)) && all;
    return all;
  });

/** The entries as a question names them. */
async function described(paths: string[], { cwd }: Context): Promise<string> {
  const isTree = await Promise.all(paths.map(async (path) => (await entryAt(path))?.isDirectory()));
  const names = listed(paths.map((path, index) => displayPath(path, cwd) + (isTree[index] ? "/" : "")));
  return isTree.includes(true) ? `${names}, with all inside` : names;
}

async function removeEach(picker: Filer, paths: string[], take: (path: string) => Promise<void>): Promise<void> {
  for (const path of paths) {
    const known = await spellings(path);
    await take(path);
    picker.marks.delete(path);
    await buffersFollow(picker.context, known);
  }
}

export const filerEdits: Record<string, Action<FilerItem, { hidden: boolean }>> = {
  create: editing("Create a file, or a folder if the name ends in a slash", async (picker: Filer) => {
    const name = await askFor(picker.context, "New file, or folder/", picker.query);
    if (!name) return false;
    const path = resolveTyped(name, picker.context.cwd);
    if (await entryAt(path)) throw new Error(`${name} exists already`);
    await makeFolder(name.endsWith("/") ? path : dirname(path)).catch(failing(`create ${name}`));
    if (!name.endsWith("/")) await writeFile(encodeBytes(path), "", { flag: "wx" }).catch(failing(`create ${name}`));
    reveal(picker, path);
    // The marks may be waiting to move into the new folder.
    return false;
  }),
  rename: editing("Rename; marked entries one after the other", async (picker: Filer) => {
    const paths = picker.chosen().map(({ key }) => key);
    // What is inside a folder goes first, while its path still holds.
    for (const from of paths.sort((a, b) => b.split("/").length - a.split("/").length)) {
      const name = await askFor(picker.context, "Rename to", basename(from));
      if (!name) return false;
      const to = resolve(dirname(from), name);
      if (to !== from && !(await transfer(picker, from, to, "move"))) return false;
    }
    return true;
  }),
  move: sending("move", "Move"),
  copy: sending("copy", "Copy"),
  trash: editing("Move to the system's trash, after asking", async (picker: Filer) => {
    const paths = outermost(picker);
    if (paths.length === 0) return false;
    const what = await described(paths, picker.context);
    const salvage = await Salvage.ask(picker.context, paths, `Trash ${what}?`, `Delete ${what}?`);
    return salvage?.during(() => removeEach(picker, paths, (path) => salvage.take(path))) ?? false;
  }),
  delete: editing("Delete for good, after asking", async (picker: Filer) => {
    const { context } = picker;
    const paths = outermost(picker);
    if (paths.length === 0 || !(await confirm(context, `Delete ${await described(paths, context)}? It is for good.`)))
      return false;
    return removeEach(picker, paths, (path) => remove(path).catch(failing(`delete ${basename(path)}`)));
  }),
};
