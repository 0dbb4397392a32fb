// `npm start [folder]`: sets everything up, then opens Neovim on the file picker.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { prepareCheckout, root, runScript } from "./checkout.mjs";
import { anyNeovim } from "./tools.mjs";

runScript(() => {
  const cwd = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? ".");
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`no such folder: ${cwd}`);
  prepareCheckout();
  return spawnSync(anyNeovim(), ["-S", join(root, "src/setup/start.lua")], { cwd, stdio: "inherit" }).status;
});
