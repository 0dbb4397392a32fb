// What is searched for, as the prompt says it and as ripgrep takes it.
import { escapeRegex } from "../../system/text.ts";

export interface Pattern {
  text: string;
  literal: boolean;
  word: boolean;
}

const SEPARATOR = " -- ";

/**
 * Splits `word -- *.ts !test/` at the last separator. ripgrep's `-t`, `-T` and `-g` are understood among the words.
 * @param selection text from a buffer, inside which nothing is a separator
 */
export function splitPrompt(query: string, selection = ""): { text: string; words: string[] } {
  const at = query.lastIndexOf(SEPARATOR);
  const selectionEnd = query.includes(selection) ? query.indexOf(selection) + selection.length : query.length;
  if (at < selectionEnd) return { text: query, words: [] };
  const words = query
    .slice(at + SEPARATOR.length)
    .replace(/(?<=^|\s)-([tTg]|$)\s*/g, (_, flag) => (flag === "T" ? "!" : ""))
    .match(/(?:\\.|\S)+/g);
  return { text: query.slice(0, at), words: words ?? [] };
}

/** It means the same as a regex and as text. */
export const isPlain = ({ text, literal }: Pattern): boolean => literal || escapeRegex(text) === text;

/** A regex's brackets that group, each opening one with its `?:` or `?<name>`. */
function parentheses(regex: string): string[] {
  const tokens = regex.match(/\\.|\[\^?\]?(?:\\.|\[:\w+:\]|[^\]])*\]|\((?:\?P?<\w+>|\?)?|\)/gs) ?? [];
  return tokens.filter((token) => /^[()]/.test(token));
}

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
  const opening = parentheses(regex).filter((token) => token !== ")" && token !== "(?");
  return new Set(["0", ...opening.flatMap((token, i) => [`${i + 1}`, ...(token.match(/\w+(?=>)/) ?? [])])]);
}

export function patternFlags(pattern: Pattern): string[] {
  const { text, literal, word } = pattern;
  // An accent may be saved as part of its letter or after it.
  const spellings = new Set(isPlain(pattern) ? [text, text.normalize("NFC"), text.normalize("NFD")] : [text]);
  return [
    "--smart-case",
    "--crlf",
    ...(literal ? ["--fixed-strings"] : []),
    ...(word ? ["--word-regexp"] : []),
    ...Array.from(spellings).flatMap((spelling) => ["--regexp", spelling]),
  ];
}

/** Every file that `next` matches is matched by `earlier` too. */
export function covers(earlier: Pattern, next: Pattern): boolean {
  if (earlier.text === next.text && earlier.literal === next.literal && earlier.word === next.word) return true;
  return !earlier.word && isPlain(earlier) && isPlain(next) && next.text.normalize().includes(earlier.text.normalize());
}
