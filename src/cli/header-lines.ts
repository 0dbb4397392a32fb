import { decodeBytes } from "../system/bytes.ts";

/** Takes the lines of --header-lines off the front of a stream. */
export class HeaderLines {
  readonly lines: string[] = [];
  #partial = Buffer.alloc(0);

  constructor(
    readonly count = 0,
    readonly read0 = false,
  ) {}

  strip(chunk: Uint8Array): Uint8Array {
    if (this.lines.length >= this.count) return chunk;
    let rest = Buffer.concat([this.#partial, chunk]);
    while (this.lines.length < this.count) {
      const end = rest.indexOf(this.read0 ? 0 : 10);
      if (end < 0) {
        this.#partial = rest;
        return new Uint8Array();
      }
      this.lines.push(decodeBytes(rest.subarray(0, end)));
      rest = rest.subarray(end + 1);
    }
    return rest;
  }
}
