// A stretch of one line of code, and its row.
import type { Item, Span } from "../../contract/item.ts";
import type { Context } from "../../contract/provider.ts";
import { displayPath } from "../../system/display-path.ts";
import { colAt, type Encoding, offsetOf, offsetsOfWord } from "./columns.ts";
import type { Source } from "./sources.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.code.tags.push"(message: null): void;
  }
}

/** Of a long line, a row holds this many units on each side of the hit. */
const REACH = 100;
const MAX_BLIND_COLUMN = 10_000;

export interface Position {
  line: number;
  character: number;
}

/** As in the language server protocol: lines and columns from 0, and the end left out. */
export interface Range {
  start: Position;
  end: Position;
}

export interface Hit {
  /** From 1. */
  line: number;
  lineText: string;
  /** Offsets into `lineText`. */
  start: number;
  end: number;
}

/** Where the hit is: a file, a buffer, or both. `name` is what its row calls it. */
export interface Document {
  name: string;
  path?: string;
  bufnr?: number;
}

export const fileDocument = (path: string, cwd: string): Document => ({ name: displayPath(path, cwd), path });

/** The first line of a range, clamped to the text. `word` is what is expected there, if that is known. */
export function hitAt({ lines, converted }: Source, { start, end }: Range, encoding: Encoding, word = ""): Hit {
  if (lines.length <= 1 && !lines[0]) {
    // The text may come later, as that of a `jdt://` buffer can. Blanks stand in for it, so that the column is kept.
    const column = Math.max(0, Math.min(start.character, MAX_BLIND_COLUMN));
    return { line: start.line + 1, lineText: " ".repeat(column), start: column, end: column };
  }
  const row = Math.max(0, Math.min(start.line, lines.length - 1));
  const lineText = lines[row]!;
  const from = offsetOf(lineText, start.character, encoding);
  // Servers disagree on how to count a byte-order mark or a code page, so there the word is surer than the column.
  const [near] = converted ? offsetsOfWord(lineText, word).sort((a, b) => Math.abs(a - from) - Math.abs(b - from)) : [];
  if (near !== undefined) return { line: row + 1, lineText, start: near, end: near + word.length };
  const to = end.line > start.line ? lineText.length : offsetOf(lineText, end.character, encoding);
  return { line: row + 1, lineText, start: from, end: Math.max(from, to) };
}

/** Narrows a hit that covers a whole declaration to the name in it. */
export function narrowed(hit: Hit, name: string): Hit {
  const start = offsetsOfWord(hit.lineText, name).find((offset) => offset >= hit.start);
  return start === undefined ? hit : { ...hit, start, end: start + name.length };
}

export function placeOf({ path, bufnr }: Omit<Document, "name">, { line, lineText, start, end }: Hit) {
  return { path, bufnr, line, col: colAt(lineText, start), endCol: colAt(lineText, end), lineText };
}

/** `file:line:col: code`, with any label between the two. */
export function hitItem(document: Document, hit: Hit, label = ""): Item {
  const place = placeOf(document, hit);
  const { lineText, start } = hit;
  const where = `${document.name}:${place.line}:${place.col}:`;
  const end = Math.min(hit.end, start + REACH);
  const before = lineText.slice(Math.max(0, start - REACH), start).trimStart();
  const lead = `${where} ${label && `${label}  `}${start > REACH ? "…" : ""}`;
  const head = lead + before;
  const spans: Span[] = [
    [0, where.length, "TsfzfDim"],
    [head.length, head.length + end - start, "TsfzfPreviewMatch"],
  ];
  if (label) spans.push([where.length + 1, where.length + 1 + label.length, "Function"]);
  const text = head + lineText.slice(start, end + REACH).trimEnd();
  return { text, spans, codeFrom: lead.length, key: `${where}${label}`, ...place };
}

/** For a provider's `chose`: CTRL-T comes back from the jump. */
export const pushTagStack = (_: unknown, { editor }: Context): void => editor.tell("providers.code.tags.push", null);
