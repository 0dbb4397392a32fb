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
  text: readonly number[];
  offset: number;
}

export interface LineMatch {
  score: number;
  /** One for each group that a positive term satisfies. */
  hits: Hit[];
  text: readonly number[];
}

function partsOf(line: string, text: number[], { nth, splitter }: Settings): Part[] {
  if (!nth) return [{ text, offset: 0 }];
  const edges = splitter.edges(line);
  return nth.map((range, index) => {
    const [start, end] = spanOf(edges, range);
    const field = line.slice(start, end);
    return {
      text: codePoints(splitter.custom && index === nth.length - 1 ? splitter.stripDelimiter(field) : field),
      offset: text.length === line.length ? start : codePoints(line.slice(0, start)).length,
    };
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
      const attempt = { term: points, text, folded: text.map((point) => fold(point, term, v2)), scheme, backward };
      const hit = v2 ? fuzzyV2(attempt, traced) : otherwise(attempt);
      if (!hit) continue;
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
    const text = codePoints(line);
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
