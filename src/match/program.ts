// Translates a query into the term records that the kernel runs.

import { codePoints, fold, isWhite } from "./characters.ts";
import type { FieldRange } from "./fields.ts";
import * as layout from "./layout.ts";
import type { Settings } from "./options.ts";
import { isSorted, type Query, type Term } from "./query.ts";
import { MATCH } from "./scheme.ts";
import { asciiSymbol, type Store } from "./store.ts";

const TYPES = {
  fuzzy: layout.FUZZY,
  exact: layout.EXACT,
  boundary: layout.BOUNDARY,
  prefix: layout.PREFIX,
  suffix: layout.SUFFIX,
  equal: layout.EQUAL,
};

const TIEBREAKS = {
  length: layout.BY_LENGTH,
  chunk: layout.BY_CHUNK,
  pathname: layout.BY_PATHNAME,
  begin: layout.BY_BEGIN,
  end: layout.BY_END,
};

export interface Program {
  flags: number;
  tiebreaks: number;
  /** Those of --nth, if the kernel cuts the fields. */
  ranges: FieldRange[];
  /** The length of the longest fuzzy term. */
  rows: number;
  terms: { type: number; flags: number; rest: number; mask: number; symbols: number[]; patches: Uint8Array }[];
}

/** Undefined if the term has more distinct non-ASCII characters than there are spare symbols. */
function encode(term: Term, settings: Settings, dictionary: Store["dictionary"]) {
  const points = codePoints(term.text);
  const foreign = [...new Set(points.filter((point) => point >= 0x80))];
  if (foreign.length > layout.SPARE_SYMBOLS) return undefined;
  const symbols = points.map((point) => (point < 0x80 ? asciiSymbol(point) : layout.STAND_IN + foreign.indexOf(point)));
  const symbolOf = new Map(points.map((point, index) => [point, symbols[index]!]));
  const mask = term.caseSensitive ? 0xff : 0x7f;
  const v2 = term.type === "fuzzy" && settings.v2;

  const patches = new Uint8Array(dictionary.length);
  let shadowsSuffice = foreign.length === 0;
  for (const [index, { point, shadow }] of dictionary.entries()) {
    patches[index] = symbolOf.get(fold(point, term, v2)) ?? layout.PAD;
    shadowsSuffice &&= patches[index] === (symbols.includes(shadow & mask) ? shadow & mask : layout.PAD);
  }
  const isCaseless = (symbol: number) =>
    dictionary.every(({ shadow }, index) => patches[index] !== symbol || shadow === layout.STAND_IN + layout.LETTER);
  const flags =
    (foreign.some((point) => isCaseless(symbolOf.get(point)!)) ? layout.TERM_NEEDS_LETTER : 0) |
    (term.negated ? layout.TERM_NEGATED : 0) |
    (foreign.length > 0 ? layout.TERM_NON_ASCII : 0) |
    (isWhite(points[0]!) ? 0 : layout.TERM_TRIMS_START) |
    (isWhite(points.at(-1)!) ? 0 : layout.TERM_TRIMS_END);
  return { type: TYPES[term.type], flags, mask, symbols, patches: shadowsSuffice ? new Uint8Array(0) : patches };
}

function jobFlags(query: Query, settings: Settings): number {
  const ranged = settings.tiebreaks.filter((name) => name !== "length");
  return (
    (isSorted(query, settings) ? layout.FLAG_SORT : 0) |
    (settings.v2 ? 0 : layout.FLAG_GREEDY) |
    (settings.tac ? layout.FLAG_TAC : 0) |
    (settings.backward ? layout.FLAG_BACKWARD : 0) |
    (settings.backtrace ? layout.FLAG_BACKTRACE : 0) |
    (ranged.length > 0 ? layout.FLAG_RANGES : 0) |
    (ranged.every((name) => name === "pathname") ? layout.FLAG_PATH_ONLY : 0) |
    (query.flat().some(({ text }) => /^[/\\]/.test(text)) ? layout.FLAG_SLASH_FIRST : 0)
  );
}

/** In columns, the kernel finds blanks, or a delimiter of one symbol that stands for no other character. */
function cutsFields({ splitter }: Settings, store: Store): boolean {
  const ends = Buffer.from(splitter.fixed || " \t\n");
  const isSymbol = /^[\0-@[-`{-\x7f]?$/.test(splitter.fixed ?? "none");
  return isSymbol && !store.dictionary.some(({ shadow }) => ends.includes(shadow)) && store.setDelimiter(splitter);
}

/** `settled[i]` says that every known survivor satisfies group `i`. */
export function compile(query: Query, settled: boolean[], settings: Settings, store: Store): Program {
  const bonus = Math.max(settings.scheme.white, settings.scheme.delimiter);
  const ceiling = (term: Term) => (term.negated ? 0 : (MATCH + bonus) * codePoints(term.text).length + 2 * bonus);
  const ceilings = query.map((group) => Math.max(...group.map(ceiling)));
  const fuzzy = query.flat().filter((term) => term.type === "fuzzy");
  const rows = Math.max(0, ...fuzzy.map((term) => codePoints(term.text).length));
  const ranges = settings.nth && cutsFields(settings, store) ? settings.nth : [];
  let plain = (settings.nth !== undefined && ranges.length === 0) || rows > layout.MAX_V2_TERM;

  const terms = query.flatMap((group, index) => {
    const encoded = group.map((term) => encode(term, settings, store.dictionary));
    if (!encoded.every((term) => term !== undefined)) {
      plain = true;
      return [];
    }
    encoded.at(-1)!.flags |= layout.TERM_ENDS_GROUP;
    if (settled[index]) encoded[0]!.flags |= layout.TERM_SETTLED;
    const rest = ceilings.slice(index + 1).reduce((sum, value) => sum + value, 0);
    return encoded.map((term) => ({ ...term, rest }));
  });
  return {
    flags: jobFlags(query, settings) | (plain ? layout.FLAG_PLAIN : ranges.length > 0 ? layout.FLAG_FIELDS : 0),
    ranges,
    tiebreaks: settings.tiebreaks.reduceRight((packed, name) => (packed << 8) | TIEBREAKS[name], 0),
    rows,
    terms,
  };
}

/** Writes the terms where `reserve` has room, and points the job at them. */
export function install({ terms, ranges }: Program, store: Store, reserve: (bytes: number) => number): void {
  const { machine } = store;
  const recordBytes = terms.length * layout.TERM_BYTES;
  const termBytes = terms.reduce((sum, term) => sum + 17 + term.symbols.length + term.patches.length, recordBytes);
  const rangesAt = reserve(8 * ranges.length + termBytes);
  const start = store.writeRanges(ranges, rangesAt);
  machine.store(layout.JOB_RANGES, rangesAt);
  machine.store(layout.JOB_RANGES_END, start);
  const { bytes, words } = machine;
  let free = start + recordBytes;
  for (const [index, { type, flags, rest, mask, symbols, patches }] of terms.entries()) {
    const table = free + 17 + symbols.length;
    bytes.fill(layout.NEVER, free, table).set([mask, ...symbols], free);
    bytes.set(patches, table);
    const signs = machine.kernel.signsOf(free + 1, symbols.length);
    const record = [type, flags, symbols.length, free + 1, patches.length > 0 ? table : 0, rest, signs];
    words.set(record, (start + index * layout.TERM_BYTES) / 4);
    free = table + patches.length;
  }
  machine.store(layout.JOB_TERMS, start);
  machine.store(layout.JOB_TERMS_END, start + recordBytes);
}
