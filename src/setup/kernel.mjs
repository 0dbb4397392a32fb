// The compiled kernel is committed, so that users need no AssemblyScript.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./checkout.mjs";

export const KERNEL = "src/match/kernel.wasm";

export function compileKernel() {
  const folder = mkdtempSync(join(tmpdir(), "tsfzf-"));
  const output = join(folder, "kernel.wasm");
  const asc = ["node_modules/assemblyscript/bin/asc.js", "src/match/kernel/index.ts"];
  try {
    execFileSync(process.execPath, [...asc, "--config", "src/match/kernel/asconfig.json", "--outFile", output], {
      cwd: root,
      stdio: "inherit",
    });
    return readFileSync(output);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
