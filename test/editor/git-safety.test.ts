import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Editor } from "../support/editor.ts";
import type { Project } from "../support/fixtures.ts";
import { answer, expect, numbered, test } from "../support/repository.ts";
import { trashed, trashOf } from "../support/trash.ts";

const trashContents = (project: Project) => {
  const folder = join(trashOf(project), "files");
  return readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
};

async function runRestoreCommand(editor: Editor, project: Project): Promise<void> {
  await editor.sees("to restore: git");
  const command = /to restore: (.*)/.exec(await editor.messages())![1];
  project.run("env", `HOME=${project.home}`, "sh", "-c", `${command} 2>&1`);
}

const BLOCK = "  image: x\n  restart: always\n  ports:\n    - 80\n$  volumes:\n    - data\n  user: root\n  tty: true\n";
const compose = (top: string, web: string, db: string) =>
  `${top}version: 3\nname: a\nkind: b\nmode: c\nweb:\n${BLOCK.replace("$", web)}db:\n${BLOCK.replace("$", db)}`;
const PORT = "    - 443\n";

test("discarding one of two alike hunks leaves the other", async ({ git, editor, project, picker }) => {
  git.commit("base", { "c.yml": compose("", "", "") });
  project.write({ "c.yml": compose(numbered(9), PORT, PORT) });
  await picker.open("git_hunks", "3/3");
  await answer(editor, "<C-End><M-x>", "Discard the change at", "y");
  await picker.counts("2/2");
  expect(git.read("c.yml")).toBe(compose(numbered(9), PORT, ""));
  expect(trashContents(project)).toEqual([compose(numbered(9), PORT, PORT)]);
});

test("a hunk that no longer fits is refused", async ({ git, editor, project, picker }) => {
  git.commit("base", { "c.yml": compose("", "", "") });
  project.write({ "c.yml": compose("", "", PORT) });
  await picker.open("git_hunks", "1/1");
  project.write({ "c.yml": compose("", PORT, "") });
  await answer(editor, "<M-x>", "Discard the change at", "y");
  await editor.sees("no longer fits");
  expect(git.read("c.yml")).toBe(compose("", PORT, ""));
});

test("a file that git no longer tracks is not overwritten by a discard", async ({ git, editor, project }) => {
  git.commit("base", { ".env": "old\n" });
  git.run("rm", "--cached", ".env");
  project.write({ ".git/info/exclude": ".env\n", ".env": "secret\n" });
  await editor.type(":Tsfzf git_status<CR><M-x>");
  await editor.sees(".env would be lost");
  expect(git.read(".env")).toBe("secret\n");
});

test("unstaging text that is only in the index asks, and saves it", async ({ git, editor, project }) => {
  git.commit("base", { a: numbered(20) });
  git.run("mv", "a", "b");
  project.write({ b: numbered(21) });
  git.run("add", "b");
  rmSync(project.path("b"));
  await answer(editor, ":Tsfzf git_status<CR><M-u>", "Lose the staged text of b", "y");
  await editor.sees("in the trash: b.staged");
  expect(trashContents(project)).toEqual([numbered(21)]);
});

test("a discard puts the changed and the untracked file in the trash", async ({ git, editor, project }) => {
  git.commit("base", { a: "committed\n" });
  project.write({ a: "edited\n", new: "fresh\n" });
  await answer(editor, ":Tsfzf git_status<CR><M-a><M-x>", "Really discard", "y");
  await editor.sees("in the trash: a, new");
  expect([trashed(project), trashContents(project)]).toEqual([["a", "new"].map(project.path), ["edited\n", "fresh\n"]]);
});

test("a worktree with an untracked file stays, whatever git's config hides", async ({ git, editor, project }) => {
  git.commit("base");
  git.run("worktree", "add", "../side");
  project.write({ "../side/notes": "work" });
  await answer(editor, ":Tsfzf git_worktrees<CR>side<M-x>", "Remove side", "y");
  await editor.sees("such as notes");
  expect(git.read("../side/notes")).toBe("work");
});

test("a removed worktree's ignored files are in the trash", async ({ git, editor, project }) => {
  git.commit("base", { ".gitignore": ".env\n" });
  git.run("worktree", "add", "../side");
  project.write({ "../side/.env": "secret" });
  await answer(editor, ":Tsfzf git_worktrees<CR>side<M-x>", "Remove side", "y");
  await editor.sees("in the trash: side");
  expect(readFileSync(join(trashOf(project), "files/side/.env"), "utf8")).toBe("secret");
});

test("leaving a commit on a detached HEAD shows git's warning and the hash", async ({ git, editor }) => {
  git.commit("base");
  git.run("switch", "--detach");
  const hash = git.commit("adrift");
  await editor.type(":Tsfzf git_branches<CR>main<CR>");
  await editor.sees(new RegExp(`leaving 1 commit behind.*${hash}`, "s"));
});

test("a switch does not overwrite an ignored file", async ({ git, editor, project }) => {
  git.commit("base");
  git.run("switch", "-c", "topic");
  git.commit("tracked", { ".env": "theirs" });
  git.run("switch", "main");
  project.write({ ".git/info/exclude": ".env\n", ".env": "secret" });
  await editor.type(":Tsfzf git_branches<CR>topic<CR>");
  await editor.sees("would be overwritten");
  expect(git.read(".env")).toBe("secret");
});

test("a slow switch outlives CTRL-C and the editor", async ({ git, editor, project }) => {
  git.commit("base", { ".gitattributes": "slow filter=slow\n", slow: "main\n" });
  git.run("switch", "-c", "topic");
  git.commit("topic", { slow: "topic\n" });
  git.run("switch", "main");
  git.run("config", "filter.slow.smudge", "touch ../started; until test -e ../go; do sleep 0.05; done; cat");
  await editor.type(":Tsfzf git_branches<CR>topic<CR>");
  await expect.poll(() => existsSync(project.path("../started"))).toBe(true);
  await editor.type("<C-c>");
  await expect.poll(editor.mode).toBe("n");
  void editor.type(":qall<CR>").catch(() => {});
  await editor.exited;
  project.write({ "../go": "" });
  await expect.poll(git.branch).toBe("topic");
  expect([git.read("slow"), existsSync(project.path(".git/index.lock"))]).toEqual(["topic\n", false]);
});

test("stashing refuses where a folder has taken a deleted file's place", async ({ git, editor, project }) => {
  git.commit("base", { name: "1\n" });
  rmSync(project.path("name"));
  project.write({ "name/work": "precious" });
  await answer(editor, ":Tsfzf git_stash<CR><M-n>", "Stash message:", "<CR>");
  await editor.sees("name would be lost");
  expect(git.read("name/work")).toBe("precious");
});

test("applying a stash does not overwrite an ignored file", async ({ git, editor, project }) => {
  git.commit("base");
  project.write({ ".env": "stashed" });
  git.run("add", ".env");
  git.run("stash");
  project.write({ ".git/info/exclude": ".env\n", ".env": "secret" });
  await editor.type(":Tsfzf git_stash<CR><CR>");
  await editor.sees(".env would be lost");
});

test("the printed command restores a dropped stash", async ({ git, editor, project }) => {
  git.commit("base", { a: "1\n" });
  project.write({ a: "2\n" });
  git.run("stash", "push", "-m", "it's $HOME");
  const before = git.run("stash", "list", "--format=%H %gs");
  await answer(editor, ":Tsfzf git_stash<CR><M-x>", "Drop stash", "y");
  await runRestoreCommand(editor, project);
  expect(git.run("stash", "list", "--format=%H %gs")).toBe(before);
});

test.for([
  ["git_branches", ["branch", "a$b"]],
  ["git_tags", ["tag", "-m", "notes", "a$b"]],
] as const)("the printed command restores what %s deleted", async ([provider, create], { git, editor, project }) => {
  git.commit("base");
  git.run(...create);
  const before = git.run("show-ref");
  await answer(editor, `:Tsfzf ${provider}<CR>a$b<M-x>`, "Delete", "y");
  await runRestoreCommand(editor, project);
  expect(git.run("show-ref")).toBe(before);
});

test("a question that is left open for long does not cost the host", async ({ git, project, editor, picker }) => {
  git.commit("Base", { a: "old" });
  project.write({ a: "new" });
  await picker.open("git_status", "1/1");
  const host = await picker.hostPid();
  await editor.type("<M-x>");
  await editor.sees(/\(Y\)es/);
  // Longer than a silent host is given.
  await new Promise((resolve) => setTimeout(resolve, 3000));
  await editor.type("y");
  await expect.poll(() => project.read("a")).toBe("old");
  expect(await picker.hostPid()).toBe(host);
});
