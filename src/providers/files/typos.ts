// Finds the files that a query would name but for one typo.
import { basename } from "node:path";
import type { LineList } from "../../match/list.ts";
import type { Query, Term } from "../../match/query.ts";
import { Fit, fitOf, isOneTypoFrom, isReordered, looksIntended, Naming, namesOf, naming } from "./names.ts";

/** A shorter word is one typo from too many names. It takes a longer one to come before rows that match as typed. */
const SHORTEST = { alone: 4, wholeName: 6, nameStart: 8 };
const LONGEST = 64;
const CANDIDATES = 96;
/** Each costs a search. */
const MAX_SUSPECTS = 3;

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

const folded = (path: string, word: Term) => (word.caseSensitive ? path : path.toLowerCase());

type Scored = Typo & { path: string; closeness: number; score: number };
const bestFirst = (a: Scored, b: Scored) =>
  a.closeness - b.closeness || b.score - a.score || a.path.length - b.path.length || (a.path < b.path ? -1 : 1);

/**
 * A swapped, wrong or extra character all leave a word that matches once one character is dropped, so the kernel
 * searches for those words and only its best rows are examined here.
 */
async function nearMatches(lines: LineList, others: Query, suspect: Term, signal: AbortSignal) {
  const characters = Array.from(suspect.text);
  const termOf = (part: string[]): Term => ({ ...suspect, text: part.join("") });
  const dropped = characters.map((_, at) => termOf(characters.toSpliced(at, 1)));
  // One half of the word is intact. Testing that first spares most lines the pass for each dropped character.
  const middle = characters.length >> 1;
  const halves = [termOf(characters.slice(0, middle)), termOf(characters.slice(middle))];
  const { indices } = await lines.search([...others, halves, dropped], { limit: CANDIDATES, signal });
  return Array.from(indices, (index) => ({
    index,
    path: lines.text(index),
    match() {
      const matches = dropped.flatMap((term) => lines.match([[term]], index) ?? []);
      const { score, positions: own } = matches.reduce((a, b) => (b.score > a.score ? b : a));
      return { score, own, positions: [...own, ...(lines.match(others, index)?.positions ?? [])] };
    },
  }));
}

/**
 * Best first.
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
  const { length } = Array.from(suspect?.text ?? "");
  if (!suspect || length < (alone ? SHORTEST.alone : SHORTEST.wholeName) || length > LONGEST) return [];

  const found = [];
  const others = query.filter((group) => group[0] !== suspect);
  for (const { index, path, match } of await nearMatches(lines, others, suspect, signal)) {
    if (!alone && lines.match(query, index)) continue;
    const text = folded(path, suspect);
    let closeness = naming(text, suspect.text, isOneTypoFrom);
    if (closeness === Naming.none && !(length >= SHORTEST.nameStart && startsName(text, suspect.text))) {
      if (!alone) continue;
      closeness++;
    }
    const { score, own, positions } = match();
    if (closeness > Naming.none && !looksIntended(path, own)) continue;
    // Swapping keeps every typed character, so it is likelier than a wrong one.
    const swapped = namesOf(text, suspect.text)
      .flat()
      .some((name) => isReordered(name, suspect.text));
    found.push({ index, positions, path, closeness, score: score + (swapped ? 1000 : 0) });
  }
  return found.sort(bestFirst);
}

/**
 * For several words, as in `sched fiar`. A large tree nearly always has scattered matches for them, so a row with a typo
 * must fit the words better than any of those. The other words vouch for it, so a short word or a folder can be doubted.
 * @param rivals the best paths that match as typed
 */
export async function findTyposAmong(
  lines: LineList,
  query: Query,
  words: Term[],
  rivals: string[],
  signal: AbortSignal,
): Promise<Typo[]> {
  const fits = (path: string) => words.map((word) => fitOf(folded(path, word), word.text));
  const sum = (path: string) => fits(path).reduce((a, b) => a + b);
  const spells = (path: string) => words.every((word) => folded(path, word).includes(word.text));
  if (rivals.some(spells)) return [];
  const toBeat = Math.min(...rivals.map(sum));

  const found = [];
  for (const suspect of words.slice(-MAX_SUSPECTS)) {
    const length = Array.from(suspect.text).length;
    if (length < SHORTEST.alone || length > LONGEST) continue;
    const spelled = (term: Term): Term => (words.includes(term) ? { ...term, type: "exact" } : term);
    const others = query.filter((group) => group[0] !== suspect).map((group) => group.map(spelled));
    for (const row of await nearMatches(lines, others, suspect, signal)) {
      const fit = fitOf(folded(row.path, suspect), suspect.text);
      if (fit > Fit.typo || sum(row.path) >= toBeat || lines.match(query, row.index)) continue;
      const isNamed = words.some((word) => fitOf(basename(folded(row.path, word)), word.text) <= Fit.typo);
      found.push({ ...row, ...row.match(), closeness: sum(row.path) + (isNamed ? 0 : 1) });
    }
  }
  return [...new Map(found.sort(bestFirst).map((row) => [row.index, row])).values()];
}

function startsName(path: string, word: string): boolean {
  const name = namesOf(path, word)[Naming.wholeName]![0]!;
  return [0, 1].some((extra) => isOneTypoFrom(name.slice(0, word.length - extra), word));
}
