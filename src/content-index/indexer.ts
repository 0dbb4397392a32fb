// The program that sweeps and builds, so that the host spends neither its thread nor its memory on that.
// Its argument is an `Errand` as JSON, and its input the names from a walk, each ended by NUL.
import { writeSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { decodeBytes } from "../system/bytes.ts";
import { failing, messageOf } from "../system/errors.ts";
import { build } from "./build.ts";
import type { Errand, SweepAnswer } from "./errands.ts";
import { Segment } from "./segment.ts";
import { sweep } from "./sweep.ts";

async function main(errand: Errand): Promise<void> {
  const names = decodeBytes(await buffer(process.stdin))
    .split("\0")
    .slice(0, -1);
  if (errand.kind === "sweep") {
    const { root, inside, segments } = errand;
    const { fresh, others } = sweep(
      root,
      names.map((name) => inside + name),
      segments.map((path) => new Segment(path)),
    );
    const answer: SweepAnswer = {
      fresh: fresh.map((flags) => Buffer.from(flags).toString("base64")),
      others: others.map(({ name, stats }) => [name.slice(inside.length), stats?.size ?? 0]),
    };
    process.stdout.write(JSON.stringify(answer));
    return;
  }
  let reported = -1;
  await build(errand.cache, errand.root, names, errand.asked, (share) => {
    const percent = Math.floor(100 * share);
    if (percent > reported) writeSync(1, `${percent}\n`);
    reported = percent;
  }).catch(failing(`write the index in ${errand.cache}`));
}

main(JSON.parse(process.argv[2]!)).catch((error) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
