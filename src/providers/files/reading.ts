// Reads a query as a file's name and the folders above it, and says how much that reading has to assume.
import type { Term } from "../../match/query.ts";
import { Cost, Naming, namesOf, spells, typoCost } from "./names.ts";

/** Beside the costs of typos. People write the folder before the name, and most often the nearest one. */
const HIGHER_FOLDER = 1.5;
const NAME_NOT_LAST = 2;
const PART_OF_A_WORD = 6;

export const folded = (path: string, word: Term): string => (word.caseSensitive ? path : path.toLowerCase());

function asName(path: string, word: Term): number {
  const forms = namesOf(folded(path, word), word.text);
  const costOf = (names: string[], naming: number) =>
    Math.min(...names.map((name) => typoCost(name, word.text))) + (naming === Naming.folderAndName ? 12 : naming / 4);
  return Math.min(...forms.map(costOf));
}

function asFolder(path: string, word: Term): number {
  const folders = folded(path, word).split("/").slice(0, -1).reverse();
  return Math.min(
    spells(path, word) ? PART_OF_A_WORD : Number.POSITIVE_INFINITY,
    ...folders.map((folder, height) => typoCost(folder, word.text) + (height > 0 ? HIGHER_FOLDER : 0)),
  );
}

/** Infinite unless one word is the file's name and the others are in its path, with one typo at most. */
export function readingCost(path: string, words: Term[]): number {
  const costs = words.map((named) => {
    const name = asName(path, named);
    const others = name < Number.POSITIVE_INFINITY ? words.filter((word) => word !== named) : [];
    const parts = [name, ...others.map((word) => asFolder(path, word))];
    if (parts.filter((cost) => cost >= Cost.slip).length > 1) return Number.POSITIVE_INFINITY;
    return parts.reduce((a, b) => a + b) + (named === words.at(-1) ? 0 : NAME_NOT_LAST);
  });
  return Math.min(...costs);
}
