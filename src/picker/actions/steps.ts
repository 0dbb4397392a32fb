// Finds and runs the actions of a key or an event.
import type { Provider } from "../../contract/provider.ts";
import type { Step } from "../../options/bind.ts";
import type { Picker } from "../picker.ts";
import type { OwnAction, ViewAction } from "./action.ts";
import { actions, SYNONYMS } from "./table.ts";

export interface ResolvedStep extends Step {
  action: OwnAction | ViewAction;
}

const REPORTED_AS: Record<string, string> = {
  "down-selected": "next-selected",
  "up-selected": "prev-selected",
  pos: "position",
};
/** $FZF_ACTION passes over these, so that a command can see what led to it. */
const UNREPORTED = /^(execute|reload|become|(bg-)?transform|(change-|refresh-)?preview$)/;

/** What $FZF_ACTION calls an action. */
function reportedAs(name: string, { view }: Picker): string {
  if (/^toggle-(in|out)$/.test(name))
    return (name === "toggle-in") === view.viewport.upwards ? "toggle-down" : "toggle-up";
  return own(REPORTED_AS, name) ?? name.replace("subword", "sub-word").replace("/", "-");
}

const own = <T>(table: Record<string, T> | undefined, name: string) =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

/** Throws if an action does not exist, or lacks the argument it needs. */
export function resolveSteps(steps: readonly Step[], provider?: Pick<Provider, "actions">): ResolvedStep[] {
  return steps.flatMap((step) =>
    (own(SYNONYMS, step.name) ?? step.name).split("+").map((name) => {
      const action = own(provider?.actions, name) ?? own(actions, name);
      const isGiven = step.argument !== undefined;
      if (!action) throw new Error(`unknown action: ${step.name}`);
      if (action.argument === "required" && !isGiven) throw new Error(`${step.name} needs an argument`);
      if (!action.argument && isGiven) throw new Error(`${step.name} takes no argument`);
      return { ...step, name, action };
    }),
  );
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
  for (const { name, argument, action, guards, alias } of steps) {
    // Typing goes on while a search runs.
    if ("run" in action) await picker.results.settled();
    if (picker.closed) return;
    let hadEffect = true;
    if ("run" in action) hadEffect = (await action.run(picker, argument)) !== false;
    else {
      const query = await picker.view.perform({ name, argument });
      if (query === null) return;
      picker.typed(query);
    }
    if (!UNREPORTED.test(name)) picker.last.action = alias ?? reportedAs(name, picker);
    if (guards && !hadEffect) return;
  }
}
