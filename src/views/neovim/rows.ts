// Turns an item into the text and highlights of one screen row.

import type { Chunk, Item, Span } from "../../contract/item.ts";
import type { Config } from "../../options/config.ts";
import { cellsOf, cellWidth, charactersOf, joined, printable, visible } from "../../system/cells.ts";
import { pointsIn } from "../../system/text.ts";
import type { Row } from "./protocol.ts";

/** Cells kept visible after the last matched character. */
const CELLS_AFTER_MATCH = 8;
/** The end of a file's name and its line number are never cut. */
const MIN_PLACE = 16;
type RowStyle = Pick<Config, "ellipsis" | "tabstop" | "hscroll" | "hscrollOff" | "keepRight" | "verbatim">;

function withTabs(text: string, tabstop: number): string[] {
  let used = 0;
  return Array.from(text, (character) => {
    const shown = character === "\t" ? " ".repeat(tabstop - (used % tabstop)) : visible(character);
    used += cellsOf(shown);
    return shown;
  });
}

/** Cuts a row into rows of `cells` each. */
export function wrapRow({ text, spans }: Row, cells: number): Row[] {
  const lines = [""];
  let used = 0;
  for (const character of text) {
    used += cellsOf(character);
    if (used > cells) {
      lines.push("");
      used = cellsOf(character);
    }
    lines[lines.length - 1] += character;
  }
  let offset = 0;
  return lines.map((line) => {
    const [from, to] = [offset, offset + Buffer.byteLength(line)];
    offset = to;
    const inside = spans.filter(([start, end]) => start < to && end > from);
    return {
      text: line,
      spans: inside.map(([start, end, group]) => [Math.max(start, from) - from, Math.min(end, to) - from, group]),
    };
  });
}

/** The range of characters that fits in `cells` and shows the character at `focus`, leaving room for ellipses. */
function visibleRange(
  characters: string | string[],
  cells: number,
  first: number,
  focus: number,
  style: RowStyle,
): [number, number] {
  if (typeof characters === "string" && characters.length <= cells) return [0, characters.length];
  const advance = (from: number, room: number) => {
    let end = from;
    for (let used = 0; end < characters.length; end++) {
      used += cellsOf(characters[end]!);
      if (used > room) break;
    }
    return end;
  };
  if (advance(0, cells) === characters.length) return [0, characters.length];
  const dots = cellWidth(style.ellipsis ?? "…");
  const headEnd = advance(0, cells - dots);
  let end = advance(focus + 1, Math.min(style.hscrollOff ?? CELLS_AFTER_MATCH, cells >> 1));
  if (end <= headEnd || style.hscroll === false) return [0, headEnd];
  let start = end;
  for (let room = cells - (end < characters.length ? 2 * dots : dots); start > 0; start--) {
    room -= cellsOf(characters[start - 1]!);
    if (room < 0) break;
  }
  // Rather than lose the start of the match, give up the text after it.
  if (first < start && advance(first, cells - 2 * dots) > focus)
    [start, end] = [first, advance(first, cells - 2 * dots)];
  while (start < end && cellsOf(characters[start]!) === 0) start++;
  return [start, end];
}

/** In code points: where the path of the place that a row starts with begins, its last name, and the end of `:line:`. */
function placeIn({ path, line }: Item, shown: string): { start: number; name: number; end: number } | undefined {
  const place = line && path ? `${path.match(/[^/]*$/)![0].normalize()}:${line}:` : "";
  const at = place ? shown.indexOf(place) : -1;
  if (at < 0) return undefined;
  const start = shown.startsWith(path!.normalize()) ? 0 : shown.lastIndexOf(" ", at) + 1;
  const end = at + place.length + (shown[at + place.length] === " " ? 1 : 0);
  const [first, name, last] = [start, Math.max(start, at - 1), end].map((unit) => pointsIn(shown.slice(0, unit)));
  return { start: first!, name: name!, end: last! };
}

/**
 * The characters to leave out of a long path, so that the place takes no more than `cells`: the middle of its folders
 * first, and then of its name.
 */
function middleOf(characters: string | string[], place: NonNullable<ReturnType<typeof placeIn>>, cells: number) {
  const widthOf = (from: number, to: number) => cellWidth(joined(characters.slice(from, to)));
  if (widthOf(0, place.end) <= cells) return undefined;
  let from = Math.min(place.name, place.start + Math.max(0, (cells - widthOf(place.name, place.end)) >> 1));
  let to = from;
  for (
    let excess = widthOf(0, place.end) + 1 - cells;
    excess > 0 && to < Math.max(place.name, place.end - MIN_PLACE);
    to++
  ) {
    excess -= cellsOf(characters[to]!);
  }
  if (to > place.name) from = place.start;
  return to > from + 1 ? ([from, to] as const) : undefined;
}

/**
 * @param shown the item's text as the matcher holds it, which may be composed differently
 * @param positions matched code points in `shown`
 */
export function renderRow(
  item: Item,
  shown: string,
  positions: readonly number[],
  cells: number,
  style: RowStyle = {},
): Row {
  const { ellipsis = "…", tabstop } = style;
  let characters = tabstop && shown.includes("\t") ? withTabs(shown, tabstop) : charactersOf(shown);
  // fzf shows no control character but the line ends.
  if (style.verbatim && typeof characters !== "string") {
    const points = [...shown];
    characters = characters.map((character, i) => (/[\0-\x08\v\f\x0e-\x1f\x7f]/.test(points[i]!) ? "" : character));
  }
  const groups = new Array<string | undefined>(characters.length);
  const pointAt = (unit: number) => {
    if (characters === item.text) return unit;
    const before = item.text.slice(0, unit);
    return Array.from(item.text === shown ? before : before.normalize()).length;
  };
  let hits = [...positions];
  for (const [start, end, group] of item.spans ?? ([] as Span[])) {
    const [from, to] = [pointAt(start), pointAt(end)];
    groups.fill(group, from, to);
    if (group === "TsfzfMatch" && hits.length === 0 && to > from) hits.push(from, to - 1);
  }
  for (const point of positions) groups[point] = "TsfzfMatch";

  const { prefix = [], suffix = [] } = item;
  const widthOf = (chunks: Chunk[]) => chunks.reduce((sum, [text]) => sum + cellWidth(text), 0);
  const room = Math.max(4, cells - widthOf(prefix) - Math.min(widthOf(suffix), cells >> 2));
  // So many characters at the start name the row, and stay in view when the rest scrolls.
  let named = item.lead ? pointAt(item.lead) : 0;
  const place = named ? undefined : placeIn(item, shown);
  if (place) {
    const after = cellWidth(joined(characters.slice(place.end, place.end + room)));
    const [from, to] = middleOf(characters, place, Math.max(room >> 1, room - after)) ?? [0, 0];
    const removed = Math.max(0, to - from - 1);
    if (removed > 0) {
      characters = [...characters.slice(0, from), "…", ...characters.slice(to)];
      groups.splice(from, to - from, "TsfzfDim");
      hits = hits.map((point) => (point >= to ? point - removed : Math.min(point, from)));
    }
    named = place.end - removed;
  }
  // A path's end says more than its start.
  const unmatchedFocus = item.path === item.text || style.keepRight ? characters.length - 1 : 0;
  const [first, focus] = hits.length > 0 ? [Math.min(...hits), Math.max(...hits)] : [unmatchedFocus, unmatchedFocus];
  let [start, end] = visibleRange(characters, room, first, focus, style);
  const keptCells = start > 0 ? cellWidth(joined(characters.slice(0, named))) : 0;
  const after = keptCells > 0 && 3 * keptCells <= 2 * room && focus >= named ? named : 0;
  if (after > 0) {
    const rest = visibleRange(
      characters.slice(after),
      room - keptCells,
      Math.max(0, first - after),
      focus - after,
      style,
    );
    [start, end] = [after + rest[0], after + rest[1]];
  }

  const row: Row = { text: "", spans: [] };
  let bytes = 0;
  const append = (text: string, group?: string) => {
    const after = bytes + Buffer.byteLength(text);
    if (group) row.spans.push([bytes, after, group]);
    row.text += text;
    bytes = after;
  };
  const appendRange = (start: number, end: number, follows: number) => {
    if (start > follows) append(printable(ellipsis), "TsfzfDim");
    for (let from = start, to = start; from < end; from = to) {
      while (to < end && groups[to] === groups[from]) to++;
      append(joined(characters.slice(from, to)), groups[from]);
    }
  };
  for (const [text, group] of prefix) append(printable(text), group);
  appendRange(0, after, 0);
  appendRange(start, end, after);
  if (end < characters.length) append(printable(ellipsis), "TsfzfDim");
  for (const [text, group] of suffix) {
    const left = cells - cellWidth(row.text);
    if (left <= 0) break;
    const all = charactersOf(text);
    const [, fitting] = visibleRange(all, left, 0, 0, { ...style, hscroll: false });
    append(joined(all.slice(0, fitting)) + (fitting < all.length ? printable(ellipsis) : ""), group);
  }
  return row;
}
