// A step of `npm run lint`: the committed kernel must be what its source compiles to.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root, runScript } from "./checkout.mjs";
import { compileKernel, KERNEL } from "./kernel.mjs";

runScript(() => {
  if (compileKernel().equals(readFileSync(join(root, KERNEL)))) return 0;
  throw new Error(`${KERNEL} is not what its source compiles to; run npm run kernel`);
});
