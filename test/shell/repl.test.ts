import { join } from "node:path";
import { expect, root } from "../support/fixtures.ts";
import { test } from "../support/tmux.ts";

const REPLS = [
  {
    name: "Node",
    command: [process.execPath, "-r", join(root, "dist/node-repl.cjs")],
    define: "const pet = { likesFish: 'trout', likesMilk: 'cream' }",
  },
  {
    name: "Python",
    command: ["env", `PYTHONSTARTUP=${join(root, "dist/python-repl.py")}`, "python3", "-q"],
    define: "import types; pet = types.SimpleNamespace(likesFish='trout', likesMilk='cream')",
  },
];

test.for(REPLS)(
  "in the REPL of $name, Tab inserts the common prefix, then opens the picker",
  async (repl, { terminal }) => {
    // A home that is not there takes no history file while the test's folder is being removed.
    const shell = terminal({ command: repl.command, env: { HOME: "/nonexistent" } });
    await shell.sees(/>\s*$/);
    shell.type(`${repl.define}\r`);
    await shell.sees(/cream.*\n>+\s*$/s);
    shell.type("pet.li");
    await shell.sees(/pet\.li/);
    shell.press("Tab");
    await shell.sees(/pet\.likes/);
    shell.press("Tab");
    await shell.sees(/\b2\/2\b/);
    shell.type("Milk");
    await shell.sees(/\b1\/2\b/);
    shell.press("Enter");
    await expect.poll(shell.screen).not.toMatch(/\b\d\/2\b/);
    await shell.sees(/> pet\.likesMilk\n(?!undefined)/);
    shell.press("Enter");
    await shell.sees(/^'cream'$/m);
  },
);
