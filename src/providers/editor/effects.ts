// What several of the editor's providers do with a choice.
import type { Item } from "../../picker/item.ts";
import type { Action, Context } from "../../picker/provider.ts";

declare module "../../picker/protocol.ts" {
  interface LuaCalls {
    "editor.ex.run"(message: { cmd: string; args: string[]; opener?: Opener }): void;
    "editor.feed.command_line"(message: { prompt: Prompt; text: string; run: boolean }): void;
  }
}

export type Prompt = ":" | "/";

/** The defaults of a provider whose choices exclude each other. */
export const ONE_CHOICE = { multi: false };

/** Types a command, and either runs it or leaves it to be edited. */
export const typeCommand = ({ editor }: Context, text: string, run: boolean, prompt: Prompt = ":"): Promise<void> =>
  editor.call("editor.feed.command_line", { prompt, text, run });

/** An action that closes the picker, then acts on the item under the cursor. */
export const closing = <T extends Item>(
  description: string,
  effect: (item: T, context: Context) => Promise<unknown>,
): Action<T> => ({
  description,
  waits: true,
  async run(picker) {
    const item = picker.current();
    if (!item) return;
    await picker.close();
    await effect(item, picker.context);
  },
});
