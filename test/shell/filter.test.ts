import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "../support/fixtures.ts";
import { Random, sampleLines, sampleOptions, sampleQuery, toFlags } from "../support/samples.ts";

const cli = createRequire(import.meta.url).resolve("#dist/cli.cjs");

function run(program: string, args: string[], input: string) {
  const { stdout, stderr, status } = spawnSync(program, args, { input, env: {}, encoding: "utf8", maxBuffer: 1 << 26 });
  return { stdout, stderr, status };
}

const tsfzf = (args: string[], input = "") => run(process.execPath, [cli, ...args], input);
const fzf = (args: string[], input = "") => run(process.env.TSFZF_TEST_FZF!, args, input);

test("the executable prints what fzf prints for an input of many chunks", () => {
  const random = new Random(5);
  const lines = [...sampleLines(random, "paths", 12_000), ...sampleLines(random, "unicode", 3000)];
  const input = lines.join("\n");
  const sampled = random.some(8, 8, () => [...toFlags(sampleOptions(random)), "-f", sampleQuery(random, lines)]);
  for (const args of [["-f", "e"], ["-f", ""], ...sampled]) {
    const [ours, theirs] = [tsfzf(args, input), fzf(args, input)];
    expect([ours.status, ours.stdout === theirs.stdout], JSON.stringify(args)).toEqual([theirs.status, true]);
  }
});

test.for([
  [["-fab", "-d:", "-n2"], "x:ab\r\n"],
  [["--filter=zz", "--print-query"], "zz\n"],
  [["-f", "ab", "--print-query", "--print0"], "ab\0ab:x\0x:ab\r\0a-long-b\0"],
  [["-f", "ab", "+s"], "a-long-b\nx:ab\r\nab:x\n"],
  [["-f", "ab", "+s", "--sync"], "ab:x\nx:ab\r\na-long-b\n"],
  [["-f", "!a"], "\n"],
  [["-f", "b", "--tiebreak=end", "--scheme=history"], "a-long-b\nx:ab\r\nab:x\n"],
] as const)("%j prints %j, as fzf does", ([args, stdout]) => {
  const input = "a-long-b\n\nx:ab\r\nab:x";
  expect(tsfzf([...args], input)).toEqual({ ...fzf([...args], input), stdout });
});

test.for([
  [["--accept-nth=1"]],
  [["--accept-nth=1", "-d:", "--print-query", "--print0"]],
  [["--accept-nth=2", "--with-nth=1", "--ansi"]],
  [["--accept-nth={n}:{-1}", "--header-lines=1"]],
])("--filter with %j prints the fields that fzf prints", ([flags]) => {
  const [args, input] = [["-f", "ab", ...flags], "head\nnone\nab c d\n\x1b[31mab\x1b[m e:f \n"];
  expect(tsfzf(args, input)).toEqual({ ...fzf(args, input), status: 0 });
});

test.for([
  ["--tiebreak=foo", "invalid sort criterion: foo"],
  ["--tiebreak=index,length", "index should be the last criterion"],
  ["--tiebreak=end,end", "duplicate sort criteria: end"],
  ["--nth=0", "invalid format: 0"],
  ["--nth=-1..2", "invalid format: -1..2"],
  ["--with-nth=x", "template should include at least 1 placeholder: x"],
  ["--algo=v3", "invalid algorithm: v3 (expected: v2|v1)"],
  ["--scheme=x", "invalid scoring scheme: x (expected: default|path|history)"],
  ["--bogus", "unknown option: --bogus"],
  ["--nth", "--nth needs a value: FIELDS"],
] as const)("%s is an error, as in fzf", ([flag, message]) => {
  expect(tsfzf(["-f", "a", flag])).toEqual({ stdout: "", stderr: `tsfzf: ${message}\n`, status: 2 });
  expect(fzf(["-f", "a", flag]).status).toBe(2);
});

test("without --filter it says so in one line", () => {
  expect(tsfzf([])).toEqual({ stdout: "", stderr: expect.stringMatching(/^tsfzf: .*--filter.*\n$/), status: 2 });
});

test("--help lists the flags", () => {
  expect(tsfzf(["--help"])).toMatchObject({ stdout: expect.stringContaining("--tiebreak=LIST"), status: 0 });
});

test("--version gives the package's, after fzf's if the program is called fzf", ({ project }) => {
  const { version } = createRequire(import.meta.url)("../../package.json");
  const versionOf = (program: string) => run(program, ["--version"], "").stdout;
  symlinkSync(cli, project.path("fzf"));
  expect(versionOf(cli)).toBe(`${version}\n`);
  for (const program of [project.path("fzf"), cli.replace(/cli\.cjs$/, "fzf.cjs")])
    expect(versionOf(program)).toBe(`0.74.0 (tsfzf ${version})\n`);
});

test("a reader that leaves early causes no error message", () => {
  const script = '"$0" "$1" -f line | { read -r first; echo "$first"; }';
  const result = run("/bin/sh", ["-c", script, process.execPath, cli], "line\n".repeat(200_000));
  expect(result).toEqual({ stdout: "line\n", stderr: "", status: 0 });
});
