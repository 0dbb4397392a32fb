import { isWhite } from "../characters.ts";
import { DELIMITER, NON_WORD, WHITE } from "../layout.ts";
import { BOUNDARY_BONUS, MATCH } from "../scheme.ts";
import { type Attempt, type Hit, scoreSpan } from "./span.ts";

const UNDERSCORE = 0x5f;

function occursAt({ term, folded }: Attempt, start: number): boolean {
  for (let index = 0; index < term.length; index++) if (folded[start + index] !== term[index]) return false;
  return true;
}

function edgeBonus({ text, scheme }: Attempt, start: number): number {
  return start === 0 ? scheme.white : scheme.bonusAt(text, start);
}

/** The first occurrence in scan direction at which `stop` holds. */
function scan(attempt: Attempt, stop: (start: number) => boolean): number | undefined {
  const slack = attempt.text.length - attempt.term.length;
  for (let step = 0; step <= slack; step++) {
    const start = attempt.backward ? slack - step : step;
    if (occursAt(attempt, start) && stop(start)) return start;
  }
  return undefined;
}

function hitAt(attempt: Attempt, start: number): Hit {
  return scoreSpan(attempt, start, start + attempt.term.length);
}

export function exact(attempt: Attempt): Hit | undefined {
  let best = -1;
  let bestBonus = -1;
  scan(attempt, (start) => {
    const bonus = edgeBonus(attempt, start);
    if (bonus > bestBonus) [best, bestBonus] = [start, bonus];
    return bonus >= BOUNDARY_BONUS;
  });
  return best < 0 ? undefined : hitAt(attempt, best);
}

export function boundary(attempt: Attempt): Hit | undefined {
  const { term, text, scheme } = attempt;
  const separates = (point: number | undefined) =>
    point === undefined || [WHITE, NON_WORD, DELIMITER].includes(scheme.classOf(point));
  const start = scan(attempt, (at) => separates(text[at - 1]) && separates(text[at + term.length]));
  if (start === undefined) return undefined;
  // An underscore is the weakest boundary: `foo` ranks "foo-bar" above "foo_bar" above "bar_foo".
  const before = text[start - 1] === UNDERSCORE;
  const after = text[start + term.length] === UNDERSCORE;
  const edge = before && after ? 5 : before ? 6 : after ? 7 : edgeBonus(attempt, start);
  return { ...hitAt(attempt, start), score: edge + MATCH * term.length + scheme.white * (term.length + 1) };
}

function trimmedStart({ term, text }: Attempt): number {
  return isWhite(term[0]!) ? 0 : text.findIndex((point) => !isWhite(point));
}

function trimmedEnd({ term, text }: Attempt): number {
  return isWhite(term.at(-1)!) ? text.length : text.findLastIndex((point) => !isWhite(point)) + 1;
}

export function prefix(attempt: Attempt): Hit | undefined {
  const start = trimmedStart(attempt);
  return occursAt(attempt, start) ? hitAt(attempt, start) : undefined;
}

export function suffix(attempt: Attempt): Hit | undefined {
  const start = trimmedEnd(attempt) - attempt.term.length;
  return occursAt(attempt, start) ? hitAt(attempt, start) : undefined;
}

export function equal(attempt: Attempt): Hit | undefined {
  const hit = prefix(attempt);
  if (hit?.end !== trimmedEnd(attempt)) return undefined;
  const { white } = attempt.scheme;
  return { ...hit, score: (MATCH + white) * attempt.term.length + white };
}
