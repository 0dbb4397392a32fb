import type { Item } from "../../picker/item.ts";
import { pathsOption } from "../../picker/options.ts";
import { defineProvider } from "../../picker/provider.ts";
import { fileList, walked } from "./file-list.ts";
import { type WalkOptions, walk, walkOptions } from "./walk.ts";

export const files = defineProvider<Item, WalkOptions>({
  ...fileList,
  ...walked("files"),
  name: "files",
  description: "Files under the folder",
  options: { paths: pathsOption, ...walkOptions },
  empty: "No files here; F1 lists the keys that add hidden and ignored ones",
  items: walk,
});
