// A plugin manager may update the source and not build it, and the version changes only with a release.
import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { distFile } from "../match/machine.ts";

/** Neovim and the build both start the host in the plugin's folder. */
const root = () => process.cwd();

/** Identifies the source as it is now. A packed release has none. */
export async function sourceDigest(): Promise<string | undefined> {
  const names = await readdir(join(root(), "src"), { recursive: true }).catch(() => undefined);
  if (!names) return undefined;
  const hash = createHash("sha1").update(await readFile(join(root(), "package-lock.json")).catch(() => ""));
  for (const name of names.filter((name) => /^[\w/-]+\.(ts|bash|zsh|fish|sh|py)$/.test(name)).sort()) {
    hash.update(name).update(await readFile(join(root(), "src", name)));
  }
  return hash.digest("hex");
}

export async function isStale(): Promise<boolean> {
  const now = await sourceDigest();
  return now !== undefined && now !== JSON.parse(await readFile(distFile("manifest.json"), "utf8")).source;
}
