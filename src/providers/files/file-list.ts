// What every list of paths shares: how a row is read, ranked and remembered.
import { dimFolders, type Item } from "../../contract/item.ts";
import type { Context, Provider } from "../../contract/provider.ts";
import { changeMark, changesOf } from "./changes.ts";
import { familiarLines, type Past, rememberChoice, visitedInside } from "./familiar.ts";
import { rankFiles } from "./ranking.ts";
import { nothingInReach, reachActions, reachKeys } from "./reach.ts";
import { readTypedPath } from "./typed-path.ts";
import { rootArguments, type WalkOptions, walkFlags } from "./walk.ts";

export const rankPaths =
  (past: Past): NonNullable<Provider["rank"]> =>
  async (list, context, request) => {
    const { query, line, col } = await readTypedPath(request.query, context.cwd, list.lines, request.signal);
    const familiar = await familiarLines(list.lines, context, past, changesOf(context), request);
    const ranked = await rankFiles(list.lines, { ...request, query }, familiar, past === visitedInside);
    return { ...ranked, refine: (item) => ({ ...item, line, col }) };
  };

/** For a provider whose lines are paths relative to the picker's folder, each ended by NUL. */
export const fileList = {
  match: { scheme: "path", read0: true },
  parse: (path, _, context) => ({ text: path, path, spans: dimFolders(path), suffix: changeMark(path, context) }),
  rank: rankPaths(visitedInside),
  chose: rememberChoice,
} satisfies Partial<Provider>;

/** For a provider whose list comes from `walk`. It stays resident under its name. */
export const walked = (name: string, things = "files") =>
  ({
    resident: (context: Context<WalkOptions>) =>
      JSON.stringify([name, context.cwd, rootArguments(context), walkFlags(context.options)]),
    empty: nothingInReach(`No ${things} here`),
    actions: reachActions(),
    keys: reachKeys,
  }) satisfies Partial<Provider<Item, WalkOptions>>;
