import { expect, onTestFinished, test } from "vitest";
import { Runner } from "../../../src/match/job.ts";
import { JOB_GROUPS, NEXT_GROUP } from "../../../src/match/layout.ts";
import { resolveOptions } from "../../../src/match/options.ts";
import { Pacer } from "../../../src/match/pacer.ts";
import { parseQuery } from "../../../src/match/query.ts";
import { Store } from "../../../src/match/store.ts";
import { Random, sampleLines } from "../../support/samples.ts";

test("a worker finishes a search that the main thread leaves alone, in memory that grew after it started", async () => {
  const settings = resolveOptions({ scheme: "path" });
  const store = new Store(settings.scheme, 1e6);
  const runner = new Runner(store, settings);
  onTestFinished(() => runner.dismissWorkers());
  const block = Buffer.from(`${sampleLines(new Random(6), "unicode", 5000).join("\n")}\n`.repeat(10));

  let pauses = 0;
  class IdlePacer extends Pacer {
    override get due() {
      return true;
    }
    override async pause() {
      pauses++;
      await expect.poll(() => store.machine.load(NEXT_GROUP)).toBeGreaterThanOrEqual(store.machine.load(JOB_GROUPS));
    }
  }

  for (const text of ["e", "é | in"]) {
    store.addLines(block, 10);
    const job = { query: parseQuery(text, settings), lines: store.size, limit: 64, known: undefined, resume: false };
    const alone = await runner.run({ ...job, threads: 1 }, new Pacer(() => {}));
    expect(await runner.run({ ...job, threads: 2 }, new IdlePacer(() => {}))).toEqual(alone);
  }
  expect(pauses).toBeGreaterThan(0);
});
