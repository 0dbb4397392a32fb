// Random flags, keys, clicks and resizes for the executable. To explore: TSFZF_TEST_SEEDS=100-600.
import { setTimeout as sleep } from "node:timers/promises";
import { parseConfig } from "../../src/options/parse.ts";
import { quote } from "../../src/options/placeholders.ts";
import { seeded } from "../bench/measure.ts";
import { expect } from "../support/fixtures.ts";
import { UNTOUCHED } from "../support/pty.ts";
import { test } from "../support/pty-fixture.ts";
import { seeds } from "../support/seeds.ts";
import { behaviourCase, type Case, INPUTS, lookCase } from "./twins/cases.ts";

const STEPS = 60;
/** F12 alone ends the picker, so that no other key reaches the shell. */
const LAST_KEY = "\x1b[24~";
const MAY_END = /accept|abort|eof|become|close|cancel|print-query|select-1|exit-0|expect/;
const DISARMED = "enter esc ctrl-c ctrl-d ctrl-g ctrl-q ctrl-z double-click".split(" ").map((key) => `${key}:ignore`);
const ENDINGS = { accept: /^[01]\n$/, abort: /^130\n$/, "become(exit 7)": /^7\n$/ };

/** The last ones are no keys: stray bytes, and sequences that are cut short or unknown. */
const KEYS = [
  ..."xyzxyzab1 '^!|\t\x7fé漢📁\u0301",
  ..."A A B B C D H F Z 3~ 5~ 6~ 1;2A 1;2B 1;5C 200~a\rb\x1b[201~".split(" ").map((rest) => `\x1b[${rest}`),
  ...["\x1bb", "\x1bf", "\x1bd", "\x1b/", "\x1b", "\x1b[", "\x1b[<0;", "\x1b[99;99X", "\x1bO"],
  ...[0x80, 0xe6, 0xff].map((byte) => Uint8Array.of(byte)),
];
const SIZES = [1, 2, 3, 5, 8, 14, 24, 50];

/** Some flags refuse each other. */
function acceptedLooks(seed: number): Case {
  const looks = lookCase(seed);
  try {
    parseConfig(looks.flags, {});
    return looks;
  } catch {
    return acceptedLooks(seed + 1e6);
  }
}

test.for(seeds({ all: 48 }))(
  "after a monkey with seed %i, the terminal is as it was",
  async (seed, { pty, project, onTestFailed }) => {
    const random = seeded(Math.imul(seed, 0x85ebca6b));
    const pick = <T>(choices: T[]) => choices[random(choices.length)]!;
    const { input, flags: looks, rows, columns } = acceptedLooks(seed);
    const [text, ...reading] = INPUTS[input]!;
    const [ending, status] = pick(Object.entries(ENDINGS));
    const flags = [
      ...reading,
      ...looks,
      ...behaviourCase(seed).flags.filter((flag) => !MAY_END.test(flag)),
      ...pick([[], [], ["--height=60%"]]),
      `--bind=${DISARMED},f12:${ending}`,
    ];
    const command = `$TSFZF ${flags.map((flag) => quote(flag, "sh")).join(" ")}`;
    project.write({ input: text });
    const shell = pty(
      `stty -g > before; echo before; ${command} < input > output 2> errors; echo $? > status; stty -g > after; echo after; cat > rest`,
      { rows, columns },
    );
    onTestFailed(() => console.error(`${command}\n${shell.screen()}`));
    await shell.until(() => shell.modes().paste || shell.screen().includes("after"));

    const resizes = random(3) > 0;
    for (let step = 0; step < STEPS; step++) {
      const roll = random(100);
      const place = `${1 + random(columns + 5)};${1 + random(rows + 5)}`;
      if (roll < 10 && resizes) shell.resize(pick(SIZES), pick(SIZES) * pick([1, 4]));
      else if (roll < 35) await sleep(random(15));
      else if (roll < 50) shell.send(`\x1b[<${pick([0, 0, 2, 4, 32, 64, 65])};${place}${pick([..."MMm"])}`);
      else if (roll < 60) shell.send(Uint8Array.of(random(32)));
      else shell.send(pick(KEYS));
    }
    shell.resize(rows, columns);
    expect(shell.written()).not.toContain("after\r\n");
    // The first F12 may only end a jump, or a sequence that was cut short.
    const presses = setInterval(() => shell.send(LAST_KEY), 50);
    await shell.until(() => shell.written().includes("after\r\n")).finally(() => clearInterval(presses));
    await shell.draw("");

    expect(project.read("errors")).toBe("");
    expect(project.read("status")).toMatch(status);
    expect(project.read("after")).toBe(project.read("before"));
    expect(shell.modes()).toEqual(UNTOUCHED);
    const last = shell.lines().findLastIndex((line) => line.includes("after"));
    expect(shell.cells()[last]!.filter(({ style }) => style)).toEqual([]);
    // Under --height, a terminal that shrinks rewraps the picker's rows and moves some out of its reach.
    if (resizes && command.includes("--height")) return;
    const shown = shell.screen().replaceAll("^[[24~", "").trim();
    expect(shown).toMatch(command.includes("--height") || resizes ? /^(before\n)?after$/ : /^before\nafter$/);
  },
);
