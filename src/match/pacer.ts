import { setImmediate as nextTurn } from "node:timers/promises";

const SLICE_MS = 2;

/** Cuts long work into slices, so that the event loop runs and the newest key wins. */
export class Pacer {
  readonly #check: () => void;
  #deadline = performance.now() + SLICE_MS;

  /** `check` throws if the work is no longer wanted. */
  constructor(check: () => void) {
    this.#check = check;
  }

  get due(): boolean {
    return performance.now() >= this.#deadline;
  }

  async pause(): Promise<void> {
    await nextTurn();
    this.#check();
    this.#deadline = performance.now() + SLICE_MS;
  }
}
