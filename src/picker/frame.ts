import { messageOf } from "../system/errors.ts";
import { type Item, keyOf } from "./item.ts";
import type { Picker } from "./picker.ts";
import type { Frame, Row } from "./protocol.ts";
import { printable, renderRow } from "./rows.ts";

const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
export const SPINNER_STEP_MS = 80;

/** What the input and list windows show, with the ranking's position `top` as the first row. */
export function buildFrame<T extends Item, Options>(picker: Picker<T, Options>, top: number, number: number): Frame {
  const { results, loader, viewport, marks, context } = picker;
  const { ranked, list } = results;
  const rows: Row[] = [];
  for (let position = top; position < Math.min(top + viewport.rows, ranked.indices.length); position++) {
    const index = ranked.indices[position]!;
    const item = list.item(index);
    const icon = viewport.iconCells > 0 ? item.path?.match(/[^/]*\/?$/)?.[0] : undefined;
    const cells = viewport.cells - (icon === undefined ? 0 : viewport.iconCells);
    const marked = marks.size > 0 && marks.has(keyOf(item));
    const shown = item.hidden ? item.text.normalize() : list.lines.text(index);
    const positions = ranked.positions(index).filter((point) => !item.hidden || point < Array.from(shown).length);
    rows.push({ ...renderRow(item, shown, positions, cells), marked, icon });
  }

  const error = loader.error ?? results.error;
  const errorLines = error === undefined ? [] : messageOf(error).split("\n").map(printable);
  const spinner = loader.loading ? `${SPINNER[Math.floor(Date.now() / SPINNER_STEP_MS) % SPINNER.length]} ` : "";
  const status = [rows.length > 0 && errorLines[0], ...context.status.values(), ranked.status];
  const frame: Frame = {
    id: context.id,
    number,
    rows,
    cursor: results.cursor - top,
    counter: `${spinner}${ranked.total}/${list.size}${context.truncated ? "+" : ""}${marks.size ? ` (${marks.size})` : ""}`,
    status: printable(status.filter(Boolean).join(" · ")),
    title: context.title && printable(context.title),
  };
  if (rows.length > 0) return frame;
  if (error !== undefined) return { ...frame, message: { lines: errorLines, group: "TsfzfError" } };
  if (loader.loading) return frame;
  const why = list.size > 0 ? "No match" : (loader.provider.empty ?? "Nothing to list");
  return { ...frame, message: { lines: [why], group: "TsfzfDim" } };
}
