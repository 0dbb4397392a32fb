import { expect, test } from "vitest";
import { merge } from "../../../src/picker/parts/merge.ts";

const PART = 10_000;
const merged = (scores: number[][], limit: number) => {
  const orders = scores.map((own) => ({
    total: own.length,
    indices: Uint32Array.from(own.keys()).subarray(0, limit),
    scoreOf: (index: number) => own[index]!,
  }));
  return [...merge(orders, limit, (part, index) => part * PART + index)];
};

test("each part keeps its order, whatever its scores, and the earlier part wins a tie", () => {
  expect(merged([[5, 9], [], [7, 5]], 9)).toEqual([2 * PART, 0, 1, 2 * PART + 1]);
});

test.for([1, 64, 1000, 1500, 2500])("the first %i rows are those of the whole order", (limit) => {
  const scores = [7, 11].map((step) => Array.from({ length: 2000 }, (_, i) => 2000 - i + ((i * step) % 13)));
  expect(merged(scores, limit)).toEqual(merged(scores, Number.POSITIVE_INFINITY).slice(0, limit));
});
