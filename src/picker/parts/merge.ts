// Makes one order of the parts' rankings, and keeps each of them.

/** Scoring a row here is slow, and no one reads further. The rest follows part by part. */
const SCORED_ROWS = 1000;

export interface Order {
  total: number;
  /** All of the matches, or at least `limit`. */
  indices: Uint32Array;
  scoreOf(index: number): number;
}

/**
 * Takes the best of the parts' next rows each time, and the earlier part's in a tie.
 * @param joined gives a part's index its number in the result
 */
export function merge(orders: Order[], limit: number, joined: (part: number, index: number) => number): Uint32Array {
  const total = orders.reduce((sum, { indices }) => sum + indices.length, 0);
  const merged = new Uint32Array(Math.min(total, limit));
  const heads = orders
    .map((order, part) => ({ ...order, part, taken: 0, score: undefined as number | undefined }))
    .filter(({ indices }) => indices.length > 0);
  const scoreOf = (head: (typeof heads)[number]) => {
    head.score ??= head.scoreOf(head.indices[head.taken]!);
    return head.score;
  };
  for (let row = 0; row < merged.length; row++) {
    const best = row < SCORED_ROWS ? heads.reduce((a, b) => (scoreOf(b) > scoreOf(a) ? b : a)) : heads[0]!;
    merged[row] = joined(best.part, best.indices[best.taken++]!);
    best.score = undefined;
    if (best.taken === best.indices.length) heads.splice(heads.indexOf(best), 1);
  }
  return merged;
}
