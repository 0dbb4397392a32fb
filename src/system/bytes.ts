// File names are bytes, and not always UTF-8. A stray byte 0xXY travels through strings as the lone
// surrogate U+DCXY, so ordinary string and path functions work on any name and nothing is lost.
import { isUtf8 } from "node:buffer";

const STRAY_BYTE = /([\udc80-\udcff])/u;

export const hasStrayBytes = (text: string): boolean => STRAY_BYTE.test(text);

export function decodeBytes(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isUtf8(buffer)) return buffer.toString();
  let text = "";
  for (let at = 0; at < buffer.length; ) {
    const lead = buffer[at]!;
    const character = buffer.subarray(at, at + (lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4));
    const valid = isUtf8(character);
    text += valid ? character.toString() : String.fromCharCode(0xdc00 + lead);
    at += valid ? character.length : 1;
  }
  return text;
}

/** The inverse of `decodeBytes`. Pass every path through it on the way to `node:fs`. */
export function encodeBytes(text: string): Buffer {
  if (!hasStrayBytes(text)) return Buffer.from(text);
  const parts = text.split(STRAY_BYTE);
  return Buffer.concat(parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) & 0xff) : Buffer.from(part))));
}
