// A search thread. It joins each job that it finds open, and ends when none has come for a while.

import { workerData } from "node:worker_threads";
import type { WorkerData } from "./crew.ts";
import { CREW_EPOCH, CREW_FAILED, CREW_GATE, GATE_OPEN, JOB_MEMORY_PAGES } from "./layout.ts";
import { instantiate } from "./machine.ts";

const IDLE_MS = 15_000;
const SLICE_COLUMNS = 100_000;

const { module, memory, thread } = workerData as WorkerData;
const kernel = instantiate(module, memory);
const control = new Int32Array(memory.buffer);

function enter(): boolean {
  for (;;) {
    const gate = Atomics.load(control, CREW_GATE / 4);
    if (!(gate & GATE_OPEN)) return false;
    if (Atomics.compareExchange(control, CREW_GATE / 4, gate, gate + 1) === gate) return true;
  }
}

function work(): void {
  try {
    // This thread may not have heard yet that the memory grew. Growing by nothing updates its bounds.
    if (memory.buffer.byteLength < control[JOB_MEMORY_PAGES / 4]! * 0x10000) memory.grow(0);
    kernel.begin(thread);
    // Returning between slices lets V8 swap in optimised code.
    while (kernel.scan(thread, SLICE_COLUMNS));
    kernel.finish(thread);
  } catch (error) {
    Atomics.store(control, CREW_FAILED / 4, 1);
    throw error;
  } finally {
    Atomics.sub(control, CREW_GATE / 4, 1);
    Atomics.notify(control, CREW_GATE / 4);
  }
}

let epoch: number;
do {
  epoch = Atomics.load(control, CREW_EPOCH / 4);
  if (enter()) work();
} while (Atomics.wait(control, CREW_EPOCH / 4, epoch, IDLE_MS) !== "timed-out");
