import { BOUNDARY_BONUS, GAP_EXTENSION, GAP_START, MATCH, RUN_BONUS } from "../scheme.ts";
import { type Attempt, type Hit, scoreSpan } from "./span.ts";

/** Where each term character falls in the greedy match that starts at `from` and moves by `step`. */
function greedy({ term, folded }: Attempt, from: number, step: 1 | -1): number[] | undefined {
  const positions: number[] = [];
  for (let at = from; at >= 0 && at < folded.length; at += step) {
    const wanted = term[step > 0 ? positions.length : term.length - 1 - positions.length];
    if (folded[at] === wanted && positions.push(at) === term.length) return positions;
  }
  return undefined;
}

/** The first match in scan direction, shortened from its far end. */
export function fuzzyV1(attempt: Attempt): Hit | undefined {
  const { backward, folded } = attempt;
  const far = (backward ? greedy(attempt, folded.length - 1, -1) : greedy(attempt, 0, 1))?.at(-1);
  if (far === undefined) return undefined;
  const near = greedy(attempt, far, backward ? 1 : -1)!.at(-1)!;
  return scoreSpan(attempt, Math.min(near, far), Math.max(near, far) + 1);
}

function loneCharacter({ term, text, folded, scheme, backward }: Attempt, first: number): Hit {
  let best = first;
  let bestBonus = -1;
  for (let at = first; at >= 0; at = folded.indexOf(term[0]!, at + 1)) {
    const bonus = scheme.bonusAt(text, at);
    if (bonus > bestBonus || (backward && bonus === bestBonus)) {
      best = at;
      bestBonus = bonus;
    }
    if (!backward && bonus >= BOUNDARY_BONUS) break;
  }
  return { score: MATCH + 2 * bestBonus, start: best, end: best + 1, positions: [best] };
}

/** Scores and run lengths, a row per term character. Only cells from a row's first match on are valid. */
let scores = new Int32Array(0);
let runs = new Int32Array(0);

function fill({ term, text, folded, scheme }: Attempt, firsts: number[], width: number): void {
  if (scores.length < term.length * width) {
    scores = new Int32Array(2 * term.length * width);
    runs = new Int32Array(scores.length);
  }
  for (let row = 0; row < term.length; row++) {
    let left = 0;
    let inGap = false;
    for (let column = firsts[row]!; column < width; column++) {
      const cell = row * width + column;
      const gap: number = left - (inGap ? GAP_EXTENSION : GAP_START);
      let score = Math.max(gap, 0);
      let run = 0;
      if (folded[column] === term[row]) {
        let bonus = scheme.bonusAt(text, column);
        run = row === 0 ? 1 : runs[cell - width - 1]! + 1;
        if (run > 1) {
          const head = scheme.bonusAt(text, column - run + 1);
          if (bonus >= BOUNDARY_BONUS && bonus > head) run = 1;
          else bonus = Math.max(bonus, head, RUN_BONUS);
        }
        const match = MATCH + bonus + (row === 0 ? bonus : scores[cell - width - 1]!);
        if (row === 0 || match >= gap) score = match;
        else run = 0;
      }
      scores[cell] = left = score;
      runs[cell] = run;
      inGap = run === 0;
    }
  }
}

function backtrace(firsts: number[], width: number, last: number): number[] {
  const positions: number[] = [];
  let prefer = true;
  for (let row = firsts.length - 1, column = last; row >= 0; column--) {
    const cell = row * width + column;
    const score = scores[cell]!;
    const diagonal = row > 0 ? scores[cell - width - 1]! : 0;
    const left = column > firsts[row]! ? scores[cell - 1]! : 0;
    const taken = score > diagonal && (score > left || (score === left && prefer));
    const below = row + 1 < firsts.length && column + 1 >= firsts[row + 1]! && runs[cell + width + 1]! > 0;
    prefer = runs[cell]! > 1 || below;
    if (taken) {
      positions.push(column);
      row--;
    }
  }
  return positions.reverse();
}

/** Unless `traced`, there are no positions, and the range starts at the term's first character. */
export function fuzzyV2(attempt: Attempt, traced: boolean): Hit | undefined {
  const { term, folded, backward } = attempt;
  const firsts = greedy(attempt, 0, 1);
  if (!firsts) return undefined;
  if (term.length === 1) return loneCharacter(attempt, firsts[0]!);

  const width = folded.lastIndexOf(term.at(-1)!) + 1;
  fill(attempt, firsts, width);
  let score = 0;
  let last = 0;
  for (let column = firsts.at(-1)!; column < width; column++) {
    const value = scores[(term.length - 1) * width + column]!;
    if (value > score || (backward && value === score)) {
      score = value;
      last = column;
    }
  }
  const positions = traced ? backtrace(firsts, width, last) : [];
  return { score, start: positions[0] ?? firsts[0]!, end: last + 1, positions };
}
