import { traitsOf } from "./characters.ts";
import { DELIMITER, LOWER, NON_WORD, NUMBER, UPPER, WHITE } from "./layout.ts";

export const MATCH = 16;
export const GAP_START = 3;
export const GAP_EXTENSION = 1;
export const BOUNDARY_BONUS = 8;
const CAMEL_BONUS = 7;
export const RUN_BONUS = 4;

/** What makes a position in a line a good place to match. */
export class Scheme {
  readonly white: number;
  readonly delimiter: number;
  readonly paths: boolean;
  readonly #asciiClasses: Uint8Array;

  constructor(white: number, delimiter: number, paths: boolean) {
    this.white = white;
    this.delimiter = delimiter;
    this.paths = paths;
    this.#asciiClasses = Uint8Array.from({ length: 0x80 }, (_, point) => traitsOf(point).kind);
    for (const character of paths ? "/" : "/,:;|") this.#asciiClasses[character.charCodeAt(0)] = DELIMITER;
  }

  classOf(point: number): number {
    return point < 0x80 ? this.#asciiClasses[point]! : traitsOf(point).kind;
  }

  bonusAt(text: ArrayLike<number>, position: number): number {
    const current = this.classOf(text[position]!);
    const previous = position > 0 ? this.classOf(text[position - 1]!) : this.paths ? DELIMITER : WHITE;
    if (current === WHITE || previous === WHITE) return this.white;
    if (previous === DELIMITER) return this.delimiter;
    if (previous === NON_WORD) return BOUNDARY_BONUS;
    if ((previous === LOWER && current === UPPER) || (previous !== NUMBER && current === NUMBER)) return CAMEL_BONUS;
    return current === NON_WORD || current === DELIMITER ? BOUNDARY_BONUS : 0;
  }
}

export const SCHEMES = {
  default: new Scheme(10, 9, false),
  path: new Scheme(8, 9, true),
  history: new Scheme(8, 8, false),
};
