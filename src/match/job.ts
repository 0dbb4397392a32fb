import type { Outcome } from "./cache.ts";
import { Crew } from "./crew.ts";
import { implies } from "./implication.ts";
import * as layout from "./layout.ts";
import type { Settings } from "./options.ts";
import type { Pacer } from "./pacer.ts";
import { lineMatcher } from "./plain/line.ts";
import { sortKey } from "./plain/rank.ts";
import { compile, install } from "./program.ts";
import { isSorted, type Query } from "./query.ts";
import type { Store } from "./store.ts";

/** The work between two looks at the clock. */
const STEP_COLUMNS = 20_000;
const KEY_WORDS = layout.KEY_BYTES / 4;

export interface Job {
  query: Query;
  lines: number;
  limit: number;
  threads: number;
  /** An outcome that holds every match among its lines. */
  known: Outcome | undefined;
  /** `known` is for this very query and has enough keys, so only newer lines need a scan. */
  resume: boolean;
}

/** Runs jobs in the kernel, one at a time. */
export class Runner {
  readonly #store: Store;
  readonly #settings: Settings;
  readonly #scratch: Record<"terms" | "masks" | "keys" | "spare" | "threads", (bytes: number) => number>;
  #crew: Crew | undefined;

  constructor(store: Store, settings: Settings) {
    this.#store = store;
    this.#settings = settings;
    const scratch = () => store.machine.scratch();
    this.#scratch = { terms: scratch(), masks: scratch(), keys: scratch(), spare: scratch(), threads: scratch() };
  }

  /** The outcome's keys stop at `HEAP_KEYS`; its indices go on to the job's limit. */
  async run(job: Job, pacer: Pacer): Promise<Outcome> {
    const { machine } = this.#store;
    this.#describe(job);
    await this.#scan(job.threads, pacer);
    if (machine.load(layout.DEFERRED_COUNT) > 0) await this.#scoreDeferred(job.query, pacer);

    const count = Math.min(machine.load(layout.KEY_COUNT), job.limit);
    const [sorted, spare] = await this.#sortKeys(pacer);
    machine.kernel.keyIndices(sorted, count, spare);
    const copy = (address: number, words: number) => machine.words.slice(address / 4, address / 4 + words);
    return {
      query: job.query,
      lines: job.lines,
      total: machine.load(layout.MATCH_COUNT),
      masks: copy(machine.load(layout.JOB_MASKS), 2 * machine.load(layout.JOB_GROUPS)),
      keys: copy(sorted, KEY_WORDS * Math.min(count, layout.HEAP_KEYS)),
      indices: copy(spare, count),
    };
  }

  dismissWorkers(): void {
    this.#crew?.dismiss();
  }

  #describe({ query, lines, limit, threads, known, resume }: Job): void {
    const { machine } = this.#store;
    const { kernel } = machine;
    kernel.flushAll();
    const settled = query.map((group) => known !== undefined && implies(known.query, group));
    const program = compile(query, settled, this.#settings, this.#store);
    install(program, this.#store, this.#scratch.terms);

    const groups = kernel.groupCount();
    const masks = this.#scratch.masks(16 * groups);
    machine.bytes.fill(0, masks, masks + 16 * groups);
    if (known) machine.words.set(known.masks, masks / 4);

    const candidates = lines - (known ? known.lines - known.total : 0);
    // Each thread fills a heap, the plain scorer fills one more, and the known keys are another.
    const keyCount = limit > layout.HEAP_KEYS ? candidates : Math.min(candidates, (threads + 2) * limit);
    const keys = this.#scratch.keys(layout.KEY_BYTES * keyCount);
    const kept = resume && known ? known.keys.subarray(0, KEY_WORDS * limit) : new Uint32Array(0);
    machine.words.set(kept, keys / 4);
    const full = limit > 0 && kept.length === KEY_WORDS * limit;

    const width = Math.min(kernel.widest(), Math.floor(layout.MAX_CELLS / program.rows));
    const threadBytes = kernel.threadBytes(width, program.rows);
    machine.store(layout.JOB_THREADS, this.#scratch.threads(threads * threadBytes));
    machine.store(layout.JOB_THREAD_BYTES, threadBytes);
    machine.store(layout.JOB_WIDTH, width);
    machine.store(layout.JOB_FLAGS, program.flags | (resume ? layout.FLAG_RESUME : 0));
    machine.store(layout.JOB_TIEBREAKS, program.tiebreaks);
    machine.store(layout.JOB_LIMIT, limit);
    machine.store(layout.JOB_LINES, lines);
    machine.store(layout.JOB_GROUPS, groups);
    machine.store(layout.JOB_KNOWN_LINES, known?.lines ?? 0);
    machine.store(layout.JOB_MASKS, masks);
    machine.store(layout.JOB_DEFERRED, masks + 8 * groups);
    machine.store(layout.JOB_KEYS, keys);
    machine.store(layout.JOB_CUTOFF, full ? keys + kept.byteLength - layout.KEY_BYTES : 0);
    machine.store(layout.JOB_MEMORY_PAGES, machine.memory.buffer.byteLength / 0x10000);
    machine.store(layout.NEXT_GROUP, 0);
    machine.store(layout.KEY_COUNT, kept.length / KEY_WORDS);
    machine.store(layout.MATCH_COUNT, resume && known ? known.total : 0);
    machine.store(layout.DEFERRED_COUNT, 0);
  }

  async #scan(threads: number, pacer: Pacer): Promise<void> {
    const { machine } = this.#store;
    if (threads > 1) this.#crew ??= new Crew(machine.memory);
    const crew = threads > 1 ? this.#crew : undefined;
    crew?.open(threads);
    try {
      machine.kernel.begin(0);
      while (machine.kernel.scan(0, STEP_COLUMNS)) if (pacer.due) await pacer.pause();
      machine.kernel.finish(0);
    } finally {
      // After a cancellation, this leaves the workers nothing to claim.
      machine.store(layout.NEXT_GROUP, machine.load(layout.JOB_GROUPS));
      await crew?.close();
    }
  }

  async #scoreDeferred(query: Query, pacer: Pacer): Promise<void> {
    const { machine } = this.#store;
    const { kernel, words } = machine;
    const match = lineMatcher(query, this.#settings, this.#settings.backtrace);
    const sorted = isSorted(query, this.#settings);
    const masks = machine.load(layout.JOB_DEFERRED) / 4;
    const count = 2 * machine.load(layout.JOB_GROUPS);
    let unitsSinceClock = 0;
    kernel.begin(0);
    for (let word = 0; word < count; word++) {
      for (let lanes = words[masks + word]!; lanes; lanes &= lanes - 1) {
        const slot = 32 * word + 31 - Math.clz32(lanes & -lanes);
        const line = this.#store.text(kernel.lineAt(slot));
        const found = match(line);
        if (found && sorted) kernel.accept(slot, ...sortKey(found, this.#settings));
        else if (found) kernel.accept(slot, 0, 0);
        unitsSinceClock += line.length + 16;
        if (unitsSinceClock < 4096) continue;
        unitsSinceClock = 0;
        if (pacer.due) await pacer.pause();
      }
    }
    kernel.finish(0);
  }

  async #sortKeys(pacer: Pacer): Promise<[sorted: number, spare: number]> {
    const { machine } = this.#store;
    const count = machine.load(layout.KEY_COUNT);
    let sorted = machine.load(layout.JOB_KEYS);
    let spare = this.#scratch.spare(count * layout.KEY_BYTES);
    for (let digit = 0; digit < layout.KEY_BYTES; digit++) {
      if (machine.kernel.sortKeys(sorted, spare, count, digit)) [sorted, spare] = [spare, sorted];
      if (count > layout.HEAP_KEYS && pacer.due) await pacer.pause();
    }
    return [sorted, spare];
  }
}
