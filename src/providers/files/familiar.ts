// Connects stored frecency and choices, which are about paths, to the lines of a file list.

import { relative, resolve } from "node:path";
import type { Item } from "../../contract/item.ts";
import type { Context, Request } from "../../contract/provider.ts";
import type { LineList } from "../../match/list.ts";
import { wholeLine } from "../../match/query.ts";
import { isInside } from "../../system/paths.ts";
import type { Familiar } from "./ranking.ts";

/** Each is scored for every key typed, so their number is bounded. */
const MAX_FRECENT = 150;

/** The favoured lines are chosen once per picker and list, and looked for again while the list grows. */
const known = new WeakMap<
  Context,
  { lines: LineList; frecent: { text: string; score: number }[]; size: number; frecency: Familiar["frecency"] }
>();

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

async function frecentLines(
  lines: LineList,
  context: Context,
  past: Past,
  signal: AbortSignal,
): Promise<Familiar["frecency"]> {
  const { size } = lines;
  const last = known.get(context);
  const before = last?.lines === lines ? last : undefined;
  if (before?.size === size) return before.frecency;
  const frecent =
    before?.frecent ??
    past
      .favoured(context)
      .slice(0, MAX_FRECENT)
      .map(({ path, score }) => ({ text: matchable(past.lineOf(path, context)), score }))
      .filter(({ text }) => text !== "");
  const indices = await indicesOf(
    lines,
    frecent.map(({ text }) => text),
    signal,
  );
  const frecency = new Map(
    frecent.flatMap(({ text, score }) => (indices.has(text) ? [[indices.get(text)!, score]] : [])),
  );
  known.set(context, { lines, frecent, size, frecency });
  return frecency;
}

export async function familiarLines(
  lines: LineList,
  context: Context,
  past: Past,
  { query, signal }: Request,
): Promise<Familiar> {
  const path = context.options.frecency && context.state.choice(context.cwd, query.trim());
  const [chosen] = (await indicesOf(lines, path ? [matchable(past.lineOf(path, context))] : [], signal)).values();
  return { frecency: await frecentLines(lines, context, past, signal), chosen };
}

export function rememberChoice([item, other]: Item[], { cwd, options, state }: Context, query: string): void {
  if (!options.frecency || !item?.path || other || !query.trim()) return;
  state.add([{ kind: "choice", time: Date.now(), cwd, query: query.trim(), path: resolve(cwd, item.path) }]);
}
