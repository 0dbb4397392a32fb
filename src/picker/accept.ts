// What happens to chosen items once the picker has closed.

import { parseDelimiter, parseTemplate } from "../match/fields.ts";
import { stripAnsi } from "../match/rewrite.ts";
import type { Config } from "../options/config.ts";
import type { Line } from "../options/placeholders.ts";
import { resolvePlace } from "../system/paths.ts";
import { firstPoints, pointsIn } from "../system/text.ts";
import { hasPlace, type Item, type Place } from "./item.ts";
import type { AnyPicker, Picker } from "./picker.ts";
import type { Opener } from "./protocol.ts";
import type { Context, Provider } from "./provider.ts";
import { lineOf } from "./shell.ts";

const ENTRIES_PER_CALL = 10_000;

const absolute = ({ path, bufnr, line, col }: Place, cwd: string): Place => ({
  path: path === undefined ? undefined : resolvePlace(cwd, path),
  bufnr,
  line,
  col,
});

/** The items, each at its exact place. */
export async function located<T extends Item, Options>(
  items: T[],
  provider: Provider<T, Options>,
  context: Context<Options>,
  signal?: AbortSignal,
): Promise<T[]> {
  if (!provider.locate) return items;
  const exact: T[] = [];
  for (const item of items) exact.push({ ...item, ...(await provider.locate(item, context, signal)) });
  return exact;
}

/**
 * Opens files or buffers, as the default action does.
 * @param switches go to a window that shows the buffer already, if 'switchbuf' says so
 */
export function openPlaces(chosen: readonly Place[], context: Context, opener: Opener, switches = false) {
  const places = chosen.map((place) => absolute(place, context.cwd));
  return context.editor.call("editor.open.places", { places, opener, switches });
}

/** Hands items to a Lua function or Ex command of the user's. */
export function callBack(
  name: string | number,
  items: Item[],
  context: Context,
  details: { opener?: Opener; key?: string; query?: string } = {},
): Promise<unknown> {
  const { id, part, cwd, editor } = context;
  // Only plain fields cross the channel: an item may hold anything that its provider finds useful.
  const isPlain = ([name, value]: [string, unknown]) =>
    name !== "lead" && typeof value !== "object" && typeof value !== "function";
  const plain = items.map((item) => ({
    ...Object.fromEntries(Object.entries(item).filter(isPlain)),
    text: lineOf(item, context).text,
    ...absolute(item, cwd),
  }));
  return editor.call("ui.remote.callback", { id, part, name, items: plain, ...details });
}

/** What fzf prints for an accept. */
export function outputLines(config: Config, query: string, key: string, printed: string[], chosen: Line[]): string[] {
  const { printQuery, expect, acceptNth, match } = config;
  const splitter = parseDelimiter(match.delimiter);
  const fields = acceptNth === undefined ? undefined : parseTemplate(acceptNth, splitter, false);
  const texts = chosen.map(({ text, index }) => {
    const plain = match.ansi ? stripAnsi(text) : text;
    return fields ? splitter.stripDelimiter(fields(plain, index)) : plain;
  });
  return [...(printQuery ? [query] : []), ...(expect.length > 0 ? [key] : []), ...printed, ...texts];
}

/** Closes with fzf's output and exit status. With no lines given, the output is that of an accept with no match. */
export async function deliver(picker: Picker, lines: string[] | undefined, status: number): Promise<void> {
  const { provider, context, query, printed } = picker;
  await picker.close();
  await provider.deliver?.(lines ?? outputLines(context.config, query, "", printed, []), status, context);
}

/** Does with items what their provider, or the user's sink, wants done. */
export async function acceptWith(
  provider: Provider,
  context: Context,
  chosen: Item[],
  opener: Opener,
  details = {},
): Promise<void> {
  const { sink, sinklist } = context.options;
  const items = await located(chosen, provider, context);
  if (sinklist || sink) await callBack(sinklist ? "sinklist" : "sink", items, context, { opener, ...details });
  else if (provider.acceptAll) await provider.acceptAll(items, context, opener);
  else if (provider.accept) for (const item of items) await provider.accept(item, context, opener);
  else await openPlaces(items.filter(hasPlace), context, opener);
}

/** @param key the name of the --expect key that was pressed */
export async function accept(picker: AnyPicker, opener: Opener, key = ""): Promise<void> {
  const { provider, context, query } = picker;
  const items: Item[] = picker.chosen();
  if (provider.deliver) {
    const lines = items.map((item) => lineOf(item, context));
    await deliver(picker, outputLines(context.config, query, key, picker.printed, lines), items.length > 0 ? 0 : 1);
    return;
  }
  // With nothing to open the picker stays, so that keys typed ahead do not run as commands in some buffer.
  if (items.length === 0) return;
  await picker.close();
  provider.chose?.(items, context, query);
  await acceptWith(provider, context, items, opener, { key, query });
}

export async function fillQuickfix(picker: Picker): Promise<void> {
  const { context, query } = picker;
  const items = await picker.markedOrAll();
  if (items.length === 0) return;
  await picker.close();
  const entryOf = (item: Item) => {
    const before = firstPoints(item.lineText ?? "", (item.col ?? 1) - 1);
    // The quickfix list counts columns in bytes.
    const col = item.col && item.col + Buffer.byteLength(before) - pointsIn(before);
    return { ...absolute({ ...item, col }, context.cwd), text: item.message ?? item.lineText ?? item.text };
  };
  const title = `Tsfzf ${context.name} ${query}`.trim();
  for (let start = 0; start < items.length; start += ENTRIES_PER_CALL) {
    const entries = (await located(items.slice(start, start + ENTRIES_PER_CALL), picker.provider, context)).map(
      entryOf,
    );
    const last = start + entries.length === items.length;
    await context.editor.call("editor.quickfix.fill", { title, entries, appends: start > 0, continues: !last });
  }
  if (!items.some(hasPlace)) context.editor.tell("message.show", "these rows name no place, so the list is only text");
}
