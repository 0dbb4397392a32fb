/**
 * The seeds of a random test, from 1 on: a few under `npm test`, and otherwise all. TSFZF_TEST_SEEDS=1000-2000 tries
 * others.
 */
export function seeds({ all, few = all }: { few?: number; all: number }): number[] {
  const range = process.env.TSFZF_TEST_SEEDS ?? `1-${process.env.TSFZF_TEST_QUICK ? few : all}`;
  const [first = 1, last = first] = range.split("-").map(Number);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
