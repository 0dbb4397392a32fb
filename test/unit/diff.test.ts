import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { layOut } from "../../src/views/neovim/diff/files.ts";
import { drawnDiff } from "../../src/views/neovim/diff/index.ts";

const draw = (patch: string) => drawnDiff({ lines: patch.split("\n"), filetype: "diff" }, { lines: 99, columns: 99 });

const markedWords = (patch: string) => {
  const { lines, spans } = draw(patch)!;
  return spans.flatMap((ofLine, row) => ofLine.map(([from, to]) => lines[row]!.slice(from, to)));
};

test("each line of git's diffs gets the numbers that it has in the two files", () => {
  const folder = mkdtempSync(join(tmpdir(), "tsfzf-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  // Lines that look like parts of a patch once they have a sign before them.
  const file = fc.array(fc.constantFrom("a", "b", "c", "", "-- a/x", "++ b/x", "@@ -1 +1 @@", "diff --git a b"), {
    maxLength: 25,
    size: "max",
  });
  for (const [old, now] of fc.sample(fc.tuple(file, file), { seed: 1, numRuns: 60 })) {
    for (const [name, lines] of Object.entries({ old, now }))
      writeFileSync(join(folder, name), lines.map((line) => `${line}\n`).join(""));
    const patch = execFileSync("sh", ["-c", "git diff --no-index --no-color -U1 old now; true"], { cwd: folder });
    const lines = layOut(`${patch}`.split("\n").slice(0, -1));
    for (const line of lines) {
      if (line.old) expect(line.text).toBe(old[line.old - 1]);
      if (line.new) expect(line.text).toBe(now[line.new - 1]);
    }
    const count = (kind: string) => lines.filter((line) => line.kind === kind).length;
    expect([count("+") - count("-"), count("text")]).toEqual([now.length - old.length, 0]);
  }
});

test("only the words that changed are marked", () => {
  expect(markedWords("@@ -1 +1 @@\n-let total = add(a, b);\n+let sum = add(a, b, c);")).toEqual([
    "total",
    "sum",
    ", c",
  ]);
});

test("a line that is all new has no marked words", () => {
  expect(markedWords("@@ -1 +1 @@\n-one two\n+quite another thing")).toEqual([]);
});

test.for([
  ["diff --git a/x y b/x y\nold mode 100644\nnew mode 100755", "x y  mode 644 → 755"],
  ["diff --git a/a b/b\nsimilarity index 100%\nrename from a\nrename to b", "b  ← a"],
  ['diff --git "a/\\303\\251" "b/\\303\\251"\nindex 1..2\nBinary files a and b differ', "é  binary"],
  ["diff --git a/a b/a\ndeleted file mode 100644\n--- a/a\n+++ /dev/null\n@@ -1 +0,0 @@\n-x", "a -1  deleted"],
])("a file's header becomes one line: %$", ([patch, banner]) => {
  expect(draw(patch!)!.lines[0]).toBe(banner);
});

test("a commit starts with its subject, and its paragraphs are joined for wrapping", () => {
  const long = "A first line of the body that reaches its author's margin";
  const patch = `commit abcdef1\nAuthor: A <a@b>\n\n    Subject\n    \n    ${long}\n    and goes on.\n    - a point`;
  expect(draw(patch)!.lines).toEqual(["Subject", "abcdef1", "A <a@b>", "", `${long} and goes on.`, "- a point", ""]);
});

test("text that only calls itself a diff is left as it is", () => {
  expect(draw("+added\n-removed")).toBeUndefined();
});
