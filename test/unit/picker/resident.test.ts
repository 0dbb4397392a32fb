import { expect, test } from "vitest";
import { ItemList } from "../../../src/picker/list/item-list.ts";
import { LineDigest, ResidentLists } from "../../../src/picker/list/resident.ts";

function keep(residents: ResidentLists, key: string): ItemList {
  const list = new ItemList({}, (text) => ({ text }));
  list.add(Buffer.from("line\n"));
  residents.keep(key, { list, digest: "" });
  list.release();
  return list;
}

test("past the budget, the least recently used list is freed", () => {
  const each = keep(new ResidentLists(), "probe").lines.memory;
  const residents = new ResidentLists(2.5 * each);
  const [a, b] = [keep(residents, "a"), keep(residents, "b")];
  residents.keep("a", residents.get("a")!);
  keep(residents, "c");
  expect([a.size, b.size, residents.get("b")]).toEqual([1, 0, undefined]);
});

test("a digest ignores order and chunking, and nothing else", () => {
  const digest = (...chunks: string[]) => {
    const lines = new LineDigest();
    for (const chunk of chunks) lines.update(Buffer.from(chunk));
    return `${lines}`;
  };
  expect(digest("ab\0c", "d\0")).toBe(digest("cd\0ab\0"));
  expect(new Set(["ab\0cd\0", "ad\0cb\0", "abcd\0", "ab\0", "ab\0cd\0cd\0"].map((lines) => digest(lines))).size).toBe(
    5,
  );
});
