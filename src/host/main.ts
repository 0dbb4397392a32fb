import { State } from "../state/state.ts";
import { restartIfCapped } from "../system/restart.ts";
import { fromWire } from "./channel.ts";
import { manifest } from "./manifest.ts";
import { serve } from "./serve.ts";
import { storeVisits, type Visit } from "./visits.ts";

if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`node ${process.versions.node} is too old`);
  process.exit(1);
}
const [stateFolder = "", flag, visits = "[]"] = process.argv.slice(2);
if (stateFolder === "--manifest") console.log(JSON.stringify(manifest()));
else if (flag === "--visits") storeVisits(new State(stateFolder), fromWire(JSON.parse(visits)) as Visit[]);
else {
  restartIfCapped(flag === "--isolated" ? 5 : 3);
  serve(new State(stateFolder), flag === "--isolated");
}
