// `npm test [vitest arguments]`: sets everything up, then runs the tests.
import { spawnSync } from "node:child_process";
import { prepareCheckout, root, runScript } from "./checkout.mjs";
import { ensureTestPackages } from "./packages.mjs";

runScript(() => {
  prepareCheckout();
  ensureTestPackages();
  const vitest = ["node_modules/vitest/vitest.mjs", "run", "--config", "test/vitest.config.ts"];
  return spawnSync(process.execPath, [...vitest, ...process.argv.slice(2)], { cwd: root, stdio: "inherit" }).status;
});
