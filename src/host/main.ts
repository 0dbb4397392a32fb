import { manifest } from "./manifest.ts";
import { serve } from "./serve.ts";

if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`node ${process.versions.node} is too old`);
  process.exit(1);
}
if (process.argv[2] === "--manifest") console.log(JSON.stringify(manifest()));
else serve();
