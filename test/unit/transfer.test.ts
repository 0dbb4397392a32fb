import { readdirSync, readFileSync, readlinkSync, symlinkSync } from "node:fs";
import { copy, move, remove, wouldReplace } from "../../src/providers/files/transfer.ts";
import { encodeBytes } from "../../src/system/bytes.ts";
import { expect, test } from "../support/fixtures.ts";

test("a transfer that would destroy its own source is refused, through links too", async ({ project }) => {
  const { path } = project;
  project.write({ "a/a/file": "" });
  symlinkSync("a", path("link"));
  await expect(wouldReplace(path("a/a"), path("a"), false)).rejects.toThrow("the folder that holds a");
  await expect(wouldReplace(path("a"), path("link/new/x"), true)).rejects.toThrow("inside itself");
  await expect(wouldReplace(path("a/a/file"), path("link/a/file"), false)).rejects.toThrow("there already");
});

test("a dangling link counts as something to overwrite", async ({ project }) => {
  project.write({ a: "" });
  symlinkSync("nowhere", project.path("b"));
  expect(await wouldReplace(project.path("a"), project.path("b"), true)).toBe(true);
});

test("a copy keeps links and names that are not UTF-8, and replaces a folder whole", async ({ project }) => {
  project.write({ "from/caf\udce9": "text", "to/stale": "" });
  symlinkSync("../elsewhere", project.path("from/link"));
  await copy(project.path("from"), project.path("to"), remove);
  expect(readFileSync(encodeBytes(project.path("to/caf\udce9")), "utf8")).toBe("text");
  expect(readlinkSync(project.path("to/link"))).toBe("../elsewhere");
  expect([readdirSync(project.path("to")).length, readdirSync(project.folder)]).toEqual([2, ["from", "to"]]);
});

test("a failed copy or move leaves the target as it was", async ({ project }) => {
  project.write({ "from/file": "", "to/precious": "" });
  project.run("mkfifo", "from/pipe");
  await expect(copy(project.path("from"), project.path("to"), remove)).rejects.toThrow("cannot copy pipe");
  await expect(move(project.path("missing"), project.path("to"), remove)).rejects.toThrow();
  expect([readdirSync(project.path("to")), readdirSync(project.folder)]).toEqual([["precious"], ["from", "to"]]);
});
