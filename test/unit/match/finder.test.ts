import { expect, test } from "vitest";
import { Finder, type MatchOptions } from "../../../src/index.ts";

async function search(query: string, lines: string[], options?: MatchOptions) {
  const finder = new Finder(options);
  finder.add(lines);
  return (await finder.search(query)).matches;
}

test.for([
  ["obz", "fooBarbaz1", 49, [2, 3, 8]],
  ["fbb", "foo bar baz", 78, [0, 4, 8]],
  ["zshc", "/man1/zshcompctl.1", 109, [6, 7, 8, 9]],
  ["zshc", "/.oh-my-zsh/cache", 102, [8, 9, 10, 12]],
  ["o-ba", "foo-bar", 88, [2, 3, 4, 5]],
  [".vimrc", ".vimrc", 166, [0, 1, 2, 3, 4, 5]],
  [".vimrc", "/.vimrc", 159, [1, 2, 3, 4, 5, 6]],
  [".vimrc", "a.vimrc", 152, [1, 2, 3, 4, 5, 6]],
  ["'oba", "fooBarbaz", 59, [2, 3, 4]],
  ["'zsh/c", "/.oh-my-zsh/cache", 129, [8, 9, 10, 11, 12]],
  ["^foo", "fooBarbaz", 88, [0, 1, 2]],
  ["e !x ^😀", "😀 é", 72, [0, 2]],
] as const)("%s in %s scores %i", async ([query, text, score, positions]) => {
  expect(await search(query, [text])).toEqual([{ index: 0, text, score, positions }]);
});

test("positions in a field count from the start of the line", async () => {
  const [match] = await search("ab", ["ab😀:ab"], { nth: "2", delimiter: ":" });
  expect(match?.positions).toEqual([4, 5]);
});

test("strings and bytes add up, and offset and limit page through the matches", async () => {
  const finder = new Finder({ scheme: "path" });
  finder.add(["src/main/a.ts", "README"]);
  finder.add(Buffer.from("lib/main.ts\nmain.ts"));
  finder.add(Buffer.from("domain.ts\n"));
  const { total, matches } = await finder.search("main", { offset: 1, limit: 2 });
  expect(total).toBe(4);
  expect(matches.map(({ index, text }) => [index, text])).toEqual([
    [2, "lib/main.ts"],
    [0, "src/main/a.ts"],
  ]);
});

test("each finder has its own options", async () => {
  const lines = ["a/b", "a b"];
  const firsts = await Promise.all([search("b", lines), search("b", lines, { scheme: "path" })]);
  expect(firsts.map(([match]) => match?.text)).toEqual(["a b", "a/b"]);
});

test("bad options and arguments name their cause", async () => {
  expect(() => new Finder({ case: "loud" as "smart" })).toThrow("invalid case mode: loud");
  expect(() => new Finder({ tiebreak: ["length", "begin", "end", "chunk"] })).toThrow("at most 3 tiebreaks");
  expect(() => new Finder().add("line" as never)).toThrow("array of strings");
  await expect(new Finder().search("a", { offset: -1 })).rejects.toThrow("invalid offset: -1");
  await expect(new Finder().search("a", { signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
});
