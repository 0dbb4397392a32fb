import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { closing } from "../closing.ts";
import { inColumns, NAME_CELLS } from "./columns.ts";
import { asVimscript, type Defined, openSource } from "./definitions.ts";
import { ONE_CHOICE } from "./effects.ts";

interface Keymap extends Defined {
  modes: string;
  lhs: string;
  /** The same keys, starting with `<leader>` or `<localleader>`. */
  named?: string;
  rhs?: string;
  description?: string;
  inBuffer: boolean;
}

interface Collected {
  /** The buffer's own first, once for each mode. `defined` names the modes of the command that made it. */
  mappings: (Keymap & { defined: string })[];
  leaders: [leader: string, localleader: string];
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.definitions.press"(message: { typing: Typing; modes: string; lhs: string }): void;
  }
}

/** which-key maps each prefix in every buffer, and these would lead the list. */
const isWhichKeys = ({ description }: Keymap) => description?.startsWith("which-key-trigger");

/** The mappings that a user can press, each once with all its modes. */
function pressable({ mappings, leaders }: Collected): Keymap[] {
  const [keymaps, taken] = [new Map<string, Keymap>(), new Set<string>()];
  for (const { defined, ...mapping } of mappings) {
    const lhs = mapping.lhs.replaceAll(" ", "<Space>");
    // A buffer's mapping hides the global one of the same keys.
    if (taken.has(mapping.modes + lhs) || /^<(Plug|SNR)>/.test(lhs) || isWhichKeys(mapping)) continue;
    taken.add(mapping.modes + lhs);
    const identity = `${defined} ${mapping.inBuffer} ${lhs}`;
    const which = leaders.findIndex((leader) => lhs.startsWith(leader));
    const named = which < 0 ? undefined : `<${which ? "local" : ""}leader>${lhs.slice(leaders[which]!.length)}`;
    keymaps.set(identity, { ...mapping, lhs, named, modes: (keymaps.get(identity)?.modes ?? "") + mapping.modes });
  }
  return [...keymaps.values()];
}

/** Small letters come first, because the query `<leader>ff` matches `<leader>fF` just as well. */
const inKeyOrder = (a: Keymap, b: Keymap) =>
  Number(b.inBuffer) - Number(a.inBuffer) || (a.named ?? a.lhs).localeCompare(b.named ?? b.lhs, "en");

/** What a row also answers to: the leader as Vim's help spells it and as it is pressed, and what a description hides. */
function unseenText({ named, lhs, description, rhs }: Keymap): string {
  const capitalised = named?.replace(/^<leader/, "<Leader").replace(/^<localleader/, "<LocalLeader");
  return [capitalised, named && lhs, description && rhs].filter(Boolean).join(" ");
}

export const keymaps = defineProvider<Item & Keymap>({
  name: "keymaps",
  aliases: ["maps"],
  description: "Mappings; Enter presses one",
  defaults: ONE_CHOICE,
  collect: "providers.editor.definitions.keymaps",
  match: { tiebreak: ["chunk"] },
  empty: "No mappings",
  items: ({ collected }) =>
    inColumns(
      pressable(collected as Collected).sort(inKeyOrder),
      ({ modes, inBuffer, lhs, named, rhs, description }) => [
        [inBuffer ? `${modes}@` : modes, "TsfzfDim"],
        [named ?? lhs, "Identifier"],
        [description ?? (rhs === undefined ? "Lua function" : rhs || "<Nop>")],
      ],
      NAME_CELLS,
    ).map((row) => ({ ...row, hidden: unseenText(row) })),
  preview: ({ source, rhs }) => source ?? asVimscript(rhs),
  accept: ({ modes, lhs }, { editor, origin: { typing } }) =>
    editor.call("providers.editor.definitions.press", { typing, modes, lhs }),
  actions: { "open-definition": closing<Item & Keymap>("Open the definition", openSource) },
  keys: { "<M-o>": "open-definition" },
});
