// `npm run bench [section ...]` and `npm run screenshot`: sets everything up, then runs a program of test/bench.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { prepareCheckout, root, runScript } from "./checkout.mjs";

runScript(() => {
  prepareCheckout();
  // Two folders below the root, as src/setup is, and inside the package, so that `#dist` resolves.
  const outfile = `${root}test/bench/.bundle.mjs`;
  createRequire(import.meta.url)("esbuild").buildSync({
    entryPoints: [`${root}test/bench/${process.argv[2]}.ts`],
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
  });
  return spawnSync(process.execPath, ["--expose-gc", outfile, ...process.argv.slice(3)], { stdio: "inherit" }).status;
});
