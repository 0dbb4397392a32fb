import { existsSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterDeath } from "./undertaker.ts";

let root: string | undefined;

/** A new private folder, which goes when this process ends if no one has removed it by then. */
export function scratchFolder(): string {
  // The system clears out old temporary files, and a host may run for weeks.
  if (!root || !existsSync(root)) {
    root = mkdtempSync(resolve(tmpdir(), "tsfzf-"));
    afterDeath('rm -rf -- "$1"', [root]);
  }
  return mkdtempSync(join(root, "f"));
}
