// Brings a checkout's dependencies and build up to date. Imports only what Node ships.
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @param {string} path */
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function prepareCheckout() {
  /** @param {string[]} args */
  const npm = (...args) => execFileSync("npm", args, { cwd: root, stdio: ["ignore", "inherit", "inherit"] });
  if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
    npm("ci", "--include=dev", "--no-audit", "--no-fund");
  }
  const sources = readdirSync(join(root, "src"), { recursive: true, encoding: "utf8" }).map((name) => `src/${name}`);
  const built = modified("dist/manifest.json");
  if (sources.some((path) => /^src\/match\/(kernel\/|layout)/.test(path) && modified(path) > built))
    npm("run", "kernel");
  if (["package.json", ...sources].some((path) => modified(path) > built)) npm("run", "build");
}

/**
 * Runs a script's body, and ends with one line instead of a stack trace when it fails.
 * @param {() => number | null} body returns the exit status
 */
export function runScript(body) {
  try {
    process.exitCode = body() ?? 1;
  } catch (error) {
    console.error(`tsfzf: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
