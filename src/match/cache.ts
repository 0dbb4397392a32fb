import { implies } from "./implication.ts";
import type { Query } from "./query.ts";

const MAX_ENTRIES = 48;
const MAX_BYTES = 16 << 20;

/** What a finished search found among the first `lines` lines. */
export interface Outcome {
  query: Query;
  lines: number;
  total: number;
  /** 64 bits per group of lines: its survivors. */
  masks: Uint32Array;
  /** The best keys, in order, and their lines. */
  keys: Uint32Array;
  indices: Uint32Array;
}

function sizeOf({ masks, keys, indices }: Outcome): number {
  return masks.byteLength + keys.byteLength + indices.byteLength;
}

/** Recent outcomes. They serve backspace, a repeated query on a growing list, and narrowing. */
export class OutcomeCache {
  /** The most recent is last. */
  readonly #outcomes = new Map<string, Outcome>();

  get bytes(): number {
    let bytes = 0;
    for (const outcome of this.#outcomes.values()) bytes += sizeOf(outcome);
    return bytes;
  }

  find(query: Query): Outcome | undefined {
    return this.#outcomes.get(JSON.stringify(query));
  }

  /** The outcome that leaves the fewest lines to scan and is sure to hold every match of `query`. */
  narrowest(query: Query): Outcome | undefined {
    let best: Outcome | undefined;
    for (const outcome of this.#outcomes.values()) {
      if (best && outcome.lines - outcome.total < best.lines - best.total) continue;
      if (outcome.query.every((group) => implies(query, group))) best = outcome;
    }
    return best;
  }

  keep(outcome: Outcome): void {
    const name = JSON.stringify(outcome.query);
    this.#outcomes.delete(name);
    this.#outcomes.set(name, outcome);
    for (const oldest of this.#outcomes.keys()) {
      if (oldest === name || (this.#outcomes.size <= MAX_ENTRIES && this.bytes <= MAX_BYTES)) break;
      this.#outcomes.delete(oldest);
    }
  }
}
