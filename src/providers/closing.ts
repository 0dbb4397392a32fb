import type { Item } from "../contract/item.ts";
import type { Action, Context } from "../contract/provider.ts";

/** An action on the item under the cursor that closes the picker first. */
export const closing = <T extends Item, Options = unknown>(
  description: string,
  act: (item: T, context: Context<Options>) => Promise<unknown>,
): Action<T, Options> => ({
  description,
  waits: true,
  async run(picker) {
    const item = picker.current();
    if (!item) return;
    await picker.close();
    await act(item, picker.context);
  },
});
