// The tables of doc/shell.md, made from the declarations. src/setup/shell-manual.mjs writes them there.
import { EVENTS, NAMED, SAME } from "../options/keys.ts";
import { FLAGS, parseConfig } from "../options/parse.ts";
import { actions, IN_A_SHELL, SYNONYMS } from "../picker/actions/table.ts";
import { optionTable, row, wrapped } from "./help.ts";

function actionTable(): string {
  const rows = Object.entries(actions).flatMap(([name, { description, argument }]) => {
    const text = IN_A_SHELL[name] ?? description;
    // Only --expect gives accept an argument.
    const takes = !argument || name === "accept" ? "" : argument === "required" ? "(…)" : "[(…)]";
    return text ? row(name + takes, text) : [];
  });
  return [...rows, ...Object.entries(SYNONYMS).map(([name, meaning]) => row(name, `The same as ${meaning}`))].join(
    "\n",
  );
}

/** Groups names by what they stand for, in the order of first mention. */
function byMeaning(pairs: [name: string, meaning: string][]): [meaning: string, names: string[]][] {
  const groups = new Map<string, string[]>();
  for (const [name, meaning] of pairs) groups.set(meaning, [...(groups.get(meaning) ?? []), name]);
  return [...groups];
}

function defaultKeyTable(): string {
  const bindings = [...parseConfig([], {}).bindings.values()];
  return byMeaning(bindings.map(({ name, steps }) => [name, steps.map((step) => step.name).join("+")]))
    .map(([chain, keys]) => row(chain, keys.join(" ")))
    .join("\n");
}

function keyNameList(): string {
  const named = byMeaning(Object.entries(NAMED).filter(([name]) => name.length > 1)).map(([, names]) => names);
  return wrapped([...named, ...Object.entries(SAME)].map((names) => names.join("=")).join(" "));
}

export const tables = (): Record<string, string> => ({
  options: optionTable(),
  "other options": wrapped(FLAGS.flatMap(({ names, help, refused }) => (help || refused ? [] : names)).join(" ")),
  "default keys": defaultKeyTable(),
  "key names": keyNameList(),
  events: Object.entries(EVENTS)
    .map(([name, when]) => row(name, when))
    .join("\n"),
  actions: actionTable(),
});
