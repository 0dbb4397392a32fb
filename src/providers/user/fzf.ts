import type { Item } from "../../contract/item.ts";
import { type Batch, type Context, defineProvider, type Request } from "../../contract/provider.ts";
import { listingOf, stream } from "../../system/processes.ts";
import { readSource, type SourceOptions, sourceOptions } from "./source.ts";
import { walkTree } from "./tree.ts";

/** What fzf lists when it is given no input. */
export function defaultInput(
  context: Pick<Context, "config" | "cwd" | "failedCommand">,
  { signal }: Request,
): AsyncIterable<Batch<Item>> {
  const { config, cwd } = context;
  const { env } = process;
  if (!env.FZF_DEFAULT_COMMAND) return walkTree(config, cwd, signal);
  return stream([...config.shell!, env.FZF_DEFAULT_COMMAND], {
    cwd,
    signal,
    succeeded: listingOf(context, env.FZF_DEFAULT_COMMAND),
  });
}

/** Serves `fzf#run`. */
export const fzf = defineProvider<Item, SourceOptions>({
  name: "fzf",
  description: "fzf's own behaviour, for Vim script",
  internal: true,
  options: sourceOptions,
  items: (context, request) =>
    context.options.source ? readSource(context, request, ["sh", "-c"]) : defaultInput(context, request),
});
