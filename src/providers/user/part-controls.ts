import { type Item, keyOf } from "../../contract/item.ts";
import type { Controls, Part, PartRow } from "../../contract/provider.ts";

/** The name by which a combined picker knows an action of one part. */
export const actionOf = ({ context }: Part, name: string): string => `${context.part}:${name}`;

/** The part's own items among some rows. */
export const itemsOf = ({ context }: Part, rows: Iterable<PartRow>): Item[] =>
  Array.from(rows).flatMap(({ from }) => (from.part + 1 === context.part ? [from.item] : []));

/** One part's marks under its own keys. A change to them is a change to the picker's. */
class PartMarks extends Map<string | number, Item> {
  constructor(
    readonly part: Part,
    readonly all: Controls<PartRow>["marks"],
  ) {
    super();
    for (const item of itemsOf(part, all.values())) super.set(keyOf(item), item);
  }

  override set(key: string | number, item: Item): this {
    const row = this.part.rowOf(item);
    this.all.set(keyOf(row), row);
    return super.set(key, item);
  }

  override delete(key: string | number): boolean {
    const item = this.get(key);
    if (item) this.all.delete(keyOf(this.part.rowOf(item)));
    return super.delete(key);
  }

  override clear(): void {
    for (const key of this.keys()) this.delete(key);
  }
}

/** A combined picker as one of its parts sees it: with no rows but its own. */
export function controlsOf(part: Part, picker: Controls<PartRow>): Controls {
  const own = (name: string) => (Object.hasOwn(part.provider.actions ?? {}, name) ? actionOf(part, name) : name);
  return {
    context: part.context,
    signal: picker.signal,
    get query() {
      return picker.query;
    },
    get closed() {
      return picker.closed;
    },
    get marks() {
      return new PartMarks(part, picker.marks);
    },
    current: () => itemsOf(part, [picker.current() ?? []].flat())[0],
    chosen: () => itemsOf(part, picker.chosen()),
    markedOrAll: async () => itemsOf(part, await picker.markedOrAll()),
    setQuery: (text) => picker.setQuery(text),
    reload: () => picker.reload({ part }),
    revise: () => picker.revise(part),
    rewind: () => picker.rewind(),
    rerank: () => picker.rerank(),
    loaded: () => picker.loaded(part),
    refreshPreview: () => picker.refreshPreview(),
    draw: () => picker.draw(),
    perform: (steps) => picker.perform(steps.map((step) => ({ ...step, name: own(step.name) }))),
    close: () => picker.close(),
  };
}
