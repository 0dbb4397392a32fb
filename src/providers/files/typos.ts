// Finds the files that a query would name but for one typo.
import type { LineList } from "../../match/list.ts";
import type { Query, Term } from "../../match/query.ts";
import { isOneTypoFrom, looksIntended, Naming, namesOf, naming } from "./names.ts";

/** A shorter word is one typo from too many names. It takes a longer one to come before rows that match as typed. */
const SHORTEST = { alone: 4, wholeName: 6, nameStart: 8 };
const LONGEST = 64;
const CANDIDATES = 96;

export interface Typo {
  index: number;
  positions: number[];
}

/** The word to doubt: the last one, unless another matches nothing by itself. */
async function suspectOf(lines: LineList, words: Term[], signal: AbortSignal): Promise<Term | undefined> {
  for (const word of words.slice(0, -1)) {
    if ((await lines.search([[word]], { limit: 0, signal })).total === 0) return word;
  }
  return words.at(-1);
}

/**
 * Best first. A swapped, wrong or extra character all leave a word that matches once one character is dropped,
 * so the kernel searches for those words and only its best rows are examined here.
 * @param words the query's plain fuzzy terms
 * @param alone nothing matches as typed
 */
export async function findTypos(
  lines: LineList,
  query: Query,
  words: Term[],
  alone: boolean,
  signal: AbortSignal,
): Promise<Typo[]> {
  const suspect = alone ? await suspectOf(lines, words, signal) : words.at(-1);
  const characters = Array.from(suspect?.text ?? "");
  const { length } = characters;
  if (!suspect || length < (alone ? SHORTEST.alone : SHORTEST.wholeName) || length > LONGEST) return [];

  const termOf = (part: string[]): Term => ({ ...suspect, text: part.join("") });
  const dropped = characters.map((_, at) => termOf(characters.toSpliced(at, 1)));
  const others = query.filter((group) => group[0] !== suspect);
  // One half of the word is intact. Testing that first spares most lines the pass for each dropped character.
  const halves = [termOf(characters.slice(0, length >> 1)), termOf(characters.slice(length >> 1))];
  const { indices } = await lines.search([...others, halves, dropped], { limit: CANDIDATES, signal });

  const found = [];
  for (const index of indices) {
    if (!alone && lines.match(query, index)) continue;
    const path = lines.text(index);
    const folded = suspect.caseSensitive ? path : path.toLowerCase();
    let closeness = naming(folded, suspect.text, isOneTypoFrom);
    if (closeness === Naming.none && !(length >= SHORTEST.nameStart && startsName(folded, suspect.text))) {
      if (!alone) continue;
      closeness++;
    }
    const best = dropped
      .flatMap((term) => lines.match([[term]], index) ?? [])
      .reduce((a, b) => (b.score > a.score ? b : a));
    if (closeness > Naming.none && !looksIntended(path, best.positions)) continue;
    const positions = [...best.positions, ...(lines.match(others, index)?.positions ?? [])];
    // Swapping keeps every typed character, so it is likelier than a wrong one.
    const swapped = namesOf(folded, suspect.text)
      .flat()
      .some((name) => sorted(name) === sorted(suspect.text));
    found.push({ index, positions, path, closeness, score: best.score + (swapped ? 1000 : 0) });
  }
  return found.sort(
    (a, b) =>
      a.closeness - b.closeness || b.score - a.score || a.path.length - b.path.length || (a.path < b.path ? -1 : 1),
  );
}

const sorted = (text: string) => Array.from(text).sort().join("");

function startsName(path: string, word: string): boolean {
  const name = namesOf(path, word)[Naming.wholeName]![0]!;
  return [0, 1].some((extra) => isOneTypoFrom(name.slice(0, word.length - extra), word));
}
