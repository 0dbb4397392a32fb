// The files under one root, in sorted order, from a walk and from an index.
import { join, relative } from "node:path";
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { runSweep } from "../../../content-index/errands.ts";
import { NOT_UTF8 } from "../../../content-index/format.ts";
import type { Need } from "../../../content-index/need.ts";
import { findIndex, type Index } from "../../../content-index/store.ts";
import { isFolder, isInside, realPath, withSlash } from "../../../system/paths.ts";
import { RecordCutter } from "../../../system/records.ts";
import { walk } from "../../files/listing.ts";
import type { WalkOptions } from "../../files/walk.ts";

/** A walk that lasts longer is searched as far as it has come, and again when it is whole. */
const PATIENCE_MS = 500;
/** Starting a process blocks the host for a moment, so the search of the indexed files starts before their sweep. */
const HEAD_START_MS = 30;
const SORTED_AT_ONCE = 20_000;

/** A file to search, with what has been learnt of it. */
export interface Listed {
  /** From the picker's folder. */
  path: string;
  size?: number;
  binary?: boolean;
  /** It is not UTF-8. */
  legacy?: boolean;
  /** Is searched in place of the file. */
  text?: string;
}

export interface Listing {
  /** The real path of the root, if that is a folder. */
  folder?: string;
  index?: Index;
  /** The files that the index does not speak for. */
  others: Listed[];
  /** The same as long as the same files are listed and fresh. */
  digest: string;
  /** The files that may meet the need, in no order, and perhaps twice. */
  candidates(need: Need, legacyToo: boolean): Listed[];
}

export interface Survey {
  cwd: string;
  root: string;
  options: WalkOptions;
  /** Where indexes are kept, unless none is wanted. */
  cache: string | undefined;
  signal: AbortSignal;
}

export const byPath = (a: Listed, b: Listed): number => (a.path < b.path ? -1 : a.path > b.path ? 1 : 0);

/** A host that is silent for long counts as frozen. Two sorted runs are merged in one pass. */
async function sorted(names: string[]): Promise<string[]> {
  if (names.length <= SORTED_AT_ONCE) return names.toSorted();
  const half = names.length >> 1;
  const runs = (await sorted(names.slice(0, half))).concat(await sorted(names.slice(half)));
  await setImmediate();
  return runs.sort();
}

function namer({ cwd, root }: Survey): (name: string) => string {
  if (root === cwd) return (name) => name;
  const lead = withSlash(relative(cwd, root));
  return isInside(root, cwd) ? (name) => relative(cwd, join(root, name)) : (name) => lead + name;
}

function walkRoot({ cwd, root, options, signal }: Survey, background: boolean): AsyncGenerator<Buffer> {
  const { hidden, ignored, follow } = options;
  // A pattern with a slash inside counts from the picker's folder.
  const exclude = options.exclude?.filter((pattern) => root === cwd || !/\/./.test(pattern));
  return walk({ cwd: root, options: { hidden, ignored, follow, exclude } }, { signal, background });
}

async function unindexed(names: string[], survey: Survey, folder: string): Promise<Listing> {
  const [nameOf, ordered] = [namer(survey), await sorted(names)];
  const others = ordered.map((name): Listed => ({ path: nameOf(name) }));
  return { folder, others, digest: ordered.join("\0"), candidates: () => others };
}

/** @param fresh by segment and file; without it, all that the index has counts */
function indexed(survey: Survey, folder: string, index: Index, others: Listed[], fresh?: Uint8Array[]) {
  const [nameOf, inside] = [namer(survey), insideOf(index, folder)];
  const made = index.segments.map(({ names }) => new Array<Listed | undefined>(names.length));
  const candidates: Listing["candidates"] = (need, legacyToo) => {
    const found = [...others];
    for (const [i, segment] of index.segments.entries()) {
      const { names, sizes, kinds } = segment;
      for (const file of segment.candidates(need, legacyToo)) {
        if (!(fresh ? fresh[i]![file] : names[file]!.startsWith(inside))) continue;
        made[i]![file] ??= {
          path: nameOf(inside ? names[file]!.slice(inside.length) : names[file]!),
          size: sizes[file],
          binary: false,
          legacy: fresh && !(kinds[file]! & NOT_UTF8) ? false : undefined,
        };
        found.push(made[i]![file]);
      }
    }
    return found;
  };
  return { folder, index, others, candidates };
}

const insideOf = ({ root }: Index, folder: string) => (root === folder ? "" : `${relative(root, folder)}/`);

async function swept(survey: Survey, folder: string, index: Index): Promise<Listing> {
  const { signal } = survey;
  await sleep(HEAD_START_MS, undefined, { signal });
  const chunks: Buffer[] = [];
  for await (const chunk of walkRoot(survey, true)) chunks.push(chunk);
  const input = Buffer.concat(chunks);
  try {
    const answer = await runSweep(index, insideOf(index, folder), input, signal);
    const nameOf = namer(survey);
    const others = answer.others.map(([name, size]) => ({ path: nameOf(name), size }));
    const fresh = answer.fresh.map((flags) => Buffer.from(flags, "base64"));
    const digest = [...answer.fresh, ...others.map(({ path }) => path)].join("\0");
    return { ...indexed(survey, folder, index, others, fresh), digest };
  } catch {
    signal.throwIfAborted();
    // Another editor has replaced a segment, or one has been damaged since it was opened.
    return unindexed(new RecordCutter("\0").add(input), survey, folder);
  }
}

/** @param guess gets a listing to search meanwhile, if the true one takes a while */
export async function listRoot(survey: Survey, guess?: (listing: Listing) => void): Promise<Listing> {
  const { cwd, root, cache } = survey;
  if (!(await isFolder(root))) {
    const others = [{ path: relative(cwd, root), binary: false }];
    return { others, digest: "", candidates: () => others };
  }
  const folder = await realPath(root);
  const index = cache === undefined ? undefined : findIndex(cache, folder);
  if (index) {
    guess?.({ ...indexed(survey, folder, index, []), digest: "" });
    return swept(survey, folder, index);
  }
  const [names, cutter]: [string[], RecordCutter] = [[], new RecordCutter("\0")];
  const timer = guess && setTimeout(() => unindexed([...names], survey, folder).then(guess), PATIENCE_MS);
  try {
    for await (const chunk of walkRoot(survey, !guess)) for (const name of cutter.add(chunk)) names.push(name);
  } finally {
    clearTimeout(timer);
  }
  return unindexed(names, survey, folder);
}
