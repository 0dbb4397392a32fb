import type { Item, Place } from "../../contract/item.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { displayPath } from "../../system/display-path.ts";
import { inColumns, NAME_CELLS } from "./columns.ts";
import { ONE_CHOICE } from "./effects.ts";
import { languagesOf, PackReader } from "./snippet-packs.ts";
import { forNeovim } from "./snippet-syntax.ts";
import { type Surroundings, variablesOf } from "./snippet-variables.ts";

/** One with neither `luasnip` nor `body` is UltiSnips'. */
interface Snippet {
  trigger: string;
  description: string;
  name?: string;
  /** LuaSnip's number for it. */
  luasnip?: number;
  /** In VS Code's syntax. */
  body?: string;
  source?: Place;
}

interface Options {
  languages?: string[];
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.snippets.body"(luasnip: number): string[];
    "providers.editor.snippets.surroundings"(message: { clipboard: boolean }): Surroundings;
    "providers.editor.snippets.expand"(message: {
      typing: Typing;
      trigger: string;
      luasnip?: number;
      body?: string;
    }): void;
  }
}

const oneLine = (text: string) => text.replace(/\s+/g, " ").trim();

async function listed({ collected, origin, options, cwd, status }: Context<Options>): Promise<Snippet[]> {
  const { fromEngines, roots } = collected as { fromEngines: Snippet[]; roots: string[] };
  const reader = new PackReader([...languagesOf(origin.filetype), ...(options.languages ?? [])]);
  const packed = await reader.read(roots, cwd);
  const [problem] = reader.problems.sort();
  status.set("snippets", problem ? displayPath(problem, cwd) : "");
  // LuaSnip may have loaded the same pack, and expands more of its syntax.
  const known = new Set(fromEngines.map(({ name, trigger }) => `${name}\0${trigger}`));
  const fromPacks = packed
    .filter(({ name, prefixes }) => !prefixes.some((prefix) => known.has(`${name}\0${prefix}`)))
    .map(({ name, prefixes, description, body }) => ({
      trigger: oneLine(prefixes.join(" ") || name),
      description: oneLine(description || name),
      name,
      body,
    }));
  return [...fromEngines, ...fromPacks];
}

async function filledIn(body: string, { editor, origin }: Context<Options>): Promise<string> {
  const surroundings = await editor.call("providers.editor.snippets.surroundings", {
    clipboard: body.includes("CLIPBOARD"),
  });
  const variables = variablesOf(origin, surroundings);
  return forNeovim(body, (name) => variables.get(name));
}

export const snippets = defineProvider<Item & Snippet, Options>({
  name: "snippets",
  description: "Snippets for this buffer: VS Code's packs, LuaSnip and UltiSnips",
  options: { languages: { type: "list", description: "Further languages to take from packs, such as django" } },
  defaults: ONE_CHOICE,
  collect: "providers.editor.snippets.list",
  match: { tiebreak: ["begin", "chunk"] },
  empty: "No snippets for this file type; see :help tsfzf-snippets",
  items: async (context) =>
    inColumns(
      await listed(context),
      ({ trigger, description }) => [[trigger], [description, "TsfzfDim"]],
      NAME_CELLS,
    ).map((row, key) => ({ ...row, key })),
  async preview({ luasnip, body, source }, { editor, origin: { filetype } }) {
    if (body !== undefined) return { lines: body.split(/\r?\n/), filetype };
    if (luasnip !== undefined) return { lines: await editor.call("providers.editor.snippets.body", luasnip), filetype };
    return source ?? {};
  },
  async accept({ trigger, luasnip, body }, context) {
    const ready = body === undefined ? undefined : await filledIn(body, context);
    await context.editor.call("providers.editor.snippets.expand", {
      typing: context.origin.typing,
      trigger,
      luasnip,
      body: ready,
    });
  },
});
