import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { filter } from "../../src/cli/filter.ts";
import { parseConfig } from "../../src/options/parse.ts";
import { type LineKind, Random, sampleLines, sampleOptions, sampleQuery, toFlags } from "../support/samples.ts";

const SHELLS = 2;

const quote = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;

/** Latin-1 keeps every byte, and gives a readable difference. */
const asLines = (output: Buffer) => output.toString("latin1").split("\n");

/** What fzf prints for each command, followed by its status. A shell starts it much sooner than Node does. */
async function askFzf(commands: string[][], input: Buffer): Promise<Buffer[]> {
  const cwd = mkdtempSync(join(tmpdir(), "tsfzf-parity-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "input"), input);
  const lines = commands.map((args, index) => `{ "$1" ${args.map(quote).join(" ")}; printf $?; } <input >${index}\n`);
  const shells = Array.from({ length: SHELLS }, (_, shell) => {
    writeFileSync(join(cwd, `${shell}.sh`), lines.filter((_, index) => index % SHELLS === shell).join(""));
    return promisify(execFile)("/bin/sh", [`${shell}.sh`, process.env.TSFZF_TEST_FZF!], { cwd, env: {} });
  });
  await Promise.all(shells);
  return commands.map((_, index) => readFileSync(join(cwd, String(index))));
}

async function askTsfzf(args: string[], input: Buffer): Promise<Buffer> {
  const blocks: Buffer[] = [];
  const status = await filter(parseConfig(args, {}), [input], (block) => blocks.push(Buffer.from(block)));
  return Buffer.concat([...blocks, Buffer.from(String(status))]);
}

async function expectParity(commands: string[][], input: Buffer): Promise<void> {
  const answers = await askFzf(commands, input);
  for (const [index, args] of commands.entries()) {
    const [ours, theirs] = [await askTsfzf(args, input), answers[index]!];
    if (!ours.equals(theirs)) expect(asLines(ours), JSON.stringify(args)).toEqual(asLines(theirs));
  }
  // Agreeing that nothing matches proves little.
  expect(answers.filter((answer) => answer.length > 1).length).toBeGreaterThan(commands.length / 3);
}

function sampleCommands(random: Random, lines: string[], count: number, ...flags: string[]): string[][] {
  return random.some(count, count, () => [
    ...toFlags(sampleOptions(random)),
    ...flags,
    "-f",
    sampleQuery(random, lines),
  ]);
}

test.for<[LineKind, number, number]>([
  ["paths", 400, 500],
  ["source", 250, 350],
  ["unicode", 300, 550],
  ["dense", 400, 300],
  ["long", 16, 60],
])("%s: output and status are fzf's, whatever the query and flags", async ([kind, count, queries]) => {
  const random = new Random(count + queries);
  const lines = sampleLines(random, kind, count);
  await expectParity(sampleCommands(random, lines, queries), Buffer.from(lines.join("\n")));
});

test("real source lines rank as in fzf", async () => {
  const input = readFileSync(new URL("../../src/match/fields.ts", import.meta.url));
  await expectParity(sampleCommands(new Random(1), input.toString().split("\n"), 80), input);
});

test("--ansi removes the codes that fzf removes", async () => {
  const random = new Random(2);
  const lines = sampleLines(random, "unicode", 150);
  const codes = [
    "\x1b[31m",
    "\x1b[0m",
    "\x1b[38;5;208m",
    "\x1b[K",
    "\x1b(B",
    "\x1b]8;;x\x1b\\",
    "\x0f",
    "x\b",
    "\x1bM",
  ];
  const colour = (line: string) =>
    line.replace(/[a-z]+/g, (word) => (random.percent(30) ? random.pick(codes) : "") + word);
  await expectParity(sampleCommands(random, lines, 80, "--ansi"), Buffer.from(lines.map(colour).join("\n")));
});

test("--read0 and --print0 keep newlines inside lines", async () => {
  const random = new Random(3);
  const lines = sampleLines(random, "source", 150).map((line) => line.replaceAll("_", "\n"));
  await expectParity(sampleCommands(random, lines, 50, "--read0", "--print0"), Buffer.from(lines.join("\0")));
});

test("invalid UTF-8 matches and prints as in fzf", async () => {
  const random = new Random(4);
  const lines = sampleLines(random, "unicode", 150);
  const input = Buffer.from(lines.join("\n"));
  for (let count = 0; count < 200; count++) {
    input[random.below(input.length)] = random.pick([0x80, 0xbf, 0xc0, 0xc3, 0xe0, 0xed, 0xf0, 0xf4, 0xff, 13]);
  }
  await expectParity(sampleCommands(random, lines, 80), input);
});

test("each plain letter finds the accented letters that it finds in fzf", async () => {
  const points = [...Array(0x10000).keys()].filter((point) => (point >= 0x80 && point < 0x2500) || point >= 0xff00);
  const commands = [..."abcdefghijklmnopqrstuvwxyz."].flatMap((letter) => [
    ["-f", letter],
    ["+i", "-f", letter.toUpperCase()],
  ]);
  await expectParity(commands, Buffer.from(points.map((point) => String.fromCodePoint(point)).join("\n")));
});

test("terms too long or too varied for the kernel rank as in fzf", async () => {
  const alphabet = "абвгдежзийклмнопрстуфхцчшщъыьэюя";
  const lines = [
    `x ${alphabet}`,
    alphabet.toUpperCase(),
    [...alphabet].join("-"),
    "ab".repeat(1100),
    "a b".repeat(700),
  ];
  const queries = [alphabet, `!${alphabet}`, `'${alphabet} | ab`, "ab".repeat(30), "ab".repeat(501)];
  await expectParity(
    queries.map((query) => ["-f", query]),
    Buffer.from(lines.join("\n")),
  );
});
