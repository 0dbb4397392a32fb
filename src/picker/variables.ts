// What fzf tells its commands in their environment.
import { lineOf } from "../contract/item.ts";
import { parseDelimiter } from "../match/fields.ts";
import { stripAnsi } from "../match/rewrite.ts";
import type { Config } from "../options/config.ts";
import { SECTIONS } from "../options/look.ts";
import { cellWidth } from "../system/cells.ts";
import type { Facts } from "./facts.ts";

/** A longer item could make the environment too large for any command to start. */
const MAX_ITEM_BYTES = 2 ** 16;

/** A variable without a value is taken out of the environment. */
export function variablesOf(facts: Facts): Record<string, string | undefined> {
  const { results, last, context } = facts;
  const { viewport } = facts.view;
  const { config } = context;
  const { look, match } = config;
  const item = facts.current();
  const text = item && lineOf(item, config).text;
  const idle = Math.floor(performance.now() - last.time);
  const previews = viewport.previewRows > 0;
  const all = {
    QUERY: facts.query,
    PROMPT: look.prompt ?? "> ",
    GHOST: look.ghost ?? "",
    POINTER: look.pointer ?? (look.ascii ? ">" : "▌"),
    ...Object.fromEntries(SECTIONS.map((name) => [`${name.toUpperCase()}_LABEL`, look[`${name}Label`] ?? ""])),
    NTH: match.nth,
    WITH_NTH: match.withNth,
    WRAP: config.wrap ? (config.wrapsWords ? "word" : "char") : undefined,
    RAW: config.raw
      ? Number(item !== undefined && results.matches(results.ranked.indices[results.cursor]!))
      : undefined,
    INPUT_STATE: look.noInput ? "hidden" : config.disabled ? "disabled" : "enabled",
    DIRECTION: viewport.upwards ? "up" : "down",
    TOTAL_COUNT: results.size,
    MATCH_COUNT: results.matched.total,
    SELECT_COUNT: facts.marks.size,
    POS: Math.min(results.cursor + 1, results.ranked.total),
    CURRENT_ITEM: text?.includes("\0") || Buffer.byteLength(text ?? "") > MAX_ITEM_BYTES ? undefined : text,
    LINES: viewport.screenRows,
    COLUMNS: viewport.screenColumns,
    ACTION: last.action,
    KEY: last.key,
    IDLE_TIME: Math.floor(idle / 1000),
    IDLE_TIME_MS: idle,
    PREVIEW_LINES: previews ? viewport.previewRows : undefined,
    PREVIEW_COLUMNS: previews ? viewport.previewCells : undefined,
    PREVIEW_TOP: previews ? (viewport.previewCorner?.[0] ?? 0) : undefined,
    PREVIEW_LEFT: previews ? (viewport.previewCorner?.[1] ?? 0) : undefined,
    ...{ CLICK_HEADER_LINE: 0, CLICK_HEADER_COLUMN: 0, CLICK_FOOTER_LINE: 0, CLICK_FOOTER_COLUMN: 0 },
    ...facts.variables,
  };
  return Object.fromEntries(
    Object.entries(all).map(([name, value]) => [`FZF_${name}`, value?.toString().replaceAll("\0", "")]),
  );
}

export interface Click {
  section: "header" | "footer";
  /** From 0, counted from the section's top and from the start of its text. */
  line: number;
  cell: number;
  /** Of that line. */
  text: string;
}

export function variablesOfClick(
  { section, line, cell, text: coloured }: Click,
  { match }: Config,
): Facts["variables"] {
  const text = stripAnsi(coloured);
  const splitter = parseDelimiter(match.delimiter);
  const edges = splitter.edges(text);
  const field = edges.findLastIndex((edge) => cellWidth(text.slice(0, edge)) <= cell);
  const word = splitter.stripDelimiter(text.slice(edges[field], edges[field + 1] ?? 0)).trimEnd();
  const onWord = field >= 0 && cell < cellWidth(text.slice(0, edges[field]) + word);
  const lead = `CLICK_${section.toUpperCase()}`;
  return {
    [`${lead}_LINE`]: line + 1,
    [`${lead}_COLUMN`]: cell + 1,
    [`${lead}_WORD`]: onWord ? word : undefined,
    [`${lead}_NTH`]: onWord && section === "header" ? field + 1 : undefined,
  };
}
