// ripgrep reads UTF-8, and UTF-16 that has a byte-order mark. Text in a legacy encoding is decoded here.
import { decodeText } from "../../system/encodings.ts";
import { latin1AsWindows } from "../../system/windows-1252.ts";
import { MARK } from "./marks.ts";

/** A regex for ripgrep that finds bytes which cannot be UTF-8: a tail without a lead, or a lead with a wrong tail. */
export const NOT_UTF8 = String.raw`(?-u)(?:^|[\x00-\x7F]|[\xC2-\xDF][\x80-\xBF])[\x80-\xBF]|(?:[\xC2-\xF4]|[\xE0-\xF4][\x80-\xBF])(?:[^\x80-\xBF]|$)|[\xC0\xC1\xF5-\xFF]`;

/** Decodes a line of ripgrep's that is not UTF-8. A mark inside a double-byte character moves to its start. */
export function decodeMarked(bytes: Buffer, encodings: readonly string[]): string {
  const parts = bytes.toString("latin1").split(MARK);
  const plain = Buffer.from(parts.filter((_, i) => i % 2 === 0).join(""), "latin1");
  const text = latin1AsWindows(decodeText(plain, encodings));
  let [marked, bytesDone, unitsDone] = ["", 0, 0];
  // With several bytes to a character each mark costs a pass over the line, so only the first few are placed.
  const singleBytes = text.length === plain.length;
  const legacy = encodings.filter((name) => name !== "utf-8" && name !== "default");
  for (let i = 0; i + 1 < parts.length && (singleBytes || i < 32); i += 2) {
    bytesDone += parts[i]!.length;
    const units = singleBytes ? bytesDone : decodeText(plain.subarray(0, bytesDone), legacy, true).length;
    marked += text.slice(unitsDone, units) + parts[i + 1];
    unitsDone = units;
  }
  return marked + text.slice(unitsDone);
}
