// How text shows in the editor's windows, and how many cells it takes there.
import { eastAsianWidth } from "get-east-asian-width";

const ZERO_WIDTH = /[\p{Mn}\p{Me}]/u;
/** Neovim draws these as <xxxx>, or they would reorder the row. */
const UNPRINTABLE = /[\x80-\x9f\u200b\u200c\u200e\u200f\u202a-\u202e\u2060-\u206f\ufeff\ud800-\udfff]/u;

/** Control characters are shown, never obeyed. One code point stays one code point. */
export function visible(character: string): string {
  const code = character.charCodeAt(0);
  if (code < 0x20) return code === 9 ? " " : String.fromCharCode(0x2400 + code);
  if (code < 0x7f) return character;
  return code === 0x7f ? "␡" : UNPRINTABLE.test(character) ? "\ufffd" : character;
}

/** The visible characters of a text. Plain ASCII, the usual case, is its own list. */
export const charactersOf = (text: string): string | string[] =>
  /^[ -~]*$/.test(text) ? text : Array.from(text, visible);
export const joined = (characters: string | string[]) =>
  typeof characters === "string" ? characters : characters.join("");

export const printable = (text: string): string => joined(charactersOf(text));

export function cellsOf(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  // A tab has become as many spaces as it takes.
  if (code < 0x300) return character.length;
  // The emoji selector widens the character before it.
  if (code === 0xfe0f) return 1;
  return ZERO_WIDTH.test(character) ? 0 : eastAsianWidth(code);
}

export function cellWidth(text: string): number {
  let cells = 0;
  for (const character of text) cells += cellsOf(visible(character));
  return cells;
}

/** Breaks a line at spaces into lines of at most `cells`. A longer word is broken where it must be. */
export function wrapWords(text: string, cells: number): string[] {
  const lines = [""];
  for (const word of text.split(/(?<= )(?=\S)/)) {
    if (lines.at(-1)!.trim() && cellWidth(lines.at(-1) + word.trimEnd()) > cells) lines.push("");
    for (const character of word) {
      if (character !== " " && lines.at(-1) && cellWidth(lines.at(-1) + character) > cells) lines.push("");
      lines[lines.length - 1] += character;
    }
  }
  return lines.map((line) => line.trimEnd());
}
