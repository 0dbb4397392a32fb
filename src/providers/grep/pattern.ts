// What is searched for, as ripgrep and the index take it.
import { type Need, needOfRegex } from "../../content-index/need.ts";
import { escapeRegex } from "../../system/text.ts";

export interface Pattern {
  text: string;
  literal: boolean;
  word: boolean;
  /** Smart case by default. */
  case?: "ignore-case" | "case-sensitive";
  /** Whatever can match a line end does, such as `\s`. */
  multiline?: boolean;
}

/** A regex's escapes, classes and brackets that group, each opening one with its `?`, `?=` or `?<name>`. */
const TOKEN = /\\.|\[\^?\]?(?:\\.|\[:\w+:\]|[^\]])*\]|\((?:\?P?<\w+>|\?<?[=!]|\?)?|\)/gs;

const tokensOf = ({ text, literal }: Pattern): string[] => (literal ? [] : (text.match(TOKEN) ?? []));

export const spansLines = (pattern: Pattern): boolean => pattern.multiline || tokensOf(pattern).includes("\\n");

/** It means the same as a regex and as text. */
export const isPlain = ({ text, literal }: Pattern): boolean => literal || escapeRegex(text) === text;

const parentheses = (regex: string) => (regex.match(TOKEN) ?? []).filter((token) => /^[()]/.test(token));

/** ripgrep puts a regex in a group of its own, and so takes `a) && (b` for a valid one. */
export function closesUnopenedGroup(regex: string): boolean {
  let depth = 0;
  for (const token of parentheses(regex)) {
    depth += token === ")" ? -1 : 1;
    if (depth < 0) return true;
  }
  return false;
}

/** The numbers and names by which a replacement can refer to the parts of a match. */
export function groupsOf(regex: string): Set<string> {
  const opening = parentheses(regex).filter((token) => token === "(" || token.endsWith(">"));
  return new Set(["0", ...opening.flatMap((token, i) => [`${i + 1}`, ...(token.match(/\w+(?=>)/) ?? [])])]);
}

function spellingsOf(pattern: Pattern): string[] {
  const { text } = pattern;
  // An accent may be saved as part of its letter or after it.
  if (isPlain(pattern)) return [...new Set([text, text.normalize("NFC"), text.normalize("NFD")])];
  return [text.replace(TOKEN, (token) => (token === "\\n" ? String.raw`(?:\r?\n)` : token))];
}

export function patternFlags(pattern: Pattern): string[] {
  return [
    `--${pattern.case ?? "smart-case"}`,
    "--crlf",
    ...(pattern.literal ? ["--fixed-strings"] : []),
    ...(pattern.word ? ["--word-regexp"] : []),
    ...(spansLines(pattern) ? ["--multiline"] : []),
    // PCRE2 is slower, and accepts much that is better searched as text, so it serves only what needs it.
    ...(tokensOf(pattern).some((token) => /^(\(\?<?[=!]|\\[1-9])$/.test(token)) ? ["--pcre2"] : []),
    ...spellingsOf(pattern).flatMap((spelling) => ["--regexp", spelling]),
  ];
}

export const needOf = (pattern: Pattern): Need =>
  isPlain(pattern) ? { any: spellingsOf(pattern) } : needOfRegex(pattern.text);

/** Every file that `next` matches is matched by `earlier` too. */
export function covers(earlier: Pattern, next: Pattern): boolean {
  if (earlier.case !== next.case || earlier.multiline !== next.multiline) return false;
  if (earlier.text === next.text && earlier.literal === next.literal && earlier.word === next.word) return true;
  return !earlier.word && isPlain(earlier) && isPlain(next) && next.text.normalize().includes(earlier.text.normalize());
}
