import { actions, defaultKeys } from "../picker/actions.ts";
import { pickerOptions } from "../picker/options.ts";
import type { Provider } from "../picker/provider.ts";
import { providers } from "../providers/registry.ts";
import { sourceDigest } from "./staleness.ts";

type Described = Record<string, { description: string; waits?: boolean; editor?: boolean; argument?: string }>;

const describe = (table: Described = {}) =>
  Object.entries(table).map(([name, { description, waits, editor, argument }]) => ({
    name,
    description,
    waits,
    editor,
    takes: argument,
  }));

export const describeProvider = (provider: Provider) => ({
  name: provider.name,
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
export const manifest = async () => ({
  version: __VERSION__,
  source: await sourceDigest(),
  options: pickerOptions,
  actions: describe(actions),
  keys: defaultKeys,
  providers: providers.map(describeProvider),
});
