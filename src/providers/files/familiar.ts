// Connects stored frecency and choices, and git's changes, which are all about paths, to the lines of a file list.

import { relative, resolve } from "node:path";
import type { Item } from "../../contract/item.ts";
import type { Context, Request } from "../../contract/provider.ts";
import type { LineList } from "../../match/list.ts";
import { wholeLine } from "../../match/query.ts";
import { isInside } from "../../system/paths.ts";
import type { Changes } from "./changes.ts";
import type { Familiar } from "./favour.ts";

/** Each is scored for every key typed, so their number is bounded. */
const MOST = { frecent: 150, companions: 50, changed: 100 };

/** How a list spells paths, and which ones it favours. */
export interface Past {
  /** The line that an absolute path has in the list. */
  lineOf(path: string, context: Context): string;
  /** Best first. */
  favoured(context: Context): { path: string; score: number }[];
}

/** For a list of the files under the picker's folder or paths. */
export const visitedInside: Past = {
  lineOf: (path, { cwd }) => relative(cwd, path),
  favoured: ({ cwd, options, state }) =>
    options.frecency
      ? state.frecency().filter(({ path }) => (options.paths ?? [cwd]).some((root) => isInside(root, path)))
      : [],
};

const matchable = (line: string) => line.normalize().toWellFormed();

async function indicesOf(lines: LineList, texts: string[], signal: AbortSignal): Promise<Map<string, number>> {
  if (texts.length === 0) return new Map();
  const { indices } = await lines.search([texts.map(wholeLine)], { limit: 2 * texts.length, signal });
  return new Map(Array.from(indices, (index) => [lines.text(index), index]));
}

type Weighted = [line: string, weight: number][];

/**
 * Makes a function that finds weighted lines in a list. They are chosen once for each owner and list, and looked for
 * again while the list grows.
 */
function finder(most: number) {
  const known = new WeakMap<
    object,
    { lines: WeakRef<LineList>; size: number; wanted: Weighted; found: Map<number, number> }
  >();
  return async (owner: object, lines: LineList, choose: () => Weighted, signal: AbortSignal) => {
    const { size } = lines;
    const last = known.get(owner);
    const before = last?.lines.deref() === lines ? last : undefined;
    if (before?.size === size) return before.found;
    const wanted =
      before?.wanted ??
      choose()
        .slice(0, most)
        .flatMap(([line, weight]): Weighted => (line ? [[matchable(line), weight]] : []));
    const indices = await indicesOf(
      lines,
      wanted.map(([line]) => line),
      signal,
    );
    const found = new Map(
      wanted.flatMap(([line, weight]) => (indices.has(line) ? [[indices.get(line)!, weight]] : [])),
    );
    known.set(owner, { lines: new WeakRef(lines), size, wanted, found });
    return found;
  };
}

const find = { frecent: finder(MOST.frecent), companions: finder(MOST.companions), changed: finder(MOST.changed) };

export async function familiarLines(
  lines: LineList,
  context: Context,
  past: Past,
  changes: Changes | undefined,
  { query, signal }: Request,
): Promise<Familiar> {
  const { cwd, options, origin, state } = context;
  const asLines = (paths: { path: string; score: number }[]): Weighted =>
    paths.map(({ path, score }) => [past.lineOf(path, context), score]);
  const frecency = await find.frecent(
    context,
    lines,
    () => asLines(past.favoured(context).slice(0, MOST.frecent)),
    signal,
  );
  if (!query.trim()) return { frecency };

  const choice = options.frecency && state.choice(cwd, query.trim());
  const [chosen] = (await indicesOf(lines, choice ? [matchable(past.lineOf(choice, context))] : [], signal)).values();
  const companions = () => asLines(options.frecency ? state.companions(origin.path).slice(0, MOST.companions) : []);
  // git lists tracked files first, so those are the ones that stay.
  const changed = (): Weighted =>
    [...changes!].flatMap(([path, status]) => (path.endsWith("/") || status.includes("D") ? [] : [[path, 1]]));
  const isListed = origin.path?.startsWith("/") && isInside(cwd, origin.path);
  return {
    frecency,
    chosen,
    companions: await find.companions(context, lines, companions, signal),
    changed: changes && (await find.changed(changes, lines, changed, signal)),
    current: isListed ? matchable(relative(cwd, origin.path)) : undefined,
  };
}

export function rememberChoice([item, other]: Item[], { cwd, options, state }: Context, query: string): void {
  if (!options.frecency || !item?.path || other || !query.trim()) return;
  state.add([{ kind: "choice", time: Date.now(), cwd, query: query.trim(), path: resolve(cwd, item.path) }]);
}
