import { expect, test } from "vitest";
import { isInComment } from "../../../src/providers/grep/comments.ts";

test.each([
  ["a.c", "x--; /* TODO */", true],
  ["a.c", " * see TODO", true],
  ["a.c", "/* a */ TODO(1);", false],
  ["a.c", "#ifdef TODO", false],
  ["a.c", 'c = \'"\'; // TODO "x"', true],
  ["a.rs", "fn f<'a>(x: u8) { // TODO don't", true],
  ["a.ts", 'get("http://x/TODO")', false],
  ["a.py", "n // TODO", false],
  ["a.py", "f'# TODO'", false],
  ["a.py", '"""TODO: document"""', true],
  ["a.py", "    TODO(ann): in a docstring", true],
  ["a.sh", "echo $# TODO", false],
  ["Makefile", "all: # TODO", true],
  ["a.lua", "f() -- TODO", true],
  ["a.vim", 'echo "TODO"', false],
  ["a.vim", 'set list " TODO', true],
  ["a.html", "<p><!-- TODO --></p>", true],
  ["a.md", "See http://x/TODO", false],
])("in %s, %s: %s", (file, line, expected) => {
  expect(isInComment(file, line, line.indexOf("TODO"))).toBe(expected);
});
