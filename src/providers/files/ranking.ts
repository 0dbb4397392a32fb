// The order of `files`: fzf's, with the head rearranged so that the file meant comes first.

import type { Ranked, Request } from "../../contract/provider.ts";
import type { LineList } from "../../match/list.ts";
import { type Query, type Term, wholeLine } from "../../match/query.ts";
import { foldersOf } from "../../system/paths.ts";
import { type Familiar, favourOf } from "./favour.ts";
import { firstByText, headOf } from "./head.ts";
import { Cost, looksIntended, Naming, naming, spells } from "./names.ts";
import { folded, readingCost } from "./reading.ts";
import { findMistypedNames, findMistypedParts } from "./typos.ts";

/** How many of fzf's best rows are looked at again. It is fixed, so that scrolling never reorders rows. */
const HEAD = 48;
/** The same for each of so many folders, from that of the user's file upwards. */
const NEAR = { rows: 12, folders: 2 };
const TOP_LEVEL = { rows: 200, read: 30_000 };
/** Points of score for each of a reading's costs, and the cost of having no reading. */
const READING = { weight: 4, none: 8 };

interface Candidate {
  index: number;
  path: string;
  positions: number[];
  closeness: number;
  score: number;
  /** fzf's `pathname` tiebreak. */
  fromName: number;
}

// The walk's order differs from run to run, and the first row should not.
const byPath = (a: { path: string }, b: { path: string }) =>
  a.path.length - b.path.length || (a.path < b.path ? -1 : 1);

const bestFirst = (a: Candidate, b: Candidate) =>
  a.closeness - b.closeness || b.score - a.score || a.fromName - b.fromName || byPath(a, b);

/** Lines that may have a word as their whole name. They can rank far down, under folders that contain it. */
function wholeNameTerms(words: Term[]): Term[] {
  const [folder, name] = words.slice(-2);
  const inFolder: Term[] = folder && name ? [{ ...name, type: "exact", text: `${folder.text}/${name.text}` }] : [];
  return inFolder.concat(
    words.flatMap((word): Term[] => [
      { ...word, type: "exact", text: `/${word.text}.` },
      { ...word, type: "suffix", text: `/${word.text}` },
      { ...word, type: "prefix", text: `${word.text}.` },
      { ...word, type: "equal" },
    ]),
  );
}

function describe(lines: LineList, query: Query, words: Term[], index: number, familiar: Familiar): Candidate[] {
  const match = lines.match(query, index);
  if (!match) return [];
  const { positions } = match;
  const path = lines.text(index);
  const same = (name: string, word: string) => name === word;
  // `btrfs ctre` does not mean a btrfs.h whose folders happen to hold a c, a t, an r and an e.
  const names = words.length === 1 || words.every((word) => folded(path, word).includes(word.text)) ? words : [];
  const closeness = Math.min(Naming.none, ...names.map((word) => naming(folded(path, word), word.text, same)));
  const isNamed = closeness < Naming.none;
  // `makefile` is more likely to mean makefile than Makefile, and `src/a.c` that very path than lib/src/a.c.
  const asTyped = isNamed && words.some(({ text }) => naming(path, text, same) === closeness);
  const reading = isNamed && words.length > 1 ? Math.min(READING.none, readingCost(path, words)) : 0;
  const slash = path.lastIndexOf("/");
  const fromName = (positions[0] ?? 0) - slash;
  const favour = favourOf(index, path, positions, familiar);
  return [
    {
      index,
      path,
      positions,
      closeness: words.some(({ text }) => text === path && text.includes("/")) ? -1 : closeness,
      score: match.score + favour - READING.weight * reading + (asTyped ? 0.001 : 0),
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
async function topLevel(lines: LineList, query: Query, signal: AbortSignal): Promise<number[]> {
  const { indices } = await lines.search([...query, ...lines.parse("!/")], { limit: TOP_LEVEL.read, signal });
  const top = indices.length > 0 ? indices : await headOf(lines, [...query, ...lines.parse("'/")], HEAD, signal);
  return firstByText(lines, top, TOP_LEVEL.rows);
}

/** The searches whose best rows may come first although fzf ranks them far down. */
function sideSearches(query: Query, words: Term[], current = ""): [Query, number][] {
  const folders = foldersOf(current);
  const within = (folder: string): [Query, number] => [
    [...query, [{ ...wholeLine(folder), type: "prefix" }]],
    NEAR.rows,
  ];
  const named: [Query, number][] = words.length > 0 ? [[[...query, wholeNameTerms(words)], HEAD]] : [];
  return [...named, ...folders.slice(-NEAR.folders).map(within)];
}

/** The rows that come before those of `head`, which match as typed. */
async function typosOf(lines: LineList, query: Query, words: Term[], head: Candidate[], signal: AbortSignal) {
  const isSpelled = (loosely: boolean) => head.some(({ path }) => words.every((word) => spells(path, word, loosely)));
  if (isSpelled(false) || (words.length === 1 && head.some(({ closeness }) => closeness < Naming.none))) return [];
  // `cpusetup` means cpu_setup.h before cpu/setup-sh3.c, but `schedluer` means sched/luer_map.c before scheduler.c.
  if (isSpelled(true)) {
    const read = head.map((row) => ({ ...row, cost: readingCost(row.path, words), isExtra: false }));
    return read.filter(({ cost }) => cost < Cost.slip);
  }
  const alone = head.length === 0;
  const names = await findMistypedNames(lines, query, words, alone, signal);
  const looksMeant = ({ path, positions }: Candidate) => words.length > 1 || looksIntended(path, positions);
  if (head.some(looksMeant)) return names;
  const parts = await findMistypedParts(lines, query, words, alone, signal);
  return [...names, ...parts.filter(({ index }) => !names.some((typo) => typo.index === index))];
}

/** @param topFirst the list is in no order of its own, so with no query its top level follows the familiar files */
export async function rankFiles(
  lines: LineList,
  { query: typed, limit, signal }: Request & { limit: number },
  familiar: Familiar,
  topFirst = false,
): Promise<Ranked> {
  const { frecency, chosen, changed, companions, current } = familiar;
  const query = lines.parse(typed);
  const literal = await lines.search(query, { limit: Math.max(limit, 2 * HEAD), signal });
  const known = new Map<number, number[]>();
  const positions = (index: number) => known.get(index) ?? lines.match(query, index)?.positions ?? [];
  // Lines that arrived after that search began wait for the next, so that the count stays true.
  const counted = (index: number) => index < literal.searched;

  if (query.every((group) => group.every((term) => term.negated))) {
    const favoured = [...frecency.keys()].filter((index) => counted(index) && lines.match(query, index));
    const top = topFirst ? (await topLevel(lines, query, signal)).filter(counted) : [];
    return { total: literal.total, indices: putFirst([...favoured, ...top], literal.indices), positions };
  }

  const words = query.flatMap(([term, other]) => (term?.type === "fuzzy" && !term.negated && !other ? [term] : []));
  const pool = new Set([frecency, changed, companions].flatMap((favoured) => [...(favoured?.keys() ?? [])]));
  if (chosen !== undefined) pool.add(chosen);
  const searches = literal.total > HEAD ? sideSearches(query, words, current) : [];
  for (const [wanted, count] of [[query, HEAD] as const, ...searches]) {
    for (const index of await headOf(lines, wanted, count, signal)) pool.add(index);
  }
  const head = [...pool]
    .filter(counted)
    .flatMap((index) => describe(lines, query, words, index, familiar))
    .sort(bestFirst);

  const typos = (await typosOf(lines, query, words, head, signal))
    .filter(({ index }) => counted(index))
    .map((typo) => ({
      ...typo,
      score: favourOf(typo.index, typo.path, typo.positions, familiar) - READING.weight * typo.cost,
    }))
    .sort((a, b) => b.score - a.score || byPath(a, b));
  const rows = [...typos, ...head];
  for (const row of rows) known.set(row.index, row.positions);
  const order = rows.map(({ index }) => index);
  if (chosen !== undefined && known.has(chosen)) order.unshift(chosen);
  const extra = typos.filter(({ isExtra }) => isExtra).length;
  return {
    total: literal.total + extra,
    indices: putFirst(order, literal.indices),
    positions,
    status: typos[0]?.isExtra ? "typo forgiven" : undefined,
  };
}
