// fzf's own walk of a folder, which unlike `files` reads no ignore file and can list folders.

import { readdir, realpath, stat } from "node:fs/promises";
import { resolve } from "node:path";
import type { Config } from "../../options/config.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { withSlash } from "../../system/paths.ts";

const FOLDERS_AT_ONCE = 16;

/** Paths are Latin-1 strings here, one character a byte, so that any name survives. */
const asBytes = (path: string) => Buffer.from(path, "latin1");
const asLatin1 = (text: string) => encodeBytes(text).toString("latin1");

interface Folder {
  /** As it is printed: empty, or ending in a slash. */
  shown: string;
  /** The real paths of the linked folders on the way to it. */
  links: string[];
}

type Walk = Pick<Config, "walker" | "walkerRoots" | "walkerSkip" | "match">;

export async function* walkTree(config: Walk, cwd: string, signal: AbortSignal): AsyncGenerator<Buffer> {
  const {
    walker = new Set(["file", "follow", "hidden"]),
    walkerRoots = ["."],
    walkerSkip = [".git", "node_modules"],
  } = config;
  const skipped = walkerSkip.filter(Boolean).map(asLatin1);
  const onDisk = (shown: string) => asBytes(resolve(asLatin1(cwd), shown));
  const ending = config.match.read0 ? "\0" : "\n";
  const queue = walkerRoots.map(
    (root): Folder => ({ shown: asLatin1(withSlash(root).replace(/^(\.\/)+/, "")), links: [] }),
  );

  /** Undefined unless the link leads to a folder, and then whether to go in: not if it leads back up. */
  async function follow(path: string, { shown, links }: Folder): Promise<{ real: string; loops: boolean } | undefined> {
    if (!(await stat(onDisk(path)).catch(() => undefined))?.isDirectory()) return undefined;
    const [real, here] = await Promise.all(
      [path, shown].map(async (name) => `${await realpath(onDisk(name), "latin1")}/`),
    );
    return { real: real!, loops: real === "//" || [here!, ...links].some((folder) => folder.startsWith(real!)) };
  }

  async function list(folder: Folder): Promise<string> {
    let lines = "";
    for (const entry of await readdir(onDisk(folder.shown), { withFileTypes: true, encoding: "latin1" })) {
      const path = folder.shown + entry.name;
      const link = entry.isSymbolicLink() && walker.has("follow") ? await follow(path, folder) : undefined;
      if (!entry.isDirectory() && !link) {
        if (walker.has("file")) lines += path + ending;
        continue;
      }
      const isSkipped = skipped.some((name) => `/${path}`.endsWith(name.startsWith("/") ? name : `/${name}`));
      if (isSkipped || link?.loops || (entry.name.startsWith(".") && !walker.has("hidden"))) continue;
      if (walker.has("dir")) lines += `${path}/${ending}`;
      queue.push({ shown: `${path}/`, links: link ? [...folder.links, link.real] : folder.links });
    }
    return lines;
  }

  for (let next = 0; next < queue.length; ) {
    signal.throwIfAborted();
    const folders = queue.slice(next, next + FOLDERS_AT_ONCE);
    next += folders.length;
    // A folder that cannot be read is passed over, as in fzf.
    const listings = await Promise.all(folders.map((folder) => list(folder).catch(() => "")));
    yield asBytes(listings.join(""));
  }
}
