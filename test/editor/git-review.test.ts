import { rmSync, symlinkSync, utimesSync } from "node:fs";
import type { Editor } from "../support/editor.ts";
import { expect, type Git, numbered, test } from "../support/repository.ts";

const BINARY = Buffer.from([0, 1, 2]);

/** Leaves `topic` checked out. `main` has moved on since it began. */
function branchOut(git: Git): void {
  const files = { edited: numbered(30), gone: "bye\n", "old name": numbered(9), picture: BINARY, same: BINARY };
  git.commit("Base", files);
  git.run("branch", "topic");
  git.commit("Later on main", { theirs: "x\n" });
  git.run("switch", "topic");
  git.run("mv", "old name", "new name");
  git.run("rm", "gone");
  git.commit("Work", {
    edited: numbered(30, { 20: "twenty\n" }),
    "new name": numbered(10),
    picture: Buffer.from([0, 3]),
  });
}

/** The first line, the number of lines and the cursor's line of each window in diff mode, from the left. */
const diffed = (editor: Editor) =>
  editor.eval<unknown[]>(
    `range(1, winnr('$'))->filter('getwinvar(v:val, "&diff")')->map({_, w -> [bufname(winbufnr(w))->substitute('^tsfzf://git/\\x\\{12}', 'commit', ''), getbufline(winbufnr(w), '$')[0]]})`,
  );

test("--base lists the branch's changes, committed or not", async ({ git, editor, project, picker }) => {
  branchOut(git);
  project.write({ edited: numbered(30, { 2: "two\n", 20: "twenty\n" }), loose: "a\nb" });
  utimesSync(project.path("same"), 1, 1);
  await picker.open("git_status --base=auto", "5/5");
  expect(await picker.rows()).toEqual([
    "M  +2 -2 edited  not staged",
    "D     -1 gone",
    "?  +2    loose",
    "R  +1    new name ← old name",
    "M bin    picture",
  ]);
  expect(editor.screen).toContain("since main");
  await expect.poll(picker.patch).toEqual(expect.arrayContaining(["+two", "+twenty"]));
});

test("--base lists a conflict, a link, a submodule and a name that is not UTF-8", async ({
  git,
  editor,
  project,
  picker,
}) => {
  git.commit("Base", { both: "base\n", link: "text\n", "\udce9": "1\n", "\udce9.bin": BINARY });
  git.run("switch", "-c", "other");
  git.commit("Theirs", { both: "theirs\n" });
  git.run("switch", "-c", "topic", "main");
  git.run("submodule", "add", project.folder, "module");
  git.commit("Ours", { both: "ours\n" });
  expect(() => git.run("merge", "other")).toThrow();
  rmSync(project.path("link"));
  symlinkSync("both", project.path("link"));
  project.write({ "\udce9": "2\n", "\udce9.bin": Buffer.from([0, 5, 5]) });
  await picker.open("git_status --base=main", "6/6");
  expect(await picker.rows()).toEqual([
    "A  +3    .gitmodules",
    "M  +5 -1 both  conflict",
    "T  +1 -1 link  not staged",
    "A  +1    module",
    "M  +1 -1 \ufffd  not staged",
    "M bin    \ufffd.bin  not staged",
  ]);
  await editor.typed("<Down><Down><Down><Down><M-c>");
  expect(await editor.eval("[getbufline(winbufnr(1), 1), getbufline(winbufnr(2), 1)]")).toEqual([["1"], ["2"]]);
});

test("ALT-R switches between the uncommitted changes and the branch's", async ({ git, editor, project, picker }) => {
  branchOut(git);
  project.write({ loose: "" });
  await picker.open("git_status", "1/1");
  await editor.type("<M-r>");
  await picker.counts("5/5");
  await editor.type("<M-r>");
  await picker.counts("1/1");
  expect(editor.screen).not.toContain("since main");
});

test("under a base, staging takes what is uncommitted, and discarding is refused", async ({
  git,
  editor,
  project,
  picker,
}) => {
  branchOut(git);
  project.write({ edited: "rewritten\n" });
  await picker.open("git_status --base=main", "4/4");
  await editor.type("<M-x>");
  await editor.sees("cannot discard changes since a base");
  await editor.type("<M-a><M-s>");
  await expect.poll(git.status).toEqual(["M  edited"]);
  await editor.type("<M-a><M-u>");
  await expect.poll(git.status).toEqual([" M edited"]);
  expect(git.read("edited")).toBe("rewritten\n");
});

test.for(["git_hunks --base=main", "git_status --rev=HEAD"])(
  "%s changes nothing",
  async (command, { git, editor, project, picker }) => {
    branchOut(git);
    project.write({ edited: numbered(30, { 20: "twenty\n", 21: "more\n" }) });
    await picker.open(command, command.includes("hunks") ? "3/3" : "4/4");
    for (const [key, verb] of Object.entries({ s: "stage", u: "unstage", x: "discard" })) {
      await editor.type(`<M-${key}>`);
      await editor.sees(`cannot ${verb} changes`);
    }
    expect(git.status()).toEqual([" M edited"]);
  },
);

test("git_hunks --base counts each hunk's lines, and Enter goes to it", async ({ git, editor, picker }) => {
  branchOut(git);
  await picker.open("git_hunks --base=main", "3/3");
  expect(await picker.rows()).toEqual(["+1 -1 edited:20 +twenty", "   -1 gone:1 -bye", "+1    new name:10 +line 10"]);
  await editor.typed("<CR>");
  expect(await editor.eval("[bufname(), getline('.')]")).toEqual(["edited", "twenty"]);
});

test("Enter opens a deleted file as the base has it", async ({ git, editor }) => {
  branchOut(git);
  await editor.typed(":Tsfzf git_status --base=main<CR>gone<CR>");
  expect([await editor.lines(), await editor.eval("&modifiable")]).toEqual([["bye"], 0]);
});

test("a branch that is not checked out is reviewed as it is committed", async ({ git, editor, picker }) => {
  branchOut(git);
  git.run("switch", "main");
  await editor.typed(":Tsfzf git_branches<CR>topic<M-r>");
  await picker.counts("4/4");
  expect(editor.screen).toContain("topic since main");
  await editor.typed("edited<CR>");
  expect(await editor.eval("[getline(20), &modifiable]")).toEqual(["twenty", 0]);
});

test("a root commit adds its files, and a merge counts from its first parent", async ({ git, editor, picker }) => {
  branchOut(git);
  git.run("merge", "main", "-m", "Joined");
  await editor.lua(`require("tsfzf").setup({ providers = { git_status = { base = "auto" } } })`);
  await editor.typed(":Tsfzf git_commits<CR>Joined<M-r>");
  await expect.poll(picker.rows).toEqual(["A +1 theirs"]);
  await editor.typed("<Esc>:Tsfzf git_commits<CR>'Base<M-r>");
  await picker.counts("5/5");
});

test("diff mode follows a rename, and q leaves nothing behind", async ({ git, editor, picker }) => {
  branchOut(git);
  await editor.typed(":tabnew | tabfirst | Tsfzf git_status --base=main<CR>new<M-c>");
  expect(await diffed(editor)).toEqual([
    ["commit/old name", "line 9"],
    ["new name", "line 10"],
  ]);
  expect(await editor.eval("[bufname(), line('.')]")).toEqual(["new name", 10]);
  await editor.typed("<C-w>hq:edit new\\ name<CR>");
  expect(await editor.eval("[tabpagenr(), tabpagenr('$'), &diff, &scrollbind]")).toEqual([1, 2, 0, 0]);
  expect(await picker.leftovers()).toMatchObject({ buffers: 0 });
});

test("diff mode has an empty side for a deleted file, and refuses a binary one", async ({ git, editor }) => {
  branchOut(git);
  await editor.typed(":Tsfzf git_status --rev=HEAD<CR>picture<M-c>");
  await editor.sees("picture is a binary file");
  await editor.typed("<C-u>gone<M-c>");
  expect(await diffed(editor)).toEqual([
    ["commit/gone", "bye"],
    ["tsfzf://git/absent/gone", ""],
  ]);
});

test("diff mode opens whole although a file type's plugin fails", async ({ git, editor, project }) => {
  git.commit("One", { "a.ini": "old\n" });
  project.write({ "a.ini": "new\n" });
  await editor.command("autocmd FileType dosini lua error('broken', 0)");
  await editor.type(":Tsfzf git_status<CR><M-c>");
  // Neovim reports the error first, and drops the keys that wait each time it does. Our own report is the last.
  await editor.sees(/^tsfzf: .*broken.*Press ENTER/ms);
  await editor.type("<Esc>");
  expect(await diffed(editor)).toEqual([
    ["commit/a.ini", "old"],
    ["a.ini", "new"],
  ]);
});

test("diff mode works before the first commit", async ({ git, editor, project }) => {
  project.write({ "[a] %": "text\n" });
  git.run("add", ".");
  await editor.typed(":Tsfzf git_hunks<CR><M-c>");
  expect(await diffed(editor)).toEqual([
    ["tsfzf://git/absent/[a] %", ""],
    ["[a] %", "text"],
  ]);
});

test.for(["git_branches<CR>main", "git_commits<CR>'Base", "git_bcommits<CR>'Base"])(
  "%s compares the buffer's file",
  async (keys, { git, editor }) => {
    branchOut(git);
    await editor.typed(`:edit new\\ name<CR>:Tsfzf ${keys}<M-c>`);
    expect(await diffed(editor)).toEqual([
      ["commit/old name", "line 9"],
      ["new name", "line 10"],
    ]);
  },
);

test("auto is the remote's default branch, also from a detached HEAD", async ({ git, editor, project, picker }) => {
  branchOut(git);
  git.run("remote", "add", "origin", project.folder);
  git.run("update-ref", "refs/remotes/origin/develop", "topic");
  git.run("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/develop");
  git.run("switch", "--detach");
  git.commit("More", { more: "1\n" });
  await picker.open("git_status --base=auto", "1/1");
  expect(editor.screen).toContain("since origin/develop");
});

test("a base that cannot serve is refused with the cause", async ({ git, editor, project }) => {
  const refused = async (command: string, words: string) => {
    await editor.command("messages clear");
    await editor.type(`:Tsfzf ${command}<CR>`);
    await expect.poll(editor.messages).toBe(`tsfzf: ${words}`);
  };
  await refused("git_status --base=auto", "found no default branch; name one with --base");
  branchOut(git);
  git.run("clone", "--depth=1", "--no-single-branch", `file://${project.folder}`, "../shallow");
  for (const name of ["--output=written", "-p", "^main", "main..topic", "main:edited", "nothing"])
    await refused(`git_hunks --base=${name}`, `${name} names no commit`);
  expect(git.status()).toEqual([]);
  const deepen = "is beyond this shallow clone; run git fetch --unshallow";
  await refused("git_status ../shallow --base=origin/main", `the merge base with origin/main ${deepen}`);
  await refused("git_status ../shallow --rev=HEAD", `the parent of HEAD ${deepen}`);
  git.run("switch", "--orphan", "apart");
  await refused("git_status --base=main", "this branch has no commit yet");
  git.commit("Apart");
  await refused("git_status --base=main", "HEAD and main have no history in common");
});
