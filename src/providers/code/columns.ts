// Servers count columns in bytes, UTF-16 units or code points. Inside the host a column is an offset into a string.

import { encodeBytes } from "../../system/bytes.ts";
import { pointsIn } from "../../system/text.ts";

export type Encoding = "utf-8" | "utf-16" | "utf-32";

/** The offset of a column from 0. One past the end of the line is clamped, and one inside a character goes before it. */
export function offsetOf(line: string, column: number, encoding: Encoding): number {
  let [offset, counted] = [0, 0];
  for (const character of line) {
    counted += lengthIn(character, encoding);
    if (counted > column) break;
    offset += character.length;
  }
  return offset;
}

export function lengthIn(text: string, encoding: Encoding): number {
  if (encoding === "utf-16") return text.length;
  if (encoding === "utf-32") return pointsIn(text);
  return text.length === 1 && text < "\x80" ? 1 : encodeBytes(text).length;
}

/** An item's `col` for an offset. */
export const colAt = (line: string, offset: number): number => pointsIn(line.slice(0, offset)) + 1;

const WORD = String.raw`[\p{L}\p{N}\p{M}_]`;
const ENDS_IN_WORD = new RegExp(`${WORD}$`, "u");
const STARTS_WITH_WORD = new RegExp(`^${WORD}`, "u");

/** The offsets at which a name stands in a line as a word of its own. */
export function offsetsOfWord(line: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = word ? line.indexOf(word) : -1; at >= 0; at = line.indexOf(word, at + 1)) {
    const end = at + word.length;
    const joinedBefore = ENDS_IN_WORD.test(line.slice(Math.max(0, at - 2), at)) && STARTS_WITH_WORD.test(word);
    const joinedAfter = STARTS_WITH_WORD.test(line.slice(end, end + 2)) && ENDS_IN_WORD.test(word);
    if (!joinedBefore && !joinedAfter) offsets.push(at);
  }
  return offsets;
}
