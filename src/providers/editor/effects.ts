// What several of the editor's providers do with a choice.
import type { Context } from "../../contract/provider.ts";

declare module "../../contract/editor.ts" {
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
