// The ways in which a picker closes with a result.
import type { Opener } from "../../contract/editor.ts";
import { lineOf } from "../../contract/item.ts";
import { outputLines } from "../outcome.ts";
import type { Picker } from "../picker.ts";
import { type OwnAction, setting, switching } from "./action.ts";

/** With no lines given, the output is that of an accept with no match. */
export function print(picker: Picker, lines: string[] | undefined, status: number): Promise<void> {
  const { context, query, printed } = picker;
  return picker.end({ kind: "print", lines: lines ?? outputLines(context.config, query, "", printed, []), status });
}

/** @param key the name of the --expect key that was pressed */
export async function accept(picker: Picker, opener: Opener, key = "", asksWindow = false): Promise<void> {
  const { config } = picker.context;
  const items = picker.chosen();
  if (config.printsChoice) {
    const lines = items.map((item) => lineOf(item, config));
    return print(picker, outputLines(config, picker.query, key, picker.printed, lines), items.length > 0 ? 0 : 1);
  }
  // With nothing to open the picker stays, so that keys typed ahead do not run as commands in some buffer.
  if (items.length > 0) await picker.end({ kind: "accept", items, opener, key, asksWindow });
}

const sending = (description: string, inTrouble: boolean): OwnAction => ({
  description,
  waits: true,
  async run(picker) {
    const items = await picker.markedOrAll();
    if (items.length > 0) await picker.end({ kind: "quickfix", items, inTrouble });
  },
});

const opening = (description: string, opener: Opener): OwnAction => ({
  description,
  waits: true,
  run: (picker, key) => accept(picker, opener, key as string | undefined),
});

export const endingActions: Record<string, OwnAction> = {
  accept: { ...opening("Open the marked items, or the current one", "edit"), argument: "optional" },
  "accept-non-empty": {
    description: "Accept, unless nothing matches",
    waits: true,
    run: (picker) =>
      (picker.chosen().length > 0 || (picker.results.size === 0 && !picker.loader.loading)) && accept(picker, "edit"),
  },
  "accept-or-print-query": {
    description: "Accept, or print the query if nothing matches",
    waits: true,
    run: (picker) => (picker.chosen().length > 0 ? accept(picker, "edit") : print(picker, [picker.query], 0)),
  },
  "accept-split": opening("Open in a split", "split"),
  "accept-vsplit": opening("Open in a vertical split", "vsplit"),
  "accept-tab": opening("Open in a new tab", "tab"),
  "accept-window": {
    description: "Ask which window to open in",
    waits: true,
    run: (picker) => accept(picker, "edit", "", true),
  },
  quickfix: sending("Send the marks, or all matches, to quickfix", false),
  trouble: sending("The same, and show them in trouble.nvim", true),
  print: setting("Add a line to what is printed on accepting", (picker, text) => picker.printed.push(text)),
  "print-query": switching("Print the query and exit", (picker) => print(picker, [picker.query], 0)),
};
