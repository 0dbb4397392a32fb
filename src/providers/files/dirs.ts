import { dirname, resolve } from "node:path";
import { dimFolders, type Item } from "../../contract/item.ts";
import { pathsOption } from "../../contract/options.ts";
import { type Context, defineProvider, type Request } from "../../contract/provider.ts";
import { isInside, resolveTyped, VERSION_CONTROL, withSlash } from "../../system/paths.ts";
import { records } from "../../system/records.ts";
import { changeFolder } from "./change-folder.ts";
import { type Entry, readEntries } from "./entries.ts";
import { fileList, rankPaths, walked } from "./file-list.ts";
import { walk } from "./listing.ts";
import { showReach } from "./reach.ts";
import {
  asLines,
  COLLECT_USED,
  existing,
  guardTilde,
  isConfined,
  isNarrowed,
  lineOf,
  type Used,
  usedFiles,
} from "./used.ts";
import { type WalkOptions, walkOptions } from "./walk.ts";

const MAX_RECENT = 100;
const READ_TOGETHER = 32;

/** Folders changed to and folders of used files, best first. */
function recentFolders(context: Context): Used[] {
  const { cwd, options, state } = context;
  const entered = options.frecency ? state.frecency().filter(({ path }) => path.endsWith("/")) : [];
  const scores = new Map<string, number>();
  for (const { path, score } of [...entered, ...usedFiles(context).values()]) {
    const folder = path.endsWith("/") ? resolve(path) : dirname(path);
    scores.set(folder, score + (scores.get(folder) ?? 0));
  }
  return Array.from(scores, ([path, score]) => ({ path, score }))
    .filter(({ path }) => path !== cwd && (!isConfined(context) || isInside(cwd, path)))
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_RECENT);
}

/** The folders on the way to each file, so that the rules for which files count decide about folders too. */
async function* foldersOfFiles(context: Context<WalkOptions>, request: Request, seen: Set<string>) {
  const { cwd, options } = context;
  const isWanted = (folder: string) => options.paths?.some((root) => isInside(root, resolve(cwd, folder))) ?? true;
  for await (const paths of records(walk(context, request), "\0")) {
    const found: string[] = [];
    for (const path of paths) {
      const outer = found.length;
      for (let folder = dirname(path); folder !== "." && !seen.has(folder); folder = dirname(folder)) {
        if (!isWanted(folder)) break;
        seen.add(folder);
        found.splice(outer, 0, folder);
      }
    }
    yield found;
  }
}

/** Folders with no file at any depth, which ripgrep never mentions. `seen` holds those that have files. */
async function* emptyFolders({ cwd, options }: Context<WalkOptions>, { signal }: Request, seen: Set<string>) {
  const read = (folder: string) => readEntries(resolve(cwd, folder)).catch(() => undefined);
  const isVisible = ({ name }: Entry) => !VERSION_CONTROL.includes(name) && (options.hidden || name[0] !== ".");
  const isPlainFolder = (entry: Entry) => entry.isFolder && !entry.isLink;
  async function hollow(folder: string): Promise<string[] | undefined> {
    const entries = await read(folder);
    if (!entries?.every(isPlainFolder)) return undefined;
    const all = [folder];
    for (const entry of entries) {
      const inner = await hollow(`${folder}/${entry.name}`);
      if (!inner) return undefined;
      if (isVisible(entry)) all.push(...inner);
    }
    return all;
  }
  async function under(parent: string): Promise<string[]> {
    const entries = ((await read(parent)) ?? []).filter((entry) => isPlainFolder(entry) && isVisible(entry));
    const unseen = entries.map(({ name }) => (parent ? `${parent}/${name}` : name)).filter((path) => !seen.has(path));
    return (await Promise.all(unseen.map(hollow))).flatMap((folders) => folders ?? []);
  }
  const parents = ["", ...seen];
  for (let start = 0; start < parents.length; start += READ_TOGETHER) {
    signal.throwIfAborted();
    const found = (await Promise.all(parents.slice(start, start + READ_TOGETHER).map(under))).flat();
    if (found.length > 0) yield found;
  }
}

export const dirs = defineProvider<Item, WalkOptions>({
  ...walked("dirs", "folders"),
  name: "dirs",
  title: "Folders",
  description: "Recent folders, then those under the folder; Enter changes folder",
  options: { paths: pathsOption, ...walkOptions },
  defaults: { multi: false },
  collect: COLLECT_USED,
  match: fileList.match,
  async *items(context, request) {
    await showReach(context);
    const listed = new Set<string>();
    const unlisted = (lines: string[]) => asLines(lines.filter((line) => !listed.has(line) && listed.add(line)));
    const narrowed = isNarrowed(context);
    for await (const found of existing(narrowed ? [] : recentFolders(context), "isDirectory"))
      yield unlisted(found.map(({ path }) => lineOf(path, context)));
    const seen = new Set<string>();
    for await (const found of foldersOfFiles(context, request, seen)) yield unlisted(found.map(guardTilde));
    if (!narrowed)
      for await (const found of emptyFolders(context, request, seen)) yield unlisted(found.map(guardTilde));
  },
  parse: (text, _, { cwd }) => ({ text, path: withSlash(resolveTyped(text, cwd)), spans: dimFolders(text) }),
  async rank(list, context, request) {
    // People end a folder's name with a slash, and the rows do not.
    const query = request.query.replace(/(?<=[^\s/])\/$/, "");
    const ranked = await rankPaths({ lineOf, favoured: recentFolders })(list, context, { ...request, query });
    return { ...ranked, refine: undefined };
  },
  accept: ({ path }, context, opener) => changeFolder(resolve(path!), context, opener),
});
