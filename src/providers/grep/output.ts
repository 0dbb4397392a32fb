// Reads ripgrep's output, in which each line that matches is `path NUL number : text LF`.
import { isUtf8 } from "node:buffer";
import { decodeBytes } from "../../system/bytes.ts";
import { decodeMarked } from "./decoding.ts";

export const OUTPUT_FLAGS = ["--null", "--with-filename", "--line-number", "--no-heading", "--color=never"];

/** ripgrep's remarks about binary files stand among the matches and hold no NUL, so they run into the next path. */
const REMARKS = /^.*\(found "\\0" byte around offset \d+\)\r?\n/s;
const [NEWLINE, RETURN] = [10, 13];

/** In place of a line's number: the file whose lines came last has turned out to be binary. */
export const BINARY_REMARK = 0;

export interface Found {
  path: string;
  line: number;
  marked: string;
}

export async function* readOutput(
  chunks: AsyncIterable<Buffer>,
  encodings: readonly string[],
): AsyncGenerator<Found[]> {
  let pending: Buffer[] = [];
  let [rawPath, path, remark] = ["", "", "\0"];
  for await (const chunk of chunks) {
    pending.push(chunk);
    // A line of many megabytes is joined once, and not once for each chunk.
    if (!chunk.includes(NEWLINE)) continue;
    const bytes = pending.length === 1 ? chunk : Buffer.concat(pending);
    // One character for each byte, because searching a string is much faster than a call into Buffer.
    const raw = bytes.toString("latin1");
    const allUtf8 = isUtf8(bytes.subarray(0, raw.lastIndexOf("\n")));
    const found: Found[] = [];
    let at = 0;
    for (;;) {
      const pathEnd = raw.indexOf("\0", at);
      const lineEnd = pathEnd < 0 ? -1 : raw.indexOf("\n", pathEnd);
      if (pathEnd - at !== rawPath.length || !raw.startsWith(rawPath, at)) {
        if (raw.startsWith(remark, at)) {
          found.push({ path, line: BINARY_REMARK, marked: "" });
          remark = "\0";
        }
        if (lineEnd < 0) break;
        rawPath = raw.slice(at, pathEnd).replace(REMARKS, "");
        path = decodeBytes(bytes.subarray(pathEnd - rawPath.length, pathEnd)).replace(/^\.\//, "");
        remark = `${rawPath}: binary file matches (`;
      }
      if (lineEnd < 0) break;
      const start = raw.indexOf(":", pathEnd) + 1;
      const end = bytes[lineEnd - 1] === RETURN ? lineEnd - 1 : lineEnd;
      const marked =
        allUtf8 || isUtf8(bytes.subarray(start, end))
          ? bytes.toString("utf8", start, end)
          : decodeMarked(bytes.subarray(start, end), encodings);
      found.push({ path, line: Number(raw.slice(pathEnd + 1, start - 1)), marked });
      at = lineEnd + 1;
    }
    pending = at < bytes.length ? [bytes.subarray(at)] : [];
    if (found.length > 0) yield found;
  }
}
