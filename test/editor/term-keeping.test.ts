// What a terminal keeps across toggles and sessions, and what it tells the editor.
import { expect } from "../support/fixtures.ts";
import { Terminals, test } from "../support/terminals.ts";

test.for([
  ["ends", "exit<CR>"],
  ["is left", "<C-\\><C-n><C-w>p"],
  ["is hidden", "<Cmd>Tsfzf term hide<CR>"],
])("a file that a terminal has changed is read again when it %s", async ([, keys], { editor, term, project }) => {
  project.write({ "a.txt": "old\n" });
  await editor.command("edit a.txt");
  await term.run("new --name=sh --wintype=split");
  await editor.type("echo fresh > a.txt; echo did$?<CR>");
  await term.prints("sh", "did0");
  await editor.type(keys);
  await expect.poll(() => editor.eval("getbufline('a.txt', 1)")).toEqual(["fresh"]);
});

test.for([
  ["split", "resize 7"],
  ["vsplit", "vertical resize 33"],
  ["split", "wincmd H | vertical resize 40"],
  ["float", "call nvim_win_set_config(0, #{relative: 'editor', row: 2, col: 3, width: 40, height: 9})"],
  ["float", "resize 5"],
])("a %s comes back as `%s` left it", async ([wintype, change], { editor, term }) => {
  await term.run(`new --wintype=${wintype}`);
  await editor.command(change);
  const box = await term.box();
  for (const _ of ["once", "again"]) {
    await term.run("toggle");
    await term.run("toggle");
    expect(await term.box()).toEqual(box);
  }
});

test("update overrides a size given by hand", async ({ editor, term }) => {
  await term.run("new --wintype=split");
  await editor.command("resize 7");
  await term.run("update --height=12");
  expect((await term.box())[3]).toBe(12);
});

test.for(["split", "float"])(
  "a %s is the same terminal after a session is restored",
  async (wintype, { editor, term, launch }) => {
    await term.run(`new --name=work --wintype=${wintype}`);
    await editor.command("mksession");
    const later = new Terminals(await launch({ args: ["-S", "Session.vim"] }));
    if (wintype === "split") await later.run("toggle");
    await later.run("toggle");
    await later.isIn("work t");
    expect(await later.editor.eval("len(filter(nvim_list_chans(), 'v:val.mode ==# \"terminal\"'))")).toBe(1);
  },
);

test("a session does not run a finished command again", async ({ editor, term, launch, project }) => {
  await term.run("new --name=once --wintype=split --autoclose=0 echo ran >> log");
  await expect.poll(async () => (await term.list())[0].status).toBe(0);
  await editor.command("mksession");
  const later = await launch({ args: ["-S", "Session.vim"] });
  expect(await later.eval("len(filter(nvim_list_chans(), 'v:val.mode ==# \"terminal\"'))")).toBe(0);
  expect(project.read("log")).toBe("ran\n");
});

test("q closes a terminal whose program has ended", async ({ editor, term }) => {
  await term.run("new --name=job --autoclose=0 true");
  await term.isIn("job nt");
  await expect.poll(() => editor.eval("maparg('q')")).not.toBe("");
  await editor.typed("q");
  expect([await term.names(), await term.windows()]).toEqual([[], 1]);
});
