import { asBuffer } from "../match/rewrite.ts";
import { decodeBytes } from "./bytes.ts";

/** Cuts bytes at each `ending`, wherever the chunks break. */
export class RecordCutter {
  #rest: Buffer[] = [];

  constructor(readonly ending: "\0" | "\n") {}

  /** The records that this chunk completes. */
  add(bytes: Uint8Array): string[] {
    const chunk = asBuffer(bytes);
    const end = chunk.lastIndexOf(this.ending);
    const whole = end < 0 ? undefined : Buffer.concat([...this.#rest.splice(0), chunk.subarray(0, end)]);
    this.#rest.push(chunk.subarray(end + 1));
    return whole ? decodeBytes(whole).split(this.ending) : [];
  }

  /** The last record, if it has no ending. */
  end(): string[] {
    const last = Buffer.concat(this.#rest.splice(0));
    return last.length > 0 ? [decodeBytes(last)] : [];
  }
}

/** Yields the whole records of every chunk together. */
export async function* records(chunks: AsyncIterable<Buffer>, ending: "\0" | "\n"): AsyncGenerator<string[]> {
  const cutter = new RecordCutter(ending);
  for await (const chunk of chunks) {
    const batch = cutter.add(chunk);
    if (batch.length > 0) yield batch;
  }
  const last = cutter.end();
  if (last.length > 0) yield last;
}
