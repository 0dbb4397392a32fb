import { chmodSync, linkSync, readFileSync } from "node:fs";
import { seeded } from "../bench/measure.ts";
import { expect, test } from "../support/fixtures.ts";
import { latin1, utf16 } from "../support/places.ts";

test("5,000 files change under a low limit on open files, with progress", { timeout: 240_000 }, async ({
  launch,
  project,
}) => {
  project.write(Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`${i % 50}/${i}.txt`, "old\n"])));
  project.write({ "../nvim": `#!/bin/sh\nulimit -n 256\nexec ${process.env.TSFZF_TEST_NVIM} "$@"\n` });
  chmodSync(project.path("../nvim"), 0o755);
  const editor = await launch({ nvim: project.path("../nvim") });
  await editor.type(":Tsfzf grep<CR>old<M-r>new<CR>y");
  await editor.sees(/replacing in file \d+ of 5000/);
  await editor.sees("replaced 5000 lines in 5000 files", 200_000);
  expect(await editor.eval("system(['echo', 'healthy'])")).toBe("healthy\n");
  expect(await editor.eval("len(getbufinfo({'bufmodified': 1}))")).toBe(5000);
});

test("a file with two names is changed once", async ({ editor, project }) => {
  project.write({ one: "import a\n" });
  linkSync(project.path("one"), project.path("two"));
  await editor.type(String.raw`:Tsfzf grep<CR>(import a)<M-r>$1\nimport b<CR>y`);
  await editor.sees("replaced 1 line in 1 file");
  await editor.command("silent wall");
  expect([project.read("one"), project.read("two")]).toEqual(Array(2).fill("import a\nimport b\n"));
});

test("another file's swap file of the same name is no obstacle", async ({ editor, project }) => {
  project.write({ "a/index.ts": "old\n", "b/index.ts": "old\n" });
  await editor.command(`set directory=${project.home} | edit a/index.ts`);
  await editor.type(":Tsfzf grep<CR>old<M-r>new<CR>y");
  await editor.sees("replaced 2 lines in 2 files");
});

const EDITORCONFIG = "root = true\n[*]\nend_of_line = lf\ncharset = utf-8\ntrim_trailing_whitespace = true\n";

test("an .editorconfig converts no file that replace loads, even once it is shown", async ({ editor, project }) => {
  const saved = (word: string) => ({ crlf: Buffer.from(`${word} \r\n`), latin: latin1(`${word} é\n`) });
  project.write({ ".editorconfig": EDITORCONFIG, ...saved("old") });
  await editor.type(":Tsfzf grep<CR>old<M-r>new<CR>y");
  await editor.sees("replaced 2 lines");
  await editor.command("buffer crlf | silent wall");
  expect({ crlf: readFileSync(project.path("crlf")), latin: readFileSync(project.path("latin")) }).toEqual(
    saved("new"),
  );
});

test("it says so if saving a buffer that was open will convert its file", async ({ editor, project }) => {
  project.write({ ".editorconfig": EDITORCONFIG, crlf: "old\r\n" });
  await editor.type(":edit crlf<CR>:Tsfzf grep<CR>old<M-r>new<CR>y");
  await editor.sees("saving will also reformat crlf");
});

test.for(["unix,dos", "unix,dos,mac"])(
  "a CR-only file keeps its ends under %s",
  async (formats, { editor, project }) => {
    project.write({ mac: "one\rold\rthree\r" });
    await editor.type(`:set fileformats=${formats}<CR>:Tsfzf grep<CR>old<M-r>new<CR>y`);
    await editor.sees("replaced 1 line");
    await editor.command("silent wall");
    expect(project.read("mac")).toBe("one\rnew\rthree\r");
  },
);

test("in random files, every byte outside the matches is unchanged", async ({ editor, project }) => {
  const random = seeded(13);
  const pick = <T>(values: readonly T[]) => values[random(values.length)];
  const texts = Array.from({ length: 150 }, () => {
    const ends = pick([["\n"], ["\r\n"], ["\n", "\r\n"], ["\r"], ["\n", "\r"]]);
    const words = ["needle", "é", " ", "\t", "x", "needles", "\x1a", "\f", "vim: set ff=unix:"];
    const line = () => Array.from({ length: random(5) }, () => pick(words)).join("");
    const body = Array.from({ length: random(6) }, () => line() + pick(ends)).join("");
    const encode = pick([Buffer.from, latin1, utf16, (text: string) => Buffer.from(`\ufeff${text}`)]);
    return { text: `${body}é needle${line()}${pick(["", ...ends])}`, encode: encode as (text: string) => Buffer };
  });
  project.write({ ".editorconfig": `${EDITORCONFIG}insert_final_newline = true\n` });
  project.write(Object.fromEntries(texts.map(({ text, encode }, i) => [i, encode(text)])));
  await editor.type(":Tsfzf grep<CR>needle<M-r>pin<CR>y");
  await editor.sees(/replaced \d+ lines in 150 files \(:wall saves\)$/m);
  await editor.command("silent wall");
  for (const [i, { text, encode }] of texts.entries()) {
    const wanted = encode(text.replaceAll("needle", "pin")).toString("latin1");
    expect(readFileSync(project.path(`${i}`), "latin1"), JSON.stringify(text)).toBe(wanted);
  }
});
