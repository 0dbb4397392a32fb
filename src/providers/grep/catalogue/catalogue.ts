// The files that a picker searches. They are listed once, and again only when that may be out of date.
import { setImmediate } from "node:timers/promises";
import { type Need, NO_NEED } from "../../../content-index/need.ts";
import { START_AGAIN } from "../../../contract/provider.ts";
import { isInside } from "../../../system/paths.ts";
import { following } from "../../../system/signals.ts";
import { byPath, type Listed, type Listing, listRoot, type Survey } from "./listing.ts";
import { keepUp } from "./upkeep.ts";

const SLOW_SEARCH_MS = 150;
/** A new query starts another listing once the last is this old, or so many times as old as it took to make. */
const STALE_MS = 5000;
const STALE_FACTOR = 20;

export interface Inquiry<T> {
  need: Need;
  legacyToo: boolean;
  /** Makes the files to search, in the order of their rows, of candidates that are sorted by path. */
  choose(candidates: Listed[]): Listed[];
  find(files: Listed[], signal: AbortSignal): AsyncGenerator<T[]>;
}

function candidatesOf(listings: Listing[], need: Need, legacyToo: boolean): Listed[] {
  const all = ([] as Listed[]).concat(...listings.map((listing) => listing.candidates(need, legacyToo))).sort(byPath);
  return all.filter((file, i) => file.path !== all[i - 1]?.path);
}

const pathsOf = (files: Listed[]) => new Set(files.map(({ path }) => path));

export class Catalogue {
  /** Hears that a later listing differs from the one that was searched. */
  onChange = () => {};
  readonly #life = new AbortController();
  readonly #surveys: Survey[];
  readonly #soonest: Promise<Listing[]>;
  readonly #whole: Promise<Listing[]>;
  #listings: Listing[] | undefined;
  #checking: Promise<void> | undefined;
  #staleAt = Number.POSITIVE_INFINITY;

  constructor(
    roots: string[],
    readonly setting: Omit<Survey, "root" | "signal">,
  ) {
    this.#surveys = roots.map((root) => ({ ...setting, root, signal: this.#life.signal }));
    const wholes: Promise<Listing>[] = [];
    const soonest = (survey: Survey) =>
      new Promise<Listing>((guess, fail) => {
        wholes.push(listRoot(survey, guess));
        wholes.at(-1)!.then(guess, fail);
      });
    this.#soonest = Promise.all(this.#surveys.map(soonest));
    this.#whole = this.#adopt(wholes);
    // A failure is for the searches to report, and there may be none.
    for (const listings of [this.#soonest, this.#whole]) listings.catch(() => {});
  }

  stop(): void {
    this.#life.abort();
  }

  /** Whether any of its roots is under this real path. */
  liesIn(root: string): boolean {
    return this.#listings?.some(({ folder }) => folder && isInside(root, folder)) ?? false;
  }

  /** Lists the files again, while searches go on in the old list. */
  async check(): Promise<void> {
    await this.#whole;
    await this.#checking;
    this.#checking ??= (async () => {
      const before = this.#listings!;
      const now = await this.#adopt(this.#surveys.map((survey) => listRoot(survey)));
      if (now.some(({ digest }, i) => digest !== before[i]!.digest)) this.onChange();
    })().finally(() => {
      this.#checking = undefined;
    });
    await this.#checking;
  }

  /** Until the files are known for sure, it searches a guess at them, and starts again if that proves wrong. */
  async *search<T>(inquiry: Inquiry<T>, signal: AbortSignal): AsyncGenerator<T[] | typeof START_AGAIN> {
    const start = performance.now();
    const soonest = await Promise.race([this.#whole, this.#soonest.then((guess) => setImmediate(guess))]);
    signal.throwIfAborted();
    const chosen = (listings: Listing[], need = inquiry.need) =>
      inquiry.choose(candidatesOf(listings, need, inquiry.legacyToo));
    try {
      if (this.#listings) return yield* inquiry.find(chosen(this.#listings), signal);
      const guessed = chosen(soonest);
      // A name may by now be that of a pipe, whose search would never end.
      const wrong = following(signal);
      const judged = this.#whole.then((whole) => {
        const listed = signal.aborted ? undefined : pathsOf(chosen(whole, NO_NEED));
        if (guessed.some(({ path }) => !listed?.has(path))) wrong.abort();
      });
      judged.catch(() => {});
      try {
        yield* inquiry.find(guessed, wrong.signal);
      } catch (error) {
        if (!wrong.signal.aborted) throw error;
      }
      await judged;
      signal.throwIfAborted();
      const [files, searched] = [chosen(this.#listings!), pathsOf(guessed)];
      const missed = files.filter(({ path }) => !searched.has(path));
      if (!wrong.signal.aborted && !(missed.length > 0 && (await findsAny(inquiry.find(missed, signal))))) return;
      yield START_AGAIN;
      yield* inquiry.find(files, signal);
    } finally {
      const { cache } = this.setting;
      const slow = performance.now() - start > SLOW_SEARCH_MS;
      for (const listing of cache === undefined ? [] : (this.#listings ?? soonest)) keepUp(cache!, listing, slow);
      if (performance.now() > this.#staleAt && !this.#checking) this.check().catch(() => {});
    }
  }

  async #adopt(wholes: Promise<Listing>[]): Promise<Listing[]> {
    const start = performance.now();
    this.#listings = await Promise.all(wholes);
    const now = performance.now();
    this.#staleAt = now + Math.min(STALE_MS, STALE_FACTOR * (now - start));
    return this.#listings;
  }
}

async function findsAny(batches: AsyncGenerator<unknown[]>): Promise<boolean> {
  for await (const batch of batches) if (batch.length > 0) return true;
  return false;
}
