// What happens to chosen items once the picker has closed.

import type { Opener } from "../contract/editor.ts";
import { hasPlace, type Item, lineOf, type Place } from "../contract/item.ts";
import type { Context, Provider } from "../contract/provider.ts";
import { resolvePlace } from "../system/paths.ts";
import { firstPoints, pointsIn } from "../system/text.ts";

declare module "../contract/editor.ts" {
  interface LuaCalls {
    /** Goes to the window that the user names, and has things open there until `release`. False if none is named. */
    "editor.window_choice.ask"(message: null): boolean;
    "editor.window_choice.release"(message: null): void;
  }
}

const ENTRIES_PER_CALL = 10_000;
const INTERNAL_FIELDS = new Set(["lead", "unshown", "codeFrom", "quickfixType"]);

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

/** Asks for a window, and does nothing if the user names none. */
export async function inChosenWindow({ editor }: Context, open: () => Promise<void>): Promise<void> {
  if (!(await editor.call("editor.window_choice.ask", null))) return;
  try {
    await open();
  } finally {
    await editor.call("editor.window_choice.release", null);
  }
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
    !INTERNAL_FIELDS.has(name) && typeof value !== "object" && typeof value !== "function";
  const plain = items.map((item) => ({
    ...Object.fromEntries(Object.entries(item).filter(isPlain)),
    text: lineOf(item, context.config).text,
    ...absolute(item, cwd),
  }));
  return editor.call("ui.remote.callback", { id, part, name, items: plain, ...details });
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

export async function fillQuickfix(
  provider: Provider,
  context: Context,
  items: Item[],
  query: string,
  inTrouble = false,
): Promise<void> {
  const entryOf = (item: Item) => {
    // The quickfix list counts columns in bytes.
    const inBytes = (col?: number) => {
      const before = firstPoints(item.lineText ?? "", (col ?? 1) - 1);
      return col && col + Buffer.byteLength(before) - pointsIn(before);
    };
    return {
      ...absolute(item, context.cwd),
      col: inBytes(item.col),
      endCol: inBytes(item.endCol),
      type: item.quickfixType,
      text: item.message ?? item.lineText ?? item.text,
    };
  };
  const title = `Tsfzf ${context.name} ${query}`.trim();
  for (let start = 0; start < items.length; start += ENTRIES_PER_CALL) {
    const entries = (await located(items.slice(start, start + ENTRIES_PER_CALL), provider, context)).map(entryOf);
    const last = start + entries.length === items.length;
    await context.editor.call("editor.quickfix.fill", {
      title,
      entries,
      appends: start > 0,
      continues: !last || inTrouble,
    });
  }
  if (inTrouble) await context.editor.call("editor.trouble.show", undefined);
  if (!items.some(hasPlace)) context.editor.tell("message.show", "these rows name no place, so the list is only text");
}
