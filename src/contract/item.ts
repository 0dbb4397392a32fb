import { stripAnsi } from "../match/rewrite.ts";
import type { Config } from "../options/config.ts";
import type { Line } from "../options/placeholders.ts";

/** Text and its highlight group. */
export type Chunk = [text: string, group?: string];

/** A highlighted range, counted in UTF-16 units as JavaScript's string functions do. */
export type Span = [start: number, end: number, group: string];

/** One row of a picker. Its default preview and action follow from the fields it has. */
export interface Item {
  /** What is matched and shown. */
  text: string;
  /** Absolute, or relative to the picker's folder. */
  path?: string;
  bufnr?: number;
  /** From 1. */
  line?: number;
  /** From 1, in code points, which mean the same on disk and in a buffer whatever the encoding. */
  col?: number;
  /** The column after the hit that starts at `col`. */
  endCol?: number;
  /** The text of that line, for the quickfix list. */
  lineText?: string;
  /** Stands in the quickfix list in place of that text. */
  message?: string;
  /** Matched after the text, and not shown. */
  hidden?: string;
  /** Shown around the text, and not matched. */
  prefix?: Chunk[];
  suffix?: Chunk[];
  spans?: Span[];
  /** @internal So many units at the start of the text name the row, and stay in view when the rest scrolls. */
  lead?: number;
  /** @internal So many units at the start of the text are matched, and not shown. */
  unshown?: number;
  /** @internal From this unit on the text is a line of the item's file, and gets its syntax colours. */
  codeFrom?: number;
  /** @internal A kind of symbol, as language servers name them, for an icon in place of the file's; or no icon. */
  icon?: { kind: string } | null;
  /** @internal The type of its quickfix entry. */
  quickfixType?: string;
  /** Identifies the item across reloads, where its text and place do not. */
  key?: string | number;
}

export type Place = Pick<Item, "path" | "bufnr" | "line" | "col" | "endCol">;

export const keyOf = (item: Item): string | number =>
  item.key ?? `${item.bufnr ?? item.path}\0${item.line}\0${item.col}\0${item.text}`;

/** An item as scripts see it. */
export const lineOf = (item: Item, { match }: Config): Line => ({
  text: match.ansi ? stripAnsi(item.text) : item.text,
  index: typeof item.key === "number" ? item.key : 0,
});

export const hasPlace = (item: Place): boolean => item.path !== undefined || item.bufnr !== undefined;

/** Dims the folders of a path that starts a row's text. */
export function dimFolders(path: string): Span[] {
  const end = path.lastIndexOf("/", path.length - 2) + 1;
  return end > 0 ? [[0, end, "TsfzfDim"]] : [];
}
