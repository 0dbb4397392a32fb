// The syntax of --bind. Which actions exist is the picker's business.
import { keyOrEvent } from "./keys.ts";

export interface Step {
  name: string;
  argument?: string | number;
  /** If it has no effect, the steps after it are left out. */
  guards?: boolean;
  /** What $FZF_ACTION calls it. */
  alias?: string;
}

export interface Binding {
  /** As the user spelled it, for $FZF_KEY. */
  name: string;
  steps: Step[];
  byDefault?: boolean;
}

/** By key or event. */
export type Bindings = Map<string, Binding>;

const NAME = /^(?:(?:backward-)?delete-char\/eof(?=[+,]|$)|[a-z-]*)/i;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const DELIMITERS = "([{<~!@#$%^&*;/|";

/** Reads actions joined by `+`, up to a comma or the end. */
function readSteps(text: string): { steps: Step[]; rest: string } {
  const steps: Step[] = [];
  let rest = text;
  for (;;) {
    const name = NAME.exec(rest)![0].toLowerCase();
    if (!name) throw new Error(`an action is missing${rest && ` before "${rest}"`}`);
    rest = rest.slice(name.length);
    const opener = rest[0];
    if (opener === ":") return { steps: [...steps, { name, argument: rest.slice(1) }], rest: "" };
    if (opener && DELIMITERS.includes(opener)) {
      // The argument ends at the first closer that is followed by another action, another binding, or nothing.
      const closer = CLOSERS[opener] ?? opener;
      let end = rest.indexOf(closer, 1);
      while (end >= 0 && !/^[+,]?$/.test(rest.charAt(end + 1))) end = rest.indexOf(closer, end + 1);
      if (end < 0) throw new Error(`${name}${opener} is not closed by ${closer}`);
      steps.push({ name, argument: rest.slice(1, end) });
      rest = rest.slice(end + 1);
    } else {
      steps.push({ name });
    }
    if (rest === "" || rest[0] === ",") return { steps, rest: rest.slice(1) };
    if (rest[0] !== "+") throw new Error(`unknown action: ${name}${rest.split(/[+,]/)[0]}`);
    rest = rest.slice(1);
  }
}

/** Reads what a `transform` command printed. */
export function parseSteps(text: string): Step[] {
  const { steps, rest } = readSteps(text.replace(/^\+/, ""));
  if (rest) throw new Error(`unexpected text after the actions: ${rest}`);
  return steps;
}

/** Adds `key:actions,key,key:actions` to the bindings. Actions that start with `+` go after the key's earlier ones. */
export function parseBindings(text: string, bindings: Bindings): void {
  let names: string[] = [];
  for (let rest = text; rest || names.length > 0; ) {
    // A key may itself be a colon, a comma or a plus.
    const [head, name, ending] = /^(alt-.|.[^:,]*)([:,])/is.exec(rest) ?? /^([^:,]+)([:,])/s.exec(rest) ?? [];
    if (!head || !name) throw new Error(`no action for key: ${rest || names.at(-1)}`);
    names.push(name);
    rest = rest.slice(head.length);
    if (ending === ",") continue;
    const appends = rest.startsWith("+");
    const read = readSteps(rest.slice(appends ? 1 : 0));
    for (const name of names) {
      const key = keyOrEvent(name);
      // Without an argument, `put` types its own key.
      const character = key === "<Space>" ? " " : name;
      const steps = read.steps.map((step) =>
        step.name === "put" && step.argument === undefined ? { ...step, argument: character, alias: "char" } : step,
      );
      bindings.set(key, { name, steps: [...((appends && bindings.get(key)?.steps) || []), ...steps] });
    }
    [names, rest] = [[], read.rest];
  }
}
