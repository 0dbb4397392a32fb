import { createRequire } from "node:module";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { addressCap } from "./address-space.ts";
import { CREW_EPOCH, CREW_FAILED, CREW_GATE, GATE_OPEN } from "./layout.ts";
import { distFile, kernelModule } from "./machine.ts";

export interface WorkerData {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  thread: number;
}

/** The worker threads of one list. A search never waits for one to start: whoever is ready joins in. */
export class Crew {
  readonly #memory: WebAssembly.Memory;
  readonly #control: Int32Array;
  readonly #workers = new Map<number, Worker>();
  /** A thread that finds no addresses for its heap ends the whole process. */
  #broken = addressCap() < 2 ** 32;

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
    this.#control = new Int32Array(memory.buffer);
  }

  #start(thread: number): void {
    // Loaded here because most lists are too small to need it.
    const threads: typeof import("node:worker_threads") = createRequire(import.meta.url)("node:worker_threads");
    const workerData: WorkerData = { module: kernelModule(), memory: this.#memory, thread };
    const worker = new threads.Worker(distFile("worker.cjs"), { workerData, execArgv: [] });
    worker.on("exit", () => this.#workers.delete(thread));
    worker.on("error", () => {
      this.#broken = true;
    });
    worker.unref();
    this.#workers.set(thread, worker);
  }

  /** Lets threads 1 to `threads - 1` into the job, which must be fully written. */
  open(threads: number): void {
    Atomics.store(this.#control, CREW_FAILED / 4, 0);
    Atomics.store(this.#control, CREW_GATE / 4, GATE_OPEN);
    Atomics.add(this.#control, CREW_EPOCH / 4, 1);
    Atomics.notify(this.#control, CREW_EPOCH / 4);
    try {
      for (let thread = 1; thread < threads && !this.#broken; thread++) {
        if (!this.#workers.has(thread)) this.#start(thread);
      }
    } catch {
      // Where threads cannot start, the main thread does all the work.
      this.#broken = true;
    }
  }

  /** Resolves once no worker is inside the job. */
  async close(): Promise<void> {
    Atomics.and(this.#control, CREW_GATE / 4, ~GATE_OPEN);
    for (;;) {
      const inside = Atomics.load(this.#control, CREW_GATE / 4);
      if (inside === 0) break;
      if (Atomics.wait(this.#control, CREW_GATE / 4, inside, 1) === "timed-out") await nextTurn();
    }
    if (Atomics.load(this.#control, CREW_FAILED / 4)) throw new Error("a search thread failed");
  }

  /** The job must be closed. */
  dismiss(): void {
    for (const worker of this.#workers.values()) void worker.terminate();
  }
}
