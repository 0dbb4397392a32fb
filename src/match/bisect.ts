/** The first position from `low` on at which `holds` fails, or `high`. Once it has failed, it must not hold again. */
export function endOfRun(low: number, high: number, holds: (position: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
