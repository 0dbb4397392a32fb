// --tail: only the last lines of an endless input are kept.
import { setTimeout as sleep } from "node:timers/promises";

/** Making the list anew costs time, so it is done no more often than this. */
const PAUSE_MS = 100;

/** The list starts again with these lines. So many were dropped after the header's. */
export class Restart {
  constructor(
    readonly bytes: Uint8Array,
    readonly dropped: number,
  ) {}
}

/** The offset after so many lines, or the length if there are fewer; and how many were passed. */
function skip(bytes: Buffer, lines: number, ending: number): [offset: number, passed: number] {
  let [offset, passed] = [0, 0];
  for (; passed < lines; passed++) {
    const end = bytes.indexOf(ending, offset);
    if (end < 0) return [bytes.length, passed];
    offset = end + 1;
  }
  return [offset, passed];
}

/** The lines that are kept, as the chunks that they came in. */
export class Window {
  readonly header: Buffer[] = [];
  readonly chunks: { bytes: Buffer; lines: number }[] = [];
  lines = 0;
  dropped = 0;

  constructor(
    readonly limit: number,
    public headerLines: number,
    readonly ending: number,
  ) {}

  add(chunk: Uint8Array): void {
    const all = Buffer.from(chunk);
    const [start, taken] = skip(all, this.headerLines, this.ending);
    if (start > 0) this.header.push(all.subarray(0, start));
    this.headerLines -= taken;
    const bytes = all.subarray(start);
    const [, lines] = skip(bytes, Number.POSITIVE_INFINITY, this.ending);
    this.chunks.push({ bytes, lines });
    this.lines += lines;
    while (this.lines > this.limit) {
      const first = this.chunks[0]!;
      // A chunk goes whole only if the line that it ends in goes too.
      const [offset, passed] = skip(first.bytes, this.lines - this.limit, this.ending);
      [first.bytes, first.lines] = [first.bytes.subarray(offset), first.lines - passed];
      [this.lines, this.dropped] = [this.lines - passed, this.dropped + passed];
      if (first.bytes.length === 0) this.chunks.shift();
    }
  }

  /** A last line counts even without its ending. */
  end(): Restart {
    const last = this.chunks.findLast(({ bytes }) => bytes.length > 0)?.bytes.at(-1);
    if (last !== undefined && last !== this.ending) this.add(Uint8Array.of(this.ending));
    return this.restart();
  }

  restart(): Restart {
    return new Restart(Buffer.concat([...this.header, ...this.chunks.map(({ bytes }) => bytes)]), this.dropped);
  }
}

export async function* tailOf<Other>(
  batches: AsyncIterable<Uint8Array | Other>,
  limit: number,
  headerLines: number,
  ending: number,
): AsyncGenerator<Uint8Array | Other | Restart> {
  const window = new Window(limit, headerLines, ending);
  const source = batches[Symbol.asyncIterator]();
  let due: Promise<void> | undefined;
  for (let next = source.next(); ; ) {
    next.catch(() => {});
    const result = await (due ? Promise.race([due, next]) : next);
    if (result?.done) break;
    if (!result) {
      due = undefined;
      yield window.restart();
      continue;
    }
    const batch = result.value;
    if (batch instanceof Uint8Array) window.add(batch);
    if (window.dropped === 0) yield batch;
    else due ??= sleep(PAUSE_MS);
    next = source.next();
  }
  const last = window.end();
  if (last.dropped > 0) yield last;
}
