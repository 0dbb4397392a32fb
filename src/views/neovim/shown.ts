// Which parts of an item's text a row shows, and in which order.
import type { Item, Span } from "../../contract/item.ts";
import { pointsIn } from "../../system/text.ts";

export interface Shown {
  item: Item;
  /** As the matcher holds it. */
  text: string;
  /** Matched code points of that. */
  positions: readonly number[];
}

/** @param parts ranges of the item's text in units, or other text to put between them */
function spliced({ item, text, positions }: Shown, parts: (string | [from: number, to: number])[]): Shown {
  const pointAt = (unit: number) =>
    pointsIn(text === item.text ? text.slice(0, unit) : item.text.slice(0, unit).normalize());
  const [spans, moved]: [Span[], number[]] = [[], []];
  let whole = "";
  for (const part of parts) {
    if (typeof part === "string") {
      whole += part;
      continue;
    }
    const [from, to] = part;
    const shift = whole.length - from;
    for (const [start, end, group] of item.spans ?? []) {
      if (start < to && end > from) spans.push([Math.max(start, from) + shift, Math.min(end, to) + shift, group]);
    }
    const [first, last, at] = [pointAt(from), pointAt(to), pointsIn(text === item.text ? whole : whole.normalize())];
    moved.push(...positions.filter((point) => point >= first && point < last).map((point) => point - first + at));
    whole += item.text.slice(from, to);
  }
  const { prefix, suffix } = item;
  return {
    item: { text: whole, spans, prefix, suffix },
    text: text === item.text ? whole : whole.normalize(),
    positions: moved,
  };
}

/** `folder/name:12: code` becomes `name:12: folder code`. */
function withNameFirst(shown: Shown): Shown {
  const { text, path } = shown.item;
  const name = path?.match(/[^/]+\/?$/)?.[0];
  const at =
    name === undefined
      ? -1
      : text.endsWith(`/${name}`) && !shown.item.line
        ? text.length - name.length
        : text.indexOf(`/${name}:`) + 1;
  // A row may start with something else, and only mention the path.
  if (at <= 0 || !path!.endsWith(text.slice(0, at + name!.length).replace(/^~|^(\.\.?\/)+/, ""))) return shown;
  const end = at + name!.length + /^(:\d+)*:?/.exec(text.slice(at + name!.length))![0].length;
  const moved = spliced(shown, [[at, end], " ", [0, at], [end, text.length]]);
  return { ...moved, item: { ...moved.item, lead: end - at + 1 } };
}

export function asShown(shown: Shown, nameFirst: boolean): Shown {
  const { unshown, text } = shown.item;
  return unshown ? spliced(shown, [[unshown, text.length]]) : nameFirst ? withNameFirst(shown) : shown;
}
