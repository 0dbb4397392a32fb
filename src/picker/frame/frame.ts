import { keyOf } from "../../contract/item.ts";
import type { Part } from "../../contract/provider.ts";
import type { Entry, Frame } from "../../contract/view.ts";
import { decodeBytes } from "../../system/bytes.ts";
import { messageOf } from "../../system/errors.ts";
import type { Facts } from "../facts.ts";
import { infoText } from "./info.ts";

/** No screen has more rows. */
const MAX_HEADER_LINES = 1000;

const colouredLine = ({ lines }: Facts["results"]["list"], index: number) =>
  lines.coloursBefore(index) + lines.transform(decodeBytes(lines.bytes(index)), index);

function entryAt({ results, marks, context }: Facts, position: number): Entry {
  const { list, ranked } = results;
  const index = ranked.indices[position]!;
  const item = list.item(index);
  const { ansi, withNth } = context.config.match;
  const text = item.hidden ? item.text.normalize() : list.lines.text(index);
  return {
    item: withNth === undefined && !ansi ? item : { ...item, text, spans: [] },
    text,
    coloured: ansi ? colouredLine(list, index) : undefined,
    positions: ranked.positions(index).filter((point) => !item.hidden || point < Array.from(text).length),
    marked: marks.size > 0 && marks.has(keyOf(item)),
    matches: results.matches(index),
  };
}

function whyEmpty({ results: { loader, list }, context, query }: Facts): string {
  if (loader.loading || context.config.terse) return "";
  const { empty = "Nothing to list", invitation, unmatched } = loader.provider;
  if (list.size > 0) return unmatched?.(query) ?? "No match";
  return (!query && invitation) || (typeof empty === "string" ? empty : empty(context));
}

/** What each part has to say follows its name. */
function statusOfParts(parts: readonly Part[]): [topic: string, text: string][] {
  return parts.map(({ context: { name, part, status } }) => {
    const text = [...status.values()].filter(Boolean).join(", ");
    return [`part ${part}`, text && `${name}: ${text}`];
  });
}

export function buildFrame(facts: Facts, number: number): Frame {
  const { results, marks, context } = facts;
  const { ranked, list, loader } = results;
  const { header = "", footer = "" } = context.config;
  const { parts = [] } = loader.provider;
  const error = loader.error ?? results.error;
  const counts = { matched: results.matched.total, total: results.size, marked: marks.size };
  return {
    number,
    counts,
    info: infoText(facts, counts),
    blocked: facts.waits.blocked || facts.tracker.seeks,
    length: ranked.total,
    loading: loader.loading,
    current: results.current,
    truncated: context.truncated === true || parts.some((part) => part.context.truncated),
    header,
    headerLines: Array.from({ length: Math.min(results.headerLines, MAX_HEADER_LINES) }, (_, i) =>
      colouredLine(list, i),
    ),
    footer,
    cursor: results.cursor,
    carried: results.carried,
    ranked: ranked.indices.length,
    entry: (position) => entryAt(facts, position),
    failure: error === undefined ? "" : messageOf(error),
    empty: ranked.indices.length > 0 ? "" : whyEmpty(facts),
    status: { ...Object.fromEntries([...context.status, ...statusOfParts(parts)]), ranking: ranked.status ?? "" },
    failedCommand: context.failedCommand,
    subtitle: context.subtitle,
  };
}
