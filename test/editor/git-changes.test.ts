import { existsSync, rmSync } from "node:fs";
import { PickerView, type Project } from "../support/fixtures.ts";
import { answer, expect, type Git, numbered, test } from "../support/repository.ts";

function addSubmodule(git: Git, project: Project): void {
  project.write({ "../library/inner.txt": "1\n" });
  for (const args of [["init"], ["add", "."], ["commit", "-m", "inner"]]) git.run("-C", "../library", ...args);
  git.run("submodule", "add", project.path("../library"), "module");
}

test("git_files lists from the top, ranks like files, and knows what is on disk", async ({ git, launch, project }) => {
  git.commit("one", { "src/scheduler.c": numbered(20), "文档.md": "", "gone.txt": "", "caf\udce9": "stray\n" });
  rmSync(project.path("gone.txt"));
  project.write({ "new.txt": "", ".git/info/exclude": "*.o\n", "x.o": "" });
  const editor = await launch({ cwd: project.path("src"), env: { SHELL: process.env.TSFZF_TEST_FISH! } });
  const picker = new PickerView(editor);
  await picker.open("gfiles", "3/3");
  expect(await picker.rows()).toEqual(["caf\ufffd", "文档.md", "src/scheduler.c"]);
  await expect.poll(picker.preview).toEqual(["stray"]);
  await editor.type("<M-u>");
  await picker.counts("4/4");
  await editor.type("schedluer:12:3<CR>");
  await expect.poll(() => editor.eval("[bufname(), line('.'), col('.')]")).toEqual(["scheduler.c", 12, 3]);

  await editor.lua(`require("tsfzf").setup({ aliases = { mine = "git_files" } })`);
  await picker.open("mine", "3/3");
  expect(picker.current()).toBe("src/scheduler.c");
});

test("outside a repository every git provider says so in one line", async ({ editor, project, picker }) => {
  project.write({ "a.txt": "" });
  await editor.command("edit a.txt");
  for (const name of "files status hunks commits bcommits log_grep reflog blame branches stash tags worktrees".split(
    " ",
  )) {
    await editor.command("messages clear");
    await editor.type(`:Tsfzf git_${name}<CR>`);
    await expect.poll(editor.messages, { message: name }).toMatch(/^tsfzf: not a git repository[^\n]*$/);
    await expect.poll(picker.isOpen).toBe(false);
  }
});

test("git_status lists, previews and opens every kind of change, from a subfolder", async ({
  git,
  editor,
  project,
  picker,
}) => {
  addSubmodule(git, project);
  const latin1 = (text: string) => Buffer.from(text, "latin1");
  git.commit("base", { "文档.md": "a\n", "old name": numbered(9), both: "base\n", "sub/\udce9": latin1("vu\r\n") });
  git.run("switch", "-c", "other");
  git.commit("theirs", { both: "theirs\n" });
  git.run("switch", "main");
  git.commit("ours", { both: "ours\n" });
  expect(() => git.run("merge", "other")).toThrow();
  git.run("mv", "old name", "new name");
  project.write({ "文档.md": "b\n", "fresh/[id].ts": "untracked\n", "module/inner.txt": "2\n" });
  project.write({ "sub/\udce9": latin1("déjà vu\r\n") });

  await editor.command("cd sub");
  await picker.open("git_diff_files", "6/6");
  const expected = [
    ["UU both", "+<<<<<<< HEAD", "both"],
    ["?? fresh/[id].ts", "untracked", "fresh/[id].ts"],
    [" M module", "Submodule module contains modified content", "module"],
    ["R  new name ← old name", "Staged  new name  ← old name", "new name"],
    [" M sub/\ufffd", "+déjà vu", "sub/<e9>"],
    [" M 文档.md", "+b", "文档.md"],
  ];
  expect(await picker.rows()).toEqual(expected.map(([row]) => row));
  await editor.type("<Esc>");
  await picker.open("git_status ../fresh", "1/1");
  await editor.type("<Esc>");
  for (const [position, [, previewed, opened]] of expected.entries()) {
    await editor.type(`:Tsfzf git_status<CR>${"<Down>".repeat(position)}`);
    await expect.poll(picker.patch).toContain(previewed);
    await editor.type("<CR>");
    await expect.poll(() => editor.eval("strtrans(trim(expand('%:p'), '/', 2))")).toBe(project.path(opened!));
  }
});

test("git_status stages and unstages before the first commit too", async ({ git, editor, picker, project }) => {
  project.write({ "*.txt": "star\n", "a.txt": "A\n" });
  await picker.open("git_status", "2/2");
  await editor.type("<M-s>");
  await expect.poll(picker.rows).toEqual(["A  *.txt", "?? a.txt"]);
  expect(git.status()).toEqual(["A  *.txt", "?? a.txt"]);
  await expect.poll(picker.patch).toEqual(["Staged  *.txt +1  new", "+star"]);
  await editor.type("<M-u>");
  await expect.poll(picker.rows).toEqual(["?? *.txt", "?? a.txt"]);
});

test("git_status passes on git's words about a lock", async ({ git, editor, picker, project }) => {
  git.commit("one");
  project.write({ "a.txt": "A\n" });
  await picker.open("git_status", "1/1");
  project.write({ ".git/index.lock": "" });
  await editor.type("<M-s>");
  await editor.sees("remove the file manually to continue");
});

test("git_status asks before it discards, and the buffer follows", async ({ git, editor, picker, project }) => {
  git.commit("one", { "*.txt": "star\n", "a.txt": "A\n" });
  git.run("mv", "*.txt", "moved");
  project.write({ "a.txt": "changed\n", new: "" });
  await editor.typed(":edit a.txt<CR>");
  await picker.open("git_status", "3/3");
  await answer(editor, "<M-x>", "discard all changes to a.txt?", "n");
  await editor.typed("");
  expect(git.read("a.txt")).toBe("changed\n");
  await answer(editor, "<M-a><M-x>", "a.txt, moved, *.txt, and delete new?", "y");
  await editor.sees("Nothing has changed");
  expect([git.read("*.txt"), existsSync(project.path("new"))]).toEqual(["star\n", false]);
  await editor.typed("<Esc>");
  expect(await editor.lines()).toEqual(["A"]);
});

test("git_hunks stages, unstages, discards and opens one hunk", async ({ git, editor, project, picker }) => {
  const name = 'a "b".txt';
  git.commit("one", { [name]: numbered(40, { 19: "\n" }) });
  project.write({ [name]: numbered(40, { 2: "top\nmore\nmore\n", 19: "\n", 20: "middle\n", 38: "" }) });
  await picker.open("git_hunks", "3/3");
  expect(await picker.rows()).toEqual([`  ${name}:2 +top`, `  ${name}:22 +middle`, `  ${name}:40 -line 38`]);
  await editor.type("<Down>");
  await expect.poll(picker.patch).toContain("-line 20");
  await editor.type("<M-s>");
  await expect.poll(picker.rows).toContain(`S ${name}:22 +middle`);
  expect(`${git.run("show", `:${name}`)}\n`).toBe(numbered(40, { 19: "\n", 20: "middle\n" }));
  await editor.type("<M-u>");
  await expect.poll(picker.rows).toContain(`  ${name}:22 +middle`);
  await answer(editor, "<Up><M-x>", "Discard the change at", "y");
  await picker.counts("2/2");
  expect(git.read(name)).toBe(numbered(40, { 19: "\n", 20: "middle\n", 38: "" }));
  await editor.type("middle<CR>");
  await expect.poll(() => editor.eval("[bufname(), getline('.')]")).toEqual([name, "middle"]);
});

test("discarding leaves the work in a submodule and in a nested repository alone", async ({
  git,
  editor,
  project,
  picker,
}) => {
  addSubmodule(git, project);
  git.commit("base", { plain: "1\n" });
  git.run("clone", project.path("../library"), "nested");
  project.write({ "module/inner.txt": "unsaved work\n", plain: "2\n" });
  await picker.open("git_status --query=!nested", "2/3");
  await answer(editor, "<M-a><M-x>", "Really discard", "y");
  await picker.counts("1/2");
  expect(git.read("module/inner.txt")).toBe("unsaved work\n");
  await editor.type("<C-u>nested<M-x>");
  await editor.sees("nested/ would be lost");
});

test("git_files lists a skip-worktree file, but none that a sparse checkout leaves out", async ({
  git,
  editor,
  picker,
}) => {
  git.commit("one", { "local.conf": "", "far/away": "", "near/by": "" });
  git.run("update-index", "--skip-worktree", "local.conf");
  await picker.open("git_files", "3/3");
  git.run("update-index", "--no-skip-worktree", "local.conf");
  git.run("sparse-checkout", "set", "--cone", "near");
  await editor.type("<F5>");
  await expect.poll(picker.rows).toEqual(["local.conf", "near/by"]);
});

test("discarding refuses where untracked work has taken a tracked name", async ({ git, editor, project, picker }) => {
  git.commit("base", { file: "1\n", "folder/inside": "2\n", old: "3\n" });
  git.run("mv", "old", "renamed");
  addSubmodule(git, project);
  for (const name of ["file", "folder"]) rmSync(project.path(name), { recursive: true });
  const work = ["file/precious", "folder", "old", "module/precious"];
  project.write(Object.fromEntries(work.map((name) => [name, "work"])));
  await picker.open("git_status", "8/8");
  for (const [row, lost] of Object.entries({
    file: "file",
    "folder/inside": "folder",
    renamed: "old",
    module: "module",
  })) {
    await editor.type(`<C-u>^${row}$<M-x>`);
    await editor.sees(`${lost} would be lost`);
  }
  expect(work.map((name) => git.read(name))).toEqual(work.map(() => "work"));
});

test("a hunk's line is followed through unsaved changes", async ({ git, editor, project }) => {
  git.commit("one", { file: numbered(40) });
  project.write({ file: numbered(40, { 30: "changed\n" }) });
  await editor.typed(":edit file<CR>yy5p:Tsfzf git_hunks<CR><CR>");
  expect(await editor.eval("getline('.')")).toBe("changed");
});

test("in a stopped rebase, the pickers name the conflict and the missing branch", async ({ git, editor, picker }) => {
  git.commit("base", { file: "1\n" });
  git.run("branch", "other");
  git.commit("ours", { file: "2\n" });
  git.run("switch", "other");
  git.commit("theirs", { file: "3\n" });
  expect(() => git.run("rebase", "-")).toThrow();
  await picker.open("git_hunks", "1/1");
  await editor.type("<M-s>");
  await editor.sees("file has a conflict");
  await editor.type("<Esc>:Tsfzf git_branches<CR>");
  await editor.sees("not on a branch");
});
