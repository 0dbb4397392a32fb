// Lines from a user's command or from stdin, which may be a file saved in any way.

import { isUtf8 } from "node:buffer";
import { byteOrderMark } from "./encodings.ts";
import { asUtf8, withWholeMark } from "./unicode-stream.ts";

interface Match {
  read0?: boolean;
  delimiter?: string;
}

interface Reader {
  config: { match: Match; verbatim?: boolean };
  status: Map<string, string>;
}

type Chunks = AsyncIterable<Uint8Array>;
type Say = (cause: string) => void;

const [LF, CR] = [10, 13];
const NOT_UTF8 = "the input is not UTF-8; convert it with iconv";

/** The first line decides, so that other input is passed on without a look. */
async function* withoutCarriageReturns(chunks: Chunks): Chunks {
  let dos: boolean | undefined;
  let held = "";
  for await (const chunk of chunks) {
    if (dos === false) {
      yield chunk;
      continue;
    }
    const text = held + Buffer.from(chunk).toString("latin1");
    if (text.includes("\n")) dos ??= text[text.indexOf("\n") - 1] === "\r";
    held = dos !== false && text.endsWith("\r") ? "\r" : "";
    const whole = held ? text.slice(0, -1) : text;
    yield Buffer.from(dos ? whole.replaceAll("\r\n", "\n") : whole, "latin1");
  }
}

function causeInHead(head: Uint8Array, { read0, delimiter }: Match): string | undefined {
  const mark = byteOrderMark(head);
  if (mark?.encoding === "utf-8") return "the input starts with a byte-order mark";
  if (mark) return "the input is UTF-16; convert it with iconv";
  const end = read0 ? -1 : head.indexOf(LF);
  if (end < 0) return undefined;
  if (head[end - 1] === CR) return "the input's lines end in CRLF";
  // NUL may be what parts the fields.
  return delimiter === undefined && head.subarray(0, end).includes(0)
    ? "the input holds NUL bytes: it is UTF-16, or needs --read0"
    : undefined;
}

/** Passes the bytes on as they are, and names the first thing that keeps them from being plain UTF-8 lines. */
async function* diagnosed(chunks: Chunks, match: Match, say: Say): Chunks {
  let cause: string | undefined;
  let rest: Uint8Array | undefined;
  for await (const chunk of withWholeMark(chunks)) {
    if (!cause) {
      const bytes = rest?.length ? Buffer.concat([rest, chunk]) : chunk;
      // The last character may go on in the next chunk.
      const tail = bytes.subarray(-3);
      const lead = tail.findLastIndex((byte) => byte >= 0xc0);
      const end = bytes.length - (lead < 0 ? 0 : tail.length - lead);
      cause = (rest ? undefined : causeInHead(chunk, match)) ?? (isUtf8(bytes.subarray(0, end)) ? undefined : NOT_UTF8);
      rest = bytes.subarray(end);
      if (cause) say(cause);
    }
    yield chunk;
  }
  if (!cause && rest && !isUtf8(rest)) say(NOT_UTF8);
}

/**
 * Gives the rows of clean input where the bytes say how they were saved, and otherwise names the cause in the prompt.
 * A picker that stands in for fzf must print what fzf prints, so it changes nothing and only names the cause.
 */
export function foreignText(chunks: Chunks, { config, status }: Reader): Chunks {
  const read0 = config.match.read0 === true;
  status.delete("input");
  const cleaned = config.verbatim || read0 ? chunks : withoutCarriageReturns(asUtf8(chunks));
  return diagnosed(cleaned, config.match, (cause) => status.set("input", cause));
}
