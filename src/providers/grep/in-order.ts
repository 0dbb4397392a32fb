// Searches a list of files on all cores, and gives their lines in the list's order.
import { availableParallelism } from "node:os";
import { Readable } from "node:stream";
import { hasStrayBytes } from "../../system/bytes.ts";
import { following } from "../../system/signals.ts";
import { batchesOf } from "./catalogue/batches.ts";
import { withoutBinaries } from "./catalogue/binaries.ts";
import type { Listed } from "./catalogue/listing.ts";
import type { Found } from "./output.ts";
import { filesNotInUtf8, type Run, searchDecoded, searchDisk, searchTexts } from "./runs.ts";

const LANES = Math.min(8, availableParallelism());
const BATCHES_AHEAD = 4 * LANES;
/** How many chunks of output a later batch may hold before its ripgrep has to wait. */
const CHUNKS_AHEAD = 32;

/** The lines of what ripgrep cannot read by itself: buffers, names that are no argument, and legacy encodings. */
async function* searchInHost(files: Listed[], onDisk: Listed[], legacyToo: boolean, run: Run): AsyncGenerator<Found[]> {
  const unknown = legacyToo ? onDisk.filter(({ legacy }) => legacy === undefined) : [];
  const legacy = new Set(await filesNotInUtf8(unknown.map(pathOf), run));
  for (const file of unknown) file.legacy = legacy.has(file.path);
  const texts = files.flatMap(({ path, text }) => (text === undefined ? [] : [{ path, text }]));
  yield* searchTexts(texts, run);
  const decoded = files.filter(
    ({ path, text, legacy }) => text === undefined && ((legacyToo && legacy) || hasStrayBytes(path)),
  );
  yield* searchDecoded(decoded.map(pathOf), run);
}

const pathOf = ({ path }: Listed) => path;

async function* searchBatch(batch: Listed[], legacyToo: boolean, run: Run): AsyncGenerator<Found[]> {
  const files = await withoutBinaries(batch, run.cwd, run.signal);
  // Node cannot pass a name that is not UTF-8 as an argument.
  const onDisk = files.filter(({ path, text }) => text === undefined && !hasStrayBytes(path));
  const fromDisk = searchDisk(onDisk.map(pathOf), run);
  if (onDisk.length === files.length && !(legacyToo && onDisk.some(({ legacy }) => legacy !== false)))
    return yield* fromDisk;

  const ahead = readAhead(fromDisk);
  const others: Found[] = [];
  for await (const lines of searchInHost(files, onDisk, legacyToo, run)) for (const line of lines) others.push(line);
  const positions = new Map(others.length > 0 ? files.map(({ path }, i) => [path, i]) : []);
  const compare = (a: Found, b: Found) => positions.get(a.path)! - positions.get(b.path)! || a.line - b.line;
  others.sort(compare).reverse();
  for await (const lines of ahead) {
    const merged: Found[] = [];
    for (const line of lines) {
      while (others.length > 0 && compare(others.at(-1)!, line) < 0) merged.push(others.pop()!);
      // A file in a legacy encoding is searched both as it is and decoded.
      if (others.length > 0 && compare(others.at(-1)!, line) === 0) others.pop();
      merged.push(line);
    }
    yield merged;
  }
  yield others.reverse();
}

/** Starts it now. A failure is thrown to whoever reads. */
function readAhead(lines: AsyncGenerator<Found[]>): AsyncIterable<Found[]> {
  const stream = Readable.from(lines, { highWaterMark: CHUNKS_AHEAD }).on("error", () => {});
  stream.read(0);
  return stream;
}

/** @param legacyToo also search files that are not UTF-8 as 'fileencodings' decodes them */
export async function* searchInOrder(files: Listed[], legacyToo: boolean, whole: Run): AsyncGenerator<Found[]> {
  const stop = following(whole.signal);
  const run = { ...whole, signal: stop.signal };
  const batches = [...batchesOf(files, LANES)];
  const unread: AsyncIterable<Found[]>[] = [];
  let running = 0;
  async function* inLane(batch: Listed[]) {
    yield* searchBatch(batch, legacyToo, run);
    running--;
    fillLanes();
  }
  function fillLanes() {
    while (running < LANES && unread.length < BATCHES_AHEAD && batches.length > 0 && !stop.signal.aborted) {
      running++;
      unread.push(readAhead(inLane(batches.shift()!)));
    }
  }
  try {
    if (batches.length === 1) return yield* searchBatch(files, legacyToo, run);
    for (fillLanes(); unread.length > 0; fillLanes()) yield* unread.shift()!;
  } finally {
    stop.abort();
  }
}
