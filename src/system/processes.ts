import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { setPriority } from "node:os";
import { basename, join } from "node:path";
import { scratchFolder } from "./scratch.ts";
import { afterDeath } from "./undertaker.ts";

export interface RunOptions {
  cwd: string;
  signal?: AbortSignal;
  /** Added to the host's own environment; a variable without a value is taken from it. */
  env?: Record<string, string | undefined>;
  input?: string | Uint8Array;
  /** Which endings count as success. By default only status 0. */
  succeeded?: (status: number, stderr: string) => boolean;
  /** What the program writes to stderr is part of the output. */
  mergeErrors?: boolean;
  /** Leaves the processor to the editor and the matcher when they want it. */
  background?: boolean;
}

const STDERR_KEPT = 8192;
const groups = new Set<number>();

let tellUndertaker: ((line: string) => void) | undefined;

function setRunning(pid: number, running: boolean): void {
  if (running) groups.add(pid);
  else groups.delete(pid);
  tellUndertaker ??= afterDeath('for group in $last; do kill -s KILL -- "-$group"; done');
  tellUndertaker([...groups].join(" "));
}

function killGroup(pid: number): void {
  if (!groups.has(pid)) return;
  setRunning(pid, false);
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // The group has ended by itself.
  }
}

export function killChildren(): void {
  for (const pid of groups) killGroup(pid);
}

/**
 * Streams a program's output. The program and all it started end when the signal aborts or the caller
 * stops reading. A failure throws with the program's own words.
 */
export async function* stream([program, ...args]: readonly string[], options: RunOptions): AsyncGenerator<Buffer> {
  const { cwd, signal, succeeded = (status) => status === 0 } = options;
  if (!program) throw new Error("the command is empty");
  signal?.throwIfAborted();
  // One pipe for both keeps their order, and only a shell can arrange that.
  const [file, ...words] = options.mergeErrors
    ? ["sh", "-c", 'exec "$@" 2>&1', "sh", program, ...args]
    : [program, ...args];
  const child = spawn(file!, words, {
    cwd,
    env: options.env && { ...process.env, ...options.env },
    detached: true,
    // Some programs, ripgrep among them, read a piped stdin instead of the folder.
    stdio: [options.input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
  });
  const { pid } = child;
  if (pid === undefined) throw cannotRun(program, cwd, (await once(child, "error"))[0]);
  setRunning(pid, true);
  const stop = () => killGroup(pid);
  signal?.addEventListener("abort", stop);
  const ended = new Promise<number | string>((resolve) => child.once("close", (code, by) => resolve(code ?? `${by}`)));
  let stderr = "";
  child.stderr!.setEncoding("utf8").on("data", (text) => {
    if (stderr.length < STDERR_KEPT) stderr += text;
  });
  // A program may exit without reading its input; its status tells whether that is a failure.
  child.stdin?.on("error", () => {}).end(options.input);
  try {
    if (options.background) lowerPriority(pid);
    for await (const chunk of child.stdout!) {
      signal?.throwIfAborted();
      yield chunk;
    }
    const status = await ended;
    signal?.throwIfAborted();
    setRunning(pid, false);
    if (typeof status === "string" || !succeeded(status, stderr)) {
      throw new Error(stderr.trim() || `${basename(program)} ended with status ${status}`);
    }
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}

const cannotRun = (program: string, cwd: string, error: NodeJS.ErrnoException) =>
  new Error(`cannot run ${program} in ${cwd}: ${error.code === "ENOENT" ? "not found" : error.message}`);

function lowerPriority(pid: number): void {
  try {
    setPriority(pid, 10);
  } catch {
    // It has ended already, or runs lower still.
  }
}

/** Waits for a program, and neither reads nor ends what it leaves running in the background. */
export async function runUnwatched(
  [program, ...args]: readonly string[],
  { cwd, env, signal }: RunOptions,
): Promise<void> {
  const child = spawn(program!, args, { cwd, env: { ...process.env, ...env }, detached: true, stdio: "ignore" });
  const interrupt = () => process.kill(-child.pid!, "SIGINT");
  signal?.addEventListener("abort", interrupt);
  await once(child, "exit").finally(() => signal?.removeEventListener("abort", interrupt));
}

/** Runs a program on the terminal, as part of this process's job. */
export async function runInFront(
  [program = "", ...args]: readonly string[],
  { cwd, env }: RunOptions,
  stdio: number[],
): Promise<void> {
  await once(spawn(program, args, { cwd, env, stdio }), "exit").catch((error) =>
    Promise.reject(cannotRun(program, cwd, error)),
  );
}

/**
 * For a program that changes things. It runs to its end even if the host does not: nothing kills it, and its input and
 * output are files, because a pipe would cut the one short and fail the other.
 */
export async function runUndisturbed(
  [program = "", ...args]: readonly string[],
  { cwd, env, input = "" }: Pick<RunOptions, "cwd" | "env" | "input">,
): Promise<{ ok: boolean; output: Buffer; errors: Buffer }> {
  const folder = scratchFolder();
  const [inPath, outPath, errorPath] = ["in", "out", "errors"].map((name) => join(folder, name));
  const stdio: number[] = [];
  try {
    writeFileSync(inPath!, input);
    stdio.push(openSync(inPath!, "r"), openSync(outPath!, "a"), openSync(errorPath!, "a"));
    const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, detached: true, stdio });
    const [status] = await once(child, "exit").catch((error) => Promise.reject(cannotRun(program, cwd, error)));
    return { ok: status === 0, output: readFileSync(outPath!), errors: readFileSync(errorPath!) };
  } finally {
    for (const descriptor of stdio) closeSync(descriptor);
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs a program to its end and returns its output. */
export async function run(command: readonly string[], options: RunOptions): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of stream(command, options)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** As in fzf, a command that lists lines may end with any status, unless it also complains. */
export const listingOf =
  (list: { failedCommand?: string }, command: string) =>
  (status: number, stderr: string): boolean => {
    list.failedCommand = status === 0 ? undefined : command;
    return status === 0 || !stderr;
  };
