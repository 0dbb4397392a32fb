export type { Item } from "./contract/item.ts";
export { Finder, type Match, type SearchOptions, type SearchResult } from "./match/finder.ts";
export type { MatchOptions, Tiebreak } from "./match/options.ts";
export { type Context, defineProvider, type Picker, type Provider } from "./providers/user/api.ts";
