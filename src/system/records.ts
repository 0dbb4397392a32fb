import { decodeBytes } from "./bytes.ts";

/** Cuts a stream at each `ending` byte, and yields the whole records of every chunk together. */
export async function* records(chunks: AsyncIterable<Buffer>, ending: "\0" | "\n"): AsyncGenerator<string[]> {
  let rest: Buffer[] = [];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf(ending);
    if (end >= 0) {
      yield decodeBytes(Buffer.concat([...rest, chunk.subarray(0, end)])).split(ending);
      rest = [];
    }
    rest.push(chunk.subarray(end + 1));
  }
  const last = Buffer.concat(rest);
  if (last.length > 0) yield [decodeBytes(last)];
}
