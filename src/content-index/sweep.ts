// Compares the files of a walk with what an index knows of them.
import { type Stats, statSync } from "node:fs";
import { encodeBytes, hasStrayBytes } from "../system/bytes.ts";
import { withSlash } from "../system/paths.ts";
import { STAMP_NUMBERS, stampOf } from "./format.ts";
import type { Segment } from "./segment.ts";

export interface Sweep {
  /** For each segment and each of its files, 1 if the walk has the file, unchanged, and no newer segment speaks for it. */
  fresh: Uint8Array[];
  /** The files that are new or changed, in sorted order. */
  others: { name: string; stats?: Stats }[];
}

export function pathOf(root: string, name: string): string | Buffer {
  const path = withSlash(root) + name;
  return hasStrayBytes(path) ? encodeBytes(path) : path;
}

function statOf(path: string | Buffer): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function stampsOf(segment: Segment): Float64Array {
  try {
    return segment.stamps();
  } catch {
    segment.discard();
    return new Float64Array();
  }
}

/** @param names relative to the root */
export function sweep(root: string, names: string[], segments: readonly Segment[]): Sweep {
  const tables = segments.map((segment) => ({
    known: segment.names,
    stamps: stampsOf(segment),
    fresh: new Uint8Array(segment.names.length),
    file: 0,
  }));
  const others: Sweep["others"] = [];
  for (const name of names.sort()) {
    const stats = statOf(pathOf(root, name));
    const stamp = stats && stampOf(stats);
    const table = tables.find((table) => {
      const { known, stamps } = table;
      while (table.file < known.length && known[table.file]! < name) table.file++;
      return known[table.file] === name && stamp?.every((part, i) => part === stamps[STAMP_NUMBERS * table.file + i]);
    });
    if (table) table.fresh[table.file] = 1;
    else others.push({ name, stats });
  }
  return { fresh: tables.map(({ fresh }) => fresh), others };
}
