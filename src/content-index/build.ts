// Brings an index up to date: files that it lacks go to new segments, and segments of little use go.
import { randomInt } from "node:crypto";
import { closeSync, constants, fstatSync, mkdirSync, openSync, renameSync, type Stats } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { encodeBytes } from "../system/bytes.ts";
import { codeOf } from "../system/errors.ts";
import { type Header, NOT_UTF8, STAMP_NUMBERS, segmentName, stampOf, UNSIGNED, VERSION } from "./format.ts";
import { PageWriter } from "./pages.ts";
import type { Segment } from "./segment.ts";
import { Signer } from "./signer.ts";
import { dropUnused, folderOf, openIndex, pathsIn, remove } from "./store.ts";
import { pathOf, sweep } from "./sweep.ts";

/** Bounds the builder's memory. */
const SEGMENT_BYTES = 128 * 2 ** 20;
const MAX_SMALL_SEGMENTS = 4;
/** A segment is written again once less than this share of its files is fresh. */
const MIN_FRESH = 0.7;
/** Unasked, only a tree between these sizes is indexed. */
const UNASKED = { minFiles: 2000, minBytes: 16 * 2 ** 20, maxFiles: 1_000_000, maxBytes: 16 * 2 ** 30 };
const NO_STAMP = Array<number>(STAMP_NUMBERS).fill(Number.NaN);

interface Entry {
  name: string;
  kind: number;
  size: number;
  stamp: number[];
}

const sum = (numbers: Iterable<number>) => Array.from(numbers).reduce((a, b) => a + b, 0);

/** From then on, a write gives the file other times. Some file systems count in steps of two seconds. */
function settlesAt({ ctimeMs, mtimeMs }: Stats): number {
  const changed = mtimeMs > Date.now() + 2000 ? ctimeMs : Math.max(ctimeMs, mtimeMs);
  return changed + (ctimeMs % 1000 === 0 || mtimeMs % 1000 === 0 ? 2100 : 100);
}

function readEntry(signer: Signer, root: string, name: string): Entry {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(pathOf(root, name), constants.O_RDONLY | constants.O_NONBLOCK);
    const [now, stats] = [Date.now(), fstatSync(descriptor)];
    const kind = signer.sign(descriptor, stats.size);
    return { name, kind, size: stats.size, stamp: settlesAt(stats) <= now ? stampOf(stats) : NO_STAMP };
  } catch {
    return { name, kind: UNSIGNED | NOT_UTF8, size: 0, stamp: NO_STAMP };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function writeSegment(folder: string, root: string, entries: Entry[], signer: Signer): void {
  const seed = randomInt(2 ** 30);
  const names = encodeBytes(entries.map(({ name }) => `${name}\0`).join(""));
  const header: Header = { version: VERSION, root, files: entries.length, namesBytes: names.length };
  const json = Buffer.from(JSON.stringify(header));
  const table = [
    Uint32Array.of(json.length),
    json,
    names,
    Uint8Array.from(entries, ({ kind }) => kind),
    Uint32Array.from(entries, ({ size }) => Math.min(size, 2 ** 32 - 1)),
    Float64Array.from(entries.flatMap(({ stamp }) => stamp)),
  ];
  mkdirSync(encodeBytes(folder), { recursive: true, mode: 0o700 });
  const draft = join(folder, `${process.pid}.draft`);
  const descriptor = openSync(encodeBytes(draft), "w", 0o600);
  try {
    const writer = new PageWriter(descriptor, seed);
    for (const part of table) writer.write(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    for (const rows of signer.rows()) writer.write(rows);
    writer.end();
    renameSync(encodeBytes(draft), encodeBytes(join(folder, segmentName(seed))));
  } finally {
    closeSync(descriptor);
    remove(draft);
  }
}

function isBeingWritten(path: string): boolean {
  const [, pid] = /^(\d+)\.draft$/.exec(basename(path)) ?? [];
  try {
    return pid !== undefined && process.kill(Number(pid), 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Those that are still mostly fresh. Small ones are written again as one when they have piled up. */
function worthKeeping(segments: readonly Segment[], fresh: Uint8Array[]): Set<Segment> {
  const useful = segments.filter(({ names }, i) => sum(fresh[i]!) >= MIN_FRESH * names.length);
  const largest = Math.max(...useful.map(({ names }) => names.length));
  const large = useful.filter(({ names }) => names.length >= largest / 10);
  return new Set(useful.length - large.length < MAX_SMALL_SEGMENTS ? useful : large);
}

/**
 * @param names all the files under the root
 * @param report hears the share that is done
 */
export async function build(
  cache: string,
  root: string,
  names: string[],
  asked: boolean,
  report: (share: number) => void,
): Promise<void> {
  if (!asked && names.length > UNASKED.maxFiles) return;
  const folder = folderOf(cache, root);
  const before = pathsIn(folder);
  const segments = openIndex(cache, root)?.segments ?? [];
  const { fresh, others } = sweep(root, names, segments);
  const kept = worthKeeping(segments, fresh);
  const again = segments.flatMap((segment, i) =>
    kept.has(segment) ? [] : segment.names.filter((_, file) => fresh[i]![file]),
  );
  const bytes = sum(others.map(({ stats }) => stats?.size ?? 0));
  const isSmall = segments.length === 0 && names.length < UNASKED.minFiles && bytes < UNASKED.minBytes;
  if (!asked && (isSmall || bytes > UNASKED.maxBytes)) return;

  report(0);
  const settled = others.reduce((latest, { stats }) => Math.max(latest, stats ? settlesAt(stats) : 0), 0);
  await sleep(Math.max(0, Math.min(settled - Date.now() + 1, 2100)));
  const unread = [...again, ...others.map(({ name }) => name)].sort();
  let [signer, entries]: [Signer, Entry[]] = [new Signer(), []];
  for (const [done, name] of unread.entries()) {
    report(done / unread.length);
    entries.push(readEntry(signer, root, name));
    const isLast = done === unread.length - 1;
    if (isLast || signer.bytes >= SEGMENT_BYTES) writeSegment(folder, root, entries, signer);
    if (!isLast && signer.bytes >= SEGMENT_BYTES) [signer, entries] = [new Signer(signer), []];
  }
  const keptPaths = new Set(Array.from(kept, ({ path }) => path));
  for (const path of before) if (!keptPaths.has(path) && !isBeingWritten(path)) remove(path);
  dropUnused(cache);
}
