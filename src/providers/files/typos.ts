// Finds the files that a query would name but for one typo.
import type { LineList } from "../../match/list.ts";
import type { Query, Term } from "../../match/query.ts";
import { headOf } from "./head.ts";
import { isOneTypoFrom, looksIntended, Naming, namesOf } from "./names.ts";
import { folded, readingCost } from "./reading.ts";

/**
 * A shorter word is one typo from too many names. Other words vouch for a short one, and it takes a long one to come
 * before rows that match as typed.
 */
const SHORTEST = { among: 3, alone: 4, wholeName: 6, nameStart: 8 };
const LONGEST = 64;
const CANDIDATES = { whole: 200, partial: 96 };
/** Each costs a search. */
const MAX_SUSPECTS = 3;

export interface Typo {
  index: number;
  path: string;
  /** The lower, the likelier. */
  cost: number;
  positions: number[];
  /** The line does not match the query as typed. */
  isExtra: boolean;
}

/** A word that may hold the typo, and the rest of the query. */
class Suspect {
  readonly characters: string[];
  readonly others: Query;
  /** A swapped, wrong or extra character all leave a word that matches once one character is dropped. */
  readonly dropped: Term[];

  constructor(
    readonly lines: LineList,
    readonly query: Query,
    readonly word: Term,
  ) {
    this.characters = Array.from(word.text);
    this.others = query.filter((group) => group[0] !== word);
    this.dropped = this.characters.map((_, at) => this.term("fuzzy", this.characters.toSpliced(at, 1).join("")));
  }

  term(type: Term["type"], text: string): Term {
    return { ...this.word, type, text };
  }

  /** One typo leaves one of these intact. Testing that first spares most lines a pass for each dropped character. */
  get halves(): [string, string] {
    const middle = this.characters.length >> 1;
    return [this.characters.slice(0, middle).join(""), this.characters.slice(middle + 1).join("")];
  }

  /** A line scores by the first alternative that it matches, so these keep a swap from sinking among loose matches. */
  get swapped(): Term[] {
    const { characters } = this;
    return characters
      .slice(1)
      .map((next, at) => this.term("exact", characters.toSpliced(at, 2, next, characters[at]!).join("")));
  }

  bestMatch(index: number) {
    const matches = this.dropped.flatMap((term) => this.lines.match([[term]], index) ?? []);
    return matches.reduce((a, b) => (b.score > a.score ? b : a));
  }

  typo(index: number, cost: number): Typo {
    const { lines, query, others } = this;
    const asTyped = lines.match(query, index)?.positions;
    const positions = asTyped ?? [...this.bestMatch(index).positions, ...(lines.match(others, index)?.positions ?? [])];
    return { index, path: lines.text(index), cost, positions, isExtra: !asTyped };
  }
}

/**
 * Files whose name or folder is one of the words, but for a typo.
 * @param words the query's plain fuzzy terms
 * @param alone nothing matches as typed
 */
export async function findMistypedNames(
  lines: LineList,
  query: Query,
  words: Term[],
  alone: boolean,
  signal: AbortSignal,
): Promise<Typo[]> {
  const shortest = words.length > 1 ? SHORTEST.among : alone ? SHORTEST.alone : SHORTEST.wholeName;
  const found = new Map<number, Typo>();
  for (const word of words.slice(-MAX_SUSPECTS)) {
    const suspect = new Suspect(lines, query, word);
    const { length } = suspect.characters;
    if (length < shortest || length > LONGEST) continue;
    const [left, right] = suspect.halves;
    const edges = [
      ...[`/${left}`, `${right}.`, `${right}/`].map((text) => suspect.term("exact", text)),
      suspect.term("prefix", left),
      suspect.term("suffix", right),
    ];
    const spelled = (term: Term): Term => (words.includes(term) ? { ...term, type: "exact" } : term);
    const others = suspect.others.map((group) => group.map(spelled));
    // Of three characters, two say too little. They can only be a word that lacks one.
    const near = length < SHORTEST.alone ? [word] : [...suspect.swapped, ...suspect.dropped];
    for (const index of await headOf(lines, [...others, edges, near], CANDIDATES.whole, signal)) {
      const cost = found.has(index) ? Number.POSITIVE_INFINITY : readingCost(lines.text(index), words);
      if (cost < Number.POSITIVE_INFINITY) found.set(index, suspect.typo(index, cost));
    }
  }
  return [...found.values()];
}

/** The word to doubt: the last one, unless another matches nothing by itself. */
async function suspectOf(lines: LineList, words: Term[], signal: AbortSignal): Promise<Term | undefined> {
  for (const word of words.slice(0, -1)) {
    if ((await lines.search([[word]], { limit: 0, signal })).total === 0) return word;
  }
  return words.at(-1);
}

function startsName(path: string, word: string): boolean {
  const name = namesOf(path, word)[Naming.wholeName]![0]!;
  return [0, 1].some((extra) => isOneTypoFrom(name.slice(0, word.length - extra), word));
}

/** Files whose name starts with a word but for a typo, and if `alone`, any that would match well without one. */
export async function findMistypedParts(
  lines: LineList,
  query: Query,
  words: Term[],
  alone: boolean,
  signal: AbortSignal,
): Promise<Typo[]> {
  const word = alone ? await suspectOf(lines, words, signal) : words.at(-1);
  const { length } = Array.from(word?.text ?? "");
  if (!word || length < (alone ? SHORTEST.alone : SHORTEST.nameStart) || length > LONGEST) return [];
  const suspect = new Suspect(lines, query, word);
  const halves = suspect.halves.map((half) => suspect.term("fuzzy", half));
  const near = await headOf(lines, [...suspect.others, halves, suspect.dropped], CANDIDATES.partial, signal);
  return near.flatMap((index) => {
    const path = lines.text(index);
    const starts = length >= SHORTEST.nameStart && startsName(folded(path, word), word.text);
    if (!alone && (!starts || lines.match(query, index))) return [];
    const { score, positions } = suspect.bestMatch(index);
    return starts || looksIntended(path, positions) ? suspect.typo(index, (starts ? 1e6 : 2e6) - score) : [];
  });
}
