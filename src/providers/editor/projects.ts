import { dirname, join, resolve } from "node:path";
import { dimFolders, type Item } from "../../contract/item.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { decodeBytes } from "../../system/bytes.ts";
import { folderTitle } from "../../system/display-path.ts";
import { messageOf } from "../../system/errors.ts";
import { statOf, VERSION_CONTROL, withSlash } from "../../system/paths.ts";
import { run } from "../../system/processes.ts";
import { changeFolder } from "../files/change-folder.ts";
import { COLLECT_USED, usedFiles } from "../files/used.ts";
import { ONE_CHOICE } from "./effects.ts";

interface Options {
  zoxide: boolean;
  root_markers?: string[];
}

const ROOT_MARKERS = [...VERSION_CONTROL, ".root"];

/** Gives the nearest folder upwards that holds a marker. Each folder is looked into once. */
function rootFinder(markers: string[]): (folder: string) => Promise<string | undefined> {
  const known = new Map<string, Promise<string | undefined>>();
  const look = async (folder: string) => {
    for (const marker of markers) if (await statOf(join(folder, marker))) return folder;
    return dirname(folder) === folder ? undefined : rootOf(dirname(folder));
  };
  const rootOf = (folder: string): Promise<string | undefined> =>
    known.get(folder) ?? known.set(folder, look(folder)).get(folder)!;
  return rootOf;
}

/** Best first, but the one that the user is in comes last, so that Enter leads somewhere else. */
async function visitedRoots(context: Context<Options>): Promise<string[]> {
  const { options, state, origin } = context;
  const rootOf = rootFinder(options.root_markers ?? ROOT_MARKERS);
  const entered = options.frecency ? state.frecency().filter(({ path }) => path.endsWith("/")) : [];
  const used = [...usedFiles(context).values(), ...entered];
  const roots = await Promise.all(used.map(({ path }) => rootOf(path.endsWith("/") ? resolve(path) : dirname(path))));
  const scores = new Map<string, number>();
  for (const [i, root] of roots.entries()) if (root) scores.set(root, used[i]!.score + (scores.get(root) ?? 0));
  const here = await rootOf(origin.cwd);
  if (here) scores.set(here, -1);
  return [...scores].sort(([, a], [, b]) => b - a).map(([root]) => root);
}

/** Best first. Its failure is said beside the counter, and its absence only if there is nothing else to list. */
async function zoxideFolders({ cwd, status }: Context, signal: AbortSignal): Promise<string[]> {
  try {
    const output = decodeBytes(await run(["zoxide", "query", "--list"], { cwd, signal }));
    return output.split("\n").filter((line) => line.startsWith("/"));
  } catch (error) {
    signal.throwIfAborted();
    const cause = messageOf(error).split("\n")[0]!;
    if (!/^cannot run .*: not found$/.test(cause)) status.set("zoxide", `zoxide: ${cause.replace(/^zoxide: /, "")}`);
    return [];
  }
}

function rowOf(folder: string): Item {
  const text = folderTitle(folder).replace(/(?<=.)\/$/, "");
  return { text, path: withSlash(folder), spans: dimFolders(text) };
}

export const projects = defineProvider<Item, Options>({
  name: "projects",
  description: "Roots of the files visited, and zoxide's folders",
  options: { zoxide: { type: "boolean", default: true, description: "Add zoxide's folders, if it is installed" } },
  defaults: ONE_CHOICE,
  collect: COLLECT_USED,
  match: { scheme: "path", tiebreak: ["pathname", "index"] },
  empty: "No projects yet: open a file in a repository, or install zoxide and visit some folders",
  async *items(context, { signal }) {
    context.status.delete("zoxide");
    const roots = new Set(await visitedRoots(context));
    yield [...roots].map(rowOf);
    if (context.options.zoxide)
      yield (await zoxideFolders(context, signal)).filter((one) => !roots.has(one)).map(rowOf);
  },
  async accept({ path }, context, opener) {
    const cwd = resolve(path!);
    await changeFolder(cwd, context, opener);
    await context.editor.call("launch.follow_on", { provider: "files", options: { cwd } });
  },
});
