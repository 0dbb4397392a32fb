import { join } from "node:path";
import { expect, NO_LEFTOVERS, PickerView, root, test } from "../support/fixtures.ts";

const CLI = join(root, "dist/cli.cjs");

test.for([
  ["a plain :terminal", ":terminal<CR>i"],
  ["a managed terminal with TSFZF_FLOAT=0", ":Tsfzf term new<CR>export TSFZF_FLOAT=0<CR>"],
])("in %s the executable draws in place", async ([, opening], { editor, picker }) => {
  await editor.type(`${opening}echo got $(seq 30 | ${CLI})<CR>`);
  await editor.sees("30/30 ─");
  expect([await picker.isOpen(), await editor.mode()]).toEqual([false, "t"]);
  await editor.type("27<CR>");
  await editor.sees("got 27");
});

test("with TSFZF_FLOAT=1 the executable opens a float, and returns to the shell", async ({ editor, picker }) => {
  await editor.type(`:terminal<CR>iPS1='$ '; export TSFZF_FLOAT=1; cli=${CLI}<CR>`);
  await editor.type("echo got $(seq 30 | $cli --prompt 'n? ') status $?<CR>");
  await picker.counts("30/30");
  await editor.type("27<CR>");
  await editor.sees("got 27 status 0");
  await editor.type("seq 3 | $cli; echo status $?<CR>");
  await picker.counts("3/3");
  await editor.type("<Esc>");
  await editor.sees("status 130");
  await editor.type("seq 4 | $cli --bind 'k:execute-silent:kill -9 $PPID'; echo status $?<CR>");
  await picker.counts("4/4");
  await editor.type("k");
  await editor.sees("status 137");
  await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
  expect(await editor.mode()).toBe("t");
});

test("any picker takes fzf's flags, and a bad one leaves no window", async ({ launch, project }) => {
  project.write({ "a.txt": "", "b.txt": "" });
  const editor = await launch({ env: { FZF_DEFAULT_OPTS: "--nope" } });
  const picker = new PickerView(editor);
  await editor.lua(`require("tsfzf").open("files", { options = {
    "--header=Choose", "--preview=printf '\\\\033[38;2;1;2;3m%s' seen:{}", "--color=hl:#040506", "--prompt=P ",
    "--bind=ctrl-o:change-query(b.t)+accept-split" } })`);
  await editor.type("a.");
  await editor.sees(/│ P a\..*seen:a\.txt.*Choose/s);
  await expect
    .poll(() => [editor.grid.coloured("seen:", 0x010203), editor.grid.coloured("▌", 0x040506)])
    .toEqual(["seen:a.txt", "a."]);
  await editor.type("<C-o>");
  await expect.poll(() => editor.eval("[bufname(), winnr('$')]")).toEqual(["b.txt", 2]);

  for (const [flags, error] of [
    ["--nope", "unknown option: --nope"],
    ["--bind=a:nope", "unknown action: nope"],
  ]) {
    await editor.type(`:Tsfzf files --options=${flags}<CR>`);
    await editor.sees(`tsfzf: ${error}`);
    expect(await picker.leftovers()).toEqual(NO_LEFTOVERS);
  }
});

test("rows wrap, keep their colours, and make room for a footer", async ({ editor, picker }) => {
  const source = ["\x1b[38;2;1;2;3mone\x1b[m\ttab", "x".repeat(30)];
  const options = "--ansi --wrap --tabstop=4 --footer=End --pointer=@ --no-info --border=none";
  await editor.lua(
    "local source, options = ...; require('tsfzf').open({ source = source, options = options, width = 22, height = 6 })",
    source,
    options,
  );
  await expect.poll(picker.rows).toEqual(["one tab", "x".repeat(20), "x".repeat(10), "", "End"]);
  await editor.sees("@ one tab");
  expect(editor.grid.coloured("one tab", 0x010203)).toBe("one");
});
