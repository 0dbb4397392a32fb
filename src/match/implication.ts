// When the matches of one query are sure to be among those of another.

import { codePoints, traitsOf } from "./characters.ts";
import { UPPER } from "./layout.ts";
import type { Term } from "./query.ts";

function isSubsequence(part: string, whole: string): boolean {
  const wanted = [...part];
  let found = 0;
  for (const character of whole) if (character === wanted[found]) found++;
  return found === wanted.length;
}

/** False for ⅷ and ⓐ, whose capitals V2 does not find although the other matchers do. */
function foldsAlike(point: number): boolean {
  if (point < 0x80) return true;
  const character = String.fromCodePoint(point);
  const capital = character.toUpperCase();
  if (capital === character) return true;
  return !"ǆǉǌǳ".includes(character) && [...capital].length === 1 && traitsOf(capital.codePointAt(0)!).kind === UPPER;
}

/** Whether every text that holds `narrow` holds `broad`, negation aside. */
function contains(narrow: Term, broad: Term): boolean {
  if (narrow.caseSensitive !== broad.caseSensitive || narrow.normalize !== broad.normalize) return false;
  if (narrow.type === broad.type && narrow.text === broad.text) return true;
  switch (broad.type) {
    case "fuzzy":
      return isSubsequence(broad.text, narrow.text) && codePoints(broad.text).every(foldsAlike);
    case "exact":
      return narrow.type !== "fuzzy" && narrow.text.includes(broad.text);
    case "prefix":
      return (narrow.type === "prefix" || narrow.type === "equal") && narrow.text.startsWith(broad.text);
    case "suffix":
      return (narrow.type === "suffix" || narrow.type === "equal") && narrow.text.endsWith(broad.text);
    default:
      return false;
  }
}

function termImplies(a: Term, b: Term): boolean {
  return a.negated === b.negated && (a.negated ? contains(b, a) : contains(a, b));
}

/** Whether a line that satisfies every one of `groups` is sure to satisfy `group`. */
export function implies(groups: readonly (readonly Term[])[], group: readonly Term[]): boolean {
  return groups.some((given) => given.every((a) => group.some((b) => termImplies(a, b))));
}
