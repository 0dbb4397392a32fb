// Rows for symbols, whether a server, tree-sitter or ctags found them.
import type { Chunk, Item } from "../../contract/item.ts";
import type { OptionSpecs } from "../../contract/options.ts";
import type { Context } from "../../contract/provider.ts";
import { type Hit, placeOf } from "./hits.ts";

export interface CodeSymbol {
  name: string;
  kind: string;
  /** The symbols around it, outermost first. */
  parents: string[];
}

export interface OutlineSymbol extends CodeSymbol {
  hit: Hit;
  /** The first and last line of its definition, from 1. */
  extent: [first: number, last: number];
}

export interface KindOptions {
  kinds?: string[];
}

export const kindOptions: OptionSpecs = {
  kinds: { type: "list", description: "Only symbols of these kinds, such as function,class" },
};

export const isWanted = ({ kind }: CodeSymbol, { kinds }: KindOptions): boolean =>
  !kinds?.length || kinds.some((wanted) => wanted.toLowerCase() === kind.toLowerCase());

const KIND_CELLS = 11;
const KIND_GROUPS: [RegExp, string][] = [
  [/^(func|method|constructor|prototype|subroutine|operator)/, "Function"],
  [/^(class|struct|union|enum$|interface|trait|type|impl)/, "Type"],
  [/^(const|enum|macro|define)/, "Constant"],
  [/^(module|namespace|package|file|heading|chapter|(sub)*section)/, "Include"],
];

const labels = new Map<string, Chunk[]>();

function kindLabel(kind: string): Chunk[] {
  if (!labels.has(kind)) {
    const group = KIND_GROUPS.find(([pattern]) => pattern.test(kind))?.[1] ?? "Identifier";
    labels.set(kind, [[`${kind.padEnd(KIND_CELLS)} `, group]]);
  }
  return labels.get(kind)!;
}

/** `kind  Parent > name  where`. */
export function symbolRow({ name, kind, parents }: CodeSymbol, where = ""): Pick<Item, "text" | "prefix" | "spans"> {
  const oneLine = (text: string) => text.replace(/\s+/g, " ");
  const path = parents.map((parent) => `${oneLine(parent)} > `).join("");
  const label = path + oneLine(name);
  const text = where ? `${label}  ${where}` : label;
  return {
    text,
    prefix: kindLabel(kind),
    spans: [
      [0, path.length, "TsfzfDim"],
      [label.length, text.length, "TsfzfDim"],
    ],
  };
}

const keyOf = ({ hit, name }: OutlineSymbol) => `${hit.line}:${hit.start}:${name}`;

/** The innermost symbol around the cursor, else the last one above it. */
function atCursor(symbols: OutlineSymbol[], { line, col }: Context["origin"]): OutlineSymbol | undefined {
  const begun = symbols.filter(({ extent }) => extent[0] <= line);
  const around = begun.filter(({ extent }) => line <= extent[1]);
  const reached = around.filter(({ hit }) => hit.line !== line || placeOf({}, hit).col <= col);
  const onThisLine = around.filter(({ hit }) => hit.line === line);
  const last = reached.at(-1);
  return last?.hit.line === line ? last : (onThisLine[0] ?? last ?? begun.at(-1));
}

/** The rows for the symbols of the user's buffer, in the order of the text. The picker starts on the one at the cursor. */
export function outlineItems(symbols: OutlineSymbol[], context: Context<KindOptions>): Item[] {
  const { origin, options } = context;
  const wanted = symbols
    .filter((symbol) => isWanted(symbol, options))
    .sort((a, b) => a.hit.line - b.hit.line || a.hit.start - b.hit.start);
  const start = atCursor(wanted, origin);
  context.startKey = start && keyOf(start);
  const document = { bufnr: origin.bufnr, path: origin.path || undefined };
  return wanted.map((symbol) => ({ ...symbolRow(symbol), ...placeOf(document, symbol.hit), key: keyOf(symbol) }));
}
