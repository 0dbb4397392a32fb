import { isWhite } from "../characters.ts";
import type { Settings } from "../options.ts";
import type { LineMatch } from "./line.ts";

const WORST = 0xffff;

function clamp(value: number): number {
  return Math.min(Math.max(value, 0), WORST);
}

function tiebreak(name: Settings["tiebreaks"][number], { text, hits }: LineMatch): number {
  const firstSolid = text.findIndex((point) => !isWhite(point));
  const trimmed = firstSolid < 0 ? 0 : clamp(text.findLastIndex((point) => !isWhite(point)) + 1 - firstSolid);
  if (name === "length") return trimmed;
  if (hits.length === 0) return WORST;

  let start = Math.min(...hits.map((hit) => hit.start));
  let end = Math.max(...hits.map((hit) => hit.end));
  const lead = firstSolid < 0 ? start : Math.min(firstSolid, start);
  switch (name) {
    case "chunk":
      while (start > 0 && !isWhite(text[start - 1]!)) start--;
      while (end < text.length && !isWhite(text[end]!)) end++;
      return end - start;
    case "pathname": {
      const slash = Math.max(text.lastIndexOf(0x2f), text.lastIndexOf(0x5c));
      return slash <= start ? start - slash : WORST;
    }
    case "begin":
      return Math.min(...hits.map((hit) => hit.end)) - lead;
    case "end":
      return WORST - Math.floor((WORST * (end - lead)) / (trimmed + 1));
  }
}

/** The two 32-bit halves of the key that orders a match: its score, then its tiebreaks. Lowest ranks first. */
export function sortKey(match: LineMatch, settings: Settings): [high: number, low: number] {
  const [first = 0, second = 0, third = 0] = settings.tiebreaks.map((name) => clamp(tiebreak(name, match)));
  return [(WORST - clamp(match.score)) * 0x10000 + first, second * 0x10000 + third];
}
