import { pathsOption } from "../../contract/options.ts";
import type { Action, Batch, Context, Preview, Provider, Request } from "../../contract/provider.ts";
import { nothingInReach, reachActions, reachKeys, showReach } from "../files/reach.ts";
import { rootsOf, walkOptions } from "../files/walk.ts";
import { toggling } from "../toggling.ts";
import { catalogued, catalogueOf, forgetFiles } from "./catalogue/of-picker.ts";
import type { Hit } from "./hit.ts";
import { spansOf, unmarked } from "./marks.ts";
import { closesUnopenedGroup, isPlain, type Pattern } from "./pattern.ts";
import { readFlags, splitPrompt } from "./prompt.ts";
import { startReplacing } from "./replace.ts";
import { SCOPES } from "./scope.ts";
import { Searcher, type SearchOptions } from "./searcher.ts";

/** The preview cuts lines a little after this column. */
const LAST_PREVIEWED_COLUMN = 1900;
const REFUSED_REGEX = /regex|pattern contains|error compiling pattern/i;

export interface GrepOptions extends SearchOptions {
  literal: boolean;
  word: boolean;
  // The rest is state. It is kept among the options because resume brings those back.
  /** While the prompt filters the hits: the query that found them. */
  searched?: string;
  /** While the prompt searches: the query that last filtered the hits. */
  filtered?: string;
  /** The word or selection that the picker started with, for as long as the query is made of it. */
  selection?: string;
}

const searchers = new WeakMap<Context, Searcher>();

function searcherFor(context: Context<GrepOptions>, { afresh }: Request): Searcher {
  if (afresh) forgetFiles(context);
  if (afresh || !searchers.has(context)) searchers.set(context, new Searcher(context));
  return searchers.get(context)!;
}

function followSelection(options: Context<GrepOptions>["options"], query: string): void {
  if (options.query_is_text) Object.assign(options, { query_is_text: false, selection: query || undefined });
  const { selection = "" } = options;
  if (query === "" || !(query.includes(selection) || selection.startsWith(query))) options.selection = undefined;
}

function showModes({ status, options }: Context<GrepOptions>): void {
  const { searched, scope, word, per_file } = options;
  const literal = options.literal || options.selection !== undefined;
  const modes = Object.entries({ [scope]: scope !== "folder", literal, word, "per-file": per_file });
  status.set("modes", modes.flatMap(([name, on]) => (on ? [name] : [])).join(" "));
  status.set("fuzzy", searched === undefined ? "" : `filtering ${searched ? `hits of ${searched}` : "all lines"}`);
}

export async function* findHits(context: Context<GrepOptions>, request: Request): AsyncGenerator<Batch<Hit>> {
  const { options, status } = context;
  const { signal } = request;
  const query = options.searched ?? request.query;
  const searcher = searcherFor(context, request);
  followSelection(options, query);
  const roots = options.scope === "folder" ? rootsOf(context) : undefined;
  const shown = roots && showReach(context);
  showModes(context);
  status.delete("regex");
  context.truncated = false;
  const { text, words: typed } = splitPrompt(query, options.selection);
  const { flags, words } = readFlags(typed);
  const { hidden = options.hidden, ignored = options.ignored, ...matching } = flags;
  const reach = { ...options, hidden, ignored };
  // The files are listed while the user types.
  if (roots && query === "") catalogueOf(context, roots, reach);
  const search = (pattern: Pattern) => searcher.hits({ pattern, words, reach }, signal);
  if (text !== "") {
    const literal = options.literal || options.selection !== undefined;
    yield* orAsText({ text, word: options.word, literal, ...matching }, search, status, signal);
  } else if (options.searched !== undefined) yield* search({ text: "^", literal: false, word: false });
  await shown;
}

async function* orAsText(
  pattern: Pattern,
  search: (pattern: Pattern) => AsyncGenerator<Batch<Hit>>,
  status: Context["status"],
  signal: AbortSignal,
): AsyncGenerator<Batch<Hit>> {
  if (isPlain(pattern)) return yield* search(pattern);
  try {
    if (!closesUnopenedGroup(pattern.text)) return yield* search(pattern);
  } catch (error) {
    // Only ripgrep knows its syntax, and it refuses a regex before it reads any file.
    if (signal.aborted || !REFUSED_REGEX.test(`${error}`)) throw error;
  }
  status.set("regex", "not a regex: literal");
  yield* search({ ...pattern, literal: true });
}

function preview(hit: Hit): Preview {
  if (!(hit.col > LAST_PREVIEWED_COLUMN)) return hit;
  const title = `${hit.source.name}:${hit.line}:${hit.col}`;
  return { title, lines: [unmarked(hit.excerpt)], line: 1, spans: [spansOf(hit.excerpt, 0, "TsfzfPreviewMatch")] };
}

const toggleFuzzy: Action<Hit, GrepOptions> = {
  description: "Switch between searching and filtering the hits",
  waits: true,
  ignoresRows: true,
  async run(picker) {
    const { context, query } = picker;
    const { options } = context;
    const { searched } = options;
    // The prompt changes while the picker is not live, so that the hits stay and nothing is searched again.
    options.searched ??= query;
    picker.setQuery(searched ?? options.filtered ?? "");
    if (searched !== undefined) Object.assign(options, { searched: undefined, filtered: query });
    showModes(context);
    if (splitPrompt(searched ?? query, options.selection).text === "") picker.reload();
    else await picker.rerank();
  },
};

const toggleLiteral: Action<Hit, GrepOptions> = {
  description: "Search for text, or for a regex",
  ignoresRows: true,
  run(picker) {
    const { options } = picker.context;
    Object.assign(options, { literal: !options.literal && options.selection === undefined, selection: undefined });
    picker.reload();
  },
};

export const grep: Provider<Hit, GrepOptions> = {
  ...catalogued,
  name: "grep",
  aliases: ["live_grep", "rg"],
  description: "Lines that match a regex, as you type",
  options: {
    paths: pathsOption,
    scope: { type: "string", default: "folder", values: [...SCOPES], description: "What to search" },
    literal: { type: "boolean", default: false, description: "The query is text, not a regex" },
    word: { type: "boolean", default: false, description: "Match whole words only" },
    per_file: { type: "boolean", default: false, description: "One row for each file" },
    ...walkOptions,
  },
  aboutOrigin: true,
  empty: (context) => (context.options.scope === "folder" ? nothingInReach("No hits")(context) : "No hits"),
  invitation: "Type a regex. To choose the files: word -- *.ts !test/",
  live: ({ options }) => options.searched === undefined,
  items: findHits,
  preview,
  actions: {
    replace: { description: "Replace in the marked hits, or in all", waits: true, run: startReplacing },
    "toggle-fuzzy": toggleFuzzy,
    ...reachActions(),
    "toggle-literal": toggleLiteral,
    "toggle-word": toggling("word", "Match whole words only, or not"),
    "toggle-per-file": toggling("per_file", "One row for each file, or for each line"),
  },
  keys: {
    "<M-g>": "toggle-fuzzy",
    ...reachKeys,
    "<M-l>": "toggle-literal",
    "<M-e>": "toggle-word",
    "<M-o>": "toggle-per-file",
    "<M-r>": "replace",
  },
};
