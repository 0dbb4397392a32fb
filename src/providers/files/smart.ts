import type { Item } from "../../contract/item.ts";
import { pathsOption } from "../../contract/options.ts";
import { defineProvider } from "../../contract/provider.ts";
import { isInside } from "../../system/paths.ts";
import { records } from "../../system/records.ts";
import { changesOptions, followChanges } from "./changes.ts";
import { walked } from "./file-list.ts";
import { walk } from "./listing.ts";
import { showReach } from "./reach.ts";
import { usedFirst } from "./recent.ts";
import { asLines, existing, guardTilde, isConfined, isNarrowed, lineOf, usedFiles } from "./used.ts";
import { type WalkOptions, walkOptions } from "./walk.ts";

export const smart = defineProvider<Item, WalkOptions>({
  ...usedFirst,
  ...walked("smart"),
  name: "smart",
  title: "Smart files",
  description: "Buffers, recent files and the folder's files in one list",
  options: { paths: pathsOption, ...walkOptions, ...changesOptions },
  opened: followChanges,
  async *items(context, request) {
    await showReach(context);
    const listed = new Set<string>();
    const used = isNarrowed(context) ? [] : [...usedFiles(context).values()];
    const wanted = isConfined(context) ? used.filter(({ path }) => isInside(context.cwd, path)) : used;
    for await (const found of existing(wanted, "isFile")) {
      const lines = found.map(({ path }) => lineOf(path, context));
      for (const line of lines) listed.add(line);
      yield asLines(lines);
    }
    for await (const paths of records(walk(context, request), "\0")) {
      yield asLines(paths.map(guardTilde).filter((line) => !listed.has(line)));
    }
  },
});
