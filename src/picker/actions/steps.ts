// Finds and runs the actions of a key or an event.
import type { Provider } from "../../contract/provider.ts";
import type { Step } from "../../options/bind.ts";
import type { Picker } from "../picker.ts";
import type { OwnAction, ViewAction } from "./action.ts";
import { actions, SYNONYMS } from "./table.ts";

export interface ResolvedStep extends Step {
  action: OwnAction | ViewAction;
  /** What $FZF_ACTION calls it. */
  alias?: string;
}

const own = <T>(table: Record<string, T> | undefined, name: string) =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

/** Throws if an action does not exist, or lacks the argument it needs. */
export function resolveSteps(steps: readonly Step[], provider?: Pick<Provider, "actions">): ResolvedStep[] {
  return steps.map(({ name: written, argument }) => {
    const name = own(SYNONYMS, written) ?? written;
    const action = own(provider?.actions, name) ?? own(actions, name);
    if (!action) throw new Error(`unknown action: ${written}`);
    if (action.argument === "required" && argument === undefined) throw new Error(`${written} needs an argument`);
    if (!action.argument && argument !== undefined) throw new Error(`${written} takes no argument`);
    return { name, argument, action };
  });
}

/** What a character does that has no binding. */
export const typing = (character: string): ResolvedStep[] => [
  { name: "put", argument: character, action: actions.put!, alias: "char" },
];

/** What a key that has a binding does now. */
export function stepsOfKey(picker: Picker, key: string): ResolvedStep[] {
  const binding = picker.context.config.bindings.get(key)!;
  picker.last.key = binding.name;
  if (!picker.unbound.has(key)) return resolveSteps(binding.steps, picker.provider);
  // A character that is switched off is typed, as any other.
  const character = key === "<Space>" ? " " : binding.name;
  return [...character].length === 1 ? typing(character) : [];
}

export async function runSteps(picker: Picker, steps: readonly ResolvedStep[]): Promise<void> {
  for (const { name, argument, action, alias = name } of steps) {
    // Typing goes on while a search runs.
    if ("run" in action) await picker.results.settled();
    if (picker.closed) return;
    if ("run" in action) await action.run(picker, argument);
    else {
      const query = await picker.view.perform({ name, argument });
      if (query === null) return;
      picker.typed(query);
    }
    if (name !== "ignore") picker.last.action = alias;
  }
}
