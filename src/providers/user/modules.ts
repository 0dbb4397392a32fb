// Providers that users write in TypeScript or JavaScript.

import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import { defineProvider, type Provider } from "../../contract/provider.ts";
import { Finder } from "../../match/finder.ts";
import { blaming } from "../../system/errors.ts";

const loaded = new Map<string, Provider[]>();

/** Bundling lets a module be TypeScript and import "tsfzf" from anywhere, on any Node. */
function evaluate(path: string): Record<string, unknown> {
  const { buildSync } = createRequire(import.meta.url)("esbuild") as typeof import("esbuild");
  const { outputFiles } = buildSync({
    entryPoints: [path],
    bundle: true,
    platform: "node",
    format: "cjs",
    external: ["tsfzf"],
    write: false,
    logLevel: "silent",
  });
  const module = { exports: {} };
  const require = (name: string) => (name === "tsfzf" ? { defineProvider, Finder } : createRequire(path)(name));
  const body = compileFunction(outputFiles[0]!.text, ["module", "exports", "require", "__filename", "__dirname"], {
    filename: path,
  });
  body(module, module.exports, require, path, dirname(path));
  return module.exports;
}

function isProvider(value: unknown): value is Provider {
  const { name, items } = (value ?? {}) as Partial<Provider>;
  return typeof name === "string" && typeof items === "function";
}

/** Every provider that the modules export. Each module is read once, until the host restarts. */
export function moduleProviders(paths: readonly string[] = []): Provider[] {
  for (const path of paths.filter((path) => !loaded.has(path))) {
    const exported = blaming(`module ${path}`, () => evaluate(path));
    const providers = [exported, ...Object.values(exported)].flat().filter(isProvider);
    if (providers.length === 0) throw new Error(`module ${path}: it exports no provider`);
    loaded.set(path, [...new Set(providers)]);
  }
  return [...loaded.values()].flat();
}
