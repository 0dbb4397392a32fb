import { type Context, START_AGAIN } from "../../contract/provider.ts";
import { outermost, rootsOf, type WalkOptions } from "../files/walk.ts";
import { byPath, type Listed } from "./catalogue/listing.ts";
import { catalogueOf, changesOf } from "./catalogue/of-picker.ts";
import { fileFilter } from "./filter.ts";
import { Hit, type Source } from "./hit.ts";
import { searchInOrder } from "./in-order.ts";
import { CLOSE, OPEN, withWholeMarks } from "./marks.ts";
import { favouredFiles, inRowOrder } from "./order.ts";
import { covers, isPlain, needOf, type Pattern, patternFlags, spansLines } from "./pattern.ts";
import { locatePlaces } from "./places.ts";
import { type Run, searchDisk } from "./runs.ts";
import { findScope, type Scope, type ScopeName } from "./scope.ts";

const MAX_HITS = 200_000;
/** Lines longer than this are kept whole only until they add up to the budget. */
const SHORT_LINE = 400;
const LONG_LINE_BUDGET = 32 * 2 ** 20;

export interface SearchOptions extends WalkOptions {
  scope: ScopeName;
  per_file: boolean;
}

export interface Search {
  pattern: Pattern;
  /** The globs and types from the prompt. */
  words: string[];
  /** The picker's options, with the prompt's flags. */
  reach: WalkOptions;
}

const isAscii = (text: string) => !/[^\0-\x7f]/.test(text);

/** The searches of one picker, until F5. Later ones build on earlier ones. */
export class Searcher {
  #scope: { key: string; scope: Scope; favoured: Map<string, number> } | undefined;
  /** Searches that ran to their end, with the files that matched. Each covers the next. */
  #finished: { pattern: Pattern; words: string; files: Set<string>; changes: number }[] = [];

  constructor(readonly context: Context<SearchOptions>) {}

  async *hits(
    { pattern, words: typed, reach }: Search,
    signal: AbortSignal,
  ): AsyncGenerator<Hit[] | typeof START_AGAIN> {
    const { context } = this;
    const { words, roots: named } = await locatePlaces(typed, context.cwd);
    const filter = await fileFilter(reach, words, signal);
    const roots = context.options.scope === "folder" ? outermost([...rootsOf(context), ...named]) : undefined;
    const { scope, favoured } = await this.#scopeOf(roots, signal);
    signal.throwIfAborted();
    const catalogue = roots && catalogueOf(context, roots, reach);
    const changes = changesOf(context);
    this.#finished = this.#finished.filter(
      (earlier) =>
        earlier.changes === changes && covers(earlier.pattern, pattern) && ["", `${words}`].includes(earlier.words),
    );
    const matchedBefore = this.#finished.at(-1)?.files;
    const choose = (candidates: Listed[]) =>
      inRowOrder(candidates, scope.buffers, favoured).filter(
        ({ path }) => (!matchedBefore || matchedBefore.has(path)) && filter.allows(path),
      );
    const legacyToo = !isAscii(pattern.text);
    const find = (files: Listed[], signal: AbortSignal) => this.#find(files, pattern, scope, legacyToo, signal);
    const listed = () => scope.files!.map((path): Listed => ({ path })).sort(byPath);
    const batches =
      catalogue?.search({ need: needOf(pattern), legacyToo, choose, find }, signal) ?? find(choose(listed()), signal);

    let [count, files] = [0, new Set<string>()];
    for await (const batch of batches) {
      signal.throwIfAborted();
      if (batch === START_AGAIN) [count, files] = [0, new Set()];
      count += batch.length;
      for (const { source } of batch) files.add(source.name);
      context.truncated = count > MAX_HITS;
      yield context.truncated ? batch.slice(0, -1) : batch;
    }
    signal.throwIfAborted();
    if (count <= MAX_HITS) this.#finished.push({ pattern, words: `${words}`, files, changes });
  }

  async #scopeOf(roots: string[] | undefined, signal: AbortSignal) {
    const { context } = this;
    const key = JSON.stringify([context.cwd, roots]);
    if (this.#scope?.key === key) return this.#scope;
    const scope = await findScope(context, roots, signal);
    this.#scope = { key, scope, favoured: favouredFiles(context, scope) };
    return this.#scope;
  }

  /** Stops at one hit past the limit. */
  async *#find(files: Listed[], pattern: Pattern, { buffers }: Scope, legacyToo: boolean, signal: AbortSignal) {
    const { cwd, origin, options } = this.context;
    const flags = [...patternFlags(pattern), `--replace=${OPEN}$0${CLOSE}`];
    const run: Run = { cwd, signal, encodings: origin.fileencodings, flags, firstOnly: options.per_file };
    const multiline = spansLines(pattern);
    let [count, budget] = [0, LONG_LINE_BUDGET];
    let source: Source | undefined;
    for await (const batch of searchInOrder(files, legacyToo, run)) {
      const hits: Hit[] = [];
      for (const { path, line, marked: printed } of batch) {
        const marked = multiline ? withWholeMarks(printed) : printed;
        if (marked === undefined || (options.per_file && path === source?.name)) continue;
        if (path !== source?.name) source = buffers.get(path) ?? { name: path, path };
        if (marked.length > SHORT_LINE) budget -= marked.length;
        hits.push(new Hit(source, line, marked, pattern, marked.length <= SHORT_LINE || budget >= 0));
        if (++count > MAX_HITS) break;
      }
      if (hits.length > 0) yield hits;
      if (count > MAX_HITS) return;
    }
    // Where there was no file to search, ripgrep has yet to say whether it takes the regex.
    if (!isPlain(pattern) && files.every(({ binary }) => binary)) await searchDisk(["/dev/null"], run).next();
  }
}
