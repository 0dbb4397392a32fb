import { defineProvider } from "../../contract/provider.ts";
import { ONE_CHOICE } from "./effects.ts";

interface Word {
  word: string;
  line: number;
  byte: number;
  suggestions: string[];
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.spell.replace"(message: Word & { typing: Typing; replacement: string }): void;
  }
}

export const spell = defineProvider({
  name: "spell",
  title: "Spelling",
  description: "Spellings for the word at the cursor",
  defaults: ONE_CHOICE,
  collect: "providers.editor.spell.suggest",
  match: { tiebreak: ["index"] },
  preview: false,
  empty: "No suggestions; is 'spelllang' right?",
  items(context) {
    const { word, suggestions } = context.collected as Word;
    context.subtitle = word;
    return suggestions.map((text) => ({ text }));
  },
  accept: ({ text }, { editor, origin: { typing }, collected }) =>
    editor.call("providers.editor.spell.replace", { ...(collected as Word), typing, replacement: text }),
});
