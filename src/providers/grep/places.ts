// Places after ` -- ` that lie outside the picker's folder, and so add roots to the search.
import { join, relative } from "node:path";
import { isInside, resolveTyped, statOf } from "../../system/paths.ts";

/** The part of a word before the first name with a wildcard, and the rest. */
const FIXED_START = /^((?:\\.|[^\\*?[{])*)(?:$|(?<=\/)(?=[^/]*[*?[{]))/s;

const asGlob = (path: string) => path.replace(/[\\*?[\]{}]/g, "\\$&");

/**
 * Spells `../lib/`, `~/x` and absolute paths as globs that count from the picker's folder.
 * @returns also the files and folders that must be searched for those words
 */
export async function locatePlaces(typed: readonly string[], cwd: string) {
  const [words, roots]: [string[], string[]] = [[], []];
  for (const word of typed) {
    const [, not = "", place = ""] = /^(!?)(.*)$/s.exec(word)!;
    const start = /^(\.\.(\/|$)|~(\/|$)|\/.)/.test(place) ? FIXED_START.exec(place)?.[1] : undefined;
    const written = start?.replace(/\\(.)/gs, "$1");
    // As in .gitignore, `/src` is the folder's own `src` if it has one.
    if (!written || (written[0] === "/" && (await statOf(join(cwd, written))))) {
      words.push(word);
      continue;
    }
    const path = resolveTyped(written, cwd);
    const way = isInside(path, cwd) && path !== cwd ? "**" : asGlob(relative(cwd, path)) || "**";
    words.push(`${not}/${[way, place.slice(start!.length)].filter(Boolean).join("/")}`);
    if (!not && (await statOf(path))) roots.push(path);
  }
  return { words, roots };
}
