import { Journal } from "./journal.ts";

/** `time` is in milliseconds since 1970, and paths are absolute. */
export type StateRecord =
  | { kind: "visit"; time: number; path: string }
  | { kind: "query"; time: number; provider: string; query: string }
  | { kind: "choice"; time: number; cwd: string; query: string; path: string };

type Of<Kind> = Extract<StateRecord, { kind: Kind }>;

const TEXT_FIELDS = { visit: ["path"], query: ["provider", "query"], choice: ["cwd", "query", "path"] };
const KEPT = { paths: 2000, visitsPerPath: 10, queriesPerProvider: 500, choices: 1000 };
const TOGETHER_MS = 10 * 60_000;
const HALF_LIFE_MS = 7 * 24 * 3_600_000;

function isRecord(value: unknown): value is StateRecord {
  const fields = (value ?? {}) as Record<string, unknown>;
  if (typeof fields.kind !== "string" || !Object.hasOwn(TEXT_FIELDS, fields.kind)) return false;
  const names = TEXT_FIELDS[fields.kind as StateRecord["kind"]];
  return Number.isFinite(fields.time) && names.every((name) => typeof fields[name] === "string");
}

const newestFirst = <T extends { time: number }>(records: Iterable<T>) => [...records].sort((a, b) => b.time - a.time);

/** What tsfzf remembers between editors. If the disk fails, it goes on remembering until the host ends. */
export class State {
  readonly #journal: Journal;
  /** Times by path, newest first. */
  readonly #visits = new Map<string, number[]>();
  readonly #queries = new Map<string, Of<"query">>();
  readonly #choices = new Map<string, Of<"choice">>();

  constructor(folder: string) {
    this.#journal = new Journal(folder);
  }

  /** Takes in what other editors have stored. */
  refresh(): void {
    for (const record of this.#journal.readNew()) if (isRecord(record)) this.#apply(record);
  }

  add(records: readonly StateRecord[]): void {
    this.refresh();
    for (const record of records) this.#apply(record);
    try {
      this.#journal.append(records);
      this.#journal.merge(() => this.#worthKeeping());
    } catch (error) {
      console.error(`cannot store state: ${error}`);
    }
  }

  /** Visited files, best first. Each visit counts 1 when new, and half as much every week. */
  frecency(now = Date.now()): { path: string; score: number }[] {
    const weight = (time: number) => 2 ** (-Math.max(0, now - time) / HALF_LIFE_MS);
    const scored = Array.from(this.#visits, ([path, times]) => ({
      path,
      score: times.reduce((sum, time) => sum + weight(time), 0),
    }));
    return scored.sort((a, b) => b.score - a.score);
  }

  /** The files visited around the same times as one, best first. A score is about the share of its visits, up to 1. */
  companions(path: string): { path: string; score: number }[] {
    // Its latest visit is the present one.
    const times = this.#visits.get(path)?.slice(1) ?? [];
    const scored = Array.from(times.length > 0 ? this.#visits : [], ([other, visits]) => {
      const together = times.filter((time) => visits.some((visit) => Math.abs(visit - time) < TOGETHER_MS));
      return { path: other, score: other === path ? 0 : together.length / (times.length + 1) };
    });
    return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  }

  /** Newest first, each once. */
  history(provider: string): string[] {
    return this.#historyRecords(provider).map(({ query }) => query);
  }

  /** The file last accepted for this query in this folder. */
  choice(cwd: string, query: string): string | undefined {
    return this.#choices.get(`${cwd}\0${query}`)?.path;
  }

  #historyRecords(provider: string): Of<"query">[] {
    const records = newestFirst(this.#queries.values()).filter((record) => record.provider === provider);
    return records.slice(0, KEPT.queriesPerProvider);
  }

  #apply(record: StateRecord): void {
    const keepNewer = <T extends StateRecord>(records: Map<string, T>, key: string, next: T) => {
      if (next.time >= (records.get(key)?.time ?? 0)) records.set(key, next);
    };
    if (record.kind === "query") keepNewer(this.#queries, `${record.provider}\0${record.query}`, record);
    else if (record.kind === "choice") keepNewer(this.#choices, `${record.cwd}\0${record.query}`, record);
    else {
      const times = [...new Set([record.time, ...(this.#visits.get(record.path) ?? [])])];
      this.#visits.set(record.path, times.sort((a, b) => b - a).slice(0, KEPT.visitsPerPath));
    }
  }

  #worthKeeping(): StateRecord[] {
    const providers = new Set(Array.from(this.#queries.values(), ({ provider }) => provider));
    return [
      ...this.frecency()
        .slice(0, KEPT.paths)
        .flatMap(({ path }) => this.#visits.get(path)!.map((time): StateRecord => ({ kind: "visit", time, path }))),
      ...[...providers].flatMap((provider) => this.#historyRecords(provider)),
      ...newestFirst(this.#choices.values()).slice(0, KEPT.choices),
    ];
  }
}
