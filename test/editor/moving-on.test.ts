// The editor changes under a host that is already running.
import { rmSync } from "node:fs";
import { root } from "../support/fixtures.ts";
import { expect, test } from "../support/repository.ts";

test("git's variables count as they are now, when set and when unset", async ({ editor, picker, git, project }) => {
  git.commit("first", { "own.txt": "" });
  project.write({ "../home/.zshrc": "" });
  const dotfiles = [`--git-dir=${project.home}/dots`, `--work-tree=${project.home}`];
  git.run("init", "--bare", `${project.home}/dots`);
  git.run(...dotfiles, "add", `${project.home}/.zshrc`);
  const listed = async (wanted: string) => {
    await editor.typed("<Esc>:Tsfzf git_files<CR>");
    await expect.poll(picker.rows).toEqual([wanted]);
  };
  await listed("own.txt");
  project.write({ "../home/.config/nvim/init.lua": "" });
  await editor.typed("<Esc>");
  await editor.command("cd ~/.config/nvim | let $GIT_DIR = '../../dots' | let $GIT_WORK_TREE = $HOME");
  await listed(".zshrc");
  await editor.typed("<Esc>");
  await editor.command(`cd ${project.folder} | unlet $GIT_DIR $GIT_WORK_TREE`);
  await listed("own.txt");
});

test.for(["blines --query=tale", "grep --scope=file --query=tale"])(
  "resume of %s is about the buffer that it was opened from",
  async (command, { editor, picker, project }) => {
    project.write({ "a.txt": "a tale\n", "b.txt": "b tale\nb tale\n" });
    await editor.command("edit a.txt");
    await picker.open(command, "1/1");
    const rows = await picker.rows();
    await editor.typed("<Esc>:edit b.txt<CR>:Tsfzf resume<CR>");
    await expect.poll(picker.rows).toEqual(rows);
  },
);

test("resume of references shows the same list, and asks no server", async ({ editor, picker, project }) => {
  project.write({ "a.c": "int one;\n", "b.txt": "" });
  await editor.command(`edit a.c | luafile ${root}/test/support/language-server.lua`);
  const range = { start: { line: 0, character: 4 }, end: { line: 0, character: 7 } };
  const answers = { "textDocument/references": [{ uri: `file://${project.path("a.c")}`, range }] };
  await editor.lua("start_server('c', 'utf-16', ...)", answers);
  await picker.open("references", "1/1");
  const asked = await editor.lua("return #servers.c.asked");
  await editor.typed("<Esc>:edit b.txt<CR>:Tsfzf resume<CR>");
  await expect.poll(picker.rows).toEqual(["a.c:1:5: int one;"]);
  expect(await editor.lua("return #servers.c.asked")).toBe(asked);
});

const homeless = test.extend({
  editor: async ({ launch, project }, use) => {
    project.write({ "gone/x": "", "../other/far.txt": "far text\n" });
    const editor = await launch({ cwd: project.path("gone"), args: ["../../other/far.txt"] });
    rmSync(project.path("gone"), { recursive: true });
    await use(editor);
  },
});

homeless.for(["buffers", "blines", "grep --scope=file --query=far", "recent"])(
  "%s opens although the current folder is deleted",
  async (command, { picker }) => {
    await picker.open(command, "1/1");
    expect((await picker.rows())[0]).toContain("far");
  },
);

homeless("files of another folder open although the current one is deleted", async ({ editor, project }) => {
  project.write({ "../other/near.txt": "near text\n" });
  await editor.typed(`:Tsfzf files ${project.scratch}/other<CR>near<CR>`);
  expect(await editor.lines()).toEqual(["near text"]);
});

homeless("files says that the current folder is deleted", async ({ editor }) => {
  await editor.type(":Tsfzf files<CR>");
  await editor.sees("tsfzf: the current folder no longer exists");
});

homeless("a terminal starts above a deleted folder", async ({ editor, project }) => {
  await editor.typed(":Tsfzf term new<CR>");
  expect(await editor.lua("return require('tsfzf.term').list()[1].cwd")).toBe(project.folder);
});
