import type { Item } from "../../../contract/item.ts";
import { defineProvider } from "../../../contract/provider.ts";
import { hitAt, narrowed, placeOf, pushTagStack, type Range } from "../hits.ts";
import { type CodeSymbol, isWanted, type KindOptions, kindOptions, type OutlineSymbol, symbolRow } from "../outline.ts";
import { merged, type Server, serversFor } from "./servers.ts";

/** The protocol's SymbolKind, from 1. */
const KINDS = `file module namespace package class method property field constructor enum interface function variable
  constant string number boolean array object key null enum_member struct event operator type_param`.split(/\s+/);

const TOP: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Either of the protocol's shapes: a tree with ranges, or a flat list with locations. */
interface ServerSymbol {
  name: string;
  kind: number;
  range?: Range;
  selectionRange?: Range;
  children?: ServerSymbol[] | null;
  location?: { uri: string; range?: Range };
  containerName?: string | null;
}

const described = ({ name, kind, containerName }: ServerSymbol, parents: string[] = []): CodeSymbol => ({
  name,
  kind: KINDS[kind - 1] ?? "symbol",
  parents: containerName ? [containerName] : parents,
});

export async function serverOutline(server: Server): Promise<OutlineSymbol[]> {
  const { sources, textDocument, info } = server;
  const source = await sources.buffer(sources.context.origin.bufnr);
  const flattened = (symbols: ServerSymbol[], parents: string[]): OutlineSymbol[] =>
    symbols.flatMap((symbol) => {
      const range = symbol.range ?? symbol.location?.range ?? TOP;
      const hit = narrowed(hitAt(source, symbol.selectionRange ?? range, info.encoding), symbol.name);
      const children = Array.isArray(symbol.children) ? flattened(symbol.children, [...parents, symbol.name]) : [];
      return [{ ...described(symbol, parents), hit, extent: [range.start.line + 1, range.end.line + 1] }, ...children];
    });
  return flattened(await server.ask("textDocument/documentSymbol", { textDocument }), []);
}

export const workspaceSymbols = defineProvider<Item, KindOptions>({
  name: "workspace_symbols",
  description: "Symbols in the project, as the server finds them for the query",
  options: kindOptions,
  empty: "No symbol of that name; some servers list none until you type",
  live: () => true,
  async *items(context, { query, signal }) {
    yield* merged(await serversFor(context, "workspace/symbol", signal), async (server) => {
      const items: Item[] = [];
      for (const found of await server.ask<ServerSymbol>("workspace/symbol", { query })) {
        const symbol = described(found);
        if (!found.location || !isWanted(symbol, context.options)) continue;
        const { document, hit } = await server.locate(found.location.uri, found.location.range ?? TOP, found.name);
        const place = placeOf(document, narrowed(hit, found.name));
        const where = `${document.name}:${place.line}`;
        items.push({ ...symbolRow(symbol, where), ...place, key: `${where}:${place.col}:${found.name}` });
      }
      return items;
    });
  },
  chose: pushTagStack,
});
