// How a picker ends. The host turns that into effects, and the executable into output.
import type { Opener, Program } from "../contract/editor.ts";
import type { Item } from "../contract/item.ts";
import { parseDelimiter, parseTemplate } from "../match/fields.ts";
import { stripAnsi } from "../match/rewrite.ts";
import type { Config } from "../options/config.ts";
import type { Line } from "../options/placeholders.ts";

export type Outcome =
  | { kind: "accept"; items: Item[]; opener: Opener; key: string; asksWindow?: boolean }
  | { kind: "quickfix"; items: Item[]; inTrouble: boolean }
  | { kind: "print"; lines: string[]; status: number }
  | { kind: "become"; program: Program };

/** What fzf prints for an accept. */
export function outputLines(config: Config, query: string, key: string, printed: string[], chosen: Line[]): string[] {
  const { printQuery, expect, acceptNth, match } = config;
  const splitter = parseDelimiter(match.delimiter);
  const fields = acceptNth === undefined ? undefined : parseTemplate(acceptNth, splitter, false);
  const texts = chosen.map(({ text, index }) => {
    const plain = match.ansi ? stripAnsi(text) : text;
    return fields ? splitter.stripDelimiter(fields(plain, index)) : plain;
  });
  return [...(printQuery ? [query] : []), ...(expect.length > 0 ? [key] : []), ...printed, ...texts];
}
