import { existsSync } from "node:fs";
import { actions, IN_A_SHELL } from "../../src/picker/actions/table.ts";
import { expect } from "../support/fixtures.ts";
import { test } from "../support/pty-fixture.ts";

/** These end the picker, or take its next key. */
const LEAVES = /^(accept|abort|become|cancel|close|print-query|jump|sigstop)|eof$/;
const argumentFor = (name: string) =>
  /^(bg-)?transform/.test(name) ? "true" : /bind$|trigger/.test(name) ? "f1" : /window/.test(name) ? "up" : "1";

const STEPS = Object.entries(actions)
  .filter(([name]) => !LEAVES.test(name) && IN_A_SHELL[name] !== false)
  .map(([name, { argument }]) => (argument === "required" ? `${name}(${argumentFor(name)})` : name));

test.for(["seq 30", "true"])(
  "every action runs without flags to support it, over %s",
  async (input, { pty, project }) => {
    const shell = pty(`${input} | $TSFZF --bind 'f2:transform(cat step)'`);
    await shell.sees(/\d+\/\d+/);
    for (const [i, step] of STEPS.entries()) {
      // An action that fails ends its chain.
      project.write({ step: `${step}+execute-silent(touch done-${i})` });
      shell.send("\x1bOQ");
      await expect.poll(() => existsSync(project.path(`done-${i}`)) || shell.screen(), { message: step }).toBe(true);
    }
  },
);
