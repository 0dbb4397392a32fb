import { createRequire } from "node:module";
import { addressCap } from "../match/address-space.ts";

const CHECK_BOUNDS = "--disable-wasm-trap-handler";

/**
 * Under a cap on addresses, runs this program again with bounds checks in place of V8's guard regions, which only a
 * flag at Node's start can choose. It returns only if there is no need, or if this Node lacks the flag.
 * @param descriptors how many of the first file descriptors the program uses
 */
export function restartIfCapped(descriptors = 3): void {
  const { execPath, execArgv, argv } = process;
  if (!Number.isFinite(addressCap()) || execArgv.includes(CHECK_BOUNDS)) return;
  if (!process.allowedNodeEnvironmentFlags.has(CHECK_BOUNDS)) return;
  const { spawnSync }: typeof import("node:child_process") = createRequire(import.meta.url)("node:child_process");
  const stdio = Array.from({ length: descriptors }, (_, descriptor) => descriptor);
  const { status, signal, error } = spawnSync(execPath, [...execArgv, CHECK_BOUNDS, ...argv.slice(1)], { stdio });
  if (error) return;
  if (signal) process.kill(process.pid, signal);
  process.exit(status ?? 1);
}
