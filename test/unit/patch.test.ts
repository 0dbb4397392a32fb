import { expect, test } from "vitest";
import { follow, parseHunks } from "../../src/providers/git/patch.ts";
import { unquote } from "../../src/system/git-names.ts";

test("quoted names come back as their bytes", () => {
  expect(unquote(String.raw`"a\tb\n\"\\\346\226\207档\351"`)).toBe('a\tb\n"\\文档\udce9');
});

test("a hunk of a renamed file patches the new name, whatever its lines look like", () => {
  const header = [
    "diff --git a/old b/new name",
    "rename from old",
    "rename to new name",
    "--- a/old",
    "+++ b/new name\t",
  ];
  const lines = ["@@ -4,3 +4,4 @@", " kept", "--- a/comment", "+++ b/sum", "+more", " kept"];
  expect(parseHunks(`${[...header, ...lines, "* Unmerged path x"].join("\n")}\n`)).toEqual([
    {
      path: "new name",
      old: { line: 4, count: 3 },
      new: { line: 4, count: 4 },
      inPlace: true,
      header: ["--- a/new name\t", "+++ b/new name\t"],
      lines,
      changes: [{ old: 5, oldCount: 1, new: 5, newCount: 2 }],
    },
  ]);
});

test("a line is followed through insertions, rewrites and deletions", () => {
  const changes = [
    { old: 2, oldCount: 0, new: 2, newCount: 3 },
    { old: 4, oldCount: 1, new: 7, newCount: 2 },
    { old: 6, oldCount: 1, new: 10, newCount: 0 },
  ];
  const followed = [1, 2, 4, 5, 6, 7].map((line) => follow(line, changes).join("-"));
  expect(followed).toEqual(["1-1", "5-5", "7-8", "9-9", "10-9", "10-10"]);
});
