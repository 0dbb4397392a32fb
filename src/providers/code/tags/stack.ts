import type { Item } from "../../../contract/item.ts";
import { defineProvider } from "../../../contract/provider.ts";
import { bufferLabel } from "../../../system/display-path.ts";
import { hitAt, hitItem } from "../hits.ts";
import { Sources } from "../sources.ts";

declare module "../../../contract/editor.ts" {
  interface LuaCalls {
    "providers.code.tags.stack"(winid: number): {
      entries: { tag: string; bufnr: number; name: string; line: number; byte: number }[];
      /** The position, from 1, that the next jump will take. */
      next: number;
    };
  }
}

export const tagStack = defineProvider({
  name: "tagstack",
  title: "Tag stack",
  description: "Where this window's jumps to tags and definitions were made, newest first",
  aboutOrigin: true,
  match: { tiebreak: ["index"] },
  empty: "The tag stack of this window is empty",
  async items(context, { signal }) {
    const { editor, origin, cwd } = context;
    const { entries, next } = await editor.call("providers.code.tags.stack", origin.winid, signal);
    const sources = await Sources.open(context);
    const items: Item[] = [];
    for (const [index, { tag, bufnr, name, line, byte }] of entries.entries()) {
      const buffer = bufnr > 0 ? await sources.buffer(bufnr) : undefined;
      const isLoaded = buffer !== undefined && buffer.lines.length > 0;
      if (!isLoaded && !name) continue;
      const document = { name: bufferLabel(name, cwd), path: name || undefined, bufnr: isLoaded ? bufnr : undefined };
      const start = { line: line - 1, character: byte };
      const hit = hitAt(isLoaded ? buffer : await sources.file(name), { start, end: start }, "utf-8");
      items.unshift({ ...hitItem(document, hit, tag), key: index + 1 });
    }
    // CTRL-T would go to this one.
    context.startKey = Math.max(1, next - 1);
    return items;
  },
});
