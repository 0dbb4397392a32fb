import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { capRemark, reserveMemory } from "./address-space.ts";

/** A list is full. It stays usable with the lines it has. */
export class LimitError extends Error {
  override name = "LimitError";
}

/** The kernel's exports. Addresses come back signed. */
export interface Kernel {
  allocate(bytes: number, alignment: number): number;
  allocated(): number;
  addLine(start: number, bytes: number): void;
  ingest(start: number, bytes: number, separator: number, maxLines: number): number;
  ingestFields(
    ...lines: [
      start: number,
      bytes: number,
      separator: number,
      maxLines: number,
      ranges: number,
      rangesEnd: number,
      lengths: number,
      edges: number,
      out: number,
    ]
  ): number;
  flushAll(): void;
  signsOf(symbols: number, length: number): number;
  lineCount(): number;
  groupCount(): number;
  widest(): number;
  lineAt(slot: number): number;
  lineBytesAtMost(line: number): number;
  readLine(line: number, out: number, repair: boolean): number;
  printLines(lines: number, count: number, out: number, room: number, ending: number): number;
  printedBytes(): number;
  threadBytes(width: number, rows: number): number;
  begin(thread: number): void;
  scan(thread: number, budget: number): number;
  accept(slot: number, high: number, low: number): void;
  finish(thread: number): void;
  sortKeys(source: number, target: number, count: number, digit: number): number;
  keyIndices(keys: number, count: number, out: number): void;
  collectGrams(text: number, bytes: number, seen: number, grams: number): number;
  signGrams(grams: number, count: number, plane: number, order: number, bit: number): void;
  gatherRows(planes: number, count: number, firstRow: number, rows: number, out: number): void;
}

const outOfMemory = (): never => {
  throw new LimitError(`the list has used all the memory it can get${capRemark()}`);
};
let compiled: WebAssembly.Module | undefined;

export function distFile(name: string): string {
  const here = import.meta.url;
  // A program of dist/ knows its own path, and resolving takes milliseconds.
  return here.startsWith("/") ? here.replace(/[^/]*$/, name) : createRequire(here).resolve(`#dist/${name}`);
}

export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readFileSync(distFile("kernel.wasm")));
  return compiled;
}

export function instantiate(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  shadowOf?: (point: number) => number,
): Kernel {
  const imports = { env: { memory }, memory: { outOfMemory }, unicode: { shadowOf: shadowOf ?? (() => 0) } };
  return new WebAssembly.Instance(module, imports).exports as unknown as Kernel;
}

/** One instance of the kernel, with the memory that holds one list. */
export class Machine {
  readonly memory: WebAssembly.Memory;
  readonly kernel: Kernel;
  #bytes: Buffer;
  #words: Uint32Array;

  /** @param spent a machine that will not be used again, whose memory this one takes over */
  constructor(shadowOf: (point: number) => number, spent?: Machine) {
    spent?.bytes.fill(0, 0, spent.kernel.allocated() >>> 0);
    this.memory = spent?.memory ?? reserveMemory();
    this.#bytes = Buffer.from(this.memory.buffer);
    this.#words = new Uint32Array(this.memory.buffer);
    this.kernel = instantiate(kernelModule(), this.memory, shadowOf);
  }

  /** A view taken earlier stays valid, but does not reach what was allocated since. */
  get bytes(): Buffer {
    if (this.#bytes.length < this.kernel.allocated() >>> 0) this.#bytes = Buffer.from(this.memory.buffer);
    return this.#bytes;
  }

  get words(): Uint32Array {
    if (this.#words.byteLength < this.kernel.allocated() >>> 0) this.#words = new Uint32Array(this.memory.buffer);
    return this.#words;
  }

  load(address: number): number {
    return Atomics.load(this.words, address / 4);
  }

  store(address: number, value: number): void {
    Atomics.store(this.words, address / 4, value);
  }

  /** Returns a function that gives the address of at least so many bytes, the same ones while they suffice. */
  scratch(): (bytes: number) => number {
    let address = 0;
    let capacity = -1;
    return (bytes) => {
      if (bytes > capacity) {
        // An outgrown block is never freed, so blocks grow fast enough to bound the waste.
        const size = Math.max(bytes, 2 * capacity, 256);
        if (size >= 2 ** 32) outOfMemory();
        address = this.kernel.allocate(size, 64) >>> 0;
        capacity = size;
      }
      return address;
    };
  }
}
