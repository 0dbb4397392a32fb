// File names are bytes, and not always UTF-8. A stray byte 0xXY travels through strings as the lone
// surrogate U+DCXY, so ordinary string and path functions work on any name and nothing is lost.
import { decode } from "../match/rewrite.ts";

const STRAY_BYTE = /([\udc80-\udcff])/u;

export const hasStrayBytes = (text: string): boolean => STRAY_BYTE.test(text);

const spellStray = (byte: number) => String.fromCharCode(0xdc00 + byte);

export const decodeBytes = (bytes: Uint8Array): string => decode(bytes, spellStray);

/** The inverse of `decodeBytes`. Pass every path through it on the way to `node:fs`. */
export function encodeBytes(text: string): Buffer {
  if (!hasStrayBytes(text)) return Buffer.from(text);
  const parts = text.split(STRAY_BYTE);
  return Buffer.concat(parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) & 0xff) : Buffer.from(part))));
}
