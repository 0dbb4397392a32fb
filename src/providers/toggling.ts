import type { Item } from "../contract/item.ts";
import type { Action } from "../contract/provider.ts";

/** Flips a boolean option and loads the list again. */
export const toggling = <T extends Item, Options>(option: keyof Options, description: string): Action<T, Options> => ({
  description,
  ignoresRows: true,
  run(picker) {
    const { options } = picker.context;
    Object.assign(options, { [option]: !options[option] });
    picker.reload();
  },
});
