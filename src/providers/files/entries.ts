import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { decodeBytes, encodeBytes } from "../../system/bytes.ts";
import { isFolder } from "../../system/paths.ts";

export interface Entry {
  name: string;
  /** True for a link to a folder too. */
  isFolder: boolean;
  isLink: boolean;
}

/** What one folder holds, in no order. */
export async function readEntries(folder: string): Promise<Entry[]> {
  const found = await readdir(encodeBytes(folder), { withFileTypes: true, encoding: "buffer" });
  const entries = found.map((entry) => ({
    name: decodeBytes(entry.name),
    isFolder: entry.isDirectory(),
    isLink: entry.isSymbolicLink(),
  }));
  for (const entry of entries) if (entry.isLink) entry.isFolder = await isFolder(join(folder, entry.name));
  return entries;
}

let collator: Intl.Collator | undefined;

function foldersFirst(a: Entry, b: Entry): number {
  collator ??= new Intl.Collator("en", { numeric: true });
  return Number(b.isFolder) - Number(a.isFolder) || collator.compare(a.name, b.name);
}

/** What one folder holds, in the order in which people browse it. */
export const listFolder = async (folder: string, hidden: boolean): Promise<Entry[]> =>
  (await readEntries(folder)).filter(({ name }) => hidden || name[0] !== ".").sort(foldersFirst);
