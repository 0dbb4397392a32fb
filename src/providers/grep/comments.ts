// Judges from one line whether a place in it lies in a comment.
import { basename } from "node:path";

/** What starts a comment, and the extensions or whole names of the files in which it does. */
const LANGUAGES: [start: RegExp, files: string][] = [
  [
    /\/[/*]/,
    "c h cc cpp cxx hh hpp cs dart go java js jsx mjs cjs ts tsx mts cts kt kts rs scala swift zig css scss less jsonc proto",
  ],
  [/(?<![$\w{])#|"""|'''/, "py pyi rb sh bash zsh fish pl pm r ex exs jl toml yaml yml mk cmake makefile dockerfile"],
  [/--|\/\*|\{-/, "lua sql hs elm"],
  [/;|#\|/, "el lisp clj cljs scm rkt fnl"],
  [/(?<!\\)%/, "tex sty erl hrl"],
  [/^\s*"|\s"(?=[^"]*$)|(?<!\S)#/, "vim vimrc"],
];
const ANY_START = /(?<!:)\/\/|\/\*|<!--|\(\*|\{[-#]|(?<!\S)(?:#|--|;|%)|^\s*(?:!|\.\. |rem\b)/;
/** An unpaired quote, such as that of a lifetime in Rust, starts none. */
const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|(?<![&<]|\w\w)'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`/;
const CLOSERS: Record<string, string> = { "/*": "*/", "<!--": "-->", "(*": "*)", "{-": "-}" };

const scanner = (start: RegExp) => new RegExp(`(${start.source})|${STRING.source}`, "gi");
const ANY_LANGUAGE = scanner(ANY_START);
const SCANNERS = new Map(
  LANGUAGES.flatMap(([start, files]) => files.split(" ").map((file) => [file, scanner(start)] as const)),
);

export function isInComment(file: string, line: string, offset: number): boolean {
  // In the middle of a block comment or a docstring, a note starts its line, or follows a star.
  const before = line.slice(0, offset);
  if (/^\s*\*\s/.test(before) || (/^[\s-]*$/.test(before) && /^\w+(\([^)]*\))?:/.test(line.slice(offset)))) return true;
  const tokens = SCANNERS.get(basename(file).split(".").at(-1)!.toLowerCase()) ?? ANY_LANGUAGE;
  tokens.lastIndex = 0;
  for (let token = tokens.exec(line); token && token.index < offset; token = tokens.exec(line)) {
    if (token[1] === undefined) continue;
    const closer = CLOSERS[token[1]];
    const end = closer ? line.indexOf(closer, tokens.lastIndex) : -1;
    if (end < 0 || end > offset) return true;
    tokens.lastIndex = end + closer!.length;
  }
  return false;
}
