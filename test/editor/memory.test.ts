import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, PickerView, test } from "../support/fixtures.ts";

const FILES = Object.fromEntries(Array.from({ length: 80 }, (_, i) => [`dir${i % 7}/note${i}.txt`, ""]));

test("files opened by any means come first after a restart, unless frecency is off", async ({ launch, project }) => {
  project.write(FILES);
  const first = await launch({ args: ["--cmd", "let g:tsfzf = #{prestart: v:false}", "dir0/note70.txt"] });
  await first.type(":edit dir1/note50.txt<CR>:edit dir0/note70.txt<CR>:qall<CR>");
  await first.exited;
  const state = join(project.home, "STATE/nvim/tsfzf");
  await expect.poll(() => existsSync(state) && readdirSync(state).some((name) => name.endsWith(".jsonl"))).toBe(true);

  const picker = new PickerView(await launch());
  await picker.open("files", "80/80");
  expect((await picker.rows()).slice(0, 2)).toEqual(["dir0/note70.txt", "dir1/note50.txt"]);
  await picker.editor.type("note7");
  await expect.poll(async () => (await picker.rows()).slice(0, 2)).toEqual(["dir0/note7.txt", "dir0/note70.txt"]);
  await picker.editor.type("<Esc>");
  await picker.open("files --no-frecency --query=note", "80/80");
  expect(picker.current()).toBe("dir0/note0.txt");
});

test("the choice for a query, and the query itself, survive a restart", async ({ launch, editor, project }) => {
  project.write(FILES);
  await editor.type(":Tsfzf<CR>dir3<CR>:enew | Tsfzf<CR>note1<Down><CR>");
  await expect.poll(editor.bufferName).toBe("dir0/note14.txt");
  await editor.close();

  const picker = new PickerView(await launch());
  await picker.editor.type(":Tsfzf<CR>draft");
  for (const [key, query] of [
    ["<M-Up>", "note1"],
    ["<M-Up><M-Up>", "dir3"],
    ["<M-Down><M-Down>", "draft"],
  ]) {
    await picker.editor.typed(key);
    expect(await picker.query()).toBe(query);
  }
  await picker.editor.type("<Esc>:Tsfzf buffers<CR><M-Up>x");
  await expect.poll(picker.query).toBe("x");
  await picker.editor.type("<Esc>:Tsfzf<CR><M-Up><CR>");
  await expect.poll(picker.editor.bufferName).toBe("dir0/note14.txt");
});

test("a forgiven typo is shown and opens", async ({ editor, project, picker }) => {
  project.write({ "kernel/scheduler.c": "", README: "" });
  await picker.open("files --query=schedluer", "1/2");
  expect(editor.screen).toContain("typo forgiven");
  await editor.type("<CR>");
  await expect.poll(editor.bufferName).toBe("kernel/scheduler.c");
});

/** ripgrep reads ignore files, so a pipe in the place of one holds the walk until the test lets it go. */
test("a reopen shows the kept list during the walk, keeps the cursor at the swap, and Enter waits", async ({
  editor,
  project,
  picker,
}) => {
  project.write(FILES);
  await picker.open("files", "80/80");
  const reopenHeld = async (query: string) => {
    project.run("mkfifo", ".ignore");
    await editor.type(`<Esc>:Tsfzf<CR>${query}`);
  };
  const letGo = () => project.run("sh", "-c", "exec 3>.ignore; rm .ignore");

  project.write({ "note7.txt": "" });
  await reopenHeld("note7");
  await editor.sees(/[⠀-⣿] \d+\/80/);
  await expect.poll(picker.current).toBe("dir0/note7.txt");
  await editor.type("<Down>");
  await expect.poll(picker.current).toBe("dir0/note70.txt");
  letGo();
  await editor.sees(/[^⠀-⣿] \d+\/81/);
  expect([(await picker.rows())[0], picker.current()]).toEqual(["note7.txt", "dir0/note70.txt"]);

  rmSync(project.path("note7.txt"));
  await reopenHeld("note7");
  await editor.sees(/[⠀-⣿] (?!81)\d+\/81.*▌ note7\.txt/s);
  await editor.type("<CR>");
  letGo();
  await editor.sees("that item no longer exists");
  expect(picker.current()).toBe("dir0/note7.txt");
});

test("a file that is only loaded is no visit, and one opened before the plugin loads is", async ({
  launch,
  project,
}) => {
  project.write({ a: "", b: "", early: "", loaded: "" });
  const editor = await launch({ args: ["--noplugin"] });
  await editor.typed(":edit early<CR>:runtime plugin/tsfzf.lua<CR>:call bufload(bufadd('loaded'))<CR>:%bwipeout<CR>");
  const picker = new PickerView(editor);
  await picker.open("recent", "1/1");
  expect(await picker.rows()).toEqual(["early"]);
});
