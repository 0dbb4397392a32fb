// How text becomes grams. The kernel does the same for files, in src/match/kernel/grams.ts.
import { FIRST_ROW_FACTOR, GRAM_BITS, GRAM_FACTOR, GRAM_FOLD, SECOND_ROW_FACTOR } from "../match/layout.ts";

/** More would cost reads and hardly ever rule out another file. */
const MAX_GRAMS = 16;

/**
 * The same for all that ripgrep takes for one letter when it ignores case, such as k, K and the Kelvin sign. It ends in
 * capitals because a small sigma depends on its place in the word.
 */
export const foldCase = (text: string): string => text.toLowerCase().toUpperCase();

/** ripgrep may know a newer Unicode than Node, and so another case of such a character. */
export const hasUnknownCharacter = (text: string): boolean => /\p{Cn}/u.test(text);

/** What every file that holds the text has set in its signature. The top bits of each hash are the number of a row. */
export function hashesOf(text: string): number[] {
  const bytes = Buffer.from(hasUnknownCharacter(text) ? "" : foldCase(text));
  const grams = bytes.length - 3;
  const hashes: number[] = [];
  for (let at = 0; at < grams; at += Math.max(1, grams / MAX_GRAMS)) {
    const gram = Math.imul(bytes.readInt32LE(Math.floor(at)) | GRAM_FOLD, GRAM_FACTOR) >>> (32 - GRAM_BITS);
    hashes.push(Math.imul(gram, FIRST_ROW_FACTOR), Math.imul(gram, SECOND_ROW_FACTOR));
  }
  return hashes;
}
