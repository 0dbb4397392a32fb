// What happens to chosen items once the picker has closed.
import { resolve } from "node:path";
import { hasPlace, type Item, type Place } from "./item.ts";
import type { Picker } from "./picker.ts";
import type { Opener } from "./protocol.ts";
import type { Context } from "./provider.ts";

const absolute = ({ path, bufnr, line, col }: Place, cwd: string): Place => ({
  path: path === undefined ? undefined : resolve(cwd, path),
  bufnr,
  line,
  col,
});

/** Opens files or buffers, as the default action does. */
export function openPlaces(places: readonly Place[], { editor, cwd }: Context, opener: Opener): Promise<void> {
  return editor.call("editor.open.places", { places: places.map((place) => absolute(place, cwd)), opener });
}

/** Hands items to a Lua function or Ex command of the user's. */
export function callBack(name: string | number, items: Item[], context: Context, opener?: Opener): Promise<void> {
  const plain = items.map(({ prefix, suffix, spans, ...item }) => ({ ...item, ...absolute(item, context.cwd) }));
  return context.editor.call("ui.remote.callback", { id: context.id, name, items: plain, opener });
}

export async function accept(picker: Picker, opener: Opener): Promise<void> {
  const { provider, context } = picker;
  const items = picker.chosen();
  // With nothing to open the picker stays, so that keys typed ahead do not run as commands in some buffer.
  if (items.length === 0) return;
  await picker.close();
  provider.chose?.(items, context, picker.query);
  const { sink, sinklist } = context.options;
  if (sinklist || sink) await callBack(sinklist ? "sinklist" : "sink", items, context, opener);
  else if (provider.accept) for (const item of items) await provider.accept(item, context, opener);
  else await openPlaces(items.filter(hasPlace), context, opener);
}

export async function fillQuickfix(picker: Picker): Promise<void> {
  const { context, query } = picker;
  const items = picker.marks.size > 0 ? picker.chosen() : await picker.matches();
  if (items.length === 0) return;
  await picker.close();
  const entries = items.map((item) => {
    const before = item.col && item.lineText && Array.from(item.lineText).slice(0, item.col - 1);
    // The quickfix list counts columns in bytes.
    const col = before ? Buffer.byteLength(before.join("")) + 1 : item.col;
    return { ...absolute({ ...item, col }, context.cwd), text: item.lineText ?? item.text };
  });
  await context.editor.call("editor.quickfix.fill", { title: `Tsfzf ${context.name} ${query}`.trim(), entries });
}
