import { expect, PickerView, test } from "../support/fixtures.ts";

test("help_tags previews a topic and opens exactly that one", async ({ editor, picker }) => {
  await editor.type(":Tsfzf help_tags<CR>^i_CTRL-R$");
  await expect.poll(async () => (await picker.preview())[0]).toContain("*i_CTRL-R*");
  await editor.typed("<C-t>");
  expect(await editor.eval("[tabpagenr(), &buftype, expand('<cWORD>')]")).toEqual([2, "help", "*i_CTRL-R*"]);
  for (const tag of ["/\\%V", "expr-!~?", "[..]", "s/\\~", "c_%"]) {
    await editor.typed(`:Tsfzf help_tags<CR>^${tag}$<CR>`);
    expect(await editor.eval("expand('<cWORD>')")).toBe(`*${tag}*`);
  }
});

test("man lists, previews and opens the page of the chosen section", async ({ launch, project }) => {
  const page = (section: number, summary: string) =>
    `.TH FROB ${section}\n.SH NAME\nfrob \\- ${summary}\n.SH DESCRIPTION\nThe \\fBbold\\fR text of part ${section}.\n`;
  project.write({ "man/man1/frob.1": page(1, "twiddle things"), "man/man5/frob.5": page(5, "settings file") });
  const editor = await launch({ env: { MANPATH: project.path("man") } });
  const picker = new PickerView(editor);
  await picker.open("man", "0/0");
  await editor.sees("man -k knows no pages");
  if (process.platform !== "darwin") project.run("mandb", "--quiet", project.path("man"));
  await editor.type("<F5>");
  await expect.poll(picker.rows).toEqual(["frob(1)  twiddle things", "frob(5)  settings file"]);
  await editor.type("settings");
  await editor.sees("The bold text of part 5.");
  await editor.typed("<CR>");
  expect(await editor.bufferName()).toBe("man://frob(5)");
});

test("sessions lists only real sessions, and restores one", async ({ editor, picker, project }) => {
  project.write({ "a b.txt": "A\n", "c.txt": "C\n", "../home/STATE/nvim/sessions/notes.vim": "let g:ran = 1\n" });
  await picker.open("sessions", "0/0");
  await editor.sees("No sessions");
  await editor.typed("<Esc>:edit a\\ b.txt | mksession | vsplit c.txt<CR>");
  await editor.command(`execute 'mksession' fnameescape(stdpath('state') . '/sessions/%my%work #1.vim')`);
  await editor.command("only | %bwipeout");
  await picker.open("sessions", "2/2");
  expect((await picker.rows()).sort()).toEqual(["./Session.vim", "/my/work #1"]);
  await editor.type("work");
  await expect.poll(async () => (await picker.preview()).slice(1).sort()).toEqual(["  a b.txt", "  c.txt"]);
  await editor.typed("<CR>");
  expect(await editor.eval("map(getwininfo(), 'bufname(v:val.bufnr)')")).toEqual(["c.txt", "a b.txt"]);
});
