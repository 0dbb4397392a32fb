// Decides when an index is built or brought up to date, and runs one builder for each.
import { realpathSync } from "node:fs";
import { homedir } from "node:os";
import { runBuild } from "../../../content-index/errands.ts";
import { folderOf, remove } from "../../../content-index/store.ts";
import { messageOf } from "../../../system/errors.ts";
import { isInside } from "../../../system/paths.ts";
import { walk } from "../../files/listing.ts";
import { costOf } from "./batches.ts";
import type { Listing } from "./listing.ts";

/** What the files outside an index may add to each search before they are taken in. */
const TOLERATED_COST = 4 * 2 ** 20;
/** How long a root is left alone after a build that no one asked for, and after one that failed. */
const [REST_MS, REST_AFTER_FAILURE_MS] = [60_000, 3_600_000];

/** Hears a build's percentage, and then its end. */
export type BuildListener = (root: string, percent: number | undefined) => void;

export const buildListeners = new Set<BuildListener>();
const building = new Map<string, { stop: AbortController; done: Promise<void> }>();
const restsUntil = new Map<string, number>();

async function runBuilder(cache: string, root: string, asked: boolean, signal: AbortSignal): Promise<void> {
  const options = { hidden: false, ignored: false, follow: false };
  const chunks: Buffer[] = [];
  for await (const chunk of walk({ cwd: root, options }, { signal, background: true })) chunks.push(chunk);
  let started = false;
  try {
    for await (const percent of runBuild(cache, root, asked, Buffer.concat(chunks), signal)) {
      started = true;
      for (const listener of buildListeners) listener(root, percent);
    }
  } finally {
    for (const listener of started ? buildListeners : []) listener(root, undefined);
  }
}

async function stopBuilding(root: string): Promise<void> {
  building.get(root)?.stop.abort();
  await building.get(root)?.done.catch(() => {});
}

/** @param root a real path */
export async function buildIndex(cache: string, root: string, asked: boolean): Promise<void> {
  while (building.has(root)) await stopBuilding(root);
  const stop = new AbortController();
  const done = runBuilder(cache, root, asked, stop.signal).finally(() => building.delete(root));
  building.set(root, { stop, done });
  await done;
}

export async function dropIndex(cache: string, root: string): Promise<void> {
  await stopBuilding(root);
  remove(folderOf(cache, root));
  restsUntil.delete(root);
}

function holdsHome(root: string): boolean {
  try {
    return isInside(root, realpathSync(homedir()));
  } catch {
    return root === "/";
  }
}

function rootToIndex({ folder, index, others }: Listing, slow: boolean): string | undefined {
  if (!folder) return undefined;
  if (!index) return slow && !holdsHome(folder) ? folder : undefined;
  let cost = 0;
  const isBehind = others.some((file) => {
    cost += costOf(file);
    return cost > TOLERATED_COST;
  });
  // The index of a folder above has had its turn, and has not taken these files in: it ignores them.
  if (isBehind && slow && restsUntil.has(index.root) && !building.has(index.root) && !holdsHome(folder)) return folder;
  return isBehind || index.segments.some(({ damaged }) => damaged) ? index.root : undefined;
}

/** Hears of each search. */
export function keepUp(cache: string, listing: Listing, slow: boolean): void {
  const root = rootToIndex(listing, slow);
  if (!root || building.has(root) || (restsUntil.get(root) ?? 0) > Date.now()) return;
  restsUntil.set(root, Date.now() + REST_MS);
  buildIndex(cache, root, false).catch((error) => {
    if (error.name === "AbortError") return;
    restsUntil.set(root, Date.now() + REST_AFTER_FAILURE_MS);
    console.error(`cannot index ${root}: ${messageOf(error)}`);
  });
}
