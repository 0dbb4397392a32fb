// Providers that ask where the name under the cursor is defined, used or called.
import type { Item } from "../../../contract/item.ts";
import { type Context, defineProvider, type Provider } from "../../../contract/provider.ts";
import { messageOf } from "../../../system/errors.ts";
import { hitItem, pushTagStack, type Range } from "../hits.ts";
import { merged, type Server, serversFor } from "./servers.ts";

type Location = { uri: string; range: Range } | { targetUri: string; targetSelectionRange: Range };

/** A function in a hierarchy of calls, or a type in one of types. */
interface Member {
  name: string;
  uri: string;
  selectionRange: Range;
}

/** The user's own file first, then by file and position. */
function inReadingOrder(items: Item[], { origin }: Context): Item[] {
  const rank = ({ path }: Item) => (path === origin.path ? "" : (path ?? "\uffff"));
  return items.sort((a, b) =>
    rank(a) === rank(b) ? a.line! - b.line! || a.col! - b.col! : rank(a) < rank(b) ? -1 : 1,
  );
}

/** The last whole list, by a picker's options, which resume brings back. After an edit the position may mean another name. */
const answered = new WeakMap<object, { picker: number; items: Item[] }>();

function atCursor<Options>(
  provider: Omit<Provider<Item, Options>, "items">,
  method: string,
  itemsOf: (server: Server, context: Context<Options>) => Promise<Item[]>,
): Provider {
  return defineProvider<Item, Options>({
    collect: "providers.code.sources.word",
    match: { tiebreak: ["index"] },
    chose: pushTagStack,
    aboutOrigin: true,
    async *items(context, { signal }) {
      const last = answered.get(context.options);
      const isResumed = last && last.picker !== context.id;
      let items = isResumed ? last.items : [];
      if (isResumed) yield items;
      else {
        const servers = await serversFor(context, method, signal);
        const ask = async (server: Server) => inReadingOrder(await itemsOf(server, context), context);
        for await (const batch of merged(servers, ask)) {
          items = items.concat(batch);
          yield batch;
        }
      }
      answered.set(context.options, { picker: context.id, items });
    },
    ...provider,
  });
}

async function locationItems(server: Server, locations: Location[], word: unknown): Promise<Item[]> {
  const items: Item[] = [];
  for (const location of locations) {
    const [uri, range] =
      "targetUri" in location ? [location.targetUri, location.targetSelectionRange] : [location.uri, location.range];
    const { document, hit } = await server.locate(uri, range, `${word}`);
    items.push(hitItem(document, hit));
  }
  return items;
}

function goTo(name: string, what: string, method: string): Provider {
  const description = `The ${what} of the name under the cursor`;
  return atCursor(
    { name, description, defaults: { select_one: true }, empty: `The server knows no ${what} here` },
    method,
    async (server, { collected }) => locationItems(server, await server.askAtCursor(method), collected),
  );
}

const references = atCursor<{ declaration: boolean }>(
  {
    name: "references",
    description: "Uses of the name under the cursor",
    options: { declaration: { type: "boolean", default: true, description: "Include the declaration" } },
    empty: "The server knows no references here",
  },
  "textDocument/references",
  async (server, { options, collected }) => {
    const context = { includeDeclaration: options.declaration };
    return locationItems(server, await server.askAtCursor("textDocument/references", { context }), collected);
  },
);

/** Each row is one call, at the place where it is made. */
function calls(name: string, description: string, method: string, empty: string): Provider {
  const prepare = "textDocument/prepareCallHierarchy";
  return atCursor({ name, description, empty }, prepare, async (server) => {
    const items: Item[] = [];
    for (const item of await server.askAtCursor<Member>(prepare)) {
      for (const call of await server.ask<{ from?: Member; to?: Member; fromRanges?: Range[] }>(method, { item })) {
        const { from = item, to = item, fromRanges = [] } = call;
        const other = call.from ?? to;
        const places = fromRanges.length > 0 ? fromRanges : [other.selectionRange];
        for (const range of places) {
          const { document, hit } = await server.locate((fromRanges.length > 0 ? from : other).uri, range, to.name);
          items.push(hitItem(document, hit, other.name));
        }
      }
    }
    return items;
  });
}

/** Before version 15 clangd announces the hierarchy of types, but answers only a request of its own. */
async function relativesFromOldClangd(server: Server, kin: "supertypes" | "subtypes"): Promise<Member[]> {
  type Type = { parents?: Member[]; children?: Member[] };
  const params = { resolve: 1, direction: kin === "subtypes" ? 0 : 1 };
  const [type] = await server.askAtCursor<Type>("textDocument/typeHierarchy", params);
  return (kin === "subtypes" ? type?.children : type?.parents) ?? [];
}

function types(name: "supertypes" | "subtypes", description: string): Provider {
  const prepare = "textDocument/prepareTypeHierarchy";
  async function relatives(server: Server): Promise<Member[]> {
    const types = await server.askAtCursor<Member>(prepare);
    return (await Promise.all(types.map((item) => server.ask<Member>(`typeHierarchy/${name}`, { item })))).flat();
  }
  return atCursor({ name, description, empty: `The server knows no ${name} here` }, prepare, async (server) => {
    const found = await relatives(server).catch((error) =>
      server.signal.aborted || messageOf(error) !== "method not found"
        ? Promise.reject(error)
        : relativesFromOldClangd(server, name),
    );
    const items: Item[] = [];
    for (const type of found) {
      const { document, hit } = await server.locate(type.uri, type.selectionRange, type.name);
      items.push(hitItem(document, hit, type.name));
    }
    return items;
  });
}

export const locationProviders: Provider[] = [
  references,
  goTo("definitions", "definition", "textDocument/definition"),
  goTo("declarations", "declaration", "textDocument/declaration"),
  goTo("implementations", "implementation", "textDocument/implementation"),
  goTo("type_definitions", "type definition", "textDocument/typeDefinition"),
  calls(
    "incoming_calls",
    "Calls of the function under the cursor",
    "callHierarchy/incomingCalls",
    "The server knows no calls of a function here",
  ),
  calls(
    "outgoing_calls",
    "Calls made by the function under the cursor",
    "callHierarchy/outgoingCalls",
    "The server knows no calls made by a function here",
  ),
  types("supertypes", "Types that the one under the cursor extends or implements"),
  types("subtypes", "Types that extend or implement the one under the cursor"),
];
