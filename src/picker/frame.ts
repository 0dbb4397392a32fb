import { decodeBytes } from "../system/bytes.ts";
import { messageOf } from "../system/errors.ts";
import { parseAnsi } from "./ansi.ts";
import { type Item, keyOf, type Span } from "./item.ts";
import type { AnyPicker } from "./picker.ts";
import type { Frame, Row } from "./protocol.ts";
import { printable, renderRow, wrapRow } from "./rows.ts";

const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
export const SPINNER_STEP_MS = 120;

/** The item as it is shown, where --with-nth or --ansi make that differ from its text. */
function asShown({ results: { list }, context }: AnyPicker, item: Item, index: number): [Item, string] {
  const { ansi, withNth } = context.config.match;
  const text = item.hidden ? item.text.normalize() : list.lines.text(index);
  if (!ansi && withNth === undefined) return [item, text];
  const { lines, spans } = parseAnsi(ansi ? list.lines.transform(decodeBytes(list.lines.bytes(index)), index) : "");
  return [{ ...item, text, spans: lines[0]!.trimEnd() === text.trimEnd() ? spans[0] : [] }, text];
}

function itemRows(picker: AnyPicker, position: number): Row[] {
  const { results, viewport, marks, context } = picker;
  const { config } = context;
  const index = results.ranked.indices[position]!;
  const original = results.list.item(index);
  const [item, shown] = asShown(picker, original, index);
  const icon = viewport.iconCells > 0 ? item.path?.match(/[^/]*\/?$/)?.[0] : undefined;
  const cells = viewport.cells - (icon === undefined ? 0 : viewport.iconCells);
  const positions = results.ranked.positions(index).filter((point) => !item.hidden || point < Array.from(shown).length);
  const row = renderRow(item, shown, positions, config.wrap ? cells * viewport.rows : cells, config);
  const state = {
    position,
    current: position === results.cursor,
    marked: marks.size > 0 && marks.has(keyOf(original)),
  };
  const rows = (config.wrap ? wrapRow(row, cells) : [row]).map((part, i) => ({
    ...part,
    ...state,
    icon: i ? undefined : icon,
  }));
  return viewport.upwards ? rows.reverse() : rows;
}

function textRows({ viewport, context }: AnyPicker, text: string, group: string, wrap = false): Row[] {
  const { lines, spans } = parseAnsi(text);
  const rows = lines.flatMap((line, i) => {
    const item = { text: line, spans: [[0, line.length, group] as Span, ...spans[i]!] };
    const row = renderRow(item, line, [], viewport.cells * (wrap ? viewport.rows : 1), {
      tabstop: context.config.tabstop,
    });
    return wrap ? wrapRow(row, viewport.cells) : [row];
  });
  return !text ? [] : viewport.upwards ? rows.reverse() : rows;
}

function headerRows(picker: AnyPicker): Row[] {
  const { config } = picker.context;
  const fromInput = picker.loader.header.map((line, i) => picker.results.list.lines.transform(line, i) || " ");
  return [config.header ?? "", ...fromInput].flatMap((text) => textRows(picker, text, "TsfzfHeader"));
}

/** The rows that fit, scrolled no further from `top` than it takes to show the cursor. */
function visibleRows(picker: AnyPicker, top: number, room: number): Row[] {
  const { cursor, ranked } = picker.results;
  const made = new Map<number, Row[]>();
  const rowsAt = (position: number) =>
    made.get(position) ?? made.set(position, itemRows(picker, position)).get(position)!;
  const heightAt = (position: number) => (picker.context.config.wrap ? rowsAt(position).length : 1);
  /** The first position that is on screen when `last` is at the far end. */
  const topFor = (last: number) => {
    let first = last;
    for (let used = heightAt(last); first > 0 && used + heightAt(first - 1) <= room; ) used += heightAt(--first);
    return first;
  };
  const last = ranked.indices.length - 1;
  const margin = Math.min(picker.context.config.scrollOff ?? 0, (room - 1) >> 1);
  const lowest = Math.min(cursor, topFor(Math.min(last, cursor + margin)));
  const highest = last < top + room ? topFor(last) : top;
  const rows: Row[] = [];
  for (
    let position = Math.max(lowest, Math.min(top, cursor - margin, highest));
    position <= last && rows.length < room;
    position++
  ) {
    rows.push(...rowsAt(position));
  }
  return rows.slice(0, room);
}

function whyEmpty({ loader, results, context, query }: AnyPicker): string {
  if (loader.loading || context.config.asFzf) return "";
  const { empty = "Nothing to list", invitation, unmatched } = loader.provider;
  if (results.list.size > 0) return unmatched?.(query) ?? "No match";
  return (!query && invitation) || (typeof empty === "string" ? empty : empty(context));
}

/** What the input and list windows show. Rows run from the end of the list that has the best match. */
export function buildFrame(picker: AnyPicker, top: number, number: number): Frame {
  const { results, loader, viewport, marks, context } = picker;
  const { ranked, list } = results;
  const header = headerRows(picker).slice(0, viewport.rows - 1);
  const footer = textRows(picker, context.config.footer ?? "", "TsfzfHeader").slice(
    0,
    viewport.rows - header.length - 1,
  );
  const room = viewport.rows - header.length - footer.length;
  const error = loader.error ?? results.error;
  const failure = error === undefined ? "" : messageOf(error);
  const hasRows = ranked.indices.length > 0;
  const body = hasRows
    ? visibleRows(picker, top, room)
    : textRows(picker, failure || whyEmpty(picker), failure ? "TsfzfError" : "TsfzfDim", true).slice(0, room);
  while (footer.length > 0 && body.length < room) body.push({ text: "", spans: [] });

  const spinner = loader.loading ? `${SPINNER[Math.floor(Date.now() / SPINNER_STEP_MS) % SPINNER.length]} ` : "";
  const status = [hasRows && failure.split("\n")[0], ...context.status.values(), ranked.status];
  const size = list.size - results.excluded.size;
  return {
    id: context.id,
    number,
    rows: [...header, ...body, ...footer],
    counter: `${spinner}${ranked.total}/${size}${context.truncated ? "+" : ""}${marks.size ? ` (${marks.size})` : ""}`,
    status: printable(status.filter(Boolean).join(" · ")),
    title: context.title && printable(context.title),
  };
}
