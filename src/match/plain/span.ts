import { BOUNDARY_BONUS, GAP_EXTENSION, GAP_START, MATCH, RUN_BONUS, type Scheme } from "../scheme.ts";

/** One term against one text, both as code points. */
export interface Attempt {
  term: readonly number[];
  text: Int32Array;
  /** The text as the term compares it. Classes and bonuses come from `text`. */
  folded: Int32Array;
  scheme: Scheme;
  backward: boolean;
}

export interface Hit {
  score: number;
  start: number;
  end: number;
  positions: number[];
}

/** Scores the greedy match of the term inside a range. */
export function scoreSpan({ term, text, folded, scheme }: Attempt, start: number, end: number): Hit {
  const positions: number[] = [];
  let score = 0;
  let head = 0;
  for (let position = start; position < end; position++) {
    const inRun = positions.at(-1) === position - 1;
    if (folded[position] !== term[positions.length]) {
      score -= inRun ? GAP_START : GAP_EXTENSION;
      continue;
    }
    const bonus = scheme.bonusAt(text, position);
    if (!inRun || (bonus >= BOUNDARY_BONUS && bonus > head)) head = bonus;
    const earned = inRun ? Math.max(bonus, head, RUN_BONUS) : bonus;
    score += MATCH + (positions.length === 0 ? 2 * earned : earned);
    positions.push(position);
  }
  return { score, start, end, positions };
}
