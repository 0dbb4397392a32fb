// The actions that switch bindings, or run them.
import { setImmediate } from "node:timers/promises";
import { keyNames, keyOrEvent } from "../../options/keys.ts";
import type { Picker } from "../picker.ts";
import { type OwnAction, setting } from "./action.ts";

const binding = (description: string, bound: (was: boolean) => boolean) =>
  setting(description, (picker, list) => {
    const expected = picker.context.config.expect.map(keyOrEvent);
    for (const key of keyNames(list).map(keyOrEvent)) {
      if (expected.includes(key) || bound(!picker.unbound.has(key))) picker.unbound.delete(key);
      else picker.unbound.add(key);
    }
  });

async function trigger(picker: Picker, list: string): Promise<void> {
  for (const key of keyNames(list).map(keyOrEvent)) {
    // As in fzf, a key that is being triggered is not triggered again.
    if (picker.triggering.has(key) || picker.unbound.has(key)) continue;
    picker.triggering.add(key);
    try {
      await setImmediate();
      await picker.perform(picker.context.config.bindings.get(key)?.steps ?? []);
    } finally {
      picker.triggering.delete(key);
    }
  }
}

export const bindingActions: Record<string, OwnAction> = {
  unbind: binding("Switch these keys and events off", () => false),
  rebind: binding("Switch them on again", () => true),
  "toggle-bind": binding("Switch them off or on", (was) => !was),
  trigger: setting("Do what these keys and events do", trigger),
};
