import type { Item } from "../../contract/item.ts";
import { keyOf } from "../../contract/item.ts";
import { type Context, defineProvider, type Provider, type Request } from "../../contract/provider.ts";
import { acceptWith } from "../../editor/effects.ts";
import { previewOf } from "../../editor/preview.ts";
import { messageOf } from "../../system/errors.ts";
import { RecordCutter } from "../../system/records.ts";

interface Part {
  provider: Provider;
  context: Context;
}

interface Options {
  parts: { provider: string; name: string; options: Context["options"]; collected: unknown }[];
}

/** The part's own item stays inside, so that the part gets back exactly what it gave. */
type Row = Item & { part: Part; own: Item };

async function* itemsOf({ provider, context }: Part, request: Request): AsyncGenerator<readonly Item[]> {
  const source = await provider.items(context, request);
  const cutter = new RecordCutter(provider.match?.read0 ? "\0" : "\n");
  let count = 0;
  const parse = (line: string) => {
    const index = count++;
    return provider.parse?.(line, index, context) ?? { text: line, key: index };
  };
  for await (const batch of Symbol.asyncIterator in source ? source : [source]) {
    yield batch instanceof Uint8Array ? cutter.add(batch).map(parse) : batch;
  }
  yield cutter.end().map(parse);
}

/** Serves `:Tsfzf buffers+files`. */
export const combined = (findProvider: (name: string) => Provider) =>
  defineProvider<Row, Options>({
    name: "combined",
    description: "Several providers in one list",
    internal: true,
    match: { scheme: "path" },
    async *items(context, request) {
      const { parts } = context.options;
      const width = Math.max(...parts.map(({ name }) => name.length)) + 1;
      for (const [number, { provider, name, options, collected }] of parts.entries()) {
        const part = {
          provider: findProvider(provider),
          context: { ...context, name, options, collected, part: number + 1 },
        };
        try {
          if (part.provider.live?.(part.context)) throw new Error("it searches by itself, so it cannot be combined");
          for await (const items of itemsOf(part, request)) {
            yield items.map((own) => ({
              own,
              part,
              ...own,
              key: `${number} ${keyOf(own)}`,
              prefix: [[name.padEnd(width), "TsfzfDim"], ...(own.prefix ?? [])],
            }));
          }
        } catch (error) {
          request.signal.throwIfAborted();
          context.status.set(name, `${name}: ${messageOf(error)}`);
        }
      }
    },
    locate: async ({ own, part }, _, signal) => (await part.provider.locate?.(own, part.context, signal)) ?? {},
    preview: ({ own, part }, _, request) => previewOf(own, part.provider, part.context, request),
    async acceptAll(rows, _, opener) {
      for (const part of new Set(rows.map((row) => row.part))) {
        const items = rows.filter((row) => row.part === part).map(({ own }) => own);
        await acceptWith(part.provider, part.context, items, opener);
      }
    },
  });
