// What dist/ was built from, and how a new build gets there.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

export const DRAFT = ".build/draft";

/** @param {string} folder */
export const filesBelow = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile())
    .sort();

/** @typedef {{ path: string, modified: number, digest: string }} Source as lua/tsfzf/host/sources.lua reads it */

/** @returns {Source[]} */
export function describeSources() {
  const names = filesBelow("src").filter((name) => /^[\w/-]+\.(ts|mjs|wasm|bash|zsh|fish|sh|py)$/.test(name));
  return ["package.json", "package-lock.json", ...names.map((name) => `src/${name}`)].map((path) => ({
    path,
    modified: Number(statSync(path, { bigint: true }).mtimeNs / 1_000_000n),
    // Neovim 0.10 can hash only text.
    digest: createHash("sha256").update(readFileSync(path, "base64")).digest("hex"),
  }));
}

/** @param {Source[]} sources */
export const isBuiltFrom = (sources) =>
  ["manifest.json", "sources.json"].every((name) => existsSync(join("dist", name))) &&
  readFileSync("dist/sources.json", "utf8") === JSON.stringify(sources);

/** A running editor may read dist/ meanwhile, so each file is replaced whole, and those that mark a build go last. */
export function publishDraft() {
  const turn = (/** @type {string} */ name) => ["manifest.json", "sources.json"].indexOf(name);
  for (const name of filesBelow(DRAFT).sort((a, b) => turn(a) - turn(b))) {
    mkdirSync(dirname(join("dist", name)), { recursive: true });
    renameSync(join(DRAFT, name), join("dist", name));
  }
  rmSync(DRAFT, { recursive: true });
}
