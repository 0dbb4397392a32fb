// biome-ignore-all lint/suspicious/noTemplateCurlyInString: ripgrep writes a capture group that way
import { expect, test } from "vitest";
import { batchesOf } from "../../../src/providers/grep/catalogue/batches.ts";
import { replacementFor } from "../../../src/providers/grep/changes.ts";
import { nameMatcher, pathMatcher } from "../../../src/providers/grep/glob.ts";
import { readOutput } from "../../../src/providers/grep/output.ts";
import { covers } from "../../../src/providers/grep/pattern.ts";
import { readFlags, splitPrompt } from "../../../src/providers/grep/prompt.ts";
import { ripgrep } from "../../../src/system/ripgrep.ts";
import { test as withProject } from "../../support/fixtures.ts";

const regex = (text: string, word = false) => ({ text, literal: false, word });

withProject("a glob leaves out the files that it does in ripgrep", ({ project }) => {
  const paths = [
    "a.ts",
    "b.c",
    "e.h",
    "src/a.ts",
    "src/in/b.h",
    "lib/src/c.ts",
    "lib/a",
    "[id].ts",
    "a+b",
    "x/lib",
    "app/(shop)/a.ts",
    "app/shop/a.ts",
    "a|b",

    "n\r.ts",
    "{y}",
    "y",
    "a1",
    "$a",
    "@(a)",
  ];
  project.write(Object.fromEntries(paths.map((path) => [path, ""])));
  const globs = String.raw`*.ts src src/ /src lib/ src/*.ts src/** **/src/*.ts src/**/b.h *.{c,h} *.[ch] [!a].* ?.ts a+b \[id\].ts (shop) app/(shop)/*.ts a|b [a-c].* a[0-9] {y} a{1..3} $a @(a) **/a x/** *.{ts,h}`;
  for (const glob of globs.split(" ")) {
    const kept = project.run(ripgrep(), "--no-config", "--files", `--glob=!${glob}`).trimEnd().split("\n");
    expect(paths.filter((path) => !pathMatcher(glob).test(path)).sort(), glob).toEqual(kept.sort());
  }
  expect(["../up/a.ts", "../.up/a.ts", "../up/a.c"].map((path) => nameMatcher("*.ts").test(path))).toEqual([
    true,
    true,
    false,
  ]);
  expect(() => nameMatcher("*.{c")).toThrow("*.{c is not a valid glob");
});

test.each([
  ["word", "word", []],
  ["git log --", "git log --", []],
  ["a -- b -- ", "a -- b", []],
  [String.raw`w -- *.ts  !my\ dir/ -tpy -T js -`, "w", ["*.ts", String.raw`!my\ dir/`, "py", "!js"]],
])("the prompt %j searches for %j", (query, text, words) => {
  const typed = splitPrompt(query);
  expect([typed.text, readFlags(typed.words).words]).toEqual([text, words]);
});

test("a search builds on an earlier one only where it cannot match more", () => {
  expect(covers(regex("wor"), regex("sWord"))).toBe(false);
  expect(covers(regex("wor"), regex("swordS"))).toBe(true);
  expect(covers(regex("wor"), regex("wor?"))).toBe(false);
  expect(covers(regex("wor", true), regex("word", true))).toBe(false);
  expect(covers(regex("cafe"), regex("cafe\u0301"))).toBe(false);
});

test.each([
  ["$1_x $2 $3", "${1}_x ${2} $$3"],
  [String.raw`\1 $name ${"${name}"} $other`, "${1} ${name} ${name} $$other"],
  [String.raw`$$1 $ \\1 \d`, String.raw`$$1 $$ \1 \d`],
])("the replacement %j refers only to groups that exist", (typed, expected) => {
  expect(replacementFor(typed, regex(String.raw`(a)[(]\((?:b)(?P<name>c)`))).toBe(expected);
});

test("output reads the same wherever the pipe cuts it", async () => {
  const remark = String.raw`b: binary file matches (found "\0" byte around offset 9)`;
  const output = Buffer.from(`a\n:é\x001:2:é\r\n${remark}\n./-\x0030:x\0y\n`);
  for (let cut = 1; cut < output.length; cut++) {
    const chunks = async function* () {
      yield* [output.subarray(0, cut), output.subarray(cut)];
    };
    const found = [];
    for await (const batch of readOutput(chunks(), [])) found.push(...batch);
    expect(found).toEqual([
      { path: "a\n:é", line: 1, marked: "2:é" },
      { path: "-", line: 30, marked: "x\0y" },
    ]);
  }
});

test("a long list of files is split into command lines that the system takes", () => {
  const paths = Array.from({ length: 50_000 }, (_, i) => `フォルダ/ファイル${i}`);
  const files = paths.map((path) => ({ path, size: 0 }));
  const lists = Array.from(batchesOf(files, 2), (batch) => batch.map(({ path }) => path));
  expect(lists.flat()).toEqual(paths);
  for (const list of lists) expect(Buffer.byteLength(list.join(" ")) + 8 * list.length).toBeLessThan(2 ** 20);
});
