import type { Item } from "../../contract/item.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { messageOf, Refusal } from "../../system/errors.ts";
import { merged, serversFor } from "./lsp/servers.ts";
import { serverOutline } from "./lsp/symbols.ts";
import { type KindOptions, kindOptions, outlineItems } from "./outline.ts";
import { type CtagsOptions, ctagsOptions, taggedOutline } from "./tags/ctags.ts";
import { rankAsTree } from "./tree.ts";
import { parsedOutline } from "./treesitter.ts";

type Options = KindOptions & CtagsOptions;

/** Returns whether any server knew a symbol. A failure goes to the status line, so that a fallback can run. */
async function* fromServers(context: Context<Options>, signal: AbortSignal): AsyncGenerator<Item[], boolean> {
  let answered = false;
  try {
    yield* merged(await serversFor(context, "textDocument/documentSymbol", signal), async (server) => {
      const outline = await serverOutline(server);
      const { startKey } = context;
      const items = outlineItems(outline, context);
      // A later answer must not move the cursor.
      if (answered) context.startKey = startKey;
      answered ||= outline.length > 0;
      return items;
    });
  } catch (error) {
    signal.throwIfAborted();
    if (!(error instanceof Refusal)) context.status.set("servers", messageOf(error).replaceAll("\n", " · "));
  }
  return answered;
}

export const symbols = defineProvider<Item, Options>({
  name: "symbols",
  aboutOrigin: true,
  description: "Symbols in this buffer, from a server, else tree-sitter, else ctags",
  options: { ...kindOptions, ...ctagsOptions },
  empty: "No symbols in this buffer",
  rank: rankAsTree,
  async *items(context, { signal }) {
    context.subtitle = undefined;
    if (yield* fromServers(context, signal)) return;
    const parsed = await parsedOutline(context, signal);
    if (parsed?.length) {
      context.subtitle = "(tree-sitter)";
      yield outlineItems(parsed, context);
      return;
    }
    const tagged = await taggedOutline(context, signal).catch((error) => {
      throw error instanceof Refusal
        ? new Error(`No symbols from a language server or tree-sitter.\n${error.message}`)
        : error;
    });
    context.subtitle = "(tags)";
    yield outlineItems(tagged, context);
  },
});
