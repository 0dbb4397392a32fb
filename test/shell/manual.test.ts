// `tsfzf --man`, and the page that it shows.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { EVENTS } from "../../src/options/keys.ts";
import { FLAGS } from "../../src/options/parse.ts";
import { expect, root } from "../support/fixtures.ts";
import { test } from "../support/tmux.ts";

const CLI = join(root, "dist/cli.cjs");
const output = (flag: string, program = CLI) =>
  execFileSync(process.execPath, [program, flag], { env: { PAGER: "echo paged" }, encoding: "utf8" });

test("--man writes plain text into a pipe", () => {
  const manual = output("--man");
  expect(manual).toContain('    eval "$(tsfzf --bash)"\n');
  expect(manual).not.toMatch(/[`\x1b]|<!--|^#|\]\(\w/m);
});

test("--man names every option and event", () => {
  const words = new Set(output("--man").split(/[\s,=[]+/));
  const names = [...FLAGS.flatMap(({ names }) => names), ...Object.keys(EVENTS)];
  expect(names.filter((name) => !words.has(name) && !words.has(`${name}.`))).toEqual([]);
});

test.for(["--man", "--help"])("%s fits 80 columns", (flag) => {
  expect(output(flag).match(/^.{81,}/gm)).toBe(null);
});

test("--man works through a link", ({ project }) => {
  symlinkSync(CLI, project.path("fzf"));
  expect(output("--man", project.path("fzf"))).toBe(output("--man"));
});

test("the executable does not carry the page", () => {
  const sentence = "stands in for. Keep the link named";
  expect(output("--man")).toContain(sentence);
  expect(readFileSync(join(root, "dist/cli.bin")).includes(sentence)).toBe(false);
});

test("on a terminal --man goes to the pager, which need not read it all", async ({ terminal }) => {
  const shell = terminal({ env: { MANPAGER: "head -n 1 | sed 's/^/paged: /'", PAGER: "false" } });
  shell.type("tsfzf --man; echo status $?\n");
  await shell.sees("paged: TSFZF IN A SHELL\nstatus 0");
});

test("without its pager --man prints the page", async ({ terminal }) => {
  const shell = terminal({ env: { PAGER: "no-such-pager" } });
  shell.type("tsfzf --man; echo status $?\n");
  await shell.sees("page is refused.\nstatus 0");
});

test("the page's tables are what the declarations give", () => {
  const { status, stderr } = spawnSync(process.execPath, [join(root, "src/setup/shell-manual.mjs"), "--check"]);
  expect([status, `${stderr}`]).toEqual([0, ""]);
});
