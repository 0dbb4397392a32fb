// Rows for symbols, whether a server, tree-sitter or ctags found them.
import type { Chunk, Item } from "../../contract/item.ts";
import type { OptionSpecs } from "../../contract/options.ts";
import type { Context } from "../../contract/provider.ts";
import { type Hit, placeOf } from "./hits.ts";
import type { Node } from "./tree.ts";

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
/** Servers, tree-sitter and ctags each have their own words. The first that fits gives the icon and the colour. */
const KINDS: [RegExp, icon: string, group: string][] = [
  [/^method/, "method", "Function"],
  [/^constructor/, "constructor", "Function"],
  [/^(func|prototype|subroutine|operator)/, "function", "Function"],
  [/^(struct|union)/, "struct", "Type"],
  [/^enum$/, "enum", "Type"],
  [/^(interface|trait)/, "interface", "Type"],
  [/^(class|type|impl)/, "class", "Type"],
  [/^enum/, "enummember", "Constant"],
  [/^(const|macro|define)/, "constant", "Constant"],
  [/^(module|namespace|package|file)/, "module", "Include"],
  [/^(heading|chapter|(sub)*section)/, "text", "Include"],
  [/^(field|member|property|key)/, "field", "Identifier"],
  [/^/, "variable", "Identifier"],
];

const looks = new Map<string, { icon: Item["icon"]; prefix: Chunk[] }>();

function lookOf(kind: string) {
  if (!looks.has(kind)) {
    const [, icon, group] = KINDS.find(([pattern]) => pattern.test(kind))!;
    looks.set(kind, { icon: { kind: icon }, prefix: [[`${kind.padEnd(KIND_CELLS)} `, group]] });
  }
  return looks.get(kind)!;
}

/** `kind  Parent > name  where`. */
export function symbolRow({ name, kind, parents }: CodeSymbol, where = ""): Item {
  const oneLine = (text: string) => text.replace(/\s+/g, " ");
  const path = parents.map((parent) => `${oneLine(parent)} > `).join("");
  const label = path + oneLine(name);
  const text = where ? `${label}  ${where}` : label;
  return {
    text,
    ...lookOf(kind),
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

/** The symbols of the user's buffer, in the order of the text, for `rankAsTree`. The picker starts at the cursor. */
export function outlineItems(symbols: OutlineSymbol[], context: Context<KindOptions>): Item[] {
  const { origin, options } = context;
  const wanted = symbols
    .filter((symbol) => isWanted(symbol, options))
    .sort((a, b) => a.hit.line - b.hit.line || a.hit.start - b.hit.start);
  const start = atCursor(wanted, origin);
  context.startKey = start && keyOf(start);
  const document = { bufnr: origin.bufnr, path: origin.path || undefined };
  /** The last symbol and those around it, outermost first. */
  const open: { name: string; node: Node }[] = [];
  return wanted.map((symbol) => {
    open.length = open.findLastIndex(({ name }) => name === symbol.parents.at(-1)) + 1;
    const [row, parent] = [symbolRow(symbol), open.at(-1)?.node];
    const node: Node = { ...row, ...placeOf(document, symbol.hit), key: keyOf(symbol), parent };
    // The tree shows the parents. One that is not listed stays in the row.
    node.unshown = parent && row.spans![0]![1];
    node.suffix = [[`  ${symbol.kind}`, "TsfzfDim"]];
    open.push({ name: symbol.name, node });
    return node;
  });
}
