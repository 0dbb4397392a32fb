// Fills dist/. With arguments, builds only the named targets. Neovim passes --update, and reads progress on stdout.
// All is made in a draft folder first, so that a build that fails leaves the last one whole.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { root } from "./checkout.mjs";
import { findDependencies, installDependencies, linkRunTimePackages } from "./dependencies.mjs";
import { DRAFT, describeSources, isBuiltFrom, publishDraft } from "./dist.mjs";
import { compileKernel, KERNEL } from "./kernel.mjs";
import { takeLock } from "./lock.mjs";

process.chdir(root);
const { version, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const TSC = "node_modules/typescript/lib/tsc.js";

/** The folder whose node_modules the build uses. */
let packages = root;

/** @type {typeof import("esbuild").build} */
const build = (options) => createRequire(join(packages, "package.json"))("esbuild").build(options);

/**
 * Left alone, esbuild would take a package from any node_modules above the source, whatever its version.
 * @type {import("esbuild").Plugin}
 */
const lockedPackages = {
  name: "locked-packages",
  setup({ onResolve, resolve }) {
    onResolve({ filter: new RegExp(`^(${Object.keys(dependencies).join("|")})(/|$)`) }, ({ path, kind, importer }) =>
      importer ? resolve(path, { kind, resolveDir: packages }) : undefined,
    );
  },
};

/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20",
  define: { __VERSION__: JSON.stringify(version) },
  // The neovim package loads winston for 40 ms, although the host brings its own logger.
  alias: { winston: "./src/host/no-winston.ts" },
  loader: { ".bash": "text", ".zsh": "text", ".fish": "text", ".sh": "text" },
  plugins: [lockedPackages],
  logLevel: "warning",
};

/**
 * Programs are CommonJS, which Node starts sooner. There `createRequire` takes the file's name in place of its URL.
 * @type {import("esbuild").BuildOptions}
 */
const PROGRAM = { ...COMMON, format: "cjs", define: { ...COMMON.define, "import.meta.url": "__filename" } };

/**
 * @param {string} entry
 * @param {string} output a program, or the library if it ends in .js
 */
async function bundle(entry, output) {
  const program = output.endsWith(".cjs");
  const options = program ? { ...PROGRAM, banner: { js: '#!/usr/bin/env node\n"use strict";' } } : COMMON;
  const outfile = join(DRAFT, output);
  await build({ format: "esm", ...options, entryPoints: [entry], outfile });
  if (program) chmodSync(outfile, 0o755);
}

/** What src/cli/launcher.ts reads: the length of the source, the source, and its bytecode. */
async function packedExecutable() {
  const { outputFiles } = await build({
    ...PROGRAM,
    entryPoints: ["src/cli/main.ts"],
    write: false,
    minifyWhitespace: true,
  });
  const source = `(function (require, __filename) {"use strict";${outputFiles[0]?.text}\n})`;
  // V8 would compile only the outermost function. It takes bytecode only if the flags are as they were at its saving.
  setFlagsFromString("--no-lazy");
  const script = new Script(source);
  setFlagsFromString("--lazy");
  const length = Buffer.alloc(4);
  length.writeUInt32LE(Buffer.byteLength(source));
  return Buffer.concat([length, Buffer.from(source), script.createCachedData()]);
}

/** @param {string[]} args */
const node = (...args) => execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });

/** @type {Record<string, () => unknown>} */
const targets = {
  worker: () => bundle("src/match/worker.ts", "worker.cjs"),
  library: () => bundle("src/index.ts", "index.js"),
  cli: async () => {
    writeFileSync(join(DRAFT, "cli.bin"), await packedExecutable());
    await bundle("src/cli/launcher.ts", "cli.cjs");
    await bundle("src/cli/float.ts", "float.cjs");
    // The same under fzf's name, for fzf#exec(). A link would not survive npm pack.
    writeFileSync(join(DRAFT, "fzf.cjs"), '#!/usr/bin/env node\nrequire("./cli.cjs");\n', { mode: 0o755 });
  },
  repl: async () => {
    await bundle("src/cli/shell/node-repl.ts", "node-repl.cjs");
    copyFileSync("src/cli/shell/python-repl.py", join(DRAFT, "python-repl.py"));
  },
  indexer: () => bundle("src/content-index/indexer.ts", "indexer.cjs"),
  host: () => bundle("src/host/main.ts", "host.cjs"),
  types: () => {
    rmSync("dist/types", { recursive: true, force: true });
    // Node before 20.10 cannot run bin/tsc, an ES module without an extension.
    execFileSync(process.execPath, [TSC, "--project", "src/setup/tsconfig.types.json"], { stdio: "inherit" });
  },
  manifest: () => {
    const host = join(existsSync(join(DRAFT, "host.cjs")) ? DRAFT : "dist", "host.cjs");
    writeFileSync(join(DRAFT, "manifest.json"), node(host, "--manifest"));
  },
};

/** @param {string[]} words */
async function main(words) {
  const updating = words[0] === "--update";
  const wantsTypes = !updating && existsSync(TSC);
  const usual = Object.keys(targets).filter((name) => name !== "types" || wantsTypes);
  const names = updating || words.length === 0 ? usual : words.filter((name) => name !== "kernel");
  const unknown = names.find((name) => !targets[name]);
  if (unknown) throw new Error(`unknown target ${unknown}; choose from kernel, ${Object.keys(targets).join(", ")}`);
  const report = updating ? console.log : () => {};

  const waited = await takeLock(() => report("waiting for another build"));
  if (words.includes("kernel")) writeFileSync(KERNEL, compileKernel());
  // Read before the build, so that a change made during it leaves the build stale.
  const sources = describeSources();
  if (updating && waited && isBuiltFrom(sources)) return;
  const found = findDependencies();
  if (!found) report("fetching packages");
  packages = found ?? (await installDependencies());

  report("building");
  rmSync(DRAFT, { recursive: true, force: true });
  mkdirSync(DRAFT);
  copyFileSync(KERNEL, join(DRAFT, "kernel.wasm"));
  linkRunTimePackages(packages, DRAFT);
  for (const name of names) await targets[name]?.();
  if (names.includes("manifest")) writeFileSync(join(DRAFT, "sources.json"), JSON.stringify(sources));
  publishDraft();
}

// The build goes on when the editor that reads its output has quit.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
await main(process.argv.slice(2)).catch((error) => {
  console.error(`tsfzf: ${error.errors?.[0]?.text ?? error.message}`);
  process.exitCode = 1;
});
