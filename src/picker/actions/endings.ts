// The ways in which a picker closes with a result.
import type { Opener } from "../../contract/editor.ts";
import { lineOf } from "../../contract/item.ts";
import { outputLines } from "../outcome.ts";
import type { Picker } from "../picker.ts";

/** With no lines given, the output is that of an accept with no match. */
export function print(picker: Picker, lines: string[] | undefined, status: number): Promise<void> {
  const { context, query, printed } = picker;
  return picker.end({ kind: "print", lines: lines ?? outputLines(context.config, query, "", printed, []), status });
}

/** @param key the name of the --expect key that was pressed */
export async function accept(picker: Picker, opener: Opener, key = ""): Promise<void> {
  const { config } = picker.context;
  const items = picker.chosen();
  if (config.printsChoice) {
    const lines = items.map((item) => lineOf(item, config));
    return print(picker, outputLines(config, picker.query, key, picker.printed, lines), items.length > 0 ? 0 : 1);
  }
  // With nothing to open the picker stays, so that keys typed ahead do not run as commands in some buffer.
  if (items.length > 0) await picker.end({ kind: "accept", items, opener, key });
}

export async function sendToQuickfix(picker: Picker): Promise<void> {
  const items = await picker.markedOrAll();
  if (items.length > 0) await picker.end({ kind: "quickfix", items });
}
