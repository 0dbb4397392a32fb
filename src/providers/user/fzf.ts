import type { Item } from "../../picker/item.ts";
import { type Batch, type Context, defineProvider, type Request } from "../../picker/provider.ts";
import { listingSucceeded, shellOf } from "../../picker/shell.ts";
import { stream } from "../../system/processes.ts";
import { readSource, type SourceOptions, sourceOptions } from "./source.ts";
import { walkTree } from "./tree.ts";

declare module "../../picker/protocol.ts" {
  interface LuaCalls {
    "compat.fzf.finish"(message: { id: number; lines: string[]; status: number }): void;
  }
}

/** What fzf lists when it is given no input. */
export function defaultInput(
  context: Pick<Context, "config" | "cwd">,
  { signal }: Request,
): AsyncIterable<Batch<Item>> {
  const { config, cwd } = context;
  const { env } = process;
  if (!env.FZF_DEFAULT_COMMAND) return walkTree(config, cwd, signal);
  return stream([...shellOf(context as Context), env.FZF_DEFAULT_COMMAND], {
    cwd,
    signal,
    succeeded: listingSucceeded,
  });
}

/** Serves `fzf#run`. */
export const fzf = defineProvider<Item, SourceOptions>({
  name: "fzf",
  description: "fzf's own behaviour, for Vim script",
  internal: true,
  options: sourceOptions,
  items: (context, request) => (context.options.source ? readSource(context, request) : defaultInput(context, request)),
  deliver: (lines, status, { editor, id }) => editor.call("compat.fzf.finish", { id, lines, status }),
});
