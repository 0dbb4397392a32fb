import type { Item } from "../../contract/item.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { Refusal } from "../../system/errors.ts";
import { hitAt, type Range } from "./hits.ts";
import { type KindOptions, kindOptions, type OutlineSymbol, outlineItems } from "./outline.ts";
import { Sources } from "./sources.ts";
import { rankAsTree } from "./tree.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** `parent` is the position of an earlier entry, from 1. Null says that the buffer has no parser. */
    "providers.code.treesitter.outline"(
      bufnr: number,
    ): { name: string; kind: string; parent?: number; range: Range; selectionRange: Range }[] | null;
  }
}

/** Nothing if the buffer has no parser. */
export async function parsedOutline(context: Context, signal: AbortSignal): Promise<OutlineSymbol[] | undefined> {
  const { editor, origin } = context;
  const nodes = await editor.call("providers.code.treesitter.outline", origin.bufnr, signal);
  if (!nodes) return undefined;
  const source = await (await Sources.open(context)).buffer(origin.bufnr);
  const symbols: OutlineSymbol[] = [];
  for (const { name, kind, parent = 0, range, selectionRange } of nodes) {
    const outer = symbols[parent - 1];
    symbols.push({
      name,
      kind,
      parents: outer ? [...outer.parents, outer.name] : [],
      hit: hitAt(source, selectionRange, "utf-8"),
      extent: [range.start.line + 1, range.end.line + (range.end.character > 0 ? 1 : 0)],
    });
  }
  return symbols;
}

export const treesitter = defineProvider<Item, KindOptions>({
  name: "treesitter",
  title: "Tree-sitter",
  aboutOrigin: true,
  description: "Definitions in this buffer, from its syntax tree",
  options: kindOptions,
  rank: rankAsTree,
  empty: "The syntax tree holds no definitions",
  async items(context, { signal }) {
    const symbols = await parsedOutline(context, signal);
    if (symbols) return outlineItems(symbols, context);
    throw new Refusal(`no tree-sitter parser for ${context.origin.filetype || "this buffer"}; try :Tsfzf tags`);
  },
});
