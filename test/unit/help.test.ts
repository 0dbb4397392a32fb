import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, root, test } from "../support/fixtures.ts";

const read = (path: string) => readFileSync(join(root, path), "utf8");
const pages = readdirSync(join(root, "doc")).filter((name) => name.endsWith(".txt"));

test("every help tag that was released still exists", ({ project }) => {
  project.write(Object.fromEntries(pages.map((page) => [`doc/${page}`, read(`doc/${page}`)])));
  project.run(process.env.TSFZF_TEST_NVIM!, "--clean", "--headless", "-c", "helptags doc", "+qall");
  const tags = new Set(project.read("doc/tags").match(/^\S+/gm));
  const released = read("test/fixtures/help-tags.txt").match(/\S+/g)!;
  expect(released.filter((tag) => !tags.has(tag))).toEqual([]);
});

test("the help fits 78 columns", () => {
  expect(pages.flatMap((page) => read(`doc/${page}`).match(/^.{79,}/gm) ?? [])).toEqual([]);
});

test("the table of contents leads to every page, and to each of its sections", () => {
  const contents = read("doc/tsfzf.txt").split("\n====")[0]!;
  const sections = pages.flatMap((page) =>
    Array.from(read(`doc/${page}`).matchAll(/^=+\n.*?\*(\S+)\*/gm), ([, tag]) => tag),
  );
  expect([...pages, ...sections].filter((tag) => !contents.includes(`|${tag}|`))).toEqual([]);
});
