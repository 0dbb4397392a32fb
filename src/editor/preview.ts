import type { Item } from "../contract/item.ts";
import type { Context, Preview, Provider, Request } from "../contract/provider.ts";
import { parseAnsi } from "../system/ansi.ts";
import { callBack, located } from "./effects.ts";

/** What the user's function, the provider or the item's own place has to show. */
export async function previewOf<T extends Item, Options>(
  row: T,
  provider: Provider<T, Options>,
  context: Context<Options>,
  request: Request,
): Promise<Preview> {
  const item = (await located([row], provider, context, request.signal))[0]!;
  if (context.options.own_preview) {
    const own = await callBack("preview", [item], context);
    if (typeof own === "string") return parseAnsi(own);
    return Array.isArray(own) ? { lines: own.map(String) } : ((own as Preview | null) ?? { note: "No preview" });
  }
  const { path, bufnr, line, col, endCol } = item;
  const preview = provider.preview ? await provider.preview(item, context, request) : item;
  return preview === item ? { path, bufnr, line, col, endCol } : preview;
}
