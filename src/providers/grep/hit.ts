import { dimFolders, type Item, type Span } from "../../contract/item.ts";
import { pointsIn } from "../../system/text.ts";
import { CLOSE, excerptOf, OPEN, spansOf, unmarked } from "./marks.ts";
import type { Pattern } from "./pattern.ts";

/** A file or buffer that is searched. */
export interface Source {
  /** What its rows start with. */
  name: string;
  path?: string;
  bufnr?: number;
}

export const rowStart = (name: string, line: number): string => `${name}:${line}: `;

export function rowSpans(name: string, line: number, excerpt: string): Span[] {
  const { length } = rowStart(name, line);
  const place: Span[] = [
    [name.length, length, "TsfzfDim"],
    [name.length + 1, length - 2, "TsfzfLineNumber"],
  ];
  return [...dimFolders(name), ...place, ...spansOf(excerpt, length, "TsfzfMatch")];
}

/** A line that matches. There may be very many, so what only a visible row needs is worked out when asked for. */
export class Hit implements Item {
  readonly text: string;
  readonly path: string | undefined;
  readonly bufnr: number | undefined;
  readonly line: number;
  readonly col: number;
  readonly endCol: number;
  readonly #source: Source;
  readonly #pattern: Pattern;
  readonly #excerpt: string;
  readonly #marked: string | undefined;

  /** @param whole keep all of the line, and not only what its row shows */
  constructor(source: Source, line: number, marked: string, pattern: Pattern, whole: boolean) {
    this.#source = source;
    this.#pattern = pattern;
    this.#excerpt = excerptOf(marked);
    this.#marked = whole ? marked : undefined;
    this.text = rowStart(source.name, line) + unmarked(this.#excerpt);
    this.path = source.path;
    this.bufnr = source.bufnr;
    this.line = line;
    const start = Math.max(0, marked.indexOf(OPEN));
    this.col = pointsIn(marked.slice(0, start)) + 1;
    this.endCol = this.col + pointsIn(marked.substring(start + OPEN.length, marked.indexOf(CLOSE, start)));
  }

  get source(): Source {
    return this.#source;
  }

  get pattern(): Pattern {
    return this.#pattern;
  }

  get key(): string {
    return `${this.#source.name}\0${this.line}`;
  }

  get spans(): Span[] {
    return rowSpans(this.#source.name, this.line, this.#excerpt);
  }

  get codeFrom(): number {
    return rowStart(this.#source.name, this.line).length;
  }

  get lineText(): string | undefined {
    return this.#marked === undefined ? undefined : unmarked(this.#marked);
  }

  get excerpt(): string {
    return this.#excerpt;
  }
}
