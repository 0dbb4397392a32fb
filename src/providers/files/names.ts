// How closely a typed word names a path.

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

/** How far a typed word is from naming a part of a path. Closest first. */
export const Fit = { part: 0, slip: 2, typo: 3, inside: 4, other: 8 } as const;

const sorted = (text: string) => Array.from(text).sort().join("");
export const isReordered = (a: string, b: string): boolean => a.length === b.length && sorted(a) === sorted(b);

/** The parts are the folders, the name and its stem. A slip is a swap or a character left out, the likeliest typos. */
export function fitOf(path: string, word: string): number {
  const parts = [...path.split("/"), ...namesOf(path, "")[Naming.stem]!];
  if (parts.includes(word)) return Fit.part;
  const mistyped = parts.filter((part) => isOneTypoFrom(part, word));
  const lacksOne = (part: string) => part.length > word.length && isOneTypoFrom(word, part);
  if (mistyped.some((part) => isReordered(part, word)) || parts.some(lacksOne)) return Fit.slip;
  return mistyped.length > 0 ? Fit.typo : path.includes(word) ? Fit.inside : Fit.other;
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
