// Turns a frame into the rows of the list's window and the texts around them.
import type { Item, Span } from "../../contract/item.ts";
import type { Entry, Frame, Viewport } from "../../contract/view.ts";
import { stripAnsi } from "../../match/rewrite.ts";
import type { Config } from "../../options/config.ts";
import { SPINNER_STEP_MS } from "../../picker/frame/painter.ts";
import { parseAnsi } from "../../system/ansi.ts";
import { printable } from "../../system/cells.ts";
import type { LineColours } from "./line-colours.ts";
import type { FrameMessage, Row } from "./protocol.ts";
import { renderRow, wrapRow } from "./rows.ts";
import { asShown } from "./shown.ts";

const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";

interface Scene {
  frame: Frame;
  viewport: Viewport;
  config: Config;
  nameFirst: boolean;
  colours: LineColours;
}

/** A copy by spreading would lose the fields that an item works out when asked. */
const withSpans = (item: Item, spans: Span[]): Item => {
  const { text, path, line, prefix, suffix, lead, unshown } = item;
  return { text, path, line, prefix, suffix, lead, unshown, spans };
};

function withColours({ item, text, coloured, matches }: Entry, colours: LineColours): Item {
  if (!matches) return withSpans(item, [[0, text.length, "TsfzfDim"]]);
  if (coloured === undefined) {
    const syntax = colours.of(item);
    return syntax.length > 0 ? withSpans(item, [...syntax, ...(item.spans ?? [])]) : item;
  }
  const { lines, spans } = parseAnsi(coloured);
  return { ...item, spans: lines[0]!.trimEnd() === text.trimEnd() ? spans[0] : [] };
}

function iconOf({ icon, path, prefix = [] }: Item): Row["icon"] {
  const at = prefix.reduce((bytes, [text]) => bytes + Buffer.byteLength(printable(text)), 0);
  if (icon !== undefined) return icon ? ["lsp", icon.kind, at] : undefined;
  const [, name, slash] = path?.match(/([^/]*)(\/?)$/) ?? [];
  return name === undefined ? undefined : [slash ? "directory" : "file", name, at];
}

function itemRows({ frame, viewport, config, nameFirst, colours }: Scene, position: number): Row[] {
  const entry = frame.entry(position);
  const { item, text, positions } = asShown({ ...entry, item: withColours(entry, colours) }, nameFirst);
  const icon = viewport.iconCells > 0 ? iconOf(entry.item) : undefined;
  const cells = viewport.cells - (icon === undefined ? 0 : viewport.iconCells);
  const row = renderRow(item, text, positions, config.wrap ? cells * viewport.rows : cells, config);
  const code = entry.item.codeFrom === undefined ? undefined : true;
  const state = { position, current: position === frame.cursor, marked: entry.marked, code };
  const rows = (config.wrap ? wrapRow(row, cells) : [row]).map((part, i) => ({
    ...part,
    ...state,
    icon: i ? undefined : icon,
  }));
  return viewport.upwards ? rows.reverse() : rows;
}

function textRows({ viewport, config: { tabstop } }: Scene, text: string, group: string, wrap = false): Row[] {
  if (!text) return [];
  const { lines, spans } = parseAnsi(text);
  const rows = lines.flatMap((line, i) => {
    const item = { text: line, spans: [[0, line.length, group] as Span, ...spans[i]!] };
    const row = renderRow(item, line, [], viewport.cells * (wrap ? viewport.rows : 1), { tabstop });
    return wrap ? wrapRow(row, viewport.cells) : [row];
  });
  return viewport.upwards ? rows.reverse() : rows;
}

/** The rows that fit, scrolled no further from `top` than it takes to show the cursor. */
function visibleRows(scene: Scene, top: number, room: number): Row[] {
  const { frame, config } = scene;
  const { cursor } = frame;
  const made = new Map<number, Row[]>();
  const rowsAt = (position: number) =>
    made.get(position) ?? made.set(position, itemRows(scene, position)).get(position)!;
  const heightAt = (position: number) => (config.wrap ? rowsAt(position).length : 1);
  /** The first position that is on screen when `last` is at the far end. */
  const topFor = (last: number) => {
    let first = last;
    for (let used = heightAt(last); first > 0 && used + heightAt(first - 1) <= room; ) used += heightAt(--first);
    return first;
  };
  const last = frame.ranked - 1;
  const margin = Math.min(config.scrollOff ?? 0, (room - 1) >> 1);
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

/** Rows run from the end of the list that has the best match. */
export function frameMessage(scene: Scene, top: number): Omit<FrameMessage, "id"> {
  const { frame, viewport, config } = scene;
  const { failure, counts } = frame;
  const rowsOf = (section: "header" | "footer", text: string) =>
    textRows(scene, text, "TsfzfHeader").map((row): Row => ({ ...row, section }));
  const header = (config.look.headerHidden ? [] : [frame.header, ...frame.headerLines.map((line) => line || " ")])
    .flatMap((text) => rowsOf("header", text))
    .slice(0, viewport.rows - 1);
  const footer = rowsOf("footer", frame.footer).slice(0, viewport.rows - header.length - 1);
  const room = viewport.rows - header.length - footer.length;
  const hasRows = frame.ranked > 0;
  const body = hasRows
    ? visibleRows(scene, top, room)
    : textRows(scene, failure || frame.empty, failure ? "TsfzfError" : "TsfzfDim", true).slice(0, room);
  while (footer.length > 0 && body.length < room) body.push({ text: "", spans: [] });

  const spinner = frame.loading ? `${SPINNER[Math.floor(Date.now() / SPINNER_STEP_MS) % SPINNER.length]} ` : "";
  const marked = counts.marked ? ` (${counts.marked})` : "";
  const counter = `${counts.matched}/${counts.total}${frame.truncated ? "+" : ""}${marked}`;
  return {
    number: frame.number,
    rows: [...header, ...body, ...footer],
    counter: spinner + (config.infoCommand ? printable(stripAnsi(frame.info)) : counter),
    status: printable([hasRows && failure.split("\n")[0], ...Object.values(frame.status)].filter(Boolean).join(" · ")),
    subtitle: frame.subtitle && printable(frame.subtitle),
  };
}
