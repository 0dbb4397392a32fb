// Actions that change what a picker lists, and the questions they ask.
import type { Item } from "../contract/item.ts";
import type { Action, Context, Controls } from "../contract/provider.ts";
import { printable } from "../system/cells.ts";

declare module "../contract/editor.ts" {
  interface LuaCalls {
    /** Unchanged buffers take up what has changed on disk. */
    "editor.disk.reread"(message: null): void;
  }
}

const NAMES_SHOWN = 3;

/** `edit` returns false if the user backed out, which keeps the marks. So does a failure. */
export const editing = <T extends Item, Options = unknown>(
  description: string,
  edit: (picker: Controls<T, Options>) => Promise<unknown>,
): Action<T, Options> => ({
  description,
  waits: true,
  async run(picker) {
    try {
      if ((await edit(picker)) !== false) picker.marks.clear();
    } finally {
      await picker.context.editor.call("editor.disk.reread", null);
      if (!picker.closed) {
        picker.reload();
        await picker.loaded();
        // The same item may now have another preview.
        picker.refreshPreview();
      }
    }
  },
});

/** Names for a question, which must fit on a line. */
export function listed(names: string[]): string {
  const more = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export const confirm = ({ editor }: Context, question: string): Promise<boolean> =>
  editor.call("editor.ask.confirm", printable(question));

/** Says something that the user may need again, over the picker and in `:messages`. */
export const inform = ({ editor, id }: Context, text: string): void =>
  editor.tell("ui.remote.inform", { id, text: text.split("\n").map(printable).join("\n") });

/** An empty answer counts as none. */
export const askFor = async ({ editor }: Context, prompt: string, suggested = ""): Promise<string | undefined> =>
  (await editor.call("editor.ask.input", { prompt: `${printable(prompt)}: `, default: suggested })) || undefined;
