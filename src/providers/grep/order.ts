// The order of the files in a search: the user's own, then those used lately, then the rest by path.
import { relative } from "node:path";
import type { Context } from "../../contract/provider.ts";
import { byPath, type Listed } from "./catalogue/listing.ts";
import type { Scope } from "./scope.ts";

const MAX_FAVOURED = 200;

/** Each path's place among those that go first. */
export function favouredFiles({ cwd, origin, options, state }: Context, { buffers }: Scope): Map<string, number> {
  const own = [...buffers.values()].find(({ bufnr }) => bufnr === origin.bufnr)?.name;
  const used = options.frecency ? state.frecency().slice(0, MAX_FAVOURED) : [];
  const paths = new Set([own ?? relative(cwd, origin.path), ...used.map(({ path }) => relative(cwd, path))]);
  return new Map(Array.from(paths, (path, place) => [path, place]));
}

/**
 * @param onDisk sorted by path
 * @param buffers take the place of their files
 */
export function inRowOrder(onDisk: Listed[], buffers: Scope["buffers"], favoured: Map<string, number>): Listed[] {
  const texts = Array.from(buffers, ([path, { text }]): Listed => ({ path, text, size: text.length }));
  const all =
    texts.length === 0
      ? onDisk
      : onDisk
          .filter(({ path }) => !buffers.has(path))
          .concat(texts)
          .sort(byPath);
  const [first, rest]: [Listed[], Listed[]] = [[], []];
  for (const file of all) (favoured.has(file.path) ? first : rest).push(file);
  return first.sort((a, b) => favoured.get(a.path)! - favoured.get(b.path)!).concat(rest);
}
