// Which files count: the scope options, narrowed by the words after ` -- ` in the prompt.
import { run } from "../../system/processes.ts";
import { ripgrep } from "../../system/ripgrep.ts";
import { extensionGlob, type WalkOptions } from "../files/walk.ts";
import { nameMatcher, pathMatcher } from "./glob.ts";

export interface FileFilter {
  /** Takes a path relative to the picker's folder. */
  allows(path: string): boolean;
}

let knownTypes: Map<string, string[]> | undefined;

/** The globs of each of ripgrep's file types. */
async function fileTypes(signal: AbortSignal): Promise<Map<string, string[]>> {
  if (knownTypes) return knownTypes;
  const list = await run([ripgrep(), "--no-config", "--type-list"], { cwd: "/", signal });
  const rows = Array.from(`${list}`.matchAll(/^(.+?): (.*)$/gm), (row) => [row[1]!, row[2]!.split(", ")] as const);
  knownTypes = new Map([...rows, ["all", rows.flatMap(([, globs]) => globs)]]);
  return knownTypes;
}

async function globsOfType(type: string, signal: AbortSignal): Promise<string[]> {
  const globs = (await fileTypes(signal)).get(type);
  if (!globs) throw new Error(`unrecognized file type: ${type}`);
  return globs;
}

async function sortWords(words: readonly string[], signal: AbortSignal) {
  const [names, places, excluded]: [string[], string[], string[]] = [[], [], []];
  for (const word of words) {
    const negated = word.startsWith("!");
    const glob = word.slice(negated ? 1 : 0).replace(/^\.\//, "/");
    // It is still being typed.
    if (glob === "" || glob === "/") continue;
    const ofType = /^\w+$/.test(glob) && glob !== "all" ? (await fileTypes(signal)).get(glob) : undefined;
    const isName = ofType || (/[*?[{]/.test(glob) && !glob.includes("/"));
    (negated ? excluded : isName ? names : places).push(...(ofType ?? [glob]));
  }
  return { names, places, excluded };
}

/** A file must have one of the names, lie in one of the places, and match nothing that is excluded. */
export async function fileFilter(
  options: WalkOptions,
  words: readonly string[],
  signal: AbortSignal,
): Promise<FileFilter> {
  const { names, places, excluded } = await sortWords(words, signal);
  const ofOptions = (options.ext ?? []).map(extensionGlob);
  for (const type of options.type ?? []) ofOptions.push(...(await globsOfType(type, signal)));
  const exclude = [...(options.exclude ?? []), ...excluded];

  const required = [ofOptions.map(nameMatcher), names.map(nameMatcher), places.map(pathMatcher)].filter(
    (any) => any.length > 0,
  );
  const forbidden = exclude.map(pathMatcher);
  return {
    allows: (path) =>
      required.every((any) => any.some((matcher) => matcher.test(path))) &&
      !forbidden.some((matcher) => matcher.test(path)),
  };
}
