// Which files a picker reaches in a repository, and what it says of the rest.
import { symlinkSync } from "node:fs";
import { expect, type Git, test } from "../support/repository.ts";

const sorted = (rows: () => Promise<string[]>) => async () => (await rows()).sort();

function forceAdd(git: Git): void {
  const files = { "deps.lock": "pin\n", "back.lock": "pin\n", "gone.lock": "", ".hidden.lock": "pin\n" };
  git.project.write({ ...files, ".gitignore": "*.lock\n", ".ignore": "!back.lock\n", "loose.lock": "pin\n" });
  git.run("add", "--force", ...Object.keys(files));
  // Files that are only staged would get git's marks, a moment after their rows.
  git.run("commit", "-m", "Track ignored files");
  git.project.run("rm", "gone.lock");
}

test("files lists tracked files that are ignored, once each", async ({ git, picker }) => {
  forceAdd(git);
  await picker.open("files", "2/2");
  expect(await sorted(picker.rows)()).toEqual(["back.lock", "deps.lock"]);
});

test("grep searches tracked files that are ignored, once each", async ({ git, picker }) => {
  forceAdd(git);
  await picker.open("grep --query=pin", "2/2");
  expect(await picker.rows()).toEqual(["back.lock:1: pin", "deps.lock:1: pin"]);
});

test("exclude applies to tracked files that are ignored", async ({ git, picker }) => {
  forceAdd(git);
  await picker.open("files --exclude=deps.*", "1/1");
  expect(await picker.rows()).toEqual(["back.lock"]);
});

test("git_status hides untracked files if git's setting does, until a key shows them", async ({
  git,
  editor,
  picker,
}) => {
  git.commit("first", { a: "1" });
  git.project.write({ a: "2", b: "" });
  git.run("config", "status.showUntrackedFiles", "no");
  await picker.open("git_status", "1/1");
  await editor.sees("ALT-T adds untracked");
  await editor.typed("<M-t>");
  await expect.poll(picker.rows).toEqual([" M a", "?? b"]);
});

test.for([
  ["", "true", [".gitmodules", "sub/deep.txt"]],
  ["", "false", [".gitmodules", "sub"]],
  [" --submodules", "false", [".gitmodules", "sub/deep.txt"]],
  [" --no-submodules", "true", [".gitmodules", "sub"]],
] as const)("git_files%s under submodule.recurse=%s", async ([flag, recurse, rows], { git, picker, project }) => {
  project.write({ "../lib/deep.txt": "" });
  for (const command of ["init", "add .", "commit -m lib"]) git.run("-C", "../lib", ...command.split(" "));
  git.run("submodule", "add", `${project.scratch}/lib`, "sub");
  git.run("config", "submodule.recurse", recurse);
  await picker.open(`git_files${flag}`, "2/2");
  expect(await sorted(picker.rows)()).toEqual(rows);
});

test.for(["git_status", "git_commits"])("%s previews a diff through textconv", async (provider, { git, picker }) => {
  git.run("config", "diff.shout.textconv", "tr -d '\\000' <");
  git.commit("first", { ".gitattributes": "*.bin diff=shout\n", "a.bin": "\0one\n" });
  git.project.write({ "a.bin": "\0two\n" });
  await picker.open(provider, "1/1");
  await expect.poll(picker.patch).toContain(provider === "git_status" ? "+two" : "+one");
});

test(".jj marks a root, and hidden files leave out version control's own", async ({ editor, picker, project }) => {
  project.write({ ".jj/a": "", "sub/.hg/b": "", "sub/.svn/c": "", ".env": "", "lib/x": "" });
  await editor.command("cd lib");
  await picker.open("files --hidden --cwd=<lt>root>", "2/2");
  expect(await sorted(picker.rows)()).toEqual([".env", "lib/x"]);
});

test.for(["files", "grep --query=site"])(
  "%s names the key that finds ignored files",
  async (command, { git, editor, picker }) => {
    git.project.write({ ".gitignore": "*\n", "site.py": "site\n" });
    await picker.open(command, "0/0");
    await editor.sees("ALT-I adds ignored files");
    await editor.typed("<M-i>");
    await picker.counts("1/1");
  },
);

test("a hint names the key that the user has bound", async ({ editor }) => {
  await editor.lua(`require("tsfzf").open({ keys = { ["<M-i>"] = false, ["<C-o>"] = "toggle-ignored" } })`);
  await editor.sees("CTRL-O adds ignored files");
});

test.for(["files", "grep --query=text"])(
  "%s offers to follow the links at the top",
  async (command, { editor, picker, project }) => {
    project.write({ plain: "text\n", "../store/linked": "text\n" });
    symlinkSync("../store", project.path("stowed"));
    await picker.open(command, "1/1");
    await editor.sees("ALT-S follows links");
    await editor.typed("<M-s>");
    await picker.counts("2/2");
  },
);
