// How often the first row is the file meant, with no history.
import { join, parse } from "node:path";
import { LineList } from "../../src/match/list.ts";
import { rankFiles } from "../../src/providers/files/ranking.ts";
import { root } from "../../src/setup/checkout.mjs";
import { filesOf, tree } from "./corpus.ts";
import { seeded, table } from "./measure.ts";

const SAMPLES = 1000;

type Random = (below: number) => number;
const stem = (path: string) => parse(path).name.toLowerCase();
const folderAndStem = (path: string) => parse(parse(path).dir).base.toLowerCase() + stem(path);
const LETTERS = "abcdefghijklmnopqrstuvwxyz";

const typo = (edit: (name: string[], at: number, random: Random) => string[]) => (name: string, random: Random) => {
  const typed = edit([...name], random(name.length - 1), random).join("");
  return name.length >= 9 && typed !== name ? typed : undefined;
};

const folderThenStem = (path: string) => `${parse(parse(path).dir).base.toLowerCase()} ${stem(path)}`;

/** Edits one of two words, if it has four characters or more. */
const inWord = (which: number, edit: (word: string[], at: number) => string[]) => (name: string, random: Random) => {
  const words = name.split(" ");
  if (words[which].length < 4) return undefined;
  const typed = words.with(which, edit([...words[which]], random(words[which].length - 1)).join("")).join(" ");
  return typed === name ? undefined : typed;
};
const swap = (name: string[], at: number) => name.toSpliced(at, 2, name[at + 1], name[at]);
const leaveOut = (name: string[], at: number) => name.toSpliced(at, 1);

/** What identifies the file, and how that is typed. */
const KINDS: [string, (path: string) => string, (name: string, random: Random) => string | undefined][] = [
  ["Name without extension", stem, (name) => name],
  ["Folder and name run together", folderAndStem, (name) => name],
  ["9+ characters, two neighbours swapped", stem, typo(swap)],
  ["9+ characters, one wrong", stem, typo((name, at, random) => name.with(at, LETTERS[random(26)]))],
  ["9+ characters, one extra", stem, typo((name, at, random) => name.toSpliced(at, 0, LETTERS[random(26)]))],
  ["9+ characters, one left out", stem, typo(leaveOut)],
  ["Folder and name as two words", folderThenStem, (name) => name],
  ["Two words, a swap in the name", folderThenStem, inWord(1, swap)],
  ["Two words, a swap in the folder", folderThenStem, inWord(0, swap)],
  ["Two words, one left out of the name", folderThenStem, inWord(1, leaveOut)],
];

/** The query is that file's name too, or its start, or it with a swap, a wrong character or one left out. */
function fitsToo(name: string, query: string): boolean {
  const slips = [...name].flatMap((_, at) => [swap([...name], at), leaveOut([...name], at)]);
  const isOneWrong =
    name.length === query.length && [...name].filter((letter, at) => letter !== query[at]).length === 1;
  return name.startsWith(query) || isOneWrong || slips.some((slip) => slip.join("") === query);
}

export async function ranking(): Promise<void> {
  const trees = {
    Linux: filesOf(tree("linux")),
    Go: filesOf(tree("go")),
    node_modules: filesOf(join(root, "node_modules"), "--no-ignore"),
  };
  const { signal } = new AbortController();
  const rows = [];
  for (const [name, paths] of Object.entries(trees)) {
    const lines = new LineList({ scheme: "path" });
    for (const path of paths) lines.push(path);
    for (const [kind, identify, type] of KINDS) {
      const counts = new Map<string, number>();
      for (const path of paths) counts.set(identify(path), (counts.get(identify(path)) ?? 0) + 1);
      // Only a file that the words single out can be said to be meant: `a.js` does not mean a.js.map beside a.js.
      for (const path of paths) if (parse(path).ext) counts.set(identify(`${path}.x`), 2);
      const meant = paths.filter(
        (path) => counts.get(identify(path)) === 1 && /^[\w.,+-]+( [\w.,+-]+)?$/.test(identify(path)),
      );
      const random = seeded(Number(process.env.SEED ?? 3));
      let [ours, theirs, ambiguous] = [0, 0, 0];
      for (let sampled = 0; sampled < SAMPLES; ) {
        const path = meant[random(meant.length)];
        const query = type(identify(path), random);
        if (!query) continue;
        sampled++;
        const first = paths[(await rankFiles(lines, { query, limit: 1, signal }, { frecency: new Map() })).indices[0]];
        if (first === path) ours++;
        else if (first && fitsToo(identify(first), query)) ambiguous++;
        else if (process.env.MISSES) console.error(`${query}: ${first}, not ${path}`);
        if (paths[(await lines.search(query, { limit: 1 })).indices[0]] === path) theirs++;
      }
      rows.push([
        `${name} (${paths.length} files)`,
        kind,
        ...[ours, ambiguous, theirs].map((hits) => `${((100 * hits) / SAMPLES).toFixed(1)}%`),
      ]);
    }
  }
  table(
    "The first row is the file meant",
    ["Tree", "Query", "files", "Another file that fits", "fzf's order, path scheme"],
    rows,
  );
}
