// Serves `:Tsfzf buffers+files`. The picker loads and ranks the parts; here each row is led back to its own.
import { type Item, keyOf, type Place } from "../../contract/item.ts";
import {
  type Action,
  type Context,
  defineProvider,
  type Part,
  type PartRow,
  type Provider,
} from "../../contract/provider.ts";
import { acceptWith, callBack, located } from "../../editor/effects.ts";
import { previewOf } from "../../editor/preview.ts";
import { resolvePlace } from "../../system/paths.ts";
import { actionOf, controlsOf, itemsOf } from "./part-controls.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** Which part the current row is of, from 1; 0 if there is no row. */
    "ui.keyboard.parts.answer"(part: number): void;
  }
}

interface Options {
  parts: { provider: string; name: string; options: Context["options"]; collected: unknown }[];
}

/** A part such as `filer` may have walked to another folder than the picker's. */
const fromPart = <T extends Place>(place: T, { cwd }: Context, picker: Context): T =>
  place.path === undefined || cwd === picker.cwd ? place : { ...place, path: resolvePlace(cwd, place.path) };

function partsOf(picker: Context<Options>, findProvider: (name: string) => Provider): Part[] {
  const { parts } = picker.options;
  const width = Math.max(...parts.map(({ name }) => name.length)) + 1;
  return parts.map(({ provider, name, options, collected }, part) => {
    const context = { ...picker, name, options, collected, part: part + 1, status: new Map() };
    const rowOf = (item: Item): PartRow => ({
      ...fromPart({ ...item }, context, picker),
      // A hit of grep works these out when asked, so spreading passes over them.
      spans: item.spans,
      codeFrom: item.codeFrom,
      lineText: item.lineText,
      from: { part, item },
      key: `${part} ${keyOf(item)}`,
      prefix: [[name.padEnd(width), "TsfzfDim"], ...(item.prefix ?? [])],
    });
    return { provider: findProvider(provider), context, rowOf };
  });
}

/** The part's actions, and the one that calls a Lua function which is bound to one of its keys. */
function actionsOf(part: Part): [string, Action<PartRow>][] {
  const { provider, context } = part;
  const call: Action = {
    description: "",
    argument: "required",
    async run(picker, number) {
      const items = await located(picker.chosen(), provider, context);
      return items.length > 0 && callBack(Number(number), items, context, { query: picker.query });
    },
  };
  return Object.entries({ ...provider.actions, "(function)": call }).map(([name, action]) => [
    actionOf(part, name),
    { ...action, run: (picker, argument) => action.run(controlsOf(part, picker), argument) },
  ]);
}

const whichPart: Action<PartRow> = {
  description: "",
  run: (picker) => picker.context.editor.call("ui.keyboard.parts.answer", (picker.current()?.from.part ?? -1) + 1),
};

const IDENTITY = { name: "combined", description: "Several providers in one list", internal: true, items: () => [] };

function joining(parts: Part[]): Provider {
  /** The parts that have some of the rows, in the order of the rows, each with its items. */
  const byPart = (rows: PartRow[]) =>
    Array.from(new Set(rows.map(({ from }) => parts[from.part]!)), (part) => ({ ...part, items: itemsOf(part, rows) }));
  return defineProvider<PartRow>({
    ...IDENTITY,
    parts,
    actions: { ...Object.fromEntries(parts.flatMap(actionsOf)), "which-part": whichPart },
    async locate({ from }, picker, signal) {
      const { provider, context } = parts[from.part]!;
      return fromPart((await provider.locate?.(from.item, context, signal)) ?? {}, context, picker);
    },
    async preview({ from }, picker, request) {
      const { provider, context } = parts[from.part]!;
      const preview = await previewOf(from.item, provider, context, request);
      return "path" in preview ? fromPart(preview, context, picker) : preview;
    },
    async acceptAll(rows, _, opener) {
      for (const { provider, context, items } of byPart(rows)) await acceptWith(provider, context, items, opener);
    },
    chose(rows, _, query) {
      for (const { provider, context, items } of byPart(rows)) provider.chose?.(items, context, query);
    },
    moved: ({ from }) => parts[from.part]!.provider.moved?.(from.item, parts[from.part]!.context),
    async opened(picker) {
      await Promise.all(parts.map((part) => part.provider.opened?.(controlsOf(part, picker))));
    },
    closed(_, cancelled) {
      for (const { provider, context } of parts) provider.closed?.(context, cancelled);
    },
  });
}

export const combined = (findProvider: (name: string) => Provider) =>
  defineProvider<Item, Options>({ ...IDENTITY, forPicker: (context) => joining(partsOf(context, findProvider)) });
