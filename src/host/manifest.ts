import { actions, defaultKeys } from "../picker/actions.ts";
import { pickerOptions } from "../picker/options.ts";
import { providers } from "../providers/registry.ts";

const describe = (table: Record<string, { description: string; waits?: boolean; editor?: boolean }> = {}) =>
  Object.entries(table).map(([name, { description, waits, editor }]) => ({ name, description, waits, editor }));

/** The registry as data. The build saves it, so that Lua can map keys, validate and complete before the host runs. */
export const manifest = () => ({
  version: __VERSION__,
  options: pickerOptions,
  actions: describe(actions),
  keys: defaultKeys,
  providers: providers.map((provider) => ({
    name: provider.name,
    aliases: provider.aliases ?? [],
    description: provider.description,
    internal: provider.internal,
    transient: provider.transient,
    preview: provider.preview !== false,
    options: provider.options ?? {},
    defaults: provider.defaults ?? {},
    collect: provider.collect,
    actions: describe(provider.actions),
    keys: provider.keys ?? {},
  })),
});
