import type { Item } from "../../contract/item.ts";
import { pathsOption } from "../../contract/options.ts";
import { defineProvider } from "../../contract/provider.ts";
import { changesOptions, followChanges } from "./changes.ts";
import { fileList, walked } from "./file-list.ts";
import { walk } from "./listing.ts";
import { showReach } from "./reach.ts";
import { type WalkOptions, walkOptions } from "./walk.ts";

export const files = defineProvider<Item, WalkOptions>({
  ...fileList,
  ...walked("files"),
  name: "files",
  description: "Files under the folder",
  options: { paths: pathsOption, ...walkOptions, ...changesOptions },
  opened: followChanges,
  async *items(context, request) {
    const shown = showReach(context);
    yield* walk(context, request);
    await shown;
  },
});
