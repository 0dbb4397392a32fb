import type { Item } from "../../contract/item.ts";
import type { OptionSpecs } from "../../contract/options.ts";
import { type Batch, type Context, defineProvider, type Request } from "../../contract/provider.ts";
import { quote } from "../../options/placeholders.ts";
import { foreignText } from "../../system/foreign-text.ts";
import { stream } from "../../system/processes.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /**
     * The next items of a Lua source, once it has some; none at its end. A `query` starts it afresh.
     * Each item has its position in Lua as `key`.
     */
    "ui.remote.pull"(message: { id: number; part?: number; query?: string }): Item[];
  }
}

interface SourceOptions {
  /** A shell command, an argument list, or true for a list or function that stays in Lua. */
  source?: string | string[] | true;
  live?: boolean;
}

const sourceOptions: OptionSpecs = {
  source: {
    type: ["table", "string", "function"],
    description: "A list, a command or a function",
    annotation: "tsfzf.ItemSource",
  },
  live: { type: "boolean", description: "Run the source for each query, and do not filter" },
  description: { type: "string", description: "Shown in the list of providers" },
};

/** A command's output, or a Lua source's items. */
async function* readSource(context: Context<SourceOptions>, { query, signal }: Request): AsyncGenerator<Batch<Item>> {
  const { id, part, options, editor, cwd } = context;
  const { source, live } = options;
  const shell = context.config.shell!;
  if (typeof source === "string" || Array.isArray(source)) {
    // Only the query is filled in, so that `find -exec … {}` keeps its braces.
    const fill = (text: string, shell?: string) =>
      live
        ? text.replace(/(\\?)\{q\}/g, (_, escaped) => (escaped ? "{q}" : shell ? quote(query, shell) : query))
        : text;
    const argv = Array.isArray(source) ? source.map((word) => fill(word)) : [...shell, fill(source, shell[0])];
    // Status 1 without a word is how grep and its kin say that they found nothing.
    const succeeded = (status: number, stderr: string) => status === 0 || (status === 1 && !stderr);
    yield* foreignText(stream(argv, { cwd, signal, succeeded }), context);
    return;
  }
  for (let start = true; ; start = false) {
    const items = await editor.call("ui.remote.pull", { id, part, query: start ? query : undefined }, signal);
    if (items.length === 0) return;
    yield items;
  }
}

/** Serves `open({ source })` and `register`. */
export const source = defineProvider<Item, SourceOptions>({
  name: "source",
  description: "A list, a function or a command",
  internal: true,
  options: sourceOptions,
  live: ({ options }) => options.live === true,
  items: readSource,
});
