import type { Item } from "../../contract/item.ts";
import type { Bookmark } from "./listing.ts";
import type { Results } from "./results.ts";

const LOAD_WAIT_MS = 3000;
const FRAMES_REMEMBERED = 32;

/** What the user has seen of the current query, which decides what a key means. */
export class Sightings<T extends Item, Options> {
  /** The item under the cursor in recent frames that showed rows; none once a key has acted since. */
  readonly #shown = new Map<number, Bookmark | undefined>();
  /** Keys typed ahead share one wait for the load. */
  #loadWait: Promise<void> | undefined;
  #endWait = () => {};

  constructor(
    readonly results: Results<T, Options>,
    readonly signal: AbortSignal,
  ) {}

  drew(frame: number): void {
    const bookmark = this.results.current && this.results.bookmark();
    if (bookmark) this.#shown.set(frame, bookmark);
    this.#shown.delete(frame - FRAMES_REMEMBERED);
  }

  /** An action has run, and the next key follows on from it rather than from what was on screen. */
  outdate(): void {
    for (const number of this.#shown.keys()) this.#shown.set(number, undefined);
  }

  /** Keys that wait for the load go on without it. */
  hurry(): void {
    this.#endWait();
  }

  /** The query or the list has changed. */
  forget(): void {
    this.#shown.clear();
    this.#loadWait = undefined;
  }

  /**
   * Brings the results to what a key meant. `seen` is the last frame drawn before it: if that showed rows for this
   * query the key is about them, and otherwise it was typed ahead and is about the finished list.
   * Returns false if the item that the user saw is gone.
   */
  async catchUp(seen: number, needsFreshList: boolean): Promise<boolean> {
    const { results, signal } = this;
    const { loader } = results;
    const sawRows = this.#shown.has(seen);
    const sawItem = this.#shown.get(seen);
    if (loader.loading && (!sawRows || (needsFreshList && loader.outdated === "resident"))) {
      if (sawItem) results.pinned = sawItem;
      this.#loadWait ??= new Promise((resolve) => {
        this.#endWait = resolve;
        setTimeout(resolve, LOAD_WAIT_MS).unref();
      });
      await Promise.race([loader.finished, this.#loadWait]);
    }
    await results.settled();
    if (sawItem && !signal.aborted && results.bookmark()?.key !== sawItem.key) {
      results.pinned = sawItem;
      await results.refresh();
    }
    this.outdate();
    return !sawItem || signal.aborted || results.bookmark()?.key === sawItem.key;
  }
}
