const PIECE = /\s+|#.*|'([^']*)'|"((?:[^"\\]|\\[\s\S])*)"|\\([\s\S])|([^\s'"\\]+)/y;
const PIECE_IN_WORD = /\s+|'([^']*)'|"((?:[^"\\]|\\[\s\S])*)"|\\([\s\S])|([^\s'"\\]+)/y;

/**
 * Splits text into words as a POSIX shell does, with quotes and comments, and expands nothing. An options file has
 * comments on any line, and `$` and `|` in its words, so a parser of whole commands would not do.
 */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (let at = 0; at < text.length; ) {
    const pattern = word === undefined ? PIECE : PIECE_IN_WORD;
    pattern.lastIndex = at;
    const piece = pattern.exec(text);
    if (!piece) throw new Error(`unfinished quote in: ${text.slice(at)}`);
    at = pattern.lastIndex;
    const [, single, double, escaped, plain] = piece;
    if (escaped === "\n") continue;
    const part = single ?? double?.replace(/\\([$`"\\])|\\\n/g, "$1") ?? escaped ?? plain;
    if (part === undefined && word !== undefined) words.push(word);
    word = part === undefined ? undefined : (word ?? "") + part;
  }
  return word === undefined ? words : [...words, word];
}
