import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, type Project, root } from "../support/fixtures.ts";
import { latin1, utf16 } from "../support/places.ts";
import { type Terminal, test } from "../support/tmux.ts";

/** Presses Enter once the screen shows `wanted`, and returns all that was printed, then the exit status. */
async function choose(shell: Terminal, project: Project, command: string, wanted: string): Promise<string> {
  rmSync(project.path("output"), { force: true });
  shell.type(`clear; (${command}; echo status $?) > draft; mv draft output\n`);
  await shell.sees(wanted);
  shell.press("Enter");
  await expect.poll(() => existsSync(project.path("output")) || shell.screen()).toBe(true);
  return readFileSync(project.path("output"), "latin1");
}

test("input that is not plain UTF-8 is named, and the choice is printed as fzf prints it", async ({
  terminal,
  project,
}) => {
  const [ours, theirs] = [terminal(), terminal({ fzf: "real" })];
  for (const [input, cause] of [
    ["\ufeffdéjà\nvu\n", "starts with a byte-order mark"],
    ["déjà\r\nvu\r\n", "lines end in CRLF"],
    [utf16("déjà\nvu"), "is UTF-16"],
    [latin1("déjà\nvu\n"), "is not UTF-8"],
  ] as const) {
    project.write({ input });
    const expected = await choose(theirs, project, "fzf < input", "2/2");
    expect(await choose(ours, project, "fzf < input", cause)).toBe(expected);
  }
});

test("an endless input stops at the limit within 2 GiB of memory, and the status is 2", async ({
  terminal,
  project,
}) => {
  const limit = "the list reached its limit of 40,000,000 lines";
  const output = await choose(terminal(), project, "ulimit -d 2097152; yes | tsfzf 2>&1", limit);
  expect(output).toBe(`y\ntsfzf: ${limit}\nstatus 2\n`);
});

test("an endless input of long lines stops at 2 GiB, and its matches so far are printed", ({ project }) => {
  const script = `{ echo wanted; yes "$(printf %01000d 0)"; } | "$0" --filter wanted 2>&1; echo status $?`;
  expect(project.run("sh", "-c", script, join(root, "dist/cli.cjs"))).toBe(
    "wanted\ntsfzf: the list reached its limit of 2 GiB\nstatus 2\n",
  );
});
