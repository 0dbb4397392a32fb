// ripgrep reads UTF-8, and UTF-16 that has a byte-order mark. Text in a legacy encoding is decoded here.
import { isUtf8 } from "node:buffer";
import { readFile, stat } from "node:fs/promises";
import { encodeBytes } from "../../system/bytes.ts";
import { byteOrderMark, decodeText } from "../../system/encodings.ts";
import { MARK } from "./marks.ts";

const MAX_FILE_BYTES = 64 * 2 ** 20;

/** A regex for ripgrep that finds bytes which cannot be UTF-8: a tail without a lead, or a lead with a wrong tail. */
export const NOT_UTF8 = String.raw`(?-u)(?:^|[\x00-\x7F]|[\xC2-\xDF][\x80-\xBF])[\x80-\xBF]|(?:[\xC2-\xF4]|[\xE0-\xF4][\x80-\xBF])(?:[^\x80-\xBF]|$)|[\xC0\xC1\xF5-\xFF]`;

/** What Windows-1252 has at 0x80 to 0x9F, where Latin-1 has control characters that no text uses. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const IN_WINDOWS_1252 = new RegExp(`[${WINDOWS_1252}]`, "g");

/** Neovim reads Windows-1252 as Latin-1. This gives the text that was meant, with one character for each. */
export const latin1AsWindows = (text: string): string =>
  text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]!);

export const windowsAsLatin1 = (text: string): string =>
  text.replace(IN_WINDOWS_1252, (character) => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character)));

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

/** A file's text as `:edit` decodes it. Nothing for one that is binary, huge or unreadable, as ripgrep skips those. */
export async function readText(path: string, encodings: readonly string[]): Promise<string | undefined> {
  const name = encodeBytes(path);
  const stats = await stat(name).catch(() => undefined);
  const bytes = stats?.isFile() && stats.size <= MAX_FILE_BYTES && (await readFile(name).catch(() => undefined));
  if (!bytes) return undefined;
  const mark = byteOrderMark(bytes);
  if (mark) return new TextDecoder(mark.encoding).decode(bytes);
  if (bytes.includes(0)) return undefined;
  return isUtf8(bytes) ? bytes.toString() : latin1AsWindows(decodeText(bytes, encodings));
}
