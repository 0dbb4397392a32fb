// Streams that may start with a byte-order mark.
import { asBuffer } from "../match/rewrite.ts";
import { byteOrderMark } from "./encodings.ts";

/** Holds back a start that may yet become a byte-order mark. */
export async function* withWholeMark(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (!head) yield asBuffer(chunk);
    else {
      head = Buffer.concat([head, chunk]);
      if (head.length < 3 && (head[0] ?? 0xef) >= 0xef) continue;
      yield head;
      head = undefined;
    }
  }
  if (head?.length) yield head;
}

/** Drops a byte-order mark, and makes UTF-8 of what it says is UTF-16. Other bytes stay as they are. */
export async function* asUtf8(chunks: AsyncIterable<Uint8Array>, onMark?: () => void): AsyncGenerator<Buffer> {
  let first = true;
  let decoder: TextDecoder | undefined;
  for await (let chunk of withWholeMark(chunks)) {
    const mark = first ? byteOrderMark(chunk) : undefined;
    first = false;
    if (mark) {
      onMark?.();
      chunk = chunk.subarray(mark.length);
      if (mark.encoding !== "utf-8") decoder = new TextDecoder(mark.encoding, { ignoreBOM: true });
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
}
