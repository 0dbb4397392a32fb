import { chmodSync } from "node:fs";
import { descendants, PickerView } from "../support/fixtures.ts";
import { answer, expect, numbered, test } from "../support/repository.ts";

const subjects = async (picker: PickerView) => (await picker.rows()).map((row) => /(\w+) <Ada>/.exec(row)?.[1]);

test("git_log_grep finds the commits that add or remove a text, as text", async ({ git, editor, picker }) => {
  git.commit("Added", { a: numbered(9, { 5: "--Call(x[0]) {}\n" }) });
  git.commit("Edited", { a: numbered(9, { 5: "--Call(x[0]) {} again\n" }) });
  git.run("mv", "a", "b");
  git.commit("Renamed");
  git.commit("Removed", { b: numbered(9) });
  await editor.type(":Tsfzf git_log_grep<CR>--call(x[0]) {}");
  await expect.poll(() => subjects(picker)).toEqual(["Removed", "Added"]);
  await editor.type("<M-e>");
  await expect.poll(() => subjects(picker)).toEqual(["Removed", "Edited", "Added"]);
  await editor.type("<C-u>CALL");
  await editor.sees("No commit adds or removes this text");
});

test("git_log_grep previews the lines around the text, at their own numbers", async ({ git, editor, picker }) => {
  git.commit("Added", { long: numbered(900, { 100: "thread\n", 800: "needle\n" }), other: "hay\n" });
  await editor.type(":Tsfzf git_log_grep<CR>needle");
  await editor.sees(/800 \+ needle/);
  const added = async () => (await picker.patch()).filter((line) => line[0] === "+");
  expect(await added()).toHaveLength(13);
  await editor.type("<C-u>thread");
  await expect.poll(added).toContain("+thread");
});

test("git_log_grep shows rows while git searches, and a key ends that search", async ({ git, launch, project }) => {
  git.commit("Added", { a: "needle\n" });
  const real = project.run("sh", "-c", "command -v git").trim();
  project.write({
    "../bin/git": `#!/bin/sh\n'${real}' "$@" || exit\ncase "$*" in *" log "*-Sneedle\\ *) sleep 60;; esac\n`,
  });
  chmodSync(project.path("../bin/git"), 0o755);
  const editor = await launch({ env: { PATH: `${project.path("../bin")}:${process.env.PATH}` } });
  const picker = new PickerView(editor);
  await editor.type(":Tsfzf git_log_grep<CR>needle");
  await expect.poll(() => subjects(picker)).toEqual(["Added"]);
  const host = await picker.hostPid();
  const isSearching = () => descendants(host).some(({ command }) => command === "sleep 60");
  await expect.poll(isSearching).toBe(true);
  await editor.type("s");
  await expect.poll(isSearching).toBe(false);
});

test("git_reflog shows a lost commit, and makes a branch of it", async ({ git, editor, picker }) => {
  git.commit("Kept", { a: "1\n" });
  const lost = git.commit("Dropped", { a: "precious\n" });
  git.run("reset", "--hard", "HEAD^");
  await picker.open("git_reflog", "3/3");
  expect((await picker.rows()).map((row) => row.replace(/^\w+ 2024-01-0\d \d\d:\d\d /, ""))).toEqual([
    "reset: moving to HEAD^  Kept",
    "(lost) commit: Dropped",
    "commit (initial): Kept",
  ]);
  await editor.type("(lost)");
  await expect.poll(picker.patch).toContain("+precious");
  await answer(editor, "<M-n>", `New branch at ${lost}`, "rescued<CR>");
  await picker.counts("0/3");
  expect([git.run("rev-parse", "--short", "rescued"), git.branch()]).toEqual([lost, "main"]);
});
