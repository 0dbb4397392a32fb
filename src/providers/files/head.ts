// The best rows of a search, as a set that does not depend on the order in which the lines arrived.
import { endOfRun } from "../../match/bisect.ts";
import type { LineList } from "../../match/list.ts";
import type { Query } from "../../match/query.ts";

/** Reading more ties than this would cost a frame. */
const MAX_TIES = 30_000;

/** The first `count` lines by their text. */
export function firstByText(lines: LineList, indices: Iterable<number>, count: number): number[] {
  const rows = Array.from(indices, (index) => ({ index, text: lines.text(index) }));
  return rows
    .sort((a, b) => (a.text < b.text ? -1 : 1))
    .slice(0, count)
    .map(({ index }) => index);
}

/** fzf settles a tie by arrival, and a walk's order differs from run to run. Here a tie at the cut goes by text. */
export async function headOf(lines: LineList, query: Query, count: number, signal: AbortSignal): Promise<number[]> {
  const keyOf = (index: number) => `${lines.match(query, index)?.score} ${Array.from(lines.text(index)).length}`;
  for (let limit = 2 * count; ; limit *= 16) {
    const { indices, total } = await lines.search(query, { limit: Math.min(limit, MAX_TIES), signal });
    if (total <= count) return [...indices];
    const key = keyOf(indices[count - 1]!);
    const ties = (position: number) => keyOf(indices[position]!) === key;
    const end = endOfRun(count, indices.length, ties);
    if (end === indices.length && end < total && limit < MAX_TIES) continue;
    const start = endOfRun(0, count - 1, (position) => !ties(position));
    return [...indices.subarray(0, start), ...firstByText(lines, indices.subarray(start, end), count - start)];
  }
}
