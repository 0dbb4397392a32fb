// Reads `word -- -i *.ts !test/`: what to search for, how, and in which files.
import type { Pattern } from "./pattern.ts";

const SEPARATOR = " -- ";

export type PromptFlags = Partial<Omit<Pattern, "text">> & { hidden?: boolean; ignored?: boolean };

/** By ripgrep's short and long names. */
const FLAGS: [short: string, long: string, effect: PromptFlags][] = [
  ["i", "ignore-case", { case: "ignore-case" }],
  ["s", "case-sensitive", { case: "case-sensitive" }],
  ["S", "smart-case", { case: undefined }],
  ["w", "word-regexp", { word: true }],
  ["F", "fixed-strings", { literal: true }],
  ["U", "multiline", { multiline: true }],
  [".", "hidden", { hidden: true }],
  ["u", "no-ignore", { ignored: true }],
];
/** What each flag that takes a value puts before it to make it a word. */
const CHOOSERS: Record<string, string> = { t: "", g: "", T: "!", type: "", glob: "", "type-not": "!" };

function effectOf(name: string, written: string): PromptFlags {
  const flag = FLAGS.find(([short, long]) => name === (written.startsWith("--") ? long : short));
  if (flag) return flag[2];
  throw new Error(`unknown flag ${written}; grep takes -i -s -w -F -U --hidden --no-ignore -t -T -g`);
}

/**
 * Splits at the last separator.
 * @param selection text from a buffer, inside which nothing is a separator
 */
export function splitPrompt(query: string, selection = ""): { text: string; words: string[] } {
  const at = query.lastIndexOf(SEPARATOR);
  const selectionEnd = query.includes(selection) ? query.indexOf(selection) + selection.length : query.length;
  if (at < selectionEnd) return { text: query, words: [] };
  return { text: query.slice(0, at), words: query.slice(at + SEPARATOR.length).match(/(?:\\.|\S)+/g) ?? [] };
}

/** Parts the flags from the words that choose files. Throws if a flag is unknown. */
export function readFlags(typed: readonly string[]): { flags: PromptFlags; words: string[] } {
  const [flags, words, rest]: [PromptFlags, string[], string[]] = [{}, [], [...typed]];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, short, long, value] = /^(?:-([tgT])|--(type-not|type|glob)(?:=|$))(.*)/.exec(word) ?? [];
    const chooser = short ?? long;
    if (chooser) words.push(CHOOSERS[chooser] + (value || (rest.shift() ?? "")).replace(/^(["'])(.*)\1$/, "$2"));
    else if (!word.startsWith("-")) words.push(word);
    else if (word.startsWith("--")) Object.assign(flags, word === "--" ? {} : effectOf(word.slice(2), word));
    else for (const letter of word.slice(1)) Object.assign(flags, effectOf(letter, `-${letter}`));
  }
  return { flags, words };
}
