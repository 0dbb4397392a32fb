// Fills dist/. With arguments, builds only the named targets.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";
import { root } from "./checkout.mjs";

process.chdir(root);
const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/**
 * A running editor may read dist/ during a rebuild, so a file appears whole or not at all.
 * @param {string} path
 * @param {(draft: string) => unknown} write
 */
async function publish(path, write) {
  const draft = path.replace(/\.\w+$/, `.${process.pid}$&`);
  await write(draft);
  renameSync(draft, path);
}

/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20",
  define: { __VERSION__: JSON.stringify(version) },
  // The neovim package loads winston for 40 ms, although the host brings its own logger.
  alias: { winston: "./src/host/no-winston.ts" },
  loader: { ".bash": "text", ".zsh": "text", ".fish": "text", ".sh": "text" },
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
  await publish(output, async (outfile) => {
    await build({ format: "esm", ...options, entryPoints: [entry], outfile });
    if (program) chmodSync(outfile, 0o755);
  });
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
  kernel: () =>
    publish("dist/kernel.wasm", (draft) =>
      node(
        "node_modules/assemblyscript/bin/asc.js",
        "src/match/kernel/index.ts",
        "--config",
        "src/match/kernel/asconfig.json",
        "--outFile",
        draft,
      ),
    ),
  worker: () => bundle("src/match/worker.ts", "dist/worker.cjs"),
  library: () => bundle("src/index.ts", "dist/index.js"),
  cli: async () => {
    await publish("dist/cli.bin", async (draft) => writeFileSync(draft, await packedExecutable()));
    await bundle("src/cli/launcher.ts", "dist/cli.cjs");
    await bundle("src/cli/float.ts", "dist/float.cjs");
    // The same under fzf's name, for fzf#exec(). A link would not survive npm pack.
    const script = '#!/usr/bin/env node\nrequire("./cli.cjs");\n';
    await publish("dist/fzf.cjs", (draft) => writeFileSync(draft, script, { mode: 0o755 }));
  },
  repl: async () => {
    await bundle("src/cli/shell/node-repl.ts", "dist/node-repl.cjs");
    await publish("dist/python-repl.py", (draft) => copyFileSync("src/cli/shell/python-repl.py", draft));
  },
  indexer: () => bundle("src/content-index/indexer.ts", "dist/indexer.cjs"),
  host: () => bundle("src/host/main.ts", "dist/host.cjs"),
  types: () => {
    rmSync("dist/types", { recursive: true, force: true });
    // Node before 20.10 cannot run bin/tsc, an ES module without an extension.
    const tsc = ["node_modules/typescript/lib/tsc.js", "--project", "src/setup/tsconfig.types.json"];
    execFileSync(process.execPath, tsc, { stdio: "inherit" });
  },
  // Last, because Lua takes the manifest as the sign of a finished build.
  manifest: () => publish("dist/manifest.json", (draft) => writeFileSync(draft, node("dist/host.cjs", "--manifest"))),
};

mkdirSync("dist", { recursive: true });
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
for (const name of names) {
  const target = targets[name];
  if (!target) throw new Error(`unknown build target ${name}; choose from ${Object.keys(targets).join(", ")}`);
  await target();
}
