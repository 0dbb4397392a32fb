import { pickerOptions } from "../contract/options.ts";
import type { Provider } from "../contract/provider.ts";
import { actions } from "../picker/actions/table.ts";
import { providers } from "../providers/registry.ts";
import { defaultKeys } from "../views/neovim/keys.ts";

type Described = Record<string, { description: string; waits?: boolean; inView?: boolean; argument?: string }>;

const describe = (table: Described = {}) =>
  Object.entries(table).map(([name, { description, waits, inView, argument }]) => ({
    name,
    description,
    waits,
    editor: inView,
    takes: argument,
  }));

export const describeProvider = (provider: Provider) => ({
  name: provider.name,
  title: provider.title,
  aliases: provider.aliases ?? [],
  description: provider.description ?? "",
  internal: provider.internal,
  preview: provider.preview !== false,
  options: provider.options ?? {},
  defaults: provider.defaults ?? {},
  collect: provider.collect,
  transient: provider.transient,
  actions: describe(provider.actions),
  keys: provider.keys ?? {},
});

/** The registry as data. The build saves it, so that Lua can map keys, validate and complete before the host runs. */
export const manifest = () => ({
  version: __VERSION__,
  options: pickerOptions,
  actions: describe(actions),
  keys: defaultKeys,
  providers: providers.map(describeProvider),
});
