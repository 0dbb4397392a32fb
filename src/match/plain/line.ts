import { codePoints, fold } from "../characters.ts";
import { spanOf } from "../fields.ts";
import { MAX_CELLS, MAX_V2_TERM } from "../layout.ts";
import type { Settings } from "../options.ts";
import type { Query, Term } from "../query.ts";
import { fuzzyV1, fuzzyV2 } from "./fuzzy.ts";
import { boundary, equal, exact, prefix, suffix } from "./literal.ts";
import type { Hit } from "./span.ts";

const LITERAL_MATCHERS = { exact, boundary, prefix, suffix, equal };

/** A stretch of the line that a term may match, and its offset in code points. */
interface Part {
  text: Int32Array;
  offset: number;
}

export interface LineMatch {
  score: number;
  /** One for each group that a positive term satisfies. */
  hits: Hit[];
  /** The line's code points, until the next line is matched. */
  text: Int32Array;
}

// Used again for every line. Fresh arrays would cost more than the scoring.
let lineSpace = new Int32Array(256);
let foldedSpace = new Int32Array(256);

function readPoints(line: string): Int32Array {
  if (lineSpace.length < line.length) {
    lineSpace = new Int32Array(2 * line.length);
    foldedSpace = new Int32Array(2 * line.length);
  }
  let count = 0;
  for (let unit = 0; unit < line.length; unit++) {
    const point = line.codePointAt(unit)!;
    lineSpace[count++] = point;
    if (point > 0xffff) unit++;
  }
  return lineSpace.subarray(0, count);
}

function foldAll(text: Int32Array, term: Term, v2: boolean): Int32Array {
  for (let at = 0; at < text.length; at++) foldedSpace[at] = fold(text[at]!, term, v2);
  return foldedSpace.subarray(0, text.length);
}

function partsOf(line: string, text: Int32Array, { nth, splitter }: Settings): Part[] {
  if (!nth) return [{ text, offset: 0 }];
  const edges = splitter.edges(line);
  return nth.map((range, index) => {
    const [start, end] = spanOf(edges, range);
    const field = line.slice(start, end);
    const kept = splitter.custom && index === nth.length - 1 ? splitter.stripDelimiter(field) : field;
    const count = (part: string) => (text.length === line.length ? part.length : codePoints(part).length);
    const offset = count(line.slice(0, start));
    return { text: text.subarray(offset, offset + count(kept)), offset };
  });
}

function termMatcher(term: Term, settings: Settings, traced: boolean): (parts: Part[]) => Hit | undefined {
  const points = codePoints(term.text);
  const { scheme, backward } = settings;
  const canUseV2 = term.type === "fuzzy" && settings.v2 && points.length <= MAX_V2_TERM;
  const otherwise = term.type === "fuzzy" ? fuzzyV1 : LITERAL_MATCHERS[term.type];
  return (parts) => {
    for (const { text, offset } of parts) {
      const v2 = canUseV2 && text.length * points.length <= MAX_CELLS;
      const attempt = { term: points, text, folded: foldAll(text, term, v2), scheme, backward };
      const hit = v2 ? fuzzyV2(attempt, traced) : otherwise(attempt);
      if (!hit) continue;
      if (offset === 0) return hit;
      const positions = hit.positions.map((position) => position + offset);
      return { score: hit.score, start: hit.start + offset, end: hit.end + offset, positions };
    }
    return undefined;
  };
}

/**
 * The plain scorer: fzf's rules, one line at a time. Positions are complete only when `traced`,
 * and ranges are those that fzf ranks by only when `traced` is `settings.backtrace`.
 */
export function lineMatcher(query: Query, settings: Settings, traced: boolean) {
  const groups = query.map((group) =>
    group.map((term) => ({ negated: term.negated, match: termMatcher(term, settings, traced) })),
  );
  return (line: string): LineMatch | undefined => {
    const text = readPoints(line);
    const parts = partsOf(line, text, settings);
    const result: LineMatch = { score: 0, hits: [], text };
    for (const group of groups) {
      let satisfied = false;
      for (const { negated, match } of group) {
        const hit = match(parts);
        if (negated) {
          satisfied ||= !hit;
        } else if (hit) {
          satisfied = true;
          result.score += hit.score;
          result.hits.push(hit);
          break;
        }
      }
      if (!satisfied) return undefined;
    }
    return result;
  };
}
