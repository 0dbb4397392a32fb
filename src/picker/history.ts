// Query history: in the state store, or in the file that --history names.

import { readFileSync } from "node:fs";
import type { Context, Controls } from "../contract/provider.ts";
import { decodeBytes, encodeBytes } from "../system/bytes.ts";
import { codeOf, messageOf } from "../system/errors.ts";
import { overwrite } from "../system/overwrite.ts";

/** Where each picker is in its history. Entry 0 is the query that was being typed when the walk began. */
const walks = new WeakMap<Controls, { entries: string[]; at: number }>();

/** Oldest first, with every byte as it is. */
function readFile(path: string): string[] {
  try {
    return decodeBytes(readFileSync(encodeBytes(path)))
      .split("\n")
      .filter(Boolean);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return [];
    throw error;
  }
}

export function remember({ config, options, state, name }: Context, query: string): void {
  if (!query) return;
  if (!config.historyFile) {
    if (options.history) state.add([{ kind: "query", time: Date.now(), provider: name, query }]);
    return;
  }
  const path = config.historyFile;
  try {
    const entries = [...readFile(path), query].slice(-(config.historySize ?? 1000));
    overwrite(path, encodeBytes(`${entries.join("\n")}\n`), 0o600);
  } catch (error) {
    // The choice matters more than its record.
    console.error(`cannot write the history: ${messageOf(error)}`);
  }
}

/** Puts an older query in the prompt for a positive `by`, a newer one for a negative. */
export function walkHistory(picker: Controls, by: number): void {
  const { query, context } = picker;
  let walk = walks.get(picker);
  const { historyFile } = context.config;
  // In fzf an edit takes the place of its entry, and the walk goes on from there.
  if (walk && historyFile) walk.entries[walk.at] = query;
  if (walk?.entries[walk.at] !== query) {
    const past = historyFile
      ? readFile(historyFile)
          .map((entry) => entry.replace(/^\ufeff|\r$/g, ""))
          .filter(Boolean)
          .reverse()
      : context.state.history(context.name);
    walk = { entries: [query, ...past.filter((entry) => historyFile || entry !== query)], at: 0 };
    walks.set(picker, walk);
  }
  walk.at = Math.max(0, Math.min(walk.at + by, walk.entries.length - 1));
  picker.setQuery(walk.entries[walk.at]!);
}
