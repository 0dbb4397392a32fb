// Conversions between the ways to count along a line, and small respellings.
import { decodeBytes, encodeBytes } from "./bytes.ts";

/** The number of code points. */
export const pointsIn = (text: string): number => text.replace(/[\u{10000}-\u{10ffff}]/gu, " ").length;

/** The bytes that come before a UTF-16 offset. */
export const bytesBeforeUnit = (text: string, unit: number): number => encodeBytes(text.slice(0, unit)).length;

/** The text that comes before a byte offset. */
export const textBeforeByte = (text: string, byte: number): string => decodeBytes(encodeBytes(text).subarray(0, byte));

/** An item's `col` for a byte offset. */
export const colAtByte = (text: string, byte: number): number => pointsIn(textBeforeByte(text, byte)) + 1;

export function firstPoints(text: string, count: number): string {
  if (text.length <= count) return text;
  return Array.from(text.slice(0, 2 * count))
    .slice(0, count)
    .join("");
}

export const onOneLine = (text: string): string => text.trim().replace(/\s*\n\s*/g, " ");

/** For JavaScript's regular expressions and ripgrep's alike. */
export const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
