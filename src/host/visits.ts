import type { State } from "../state/state.ts";

export interface Visit {
  path: string;
  time: number;
}

declare module "../contract/editor.ts" {
  interface LuaCalls {
    /** Visits up to this time are stored. */
    "visits.confirm"(time: number): void;
  }
}

/** Returns the time of the last visit. */
export function storeVisits(state: State, visits: Visit[]): number {
  state.add(visits.map(({ path, time }) => ({ kind: "visit", time, path })));
  return visits.at(-1)?.time ?? 0;
}
