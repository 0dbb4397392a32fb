import { expect, test } from "../support/fixtures.ts";

test("--type, --ext and exclude narrow files, and bring back nothing ignored", async ({ editor, project, picker }) => {
  project.run("git", "init", "-q");
  const names = ["a.py", "b.ts", "c.md", "vendor/d.py", ".hidden.py", "built.ts"];
  project.write({ ...Object.fromEntries(names.map((name) => [name, "word\n"])), ".gitignore": "built.ts\n" });
  for (const [options, rows] of [
    ["--type=py", ["a.py", "vendor/d.py"]],
    ["--ext=ts", ["b.ts"]],
    ["--type=py --ext=.ts,md --exclude=vendor/", ["a.py", "b.ts", "c.md"]],
  ] as const) {
    await picker.open(`files --no-git ${options}`, `${rows.length}/${rows.length}`);
    expect((await picker.rows()).sort()).toEqual(rows);
    await editor.typed("<Esc>");
  }
  await editor.lua(`require("tsfzf").setup({ providers = { files = { exclude = { "*.py", "/c.md" } } } })`);
  await picker.open("files", "1/1");
  await editor.type("<Esc>:Tsfzf files --type=nonesuch<CR>");
  await editor.sees("unrecognized file type: nonesuch");
});
