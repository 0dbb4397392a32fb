// Commands and autocommands, and the way to whatever a script has defined.
import { readFile } from "node:fs/promises";
import type { Opener } from "../../contract/editor.ts";
import type { Item, Place } from "../../contract/item.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { openPlaces } from "../../editor/effects.ts";
import { displayPath } from "../../system/display-path.ts";
import { closing } from "../closing.ts";
import { inColumns, NAME_CELLS } from "./columns.ts";
import { ONE_CHOICE, typeCommand } from "./effects.ts";
import { builtInDoc, builtInHelp } from "./help.ts";

export interface Defined {
  source?: Place;
  /** How to ask `:verbose` for a source that is not known yet. */
  lookup?: { listing: string[]; entry: string };
}

/** Only a user's command has `nargs`. */
type Command = Defined & { name: string; definition: string; nargs?: string };
type Autocmd = Defined & { event: string; group?: string; pattern: string; command?: string; description?: string };

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.definitions.last_set"(lookup: Defined["lookup"]): Place | null;
  }
}

const sourceOf = async ({ source, lookup }: Defined, { editor }: Context) =>
  source ?? (lookup && (await editor.call("providers.editor.definitions.last_set", lookup)));

export async function openSource(defined: Defined, context: Context, opener: Opener = "edit"): Promise<void> {
  const source = await sourceOf(defined, context);
  if (!source) throw new Error("Neovim does not know where that was defined; nvim -V1 records it for Lua too");
  await openPlaces([source], context, opener);
}

export const asVimscript = (code = "") => ({ lines: code.split("\n"), filetype: "vim" });

async function builtInCommands(context: Context, names: string[]): Promise<Command[]> {
  const index = await builtInDoc(context, "index.txt").then((path) => readFile(path, "utf8").catch(() => ""));
  const entries = index.matchAll(/^\|:(\S+)\|\s+:\S+\s+(.*(?:\n\t+\S.*)*)/gm);
  const summaries = new Map(Array.from(entries, ([, name, summary]) => [name, summary!.replace(/\s+/g, " ")]));
  return names.map((name) => ({ name, definition: summaries.get(name) ?? "" }));
}

export const commands = defineProvider<Item & Command>({
  name: "commands",
  aliases: ["command"],
  description: "Ex commands: yours and plugins', then Neovim's",
  defaults: ONE_CHOICE,
  collect: "providers.editor.definitions.commands",
  match: { tiebreak: ["begin", "chunk"] },
  async items(context) {
    const { user, all } = context.collected as { user: Command[]; all: string[] };
    const own = user.map((command) => ({
      ...command,
      lookup: { listing: ["command", command.name], entry: command.name },
    }));
    const builtIn = await builtInCommands(
      context,
      all.filter((name) => /^[a-z]|^Next$/.test(name)),
    );
    return inColumns([...own, ...builtIn], ({ name, definition }) => [[name], [definition, "TsfzfDim"]], NAME_CELLS);
  },
  preview: async (command, context) =>
    command.nargs
      ? ((await sourceOf(command, context)) ?? asVimscript(command.definition))
      : builtInHelp(context, `:${command.name}`),
  accept: ({ name, nargs }, context) => typeCommand(context, nargs === "0" ? name : `${name} `, nargs === "0"),
  actions: {
    edit: closing("Edit on the command line first", ({ name }, context) => typeCommand(context, `${name} `, false)),
    "open-definition": closing<Item & Command>("Open the definition", openSource),
  },
  keys: { "<M-e>": "edit", "<M-o>": "open-definition" },
});

export const autocmds = defineProvider<Item & Autocmd>({
  name: "autocmds",
  title: "Autocommands",
  description: "Autocommands; Enter opens the definition",
  collect: "providers.editor.definitions.autocmds",
  empty: "No autocommands",
  items: ({ collected, cwd }) =>
    inColumns(
      collected as Autocmd[],
      ({ event, group = "", pattern, command, description, source }) => [
        [event, "Identifier"],
        [pattern],
        [group, "TsfzfDim"],
        [description ?? command ?? (source?.path ? `${displayPath(source.path, cwd)}:${source.line}` : "Lua function")],
      ],
      NAME_CELLS,
    ).map((row, key) => {
      const listing = ["autocmd", ...(row.group ? [row.group] : []), row.event, row.pattern];
      return { ...row, key, lookup: row.command ? { listing, entry: row.command } : undefined };
    }),
  preview: async (autocmd, context) => (await sourceOf(autocmd, context)) ?? asVimscript(autocmd.command),
  accept: openSource,
});
