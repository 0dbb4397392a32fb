import { findTag, parseTag } from "../../../src/providers/code/tags/format.ts";
import { expect, test } from "../../support/fixtures.ts";

const SOURCES = {
  "A.java": "package p;\nclass A { int size; void run() {} }\ninterface B {}\n",
  "a.go": "package a\nconst One = 1\ntype T struct { x int }\nfunc Run() {}\n",
  "a.rb": "module M\n  class C\n    def run; end\n  end\nend\n",
  "a.rs": "struct S { x: u8 }\nimpl S { fn run(&self) {} }\n",
  "a.pl": "package P;\nsub run {}\n",
  "a.vim": "command! Run echo\nfunction! F()\nendfunction\n",
  "a.c": "#define N 1\nstruct s { int x; };\nint run(void) {}\n",
};

test("a kind's letter means what ctags spells out for it", ({ project }) => {
  project.write(SOURCES);
  const kinds = (...flags: string[]) =>
    project
      .run("ctags", "--quiet", "--options=NONE", "-f", "-", ...flags, ...Object.keys(SOURCES))
      .trim()
      .split("\n")
      .map((line) => parseTag(line, true)!)
      .map(({ file, name, kind }) => `${file} ${name} ${kind}`)
      .sort();
  expect(kinds()).toContain("A.java size field");
  expect(kinds()).toEqual(kinds("--fields=+K"));
});

test("a tag that :helptags writes is found", ({ project }) => {
  const lines = ["intro", "see |a/b|", "here *a/b*"];
  project.write({ "doc/x.txt": lines.join("\n") });
  project.run(process.env.TSFZF_TEST_NVIM!, "--clean", "--headless", "-c", "helptags doc", "+qall");
  expect(findTag(parseTag(project.read("doc/tags").trim(), false)!, lines).line).toBe(3);
});
