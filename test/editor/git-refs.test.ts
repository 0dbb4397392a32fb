import { existsSync } from "node:fs";
import { answer, expect, type Git, test } from "../support/repository.ts";

function branchOut(git: Git): void {
  git.commit("Base", { "a.txt": "main\n" });
  git.run("switch", "-c", "topic");
  git.commit("On topic", { "a.txt": "topic\n" });
  git.run("switch", "main");
  git.run("init", "--bare", "../remote.git");
  git.run("remote", "add", "origin", "../remote.git");
  git.run("push", "origin", "main:shared/idea");
}

test("git_branches previews and switches, unless changes are in the way", async ({ git, editor, picker, project }) => {
  branchOut(git);
  const names = async () => (await picker.rows()).map((row) => row.slice(2).split(" ")[0]);

  await editor.command("edit a.txt");
  project.write({ "a.txt": "dirty\n" });
  await picker.open("branches", "3/3");
  expect(await names()).toEqual(["main", "topic", "origin/shared/idea"]);
  await editor.type("topic");
  await expect.poll(picker.preview).toContainEqual(expect.stringContaining("On topic"));
  await editor.type("<CR>");
  await editor.sees("Your local changes to the following files would be overwritten");
  git.run("restore", "a.txt");
  await editor.typed("<Esc>:Tsfzf branches<CR>topic<CR>");
  expect([git.branch(), await editor.lines()]).toEqual(["topic", ["topic"]]);
});

test("git_branches makes a tracking branch for a remote one", async ({ git, editor }) => {
  branchOut(git);
  await editor.typed(":Tsfzf branches<CR>idea<CR>");
  expect(git.run("rev-parse", "--abbrev-ref", "HEAD", "@{upstream}")).toBe("shared/idea\norigin/shared/idea");
});

test("git_branches creates a branch, and refuses a bad name", async ({ git, editor, picker }) => {
  branchOut(git);
  await answer(editor, ":Tsfzf branches<CR>bad..name<M-n>", "New branch from HEAD: bad..name", "<CR>");
  await editor.sees("is not a valid branch name");
  await answer(editor, "<C-u>main<M-n>", "New branch from main:", "fresh<CR>");
  await expect.poll(git.branch).toBe("fresh");
  await expect.poll(picker.isOpen).toBe(false);
});

test("git_branches asks twice before it deletes unmerged work", async ({ git, editor, picker }) => {
  branchOut(git);
  await answer(editor, ":Tsfzf branches<CR>topic<M-x>", "Delete branch topic?", "y");
  await answer(editor, "", "not fully merged", "n");
  await editor.typed("");
  expect(git.run("branch", "--list", "topic")).toContain("topic");
  await answer(editor, "<M-x>", "Delete branch topic?", "y");
  await answer(editor, "", "not fully merged", "y");
  await picker.counts("0/2");
});

test("git_branches deletes a branch on the remote", async ({ git, editor, picker }) => {
  branchOut(git);
  await answer(editor, ":Tsfzf branches<CR>origin<M-x>", "on the remote, for everyone?", "y");
  await picker.counts("0/2");
  expect(git.run("ls-remote", "origin")).toBe("");
});

test("git_stash makes, applies, pops and drops stashes", async ({ git, editor, project, picker }) => {
  git.commit("Base", { "a.txt": "base\n" });
  project.write({ "a.txt": "first\n", loose: "untracked\n" });
  git.run("stash", "push", "--include-untracked", "-m", "apples");
  project.write({ "a.txt": "second\n" });
  await picker.open("git_stash", "1/1");
  await expect.poll(picker.patch).toEqual(expect.arrayContaining(["+first", "+untracked"]));
  await answer(editor, "<M-n>", "Stash message:", "pears<CR>");
  await picker.counts("2/2");
  await editor.typed("pears<CR>");
  expect(git.read("a.txt")).toBe("second\n");

  git.commit("Clash", { "a.txt": "third\n" });
  await editor.type(":Tsfzf git_stash<CR>pears<M-o>");
  await editor.sees("CONFLICT (content): Merge conflict in a.txt");
  git.run("reset", "--hard", "HEAD^");

  await picker.open("git_stash", "2/2");
  project.write({ "a.txt": "meanwhile\n" });
  git.run("stash", "push", "-m", "plums");
  await answer(editor, "pears<M-x>", "Drop stash@{0}?", "y");
  await picker.counts("0/2");
  await editor.typed("<C-u>apples<M-o>");
  expect([git.read("a.txt"), git.run("stash", "list", "--format=%gs")]).toEqual(["first\n", "On main: plums"]);
});

test("git_tags previews, creates, deletes and checks out", async ({ git, editor, picker }) => {
  const first = git.commit("Base", { "a.txt": "one\n" });
  git.run("tag", "-m", "First release", "v1");
  git.commit("Next", { "a.txt": "two\n" });
  await picker.open("git_tags", "1/1");
  await expect.poll(picker.patch).toEqual(expect.arrayContaining(["First release", "+one"]));
  await answer(editor, "<M-n>", "New tag at HEAD:", "v2<CR>");
  await expect.poll(picker.rows).toEqual(["v2  2024-01-01 Next", "v1  2024-01-01 First release"]);
  await answer(editor, "v2<M-x>", "Delete tag v2?", "y");
  await picker.counts("0/1");
  await editor.typed("<C-u><CR>");
  expect(git.run("rev-parse", "--short", "HEAD")).toBe(first);
});

test("git_worktrees creates and enters a working tree, and removes only a clean one", async ({
  git,
  editor,
  picker,
  project,
}) => {
  git.commit("Base", { "a.txt": "one\n" });
  await answer(editor, ":Tsfzf git_worktrees<CR><M-n>", "Branch for the new working tree:", "side<CR><CR>");
  await expect.poll(picker.rows).toEqual(["* main  project", "  side  project-side"]);
  await editor.typed("side<C-t>");
  expect(await editor.eval("[getcwd(), getcwd(-1, 1)]")).toEqual([project.path("../project-side"), project.folder]);
  project.write({ "../project-side/a.txt": "work\n" });
  await answer(editor, ":tabclose<CR>:Tsfzf git_worktrees<CR>side<M-x>", "Remove project-side", "y");
  await editor.sees("contains modified or untracked files");
  git.run("-C", "../project-side", "restore", ".");
  await answer(editor, "<Esc>:Tsfzf resume<CR><M-x>", "Remove project-side", "y");
  await picker.counts("0/1");
  expect(existsSync(project.path("../project-side"))).toBe(false);
});
