import { pathsOption } from "../../contract/options.ts";
import { defineProvider, START_AGAIN } from "../../contract/provider.ts";
import { escapeRegex } from "../../system/text.ts";
import { nothingInReach, reachActions, reachKeys, showReach } from "../files/reach.ts";
import { walkOptions } from "../files/walk.ts";
import { catalogued, forgetFiles } from "./catalogue/of-picker.ts";
import { isInComment } from "./comments.ts";
import { Hit } from "./hit.ts";
import { CLOSE, OPEN } from "./marks.ts";
import type { Pattern } from "./pattern.ts";
import { SCOPES } from "./scope.ts";
import { Searcher, type SearchOptions } from "./searcher.ts";

/** The default words, and the colours of those that are not a plain reminder. */
const WORDS = ["TODO", "FIXME", "FIX", "BUG", "HACK", "XXX", "WARN", "PERF"];
const GROUPS: Record<string, string> = {
  FIXME: "DiagnosticError",
  FIX: "DiagnosticError",
  BUG: "DiagnosticError",
  HACK: "DiagnosticWarn",
  XXX: "DiagnosticWarn",
  WARN: "DiagnosticWarn",
};
/** A longer line is generated, and would take long to judge. */
const MAX_LINE = 2000;

/** The row starts at the word, since the code before it says little about the note. */
function noteIn(hit: Hit, words: RegExp) {
  const { source, line, lineText = "", pattern } = hit;
  if (lineText.length > MAX_LINE) return [];
  const found = [...lineText.matchAll(words)].find(({ index }) => isInComment(source.name, lineText, index));
  if (!found) return [];
  const [word, start] = [found[0], found.index];
  const rest = OPEN + word + CLOSE + lineText.slice(start + word.length);
  const { path, bufnr, col, endCol, key } = new Hit(source, line, lineText.slice(0, start) + rest, pattern, false);
  const { text, spans } = new Hit(source, line, rest, pattern, false);
  spans.at(-1)![2] = GROUPS[word] ?? "DiagnosticInfo";
  return [{ text, spans, path, bufnr, line, col, endCol, lineText, key }];
}

export const todo = defineProvider<ReturnType<typeof noteIn>[number], SearchOptions & { words?: string[] }>({
  ...catalogued,
  name: "todo",
  description: "TODO, FIXME and the like in comments",
  options: {
    words: { type: "list", description: `What to look for; by default ${WORDS.join(", ")}` },
    paths: pathsOption,
    scope: { type: "string", default: "folder", values: [...SCOPES], description: "What to search" },
    ...walkOptions,
  },
  aboutOrigin: true,
  match: { tiebreak: ["index"] },
  empty: nothingInReach("No such comments"),
  async *items(context, { signal, afresh }) {
    const { options } = context;
    const words = (options.words ?? WORDS).filter(Boolean);
    if (words.length === 0) throw new Error("words is empty; name one, as in --words=TODO");
    if (afresh) forgetFiles(context);
    await showReach(context);
    const text = words.map(escapeRegex).join("|");
    const pattern: Pattern = { text, literal: false, word: true, case: "case-sensitive" };
    const whole = new RegExp(String.raw`(?<![\p{L}\p{N}_])(?:${text})(?![\p{L}\p{N}_])`, "gu");
    for await (const hits of new Searcher(context).hits({ pattern, words: [], reach: options }, signal)) {
      yield hits === START_AGAIN ? START_AGAIN : hits.flatMap((hit) => noteIn(hit, whole));
    }
  },
  actions: reachActions(),
  keys: reachKeys,
});
