// Works out what a replacement makes of each hit. ripgrep does the replacing, so the regex means what it did in the search.
import type { Item, Span } from "../../contract/item.ts";
import { groupBy } from "../../system/group-by.ts";
import { type Hit, rowSpans, rowStart } from "./hit.ts";
import { CLOSE, excerptOf, OPEN, unmarked } from "./marks.ts";
import { groupsOf, type Pattern, patternFlags } from "./pattern.ts";
import { searchTexts } from "./runs.ts";

/** Stands for a line break in a replacement, since a real one would end ripgrep's record. */
const BREAK = "\x1e\x04";
const ESCAPES: Record<string, string> = { "\\n": BREAK, "\\t": "\t", "\\\\": "\\", $$: "$$" };

/** A replacement in ripgrep's syntax. That would expand a reference to no group to nothing, so it stays text. */
export function replacementFor(typed: string, { text, literal }: Pattern): string {
  const asText = (part: string) => part.replaceAll("$", "$$$$");
  if (literal) return asText(typed);
  const groups = groupsOf(text);
  return typed.replace(/\\[\dnt\\]|\$(?:\$|\d+|\w+|\{\w+\})?/g, (token) => {
    const group = token.replace(/\W/g, "");
    return ESCAPES[token] ?? (groups.has(group) ? `\${${group}}` : asText(token));
  });
}

/** A hit's line with its matches replaced. */
export class Change implements Item {
  readonly text: string;
  readonly key: string;
  readonly path: string | undefined;
  readonly bufnr: number | undefined;
  readonly line: number;
  readonly col: number;
  readonly #hit: Hit;
  readonly #marked: string;

  constructor(hit: Hit, marked: string) {
    this.#hit = hit;
    this.#marked = marked;
    ({ key: this.key, path: this.path, bufnr: this.bufnr, line: this.line, col: this.col } = hit);
    this.text = rowStart(hit.source.name, hit.line) + unmarked(this.excerpt);
  }

  get hit(): Hit {
    return this.#hit;
  }

  get excerpt(): string {
    return excerptOf(this.#marked.replaceAll(BREAK, "↵"));
  }

  get spans(): Span[] {
    return rowSpans(this.#hit.source.name, this.line, this.excerpt);
  }

  get codeFrom(): number {
    return this.#hit.codeFrom;
  }

  get newLines(): string[] {
    return unmarked(this.#marked).split(BREAK);
  }
}

/** @param hits each with its whole line */
export async function* changesTo(
  hits: readonly Hit[],
  replacement: string,
  cwd: string,
  signal: AbortSignal,
): AsyncGenerator<Change[]> {
  // Marks outlive a query, so the hits may be of several patterns.
  for (const [pattern, group] of groupBy(hits, (hit) => hit.pattern)) {
    const flags = [...patternFlags(pattern), `--replace=${OPEN}${replacementFor(replacement, pattern)}${CLOSE}`];
    // With CRLF as the line end, a CR that ends the line's own text stays.
    const text = group.map((hit) => `${hit.lineText}\r\n`).join("");
    for await (const batch of searchTexts([{ path: "", text }], { cwd, signal, flags, encodings: [] })) {
      yield batch.map(({ line, marked }) => new Change(group[line - 1]!, marked));
    }
  }
}
