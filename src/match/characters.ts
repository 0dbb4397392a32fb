import { plainLatin } from "./latin.ts";
import { LETTER, LOWER, NON_WORD, NUMBER, UPPER, WHITE } from "./layout.ts";

interface Traits {
  /** The class, apart from a scheme's delimiters. */
  kind: number;
  lower: number;
  plain: number;
}

const ASCII_CLASSES: [RegExp, number][] = [
  [/[a-z]/, LOWER],
  [/[A-Z]/, UPPER],
  [/\d/, NUMBER],
  [/[ \t-\r]/, WHITE],
];

// Unicode property patterns are slow to compile, and most lists never need them.
function unicodeClass(character: string): number {
  if (/\p{Ll}/u.test(character)) return LOWER;
  if (/\p{Lu}/u.test(character)) return UPPER;
  if (/\p{N}/u.test(character)) return NUMBER;
  if (/\p{L}/u.test(character)) return LETTER;
  return /\p{White_Space}/u.test(character) ? WHITE : NON_WORD;
}

function describe(point: number): Traits {
  const character = String.fromCodePoint(point);
  const lower = character.toLowerCase().codePointAt(0)!;
  if (point >= 0x80) return { kind: unicodeClass(character), lower, plain: plainLatin(point) };
  return { kind: ASCII_CLASSES.find(([pattern]) => pattern.test(character))?.[1] ?? NON_WORD, lower, plain: point };
}

const ascii = Array.from({ length: 0x80 }, (_, point) => describe(point));
const described = new Map<number, Traits>();

export function traitsOf(point: number): Traits {
  if (point < 0x80) return ascii[point]!;
  let traits = described.get(point);
  if (!traits) {
    traits = describe(point);
    described.set(point, traits);
  }
  return traits;
}

export function isWhite(point: number): boolean {
  return traitsOf(point).kind === WHITE;
}

export interface Folding {
  caseSensitive: boolean;
  normalize: boolean;
}

/** What a text character is compared as. V2 lowercases only the class upper, which leaves out Ⅷ and Ⓐ. */
export function fold(point: number, { caseSensitive, normalize }: Folding, v2: boolean): number {
  if (point < 0x80) return caseSensitive || point < 0x41 || point > 0x5a ? point : point + 0x20;
  const { kind, lower } = traitsOf(point);
  const cased = caseSensitive || (v2 && kind !== UPPER) ? point : lower;
  return normalize ? traitsOf(cased).plain : cased;
}

export function codePoints(text: string): number[] {
  const points: number[] = [];
  for (let unit = 0; unit < text.length; unit++) {
    const point = text.codePointAt(unit)!;
    points.push(point);
    if (point > 0xffff) unit++;
  }
  return points;
}

export function trimWhiteEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isWhite(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}
