import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, root } from "../support/fixtures.ts";
import { type Terminal, type TerminalOptions, test } from "../support/tmux.ts";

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

async function withPet({ command, define }: (typeof REPLS)[number], start: (options: TerminalOptions) => Terminal) {
  // A home that is not there takes no history file while the test's folder is being removed.
  const shell = start({ command, env: { HOME: "/nonexistent" } });
  await shell.sees(/>\s*$/);
  shell.type(`${define}\r`);
  await shell.sees(/cream.*\n>+\s*$/s);
  return shell;
}

/**
 * What has been typed or inserted. The screen does not tell, because Node shows a completion in grey before Tab is
 * pressed. A key sent too early may be read together with Tab, which Node then takes for pasted text.
 */
function beforeCursor(shell: Terminal): string {
  const [row, column] = shell.tmux("display", "-p", "#{cursor_y} #{cursor_x}").split(" ").map(Number);
  return shell.screen().split("\n")[row!]!.padEnd(column!).slice(0, column).replace(/^>+ /, "");
}

test.for(REPLS)(
  "in the REPL of $name, Tab inserts the common prefix, then opens the picker",
  async (repl, { terminal }) => {
    const shell = await withPet(repl, terminal);
    shell.type("pet.li");
    await expect.poll(() => beforeCursor(shell)).toBe("pet.li");
    shell.press("Tab");
    await expect.poll(() => beforeCursor(shell)).toBe("pet.likes");
    shell.press("Tab");
    await shell.sees(/\b2\/2\b/);
    shell.type("Milk");
    await shell.sees(/\b1\/2\b/);
    shell.press("Enter");
    await expect.poll(shell.screen).not.toMatch(/\b\d\/2\b/);
    await shell.sees(/> pet\.likesMilk\n(?!undefined)/);
    shell.press("Enter");
    await shell.sees(/^'cream'\n>+\s*$/m);
  },
);

test("Node's REPL lives on after a Tab where nothing can be completed", async ({ terminal }) => {
  const shell = await withPet(REPLS[0]!, terminal);
  shell.type("pet.likesFish ");
  await expect.poll(() => beforeCursor(shell)).toBe("pet.likesFish ");
  shell.press("Tab");
  // Nothing shows that Tab has been read, and in one burst with the next key it would not complete.
  await sleep(100);
  shell.type("+ 's'\r");
  await shell.sees(/^'trouts'\n>\s*$/m);
});
