// What the user's past and present work add to a file's score.

/**
 * The most points that each sign can earn, and all of them together. A matched character scores 16, so they can settle
 * a close call but cannot carry a poor match. `npm run bench replay` measures their effect.
 */
const MOST = { frecency: 16, companion: 24, namesake: 16, near: 14, changed: 5, all: 30 };
/** The frecency that earns half of its most. */
const HALF_AT = 2;
/** People mostly type the start of a name. A match elsewhere says less about this very file. */
const STARTS_NAME = 6;
const SHARE = { start: 1, name: 0.6, folders: 0.5 };

/** What is known about the lines of one list, by their indices. */
export interface Familiar {
  /** Best first. */
  frecency: Map<number, number>;
  /** The line chosen for this query before. */
  chosen?: number;
  /** The files that git says have changed. */
  changed?: Map<number, number>;
  /** How often a file was visited around the same time as the user's, up to 1. */
  companions?: Map<number, number>;
  /** The path of the user's file, as the list would spell it. */
  current?: string;
}

/** From 1 for the same folder, falling with each folder that one goes up or down. */
function nearness(from: string, to: string): number {
  const [a, b] = [from, to].map((path) => path.split("/").slice(0, -1)) as [string[], string[]];
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  // Two files that share only the project are not near, however shallow they lie.
  return shared === 0 && a.length + b.length > 0 ? 0 : 1 / (1 + a.length + b.length - 2 * shared);
}

/** What `list.c`, `list.h`, `list_test.go` and `test_list.py` have in common. */
const subjectOf = (path: string) =>
  path.slice(path.lastIndexOf("/") + 1).replace(/^test_|(?<=.)([_-](test|spec)s?)?\..*/gs, "");

/** @param positions of the match in the path */
export function favourOf(index: number, path: string, positions: number[], familiar: Familiar): number {
  const { frecency, changed, current = path, companions } = familiar;
  const name = Array.from(path).lastIndexOf("/") + 1;
  const where = positions.includes(name) ? "start" : positions.some((at) => at > name) ? "name" : "folders";
  const visits = frecency.get(index) ?? 0;
  let sum = (MOST.frecency * visits) / (visits + HALF_AT);
  sum += MOST.companion * (companions?.get(index) ?? 0) + MOST.changed * (changed?.get(index) ?? 0);
  if (current !== path && where !== "folders") sum += MOST.near * nearness(current, path);
  if (current !== path && subjectOf(current) === subjectOf(path)) sum += MOST.namesake;
  // The sum nears its limit without reaching it, so that more of any sign still counts.
  return MOST.all * Math.tanh(sum / MOST.all) * SHARE[where] + (where === "start" ? STARTS_NAME : 0);
}
