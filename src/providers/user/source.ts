import type { Item } from "../../picker/item.ts";
import { defineProvider } from "../../picker/provider.ts";
import { stream } from "../../system/processes.ts";

declare module "../../picker/protocol.ts" {
  interface LuaCalls {
    /** The next items of a Lua source, from position `after` on; none at its end. Each has its position as `key`. */
    "ui.remote.pull"(message: { id: number; after: number }): Item[];
  }
}

/** Serves `open({ source })` and `register`. A list or function stays in Lua, which gets positions back. */
export const source = defineProvider<Item, { source: string | true }>({
  name: "source",
  description: "A list, a function or a shell command",
  internal: true,
  options: {
    source: { type: ["table", "string", "function"], description: "A list, a shell command, or a function" },
    description: { type: "string", description: "Shown in the list of providers" },
  },
  async *items({ id, options, editor, origin, cwd }, { signal }) {
    if (typeof options.source === "string") {
      // Status 1 without a word is how grep and its kin say that they found nothing.
      const succeeded = (status: number, stderr: string) => status === 0 || (status === 1 && !stderr);
      yield* stream([...origin.shell, options.source], { cwd, signal, succeeded });
      return;
    }
    for (let after = 0; ; ) {
      const items = await editor.call("ui.remote.pull", { id, after }, signal);
      if (items.length === 0) return;
      after += items.length;
      yield items;
    }
  },
});
