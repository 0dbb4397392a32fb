// The order of `files`: fzf's, with the head rearranged so that the file meant comes first.

import type { Ranked, Request } from "../../contract/provider.ts";
import type { LineList } from "../../match/list.ts";
import type { Query, Term } from "../../match/query.ts";
import { looksIntended, Naming, naming } from "./names.ts";
import { findTypos, findTyposAmong } from "./typos.ts";

/** How many of fzf's best rows are looked at again. It is fixed, so that scrolling never reorders rows. */
const HEAD = 48;
const MAX_TOP_LEVEL = 200;
/** A matched character scores 16, so history can settle a close call but cannot carry a poor match. */
const MAX_BOOST = 24;
/** The frecency that earns half of that. */
const HALF_BOOST_AT = 1.5;

/** What the user's past says about the lines of one list. */
export interface Familiar {
  /** Frecency by line index, best first. */
  frecency: Map<number, number>;
  /** The line chosen for this query before. */
  chosen?: number;
}

interface Candidate {
  index: number;
  path: string;
  positions: number[];
  closeness: number;
  score: number;
  /** fzf's `pathname` tiebreak. */
  fromName: number;
}

const bestFirst = (a: Candidate, b: Candidate) =>
  a.closeness - b.closeness ||
  b.score - a.score ||
  a.fromName - b.fromName ||
  a.path.length - b.path.length ||
  // The walk's order differs from run to run, and the first row should not.
  (a.path < b.path ? -1 : 1);

/** Lines that may have the word as their whole name. They can rank far down, under folders that contain it. */
function wholeNameTerms(word: Term): Term[] {
  const { text } = word;
  return [
    { ...word, type: "exact", text: `/${text}.` },
    { ...word, type: "suffix", text: `/${text}` },
    { ...word, type: "prefix", text: `${text}.` },
    { ...word, type: "equal" },
  ];
}

function describe(lines: LineList, query: Query, words: Term[], index: number, frecency = 0): Candidate[] {
  const match = lines.match(query, index);
  if (!match) return [];
  const path = lines.text(index);
  const lowered = path.toLowerCase();
  const same = (name: string, word: string) => name === word;
  const textFor = (word: Term) => (word.caseSensitive ? path : lowered);
  // `btrfs ctre` does not mean a btrfs.h whose folders happen to hold a c, a t, an r and an e.
  const names = words.length === 1 || words.every((word) => textFor(word).includes(word.text)) ? words : [];
  const closeness = Math.min(Naming.none, ...names.map((word) => naming(textFor(word), word.text, same)));
  // `makefile` is more likely to mean makefile than Makefile, and `src/a.c` that very path than lib/src/a.c.
  const asTyped = closeness < Naming.none && words.some(({ text }) => naming(path, text, same) === closeness);
  const boost = (MAX_BOOST * frecency) / (frecency + HALF_BOOST_AT);
  const fromName = (match.positions[0] ?? 0) - path.lastIndexOf("/");
  return [
    {
      index,
      path,
      positions: match.positions,
      closeness: words.some(({ text }) => text === path && text.includes("/")) ? -1 : closeness,
      score: match.score + boost + (asTyped ? 0.001 : 0),
      fromName: fromName < 0 ? 0xffff : fromName,
    },
  ];
}

function putFirst(head: number[], rest: Uint32Array): Uint32Array {
  const taken = new Set(head);
  const indices = new Uint32Array(taken.size + rest.length);
  indices.set([...taken]);
  let count = taken.size;
  for (const index of rest) if (!taken.has(index)) indices[count++] = index;
  return indices.subarray(0, count);
}

/** A parallel walk starts anywhere, and the files beside the README say more about a project than those do. */
async function topLevel(lines: LineList, signal: AbortSignal): Promise<number[]> {
  const { indices } = await lines.search("!/", { limit: MAX_TOP_LEVEL, signal });
  const rows = Array.from(indices, (index) => ({ index, name: lines.text(index) }));
  return rows.sort((a, b) => (a.name < b.name ? -1 : 1)).map(({ index }) => index);
}

/** @param topFirst the list is in no order of its own, so with no query its top level follows the familiar files */
export async function rankFiles(
  lines: LineList,
  { query: typed, limit, signal }: Request & { limit: number },
  { frecency, chosen }: Familiar,
  topFirst = false,
): Promise<Ranked> {
  const query = lines.parse(typed);
  const literal = await lines.search(query, { limit: Math.max(limit, HEAD), signal });
  const known = new Map<number, number[]>();
  const positions = (index: number) => known.get(index) ?? lines.match(query, index)?.positions ?? [];
  // Lines that arrived after that search began wait for the next, so that the count stays true.
  const counted = (index: number) => index < literal.searched;

  if (query.every((group) => group.every((term) => term.negated))) {
    const familiar = [...frecency.keys()].filter((index) => counted(index) && lines.match(query, index));
    const top = query.length === 0 && topFirst ? (await topLevel(lines, signal)).filter(counted) : [];
    return { total: literal.total, indices: putFirst([...familiar, ...top], literal.indices), positions };
  }

  const words = query.flatMap(([term, other]) => (term?.type === "fuzzy" && !term.negated && !other ? [term] : []));
  const pool = new Set([
    ...literal.indices.subarray(0, HEAD),
    ...frecency.keys(),
    ...(chosen === undefined ? [] : [chosen]),
  ]);
  if (words.length > 0 && literal.total > HEAD) {
    const named = await lines.search([...query, words.flatMap(wholeNameTerms)], { limit: HEAD, signal });
    for (const index of named.indices) pool.add(index);
  }
  const head = [...pool]
    .filter(counted)
    .flatMap((index) => describe(lines, query, words, index, frecency.get(index)))
    .sort(bestFirst);

  const isGood = (row: Candidate) => row.closeness < Naming.none || matchesWell(lines, words, row);
  const rivals = head.map(({ path }) => path);
  let typos = words.length > 1 ? await findTyposAmong(lines, query, words, rivals, signal) : [];
  const alone = literal.total === 0;
  if (typos.length === 0 && (alone || words.length === 1) && !head.some(isGood)) {
    typos = await findTypos(lines, query, words, alone, signal);
  }
  const rows = [...typos, ...head];
  for (const row of rows) known.set(row.index, row.positions);
  const order = rows.map(({ index }) => index);
  if (chosen !== undefined && known.has(chosen)) order.unshift(chosen);
  return {
    total: literal.total + typos.length,
    indices: putFirst(order, literal.indices),
    positions,
    status: typos.length > 0 ? "typo forgiven" : undefined,
  };
}

function matchesWell(lines: LineList, words: Term[], { index, path, positions }: Candidate): boolean {
  if (words.length <= 1) return words.length === 0 || looksIntended(path, positions);
  return words.every((word) => looksIntended(path, lines.match([[word]], index)?.positions ?? []));
}
