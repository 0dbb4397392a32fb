// Finds and runs the actions of a key or an event.
import type { Step } from "../options/bind.ts";
import { actions, type EditorAction, internalActions } from "./actions.ts";
import type { Picker } from "./picker.ts";
import type { Action, Provider } from "./provider.ts";
import { IGNORED_ACTION, SYNONYMS } from "./script-actions.ts";

export interface ResolvedStep extends Step {
  action: Action | EditorAction;
}

const own = <T>(table: Record<string, T> | undefined, name: string) =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

/** Throws if an action does not exist, or lacks the argument it needs. */
export function resolveSteps(steps: readonly Step[], provider?: Pick<Provider, "actions">): ResolvedStep[] {
  return steps.flatMap(({ name: written, argument }): ResolvedStep[] => {
    const plain = written.replace(/^bg-transform/, "transform");
    if (IGNORED_ACTION.test(plain)) return [{ name: "ignore", action: actions.ignore! }];
    return (own(SYNONYMS, plain) ?? plain).split("+").map((name) => {
      const action = own(provider?.actions, name) ?? own(actions, name);
      if (!action) throw new Error(`unknown action: ${written}`);
      if (action.argument === "required" && argument === undefined) throw new Error(`${written} needs an argument`);
      if (!action.argument && argument !== undefined) throw new Error(`${written} takes no argument`);
      return { name, argument, action };
    });
  });
}

/** The steps that a message from Lua stands for. */
export function stepsOfMessage(picker: Picker, step: Step): ResolvedStep[] {
  const internal = own(internalActions, step.name);
  if (internal) return [{ ...step, action: internal }];
  if (step.name !== "bound") return resolveSteps([step], picker.provider);

  const key = `${step.argument}`;
  const binding = picker.context.config.bindings.get(key)!;
  picker.last.key = binding.name;
  if (!picker.unbound.has(key)) return resolveSteps(binding.steps, picker.provider);
  // A character that is switched off is typed, as any other.
  const character = key === "<Space>" ? " " : binding.name;
  return resolveSteps([...character].length === 1 ? [{ name: "put", argument: character }] : []);
}

export async function runSteps(picker: Picker, steps: readonly ResolvedStep[]): Promise<void> {
  const { editor, id } = picker.context;
  for (const { name, argument, action } of steps) {
    await picker.results.settled();
    if (picker.closed) return;
    if ("run" in action) await action.run(picker, argument);
    else {
      const query = await editor.call("ui.remote.perform", { id, step: { name, argument } });
      if (query === null) return;
      picker.typed(query);
    }
    picker.last.action = name;
  }
}
