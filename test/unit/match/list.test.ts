import fc from "fast-check";
import { expect, test } from "vitest";
import { LimitError, LineList } from "../../../src/match/list.ts";

const textsOf = (list: LineList) => Array.from({ length: list.size }, (_, index) => list.text(index));
const found = async (list: LineList, query: string) => [...(await list.search(query)).indices];

test("any bytes, cut into any chunks, come back as they went in", () => {
  const byte = fc.oneof(fc.integer({ min: 11, max: 255 }), fc.constantFrom(0, 0x41, 0xa9, 0xc3, 0xe2, 0xf0, 0x9f));
  const short = fc.array(byte, { maxLength: 20 }).map((bytes) => Buffer.from(bytes));
  const long = fc
    .tuple(fc.constantFrom("aZ", "é😀"), fc.constantFrom(64, 65, 129, 4096, 4097, 40_000))
    .map(([text, times]) => Buffer.from(text.repeat(times)));
  const lines = fc.array(fc.oneof({ arbitrary: short, weight: 9 }, long), { maxLength: 40 });
  const property = fc.property(lines, fc.integer({ min: 1, max: 300 }), (lines, chunkBytes) => {
    const input = Buffer.concat(lines.flatMap((line) => [line, Buffer.from("\n")]));
    const list = new LineList();
    for (let at = 0; at < input.length; at += chunkBytes) list.write(input.subarray(at, at + chunkBytes));
    expect(list.size).toBe(lines.length);
    expect(lines.findIndex((line, index) => !line.equals(list.bytes(index)))).toBe(-1);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("a partial line waits for its end, and writing goes on after end()", () => {
  const list = new LineList();
  list.write(Buffer.from("one\ntw"));
  expect(textsOf(list)).toEqual(["one"]);
  list.write(Buffer.from("o"));
  list.end();
  list.end();
  list.write(Buffer.from("\nthree\n"));
  expect(textsOf(list)).toEqual(["one", "two", "", "three"]);
});

test("push adds one line whatever it holds", async () => {
  const list = new LineList();
  list.push("a\nb\0c");
  expect(textsOf(list)).toEqual(["a\nb\0c"]);
  expect(await found(list, "abc")).toEqual([0]);
  expect(() => list.text(1)).toThrow("no line 1 in a list of 1");
});

test("each invalid byte shows as one replacement character", () => {
  const list = new LineList();
  list.write(Uint8Array.of(0xe2, 0x82, 0x61, 10));
  expect(list.text(0)).toBe("\ufffd\ufffda");
  expect(list.match("a", 0)?.positions).toEqual([2]);
});

test("lines are still found once the dictionary of characters is full", async () => {
  const list = new LineList();
  for (let point = 0x20000; point < 0x30100; point++) list.push(`x${String.fromCodePoint(point)}`);
  expect(await found(list, "\u{20001}")).toEqual([1]);
  expect(await found(list, "x\u{300ff}")).toEqual([0x100ff]);
});

test("compose matches and shows the composed form, and keeps the bytes", async () => {
  const list = new LineList({ compose: true });
  list.write(Buffer.from("plain\ncafe\u0301.txt\nthé\n"));
  expect(textsOf(list)).toEqual(["plain", "café.txt", "thé"]);
  expect([0, 1, 2].map((index) => Buffer.from(list.bytes(index)).toString())).toEqual([
    "plain",
    "cafe\u0301.txt",
    "thé",
  ]);
  expect(await found(list, "café")).toEqual([1]);
  expect(await found(list, "cafe\u0301")).toEqual([1]);
});

test("withNth and ansi change the text but not the bytes", () => {
  const list = new LineList({ withNth: "2..", ansi: true });
  list.push("id \x1b[1mname\x1b[m  ");
  expect(list.text(0)).toBe("name");
  expect(Buffer.from(list.bytes(0)).toString()).toBe("id \x1b[1mname\x1b[m  ");
});

test("a change of withNth keeps the indices, and the lines that arrive meanwhile", async () => {
  const list = new LineList({ withNth: "1" });
  list.write(Buffer.from(`${"a b\n".repeat(30_000)}c a\nd`));
  const before = list.search("a");
  const changed = list.reconfigure({ withNth: "2" });
  const after = found(list, "a");
  setImmediate(() => list.write(Buffer.from(" e\nf")));
  await changed;
  expect([(await before).total, await after]).toEqual([30_000, [30_000]]);
  await expect.poll(() => list.size).toBe(30_002);
  list.write(Buffer.from(" g\n"));
  expect(textsOf(list).slice(-4)).toEqual(["b", "a", "e", "g"]);
  expect(Buffer.from(list.bytes(30_002)).toString()).toBe("f g");
});

test("a bad withNth is refused, and the list stays as it was", async () => {
  const list = new LineList({ withNth: "1" });
  list.push("a b");
  await expect(list.reconfigure({ withNth: "0" })).rejects.toThrow("invalid format: 0");
  expect(await found(list, "a")).toEqual([0]);
});

test.for([
  [{ maxLines: 2 }, "the list reached its limit of 2 lines"],
  [{ maxBytes: 8 }, "the list reached its limit of 8 bytes"],
] as const)("a list that reaches %j says so and stays usable", async ([limits, message]) => {
  const list = new LineList({}, limits);
  expect(() => list.write(Buffer.from("ab\nac\nad\nae"))).toThrow(new LimitError(message));
  expect(() => list.push("af")).toThrow(LimitError);
  list.end();
  expect(await found(list, "a")).toEqual([0, 1]);
});

test("a search covers the lines that were there when it was asked for", async () => {
  const list = new LineList();
  list.push("ab");
  const search = list.search("a");
  list.push("a");
  expect(await search).toEqual({ total: 1, searched: 1, indices: Uint32Array.of(0) });
  expect(await list.search("a")).toEqual({ total: 2, searched: 2, indices: Uint32Array.of(1, 0) });
});

test("changing a result does not change the next one", async () => {
  const list = new LineList();
  list.write(Buffer.from("ab\na\n"));
  for (let round = 0; round < 2; round++) (await list.search("a")).indices.fill(9);
  expect(await found(list, "a")).toEqual([1, 0]);
});

test("a search that is cancelled under way rejects with the reason, and the next is whole", async () => {
  const list = new LineList({ nth: "1" });
  list.write(Buffer.from("some/long/path/to/a/file.txt\n".repeat(50_000)));
  const controller = new AbortController();
  const search = list.search("file", { signal: controller.signal });
  setImmediate(() => controller.abort("stale"));
  await expect(search).rejects.toBe("stale");
  expect(await list.search("file", { limit: 1 })).toEqual({
    total: 50_000,
    searched: 50_000,
    indices: Uint32Array.of(0),
  });
});

test("a query built by hand may have capitals and empty terms", async () => {
  const list = new LineList();
  list.write(Buffer.from("readme\nother\n"));
  const term = { type: "prefix", negated: false, caseSensitive: false, normalize: true } as const;
  const { indices } = await list.search([[{ ...term, text: "READ" }], [{ ...term, text: "" }], []]);
  expect([...indices]).toEqual([0]);
});

test("dispose lets the memory go and rejects a waiting search", async () => {
  const list = new LineList();
  list.push("a");
  const search = list.search("a");
  list.dispose();
  await expect(search).rejects.toThrow("disposed");
  expect(list.memory).toBe(0);
});

test("a line of 43 bytes takes about 68", () => {
  const list = new LineList();
  list.write(Buffer.from(`${"x".repeat(43)}\n`.repeat(200_000)));
  expect(list.memory / list.size).toBeLessThan(70);
});

test.for([253, 254, 255, 256, 300])("nth finds its field in a line of %i fields", async (count) => {
  const line = Array.from({ length: count }, (_, i) => (i === count - 2 ? "x" : "y")).join(":");
  for (const [nth, total] of [
    ["-2", 1],
    ["-1", 0],
    [`${count - 1}`, 1],
    [`${count}..`, 0],
    [`..-3`, 0],
    ["-999..", 1],
  ] as const) {
    const list = new LineList({ nth, delimiter: ":" });
    list.push(line);
    expect([nth, (await list.search("x")).total]).toEqual([nth, total]);
  }
});

test("withNth gives the same text and bytes whether lines come one by one or in a chunk", () => {
  const lines = ["a b  c\u3000", " é\tb\u00a0", "", "one", "x::y::", "::", "漢 字 \u2003z"];
  for (const options of [
    { withNth: "2.." },
    { withNth: "-1,1", delimiter: "::" },
    { withNth: "..-2", delimiter: "é" },
  ]) {
    const [pushed, written] = [new LineList(options), new LineList(options)];
    for (const line of lines) pushed.push(line);
    written.write(Buffer.from(`${lines.join("\n")}\n`));
    const read = (list: LineList) => lines.map((_, i) => [list.text(i), `${list.bytes(i)}`]);
    expect(read(written)).toEqual(read(pushed));
  }
});
