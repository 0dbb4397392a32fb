// Runs the indexer, at low priority.
import { distFile } from "../match/machine.ts";
import { run, stream } from "../system/processes.ts";
import { records } from "../system/records.ts";
import type { Index } from "./store.ts";

export type Errand =
  | { kind: "sweep"; root: string; inside: string; segments: string[] }
  | { kind: "build"; root: string; cache: string; asked: boolean };

export interface SweepAnswer {
  /** The flags of `Sweep`, in base 64. */
  fresh: string[];
  others: [name: string, size: number][];
}

function command(errand: Errand): string[] {
  const flags = process.execArgv.filter((flag) => flag.includes("wasm"));
  return [process.execPath, ...flags, "--no-liftoff", distFile("indexer.cjs"), JSON.stringify(errand)];
}

/** Node would read its extra certificates before it ran anything. */
const OPTIONS = { cwd: "/", background: true, env: { NODE_EXTRA_CA_CERTS: undefined } };

/**
 * @param inside the walked folder from the index's root, with a slash at its end unless it is that root
 * @param input the names from the walk, each ended by NUL
 */
export async function runSweep(index: Index, inside: string, input: Buffer, signal: AbortSignal): Promise<SweepAnswer> {
  const segments = index.segments.map(({ path }) => path);
  const errand: Errand = { kind: "sweep", root: index.root, inside, segments };
  return JSON.parse(`${await run(command(errand), { ...OPTIONS, input, signal })}`);
}

/** Yields the percentage that is done. It yields nothing if a tree that no one asked for is not worth an index. */
export async function* runBuild(cache: string, root: string, asked: boolean, input: Buffer, signal: AbortSignal) {
  const output = stream(command({ kind: "build", root, cache, asked }), { ...OPTIONS, input, signal });
  for await (const lines of records(output, "\n")) yield Number(lines.at(-1));
}
