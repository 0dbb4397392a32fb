// How closely a typed word names a path.
import type { Term } from "../../match/query.ts";

/** Closest first. */
export const Naming = {
  /** `host.c`, or `usb/host.c`, for `usb/host.c`. */
  wholeName: 0,
  /** `host`. */
  stem: 1,
  /** `host` for `host.test.c`. */
  firstStem: 2,
  /** `usbhost`. */
  folderAndName: 3,
  none: 4,
} as const;

/** The ways to name a path, indexed by `Naming`, for a word with as many slashes as `word` has. */
export function namesOf(path: string, word: string): string[][] {
  const parts = path.split("/");
  const name = parts.pop()!;
  const depth = word.split("/").length - 1;
  const folders = depth > 0 ? `${parts.slice(-depth).join("/")}/` : "";
  const upTo = (dot: number) => (dot > 0 ? name.slice(0, dot) : name);
  const stem = upTo(name.lastIndexOf("."));
  const parent = parts.at(-1) ?? "";
  return [[folders + name], [folders + stem], [folders + upTo(name.indexOf(".", 1))], [parent + stem, parent + name]];
}

export function naming(path: string, word: string, same: (name: string, word: string) => boolean): number {
  const closest = namesOf(path, word).findIndex((names) => names.some((name) => same(name, word)));
  return closest < 0 ? Naming.none : closest;
}

/** Whether `typed` is `meant` with two neighbours swapped, one character wrong, or one too many. */
export function isOneTypoFrom(meant: string, typed: string): boolean {
  if (typed.length !== meant.length && typed.length !== meant.length + 1) return false;
  let at = 0;
  while (at < typed.length && typed[at] === meant[at]) at++;
  if (typed.length > meant.length) return typed.slice(at + 1) === meant.slice(at);
  const swapped = typed[at] === meant[at + 1] && typed[at + 1] === meant[at];
  return typed.slice(at + (swapped ? 2 : 1)) === meant.slice(at + (swapped ? 2 : 1));
}

const SEPARATORS = /[-_.,+ /]/g;

/** How unlikely it is to type one text for another. A wrong or an extra key is one of many, and a slip is not. */
export const Cost = { separators: 4, slip: 10, stray: 20 } as const;

export function typoCost(meant: string, typed: string): number {
  if (meant === typed) return 0;
  const longer = meant.length - typed.length;
  if (longer > 0 && meant[0] === typed[0] && meant.replace(SEPARATORS, "") === typed) return Cost.separators;
  if (longer === 1) return isOneTypoFrom(typed, meant) ? Cost.slip : Number.POSITIVE_INFINITY;
  if (!isOneTypoFrom(meant, typed)) return Number.POSITIVE_INFINITY;
  const sum = (text: string) => Array.from(text).reduce((total, character) => total + character.codePointAt(0)!, 0);
  return longer === 0 && sum(meant) === sum(typed) ? Cost.slip : Cost.stray;
}

const WORD_START = /^(?:[^\p{L}\p{N}].|.[^\p{L}\p{N}]|\p{Ll}\p{Lu}|\P{N}\p{N})$/su;

/**
 * Whether matched positions look like something a person would type for this text: every jump lands on the start of
 * a word, or leaves out a letter or two, as `schedcore` and `kcnfig` do. A scattered match jumps into mid-word.
 */
export function looksIntended(text: string, positions: readonly number[]): boolean {
  const characters = Array.from(text);
  return positions.every((at, i) => {
    const skipped = i === 0 ? 0 : at - positions[i - 1]! - 1;
    return skipped <= 2 || WORD_START.test(characters[at - 1]! + characters[at]!);
  });
}

/**
 * Whether the word is written out from the start of one of the path's words.
 * @param loosely separators may be left out, as in `schedcor`
 */
export function spells(path: string, { text: word, caseSensitive }: Term, loosely = true): boolean {
  const text = caseSensitive ? path : path.toLowerCase();
  for (let start = text.indexOf(word[0]!); start >= 0; start = text.indexOf(word[0]!, start + 1)) {
    if (start > 0 && !WORD_START.test(path.slice(start - 1, start + 1))) continue;
    const rest = text.slice(start);
    if (rest.startsWith(word) || (loosely && rest.replace(SEPARATORS, "").startsWith(word))) return true;
  }
  return false;
}
