// Blocking reads and writes. A filter has nothing else to do meanwhile, and streams cost time to load.

import { fstatSync, readSync, writeSync } from "node:fs";
import { codeOf } from "../system/errors.ts";

const CHUNK_BYTES = 1 << 18;

/** False when standard input is a terminal. `node:tty` takes longer to load than a small filter takes to run. */
export function hasInput(): boolean {
  return !fstatSync(0).isCharacterDevice() || !process.stdin.isTTY;
}

/** The parent process may have left the descriptor non-blocking. */
function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Each chunk lasts until the next is asked for. */
export function* readInput(): Generator<Uint8Array> {
  const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  for (;;) {
    const length = blocking(() => readSync(0, buffer));
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}

export function writeOutput(bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) done += blocking(() => writeSync(1, bytes, done));
}
