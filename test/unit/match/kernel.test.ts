// The kernel, with all its short cuts, against the plain scorer run on every line.

import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Focus } from "../../../src/match/focus.ts";
import { LineList } from "../../../src/match/list.ts";
import { type MatchOptions, resolveOptions } from "../../../src/match/options.ts";
import { lineMatcher } from "../../../src/match/plain/line.ts";
import { sortKey } from "../../../src/match/plain/rank.ts";
import { isSorted, type Query } from "../../../src/match/query.ts";
import { type LineKind, Random, sampleLines, sampleOptions, sampleQuery } from "../../support/samples.ts";

const KINDS: LineKind[] = ["paths", "source", "unicode", "dense"];

function plainOrder(lines: readonly string[], query: Query, options: MatchOptions): number[] {
  const settings = resolveOptions(options);
  const match = lineMatcher(query, settings, settings.backtrace);
  const keys = lines.flatMap((line, index) => {
    const found = match(line);
    if (!found) return [];
    const [high, low] = isSorted(query, settings) ? sortKey(found, settings) : [0, 0];
    return [{ high, low, index }];
  });
  keys.sort((a, b) => a.high - b.high || a.low - b.low || (settings.tac ? b.index - a.index : a.index - b.index));
  return keys.map(({ index }) => index);
}

function listOf(lines: readonly string[], ...args: ConstructorParameters<typeof LineList>): LineList {
  const list = new LineList(...args);
  for (const line of lines) list.push(line);
  return list;
}

async function expectPlainOrder(
  list: LineList,
  lines: string[],
  options: MatchOptions,
  query: Query,
  limits: number[],
) {
  const order = plainOrder(lines, query, options);
  for (const limit of limits) {
    const { total, indices } = await list.search(query, { limit });
    expect({ total, indices: indices.join() }, JSON.stringify({ options, query, limit })).toEqual({
      total: order.length,
      indices: order.slice(0, limit).join(),
    });
  }
}

const optionsFrom = (random: Random): MatchOptions => ({ ...sampleOptions(random), withNth: undefined });

test("any lines and query over a tricky alphabet rank as the plain scorer ranks them", async () => {
  const text = (alphabet: string, maxLength: number) => fc.string({ unit: fc.constantFrom(...alphabet), maxLength });
  const lines = fc.array(text("aaabbAB1 _/\\:|,;\t\0éÉßяЯⅧⅷ１／😀\u3000", 24), { maxLength: 60, size: "max" });
  const property = fc.asyncProperty(lines, text("aaabbA1e /_'^$!|éяⅷ\0", 6), fc.nat(), async (lines, query, seed) => {
    const options = optionsFrom(new Random(seed));
    const list = listOf(lines, options, { cache: false });
    await expectPlainOrder(list, lines, options, list.parse(query), [2, Infinity]);
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
});

test.for(KINDS)("%s: skipping groups that cannot win never changes the best rows", async (kind) => {
  const random = new Random(kind.length);
  const lines = sampleLines(random, kind, 1500);
  for (let round = 0; round < 12; round++) {
    const options = optionsFrom(random);
    const list = listOf(lines, options, { cache: false });
    for (let count = 0; count < 8; count++) {
      await expectPlainOrder(list, lines, options, list.parse(sampleQuery(random, lines)), [0, 1, 7, 64]);
    }
  }
});

test("typing, deleting and streaming in any order give the results of a fresh search", async () => {
  const property = fc.asyncProperty(fc.nat(), fc.constantFrom(...KINDS), async (seed, kind) => {
    const random = new Random(seed);
    const options = optionsFrom(random);
    const source = sampleLines(random, kind, 500);
    const list = new LineList(options);
    const target = [...sampleQuery(random, source)];
    let typed = 0;
    for (let step = 0; step < 30; step++) {
      if (random.percent(40)) {
        for (const line of source.slice(list.size, list.size + random.below(90))) list.write(Buffer.from(`${line}\n`));
      }
      typed = Math.min(Math.max(typed + random.pick([1, 1, 1, 2, 0, 0, -1]), 0), target.length);
      const extra = random.percent(15) ? list.parse(sampleQuery(random, source)) : [];
      const query = [...list.parse(target.slice(0, typed).join("")), ...extra];
      await expectPlainOrder(list, source.slice(0, list.size), options, query, [random.pick([0, 3, 3, 20, Infinity])]);
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
});

test.for([
  ["a", "a | b"],
  ["!a", "!ab"],
  ["a$", "a$b"],
  ["a\\", "a\\ b"],
  ["'a'", "'a'b"],
  ["é", "e"],
  ["aB", "ab"],
  ["ⅷ", "'ⅷ"],
  ["^a", "^a$"],
] as const)("the results for %s hide nothing from %s", async ([first, second]) => {
  const lines = ["a", "b", "ab", "aB", "a b", "a$b", "a'b", "a\\", "é", "e", "Ⅷ", "ⅷ"];
  const list = listOf(lines);
  await list.search(first);
  await expectPlainOrder(list, lines, {}, list.parse(second), [Infinity]);
});

test("an OR of many long fuzzy terms ranks by the first that matches", async () => {
  const random = new Random(3);
  const lines = sampleLines(random, "paths", 2000);
  const list = listOf(lines, { scheme: "path" });
  const terms = random.some(15, 15, () => random.pick(lines).slice(-8 - random.below(13)));
  await expectPlainOrder(list, lines, { scheme: "path" }, list.parse(terms.join(" | ")), [10, Infinity]);
});

test("limits on both sides of the heap's size cut the same order", async () => {
  const lines = sampleLines(new Random(4), "dense", 12_000);
  const list = listOf(lines);
  await expectPlainOrder(list, lines, {}, list.parse("ab"), [4096, 4097, 10, 9000, Infinity]);
});

test("threads give the order of one thread, while lines arrive and searches are cancelled", async () => {
  const random = new Random(5);
  const lines = KINDS.flatMap((kind) => sampleLines(random, kind, 5000));
  const block = Buffer.from(`${lines.join("\n")}\n`);
  const shared = new LineList({ scheme: "path" }, { threads: 3, parallelLines: 0 });
  const alone = new LineList({ scheme: "path" }, { threads: 1, cache: false });
  for (let round = 0; round < 60; round++) {
    const query = sampleQuery(random, lines);
    const limit = random.pick([0, 64, 64, 5000]);
    const controller = new AbortController();
    const cancelled = shared.search(`e ${query}`, { signal: controller.signal }).catch((reason) => reason);
    setImmediate(() => controller.abort("stale"));
    const searches = [shared.search(query, { limit }), alone.search(query, { limit })] as const;
    await cancelled;
    if (round % 6 === 0) for (const list of [shared, alone]) list.write(block);
    const [ours, theirs] = await Promise.all(searches);
    expect({ ...ours, indices: ours.indices.join() }, query).toEqual({ ...theirs, indices: theirs.indices.join() });
  }
  shared.dispose();
});

test("searching the copy of a query's survivors gives the results of searching everything", async () => {
  const copied = vi.spyOn(Focus.prototype, "search");
  for (const [round, kind] of [...KINDS, ...KINDS].entries()) {
    const random = new Random(round);
    const options = optionsFrom(random);
    const lines = [...sampleLines(random, kind, 1200), ...(round < 4 ? [] : ["a\0b"])];
    const list = listOf(lines, options, { focusLines: 0 });
    for (let count = 0; count < 4; count++) {
      const typed = [...sampleQuery(random, lines)].slice(0, 10);
      for (let length = 1; length <= typed.length; length++) {
        await expectPlainOrder(list, lines, options, list.parse(typed.slice(0, length).join("")), [5, Infinity]);
        // The pause between two keys, in which the copy is made.
        await setTimeout(12);
      }
      lines.push(lines[count]);
      list.push(lines[count]);
    }
  }
  expect(copied.mock.results.filter(({ value }) => value).length).toBeGreaterThan(20);
  copied.mockRestore();
});

test.for(KINDS)("%s: V1 ranks as the plain scorer ranks it", async (kind) => {
  const random = new Random(kind.length + 1);
  const lines = sampleLines(random, kind, 600);
  for (let round = 0; round < 12; round++) {
    const options: MatchOptions = { ...optionsFrom(random), algo: "v1", nth: undefined };
    const list = listOf(lines, options);
    for (let query = 0; query < 6; query++) {
      await expectPlainOrder(list, lines, options, list.parse(sampleQuery(random, lines)), [3, Infinity]);
    }
  }
});

test("V1 keeps lines whose gaps cost more than their matches earn, and ties them at zero", async () => {
  const lines = [400, 300, 0, 200, 100].map((gap) => `a${"x".repeat(gap)}b`);
  const list = listOf(lines, { algo: "v1" }, { cache: false });
  expect([...(await list.search("ab", { limit: 4 })).indices]).toEqual([2, 4, 3, 1]);
  const untied = listOf(lines, { algo: "v1", tiebreak: ["index"] });
  expect([...(await untied.search("ab")).indices]).toEqual([2, 0, 1, 3, 4]);
});
