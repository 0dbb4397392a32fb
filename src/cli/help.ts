// --help, and the layout that it shares with the manual's tables.
import type { Flag } from "../options/flags.ts";
import { FLAG_GROUPS } from "../options/parse.ts";

/** The manual indents its tables by four, in 80 columns. */
const WIDTH = 76;
const COLUMN = 28;

/** Adds words to a first line, and goes on in lines that start with `indent` spaces. */
export function wrapped(text: string, first = "", indent = 0): string {
  const lines: string[] = [];
  let [line, isFresh] = [first, true];
  for (const word of text.split(" ")) {
    if (!isFresh && `${line} ${word}`.length > WIDTH) {
      lines.push(line);
      [line, isFresh] = [" ".repeat(indent), true];
    }
    [line, isFresh] = [line + (isFresh ? word : ` ${word}`), false];
  }
  return [...lines, line].join("\n");
}

/** A term, with its text in a column beside it. */
export const row = (term: string, text: string): string =>
  term.length + 2 <= COLUMN
    ? wrapped(text, term.padEnd(COLUMN), COLUMN)
    : `${term}\n${wrapped(text, " ".repeat(COLUMN), COLUMN)}`;

const usageOf = ({ names, value, optional }: Flag) =>
  names.join(", ") + (!value ? "" : optional ? `[=${value}]` : `=${value}`);

export const optionTable = (): string =>
  Object.entries(FLAG_GROUPS)
    .map(([title, flags]) =>
      [title, ...flags.flatMap((flag) => (flag.help ? row(`  ${usageOf(flag)}`, flag.help) : []))].join("\n"),
    )
    .join("\n\n");

export const commandHelp = (): string => `Usage
${row("  tsfzf [options]", "Choose among the lines of standard input, or the files here")}
${row("  tsfzf edit [--wait] FILE", "Open a file in the Neovim that runs this terminal")}

${optionTable()}

tsfzf --man has the keys, actions, placeholders, variables and exit statuses,
and says how to set up bash, zsh and fish.
`;
