export { Finder, type Match, type SearchOptions, type SearchResult } from "./match/finder.ts";
export type { MatchOptions, Tiebreak } from "./match/options.ts";
