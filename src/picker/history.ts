import type { Picker } from "./picker.ts";

/** Where each picker is in its history. Entry 0 is the query that was being typed when the walk began. */
const walks = new WeakMap<Picker, { entries: string[]; at: number }>();

/** Puts an older query in the prompt for a positive `by`, a newer one for a negative. */
export function walkHistory(picker: Picker, by: number): void {
  const { query, context } = picker;
  let walk = walks.get(picker);
  if (walk?.entries[walk.at] !== query) {
    walk = { entries: [query, ...context.state.history(context.name).filter((entry) => entry !== query)], at: 0 };
    walks.set(picker, walk);
  }
  walk.at = Math.max(0, Math.min(walk.at + by, walk.entries.length - 1));
  picker.setQuery(walk.entries[walk.at]!);
}
