import type { Context } from "../../picker/provider.ts";
import { hasStrayBytes } from "../../system/bytes.ts";
import { rootArguments, type WalkOptions } from "../files/walk.ts";
import { type FileFilter, fileFilter } from "./filter.ts";
import { Hit, type Source } from "./hit.ts";
import { CLOSE, OPEN } from "./marks.ts";
import type { Found } from "./output.ts";
import { covers, type Pattern, patternFlags } from "./pattern.ts";
import { fileArguments, filesNotInUtf8, type Run, searchDecoded, searchDisk, searchTexts } from "./runs.ts";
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
}

const isAscii = (text: string) => !/[^\0-\x7f]/.test(text);

/** The searches of one picker, for as long as its folder and options stay the same. Later ones build on earlier ones. */
export class Searcher {
  #scope: Scope | undefined;
  /** Searches that ran to their end, with the files that matched. Each covers the next. */
  #finished: (Search & { files: string[] })[] = [];
  #legacy: { targets: string; files: string[] } | undefined;

  constructor(readonly context: Context<SearchOptions>) {}

  async *hits({ pattern, words }: Search, signal: AbortSignal): AsyncGenerator<Hit[]> {
    const { context } = this;
    this.#finished = this.#finished.filter(
      (earlier) => covers(earlier.pattern, pattern) && ["", `${words}`].includes(`${earlier.words}`),
    );
    this.#scope ??= await findScope(context, signal);
    const { buffers } = this.#scope;
    const filter = await fileFilter(context.options, words, signal);

    const matched = new Set<string>();
    // A file in a legacy encoding is searched both as it is and decoded.
    const seen = isAscii(pattern.text) ? undefined : new Set<string>();
    let [count, budget] = [0, LONG_LINE_BUDGET];
    let path: string | undefined;
    let source: Source | undefined;
    for await (const batch of this.#lines(pattern, this.#scope, filter, signal)) {
      const hits: Hit[] = [];
      for (const found of batch) {
        if (found.path !== path) {
          path = found.path;
          source = filter.allows(path) ? (buffers.get(path) ?? { name: path, path }) : undefined;
        }
        if (!source || (context.options.per_file && matched.has(path))) continue;
        if (seen?.has(`${found.line} ${path}`)) continue;
        seen?.add(`${found.line} ${path}`);
        if (++count > MAX_HITS) break;
        matched.add(path);
        const { length } = found.marked;
        if (length > SHORT_LINE) budget -= length;
        hits.push(new Hit(source, found.line, found.marked, pattern, length <= SHORT_LINE || budget >= 0));
      }
      signal.throwIfAborted();
      context.truncated = count > MAX_HITS;
      if (hits.length > 0) yield hits;
      if (count > MAX_HITS) return;
    }
    signal.throwIfAborted();
    this.#finished.push({ pattern, words, files: [...matched] });
  }

  async *#lines(pattern: Pattern, scope: Scope, filter: FileFilter, signal: AbortSignal): AsyncGenerator<Found[]> {
    const { cwd, origin, options } = this.context;
    const { buffers } = scope;
    const flags = [...patternFlags(pattern), `--replace=${OPEN}$0${CLOSE}`];
    const run: Run = { cwd, signal, encodings: origin.fileencodings, flags };
    const texts = Array.from(buffers, ([path, { text }]) => ({ path, text }));
    yield* searchTexts(texts, run);

    const wanted = (path: string) => !buffers.has(path) && filter.allows(path);
    const listed = (this.#finished.at(-1)?.files ?? scope.files)?.filter(wanted);
    // Node cannot pass a name that is not UTF-8 as an argument.
    const unnameable = listed?.filter(hasStrayBytes) ?? [];
    const places = listed ? fileArguments(listed.filter((path) => !hasStrayBytes(path))) : rootArguments(this.context);
    const targets = places.map((place) => [...filter.flags, ...place]);
    const onDisk = searchDisk(targets, options.per_file ? { ...run, flags: [...flags, "--max-count=1"] } : run);
    for await (const batch of onDisk) yield buffers.size > 0 ? batch.filter(({ path }) => !buffers.has(path)) : batch;

    const legacy = isAscii(pattern.text) ? [] : await this.#legacyFiles(targets, run);
    yield* searchDecoded([...unnameable, ...legacy.filter(wanted)], run);
  }

  async #legacyFiles(targets: string[][], run: Run): Promise<string[]> {
    const key = JSON.stringify(targets);
    if (this.#legacy?.targets !== key) this.#legacy = { targets: key, files: await filesNotInUtf8(targets, run) };
    return this.#legacy.files;
  }
}
