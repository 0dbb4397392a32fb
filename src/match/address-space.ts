// `ulimit -v` caps the addresses that a process may reserve, and V8 reserves 10 GiB around each WebAssembly memory.
import { readFileSync } from "node:fs";

const PAGE_BYTES = 2 ** 16;
const ALL_PAGES = 2 ** 16;
/** Room for every list that the host may hold at once. */
const AMPLE_BYTES = 2 ** 38;
/** A host has up to this many lists, kept, shown, loading or not yet collected, and needs room for itself. */
const SHARES = 16;

let cap: number | undefined;

/** In bytes; infinite unless it is low enough to matter. */
export function addressCap(): number {
  if (cap !== undefined) return cap;
  try {
    cap = Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "latin1"))?.[1]);
  } catch {
    // Only Linux enforces the cap.
  }
  cap = cap && cap < AMPLE_BYTES ? cap : Number.POSITIVE_INFINITY;
  return cap;
}

/** Follows a message about memory. */
export const capRemark = (): string =>
  Number.isFinite(addressCap()) ? `; ulimit -v allows only ${Math.floor(addressCap() / 1024)} KiB of addresses` : "";

/** Shared memory cannot move, so all that it may grow to is reserved at once. */
export function reserveMemory(): WebAssembly.Memory {
  const maximum = Math.min(ALL_PAGES, Math.floor(addressCap() / SHARES / PAGE_BYTES));
  try {
    return new WebAssembly.Memory({ initial: 2, maximum, shared: true });
  } catch {
    throw new Error(`the matcher cannot reserve its memory${capRemark()}`);
  }
}
