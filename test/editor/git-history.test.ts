import { execFileSync } from "node:child_process";
import { expect, numbered, test } from "../support/repository.ts";

test("git_commits says when there is no commit, and lists new ones on a reload", async ({ git, editor, picker }) => {
  await picker.open("commits", "0/0");
  expect(editor.screen).toContain("branch 'main' does not have");
  const first = git.commit("Add apples", { "a.txt": "apple\n" });
  const second = git.commit("Add pears", { "b.txt": "pear\n" });
  await editor.type("<F5>");
  await expect
    .poll(picker.rows)
    .toEqual([`${second} 2024-01-01 (HEAD -> main) Add pears <Ada>`, `${first} 2024-01-01 Add apples <Ada>`]);
});

test("git_commits previews, opens, yanks and checks out a commit", async ({ git, editor, picker }) => {
  const first = git.commit("Add apples", { "a.txt": "apple\n" });
  const second = git.commit("Add pears", { "b.txt": "pear\n" });
  await picker.open("commits", "2/2");
  await editor.type("apples");
  await expect.poll(picker.patch).toContain("+apple");
  await editor.type("<CR>");
  await expect.poll(editor.lines).toContain("+apple");
  expect(await editor.eval("[&filetype, &modifiable]")).toEqual(["git", 0]);
  await editor.type(":bdelete<CR>:Tsfzf commits<CR>apples<CR>");
  await editor.typed(":Tsfzf commits<CR>pears<M-y>");
  expect([await editor.eval("@0"), await editor.lines()]).toEqual([second, expect.arrayContaining(["+apple"])]);
  await editor.type(":Tsfzf commits<CR>apples<M-o>");
  await expect.poll(() => git.run("rev-parse", "--short", "HEAD")).toBe(first);
});

test("git_commits takes a long log, and adds all branches on a key", async ({ git, editor, picker, project }) => {
  for (const subject of ["One", "Two"]) git.commit(subject);
  const commit = (number: number) =>
    `commit refs/heads/long\ncommitter A <a@b> ${number} +0000\ndata <<E\nNo. ${number}\nE\n`;
  const input = Array.from({ length: 1000 }, (_, number) => commit(number)).join("");
  execFileSync("git", ["fast-import", "--quiet"], { cwd: project.folder, input });
  await picker.open("commits --rev=long", "1000/1000");
  await editor.type("<M-l>");
  await picker.counts("1002/1002");
});

test("git_bcommits follows renames, shows the file first, and takes lines as the buffer counts them", async ({
  git,
  editor,
  picker,
}) => {
  git.commit("Create", { "old.txt": numbered(20) });
  git.commit("Change five", { "old.txt": numbered(20, { 5: "five\n" }), "a.txt": "other\n" });
  git.commit("Unrelated", { "a.txt": "again\n" });
  git.run("mv", "old.txt", "z new.txt");
  git.commit("Rename");
  git.commit("Change nine", { "z new.txt": numbered(20, { 5: "five\n", 9: "nine\n" }) });
  const subjects = async () => (await picker.rows()).map((row) => /(\w[\w ]*) <Ada>/.exec(row.slice(19))?.[1]);

  await editor.command("edit z\\ new.txt");
  await picker.open("bcommits", "4/4");
  expect(await subjects()).toEqual(["Change nine", "Rename", "Change five", "Create"]);
  await editor.type("five");
  await expect
    .poll(async () => (await picker.preview()).filter((line) => /^\S+ \+\d/.test(line)))
    .toEqual([expect.stringMatching(/^old.txt /), expect.stringMatching(/^a.txt /)]);
  await editor.type("<M-v>");
  await expect.poll(() => editor.eval("[winnr('$'), getline(5), getline(9)]")).toEqual([2, "five", "line 9"]);

  await editor.typed(":Tsfzf resume<CR><C-u>");
  await picker.counts("4/4");
  await editor.typed("<Esc>:close<CR>ggOnew<CR>new<CR>new<CR>new<Esc>:9Tsfzf bcommits<CR>");
  await expect.poll(subjects).toEqual(["Change five", "Create"]);
  await expect.poll(picker.patch).toContain("+five");
  await editor.type("<Esc>:1,2Tsfzf bcommits<CR>");
  await editor.sees("tsfzf: these lines are not committed yet");
});

test("git_blame starts on the cursor's line and counts unsaved lines", async ({ git, editor, picker }) => {
  git.commit("Create", { "a.txt": Buffer.from("déjà\r\ntwo\r\n", "latin1") });
  const hash = git.commit("Add three", { "a.txt": Buffer.from("déjà\r\ntwo\r\nthree\r\n", "latin1") });
  await editor.typed(":edit a.txt<CR>Otyped<Esc>G");
  await picker.open("git_blame", "4/4");
  expect(await picker.rows()).toEqual([
    expect.stringMatching(/^1 0{10} \S+ Not committed typed$/),
    expect.stringMatching(/^2 \w{10} 2024-01-01 Ada +déjà$/),
    expect.stringMatching(/^3 \w{10} 2024-01-01 Ada +two$/),
    expect.stringMatching(`^4 ${hash}\\w+ 2024-01-01 Ada +three$`),
  ]);
  await expect.poll(picker.preview).toContain("Add three");
  await editor.type("two<CR>");
  await expect.poll(() => editor.eval("getline('.')")).toBe("two");
  await editor.type(":Tsfzf git_blame<CR><M-s>");
  await expect.poll(editor.lines).toContain("    Create");
});

test("a file in another repository, and a linked worktree, resolve against their own root", async ({
  git,
  editor,
  project,
  picker,
}) => {
  git.commit("Here", { "src/a.txt": "main\n" });
  project.write({ "../other/lib/b.txt": "b\n" });
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Elsewhere"]]) git.run("-C", "../other", ...args);
  for (const command of [
    "Tsfzf bcommits ../other/lib/b.txt",
    "Tsfzf bcommits ../other/lib",
    "Tsfzf commits ../other/lib/b.txt",
    "edit ../other/lib/b.txt | Tsfzf bcommits",
  ]) {
    await editor.typed(`:${command}<CR>`);
    await expect.poll(picker.rows).toEqual([expect.stringContaining("Elsewhere")]);
    await expect.poll(picker.preview).toContainEqual(expect.stringMatching(/^lib.b.txt \+/));
    await editor.typed("<Esc>");
  }

  git.run("worktree", "add", "../linked");
  project.write({ "../linked/src/a.txt": "linked\n" });
  for (const provider of ["git_status", "git_files", "git_hunks"]) {
    await editor.typed(`:cd ${project.path("../linked/src")} | enew | Tsfzf ${provider}<CR><CR>`);
    expect(await editor.lines(), provider).toEqual(["linked"]);
  }
});

test("git_blame keeps the byte-order mark of a buffer with unsaved changes", async ({ git, editor, picker }) => {
  git.commit("one", { "marked.txt": `\ufeff${numbered(60)}` });
  await editor.typed(":edit marked.txt<CR>Gomore<Esc>gg");
  await picker.open("git_blame", "61/61");
  expect((await picker.rows())[0]).toMatch(/ Ada +line 1$/);
});
