import { codePoints, fold, traitsOf } from "./characters.ts";
import type { Settings } from "./options.ts";

export interface Term {
  type: "fuzzy" | "exact" | "boundary" | "prefix" | "suffix" | "equal";
  text: string;
  negated: boolean;
  caseSensitive: boolean;
  /** Text is compared without its Latin accents, so the term itself must have none. */
  normalize: boolean;
}

/** A line must satisfy every group, and satisfies a group through any of its terms. */
export type Query = readonly (readonly Term[])[];

function folded(text: string, caseSensitive: boolean, normalize: boolean): string {
  const folding = { caseSensitive, normalize };
  return codePoints(text)
    .map((point) => String.fromCodePoint(fold(point, folding, false)))
    .join("");
}

function plainTerm(token: string, settings: Settings): Term {
  const lower = folded(token, false, false);
  const caseSensitive = settings.case === "respect" || (settings.case === "smart" && lower !== token);
  return {
    type: settings.exact ? "exact" : "fuzzy",
    text: caseSensitive ? token : lower,
    negated: false,
    caseSensitive,
    normalize: !settings.literal && codePoints(lower).every((point) => traitsOf(point).plain === point),
  };
}

function parseTerm(token: string, settings: Settings): Term {
  const term = plainTerm(token, settings);
  let { type, text } = term;
  const negated = text.startsWith("!");
  if (negated) [type, text] = ["exact", text.slice(1)];
  if (text !== "$" && text.endsWith("$")) [type, text] = ["suffix", text.slice(0, -1)];
  if (text.length > 2 && text.startsWith("'") && text.endsWith("'")) {
    [type, text] = ["boundary", text.slice(1, -1)];
  } else if (text.startsWith("'")) {
    [type, text] = [settings.exact || negated ? "fuzzy" : "exact", text.slice(1)];
  } else if (text.startsWith("^")) {
    [type, text] = [type === "suffix" ? "equal" : "prefix", text.slice(1)];
  }
  return { ...term, type, negated, text: folded(text, true, term.normalize) };
}

export function parseQuery(query: string, settings: Settings): Query {
  if (!settings.extended) return query ? [[plainTerm(query, settings)]] : [];
  const groups: Term[][] = [];
  let joins = false;
  let afterBar = false;
  for (const escaped of query.replaceAll("\\ ", "\t").split(" ")) {
    if (!escaped) continue;
    afterBar = escaped === "|" && groups.length > 0 && !afterBar;
    if (afterBar) {
      joins = true;
      continue;
    }
    const term = parseTerm(escaped.replaceAll("\t", " "), settings);
    if (!term.text) continue;
    if (joins) groups.at(-1)!.push(term);
    else groups.push([term]);
    joins = false;
  }
  return groups;
}

/** The term that finds exactly this line. */
export const wholeLine = (text: string): Term => ({
  type: "equal",
  text,
  negated: false,
  caseSensitive: true,
  normalize: false,
});

/** A private copy of a query built by hand, with what parsing guarantees: nothing empty, and case folded. */
export function tidyQuery(query: Query): Query {
  const tidy = ({ type, text, negated, caseSensitive, normalize }: Term): Term => ({
    type,
    text: folded(text, caseSensitive, false),
    negated,
    caseSensitive,
    normalize,
  });
  return query.map((group) => group.filter(({ text }) => text).map(tidy)).filter((group) => group.length > 0);
}

/** Matches keep their input order when nothing can score. */
export function isSorted(query: Query, settings: Settings): boolean {
  return settings.sort && query.some((group) => group.some((term) => !term.negated));
}
