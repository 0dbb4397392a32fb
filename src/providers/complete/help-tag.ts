import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Place } from "../../picker/item.ts";

const read = (path: string) => readFile(path, "utf8").catch(() => "");

/** Where the help defines a tag. */
export async function findHelpTag(tag: string, tagFiles: readonly string[]): Promise<Place | undefined> {
  for (const tagFile of tagFiles) {
    const tags = `\n${await read(tagFile)}`;
    const at = tags.indexOf(`\n${tag}\t`);
    if (at < 0) continue;
    const path = join(dirname(tagFile), tags.slice(at + tag.length + 2).split("\t", 1)[0]!);
    const line = (await read(path)).split("\n").findIndex((text) => text.includes(`*${tag}*`)) + 1;
    return { path, line };
  }
}
