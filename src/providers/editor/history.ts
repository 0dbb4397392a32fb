import { defineProvider } from "../../contract/provider.ts";
import { closing } from "../closing.ts";
import { ONE_CHOICE, type Prompt, typeCommand } from "./effects.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.inventory.history"(message: { prompt: Prompt }): string[];
  }
}

/** The command that opened the picker would otherwise always be its first row. */
const OPENS_ITSELF = /^\s*Ts\w*!? +(hist:|command_history)/;

const history = (name: string, prompt: Prompt, what: string) =>
  defineProvider({
    name,
    aliases: [`hist${prompt}`],
    description: `Earlier ${what}, newest first`,
    defaults: ONE_CHOICE,
    match: { scheme: "history" },
    empty: `No ${what} in the history`,
    preview: false,
    async items({ editor }) {
      const entries = await editor.call("providers.editor.inventory.history", { prompt });
      return entries.filter((text) => prompt === "/" || !OPENS_ITSELF.test(text)).map((text) => ({ text }));
    },
    accept: ({ text }, context) => typeCommand(context, prompt === "/" ? asPattern(text) : text, true, prompt),
    actions: {
      edit: closing("Edit on the command line first", ({ text }, context) => typeCommand(context, text, false, prompt)),
    },
    keys: { "<M-e>": "edit" },
  });

/** The history does not say whether a bare slash began an offset, as in `/end/e`, or was text, as in `?a/b`. */
export const asPattern = (search: string): string =>
  search.replace(/\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\/(?![esb]?(?:[+-]?\d*)$|;[/?])/g, (part) =>
    part === "/" ? "\\/" : part,
  );

export const commandHistory = history("command_history", ":", "commands");
export const searchHistory = history("search_history", "/", "searches");
