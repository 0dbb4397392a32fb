import { cpSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, root, test } from "../support/fixtures.ts";

const read = (path: string) => readFileSync(join(root, path), "utf8");
const filesIn = (folder: string, ending: string) =>
  readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

/** A folder of src imports only from itself and from those before it. */
const LAYERS = ["match", "system", "state", "options", "picker", "providers", "host", "cli", "index.ts"];

test("imports run one way", () => {
  const layerOf = (path: string) => LAYERS.indexOf(relative("src", path).split("/")[0]);
  const imports = filesIn("src", ".ts").flatMap((file) =>
    Array.from(read(file).matchAll(/(?:from |import\()"(\.[^"]+)"/g), ([, target]) => [
      file,
      join(dirname(file), target),
    ]),
  );
  expect(imports.length).toBeGreaterThan(300);
  expect(imports.filter(([file, target]) => layerOf(target) > layerOf(file) || layerOf(target) < 0)).toEqual([]);
});

test("the manual's tags are unique, its links lead somewhere, and it names every group and event", ({ project }) => {
  cpSync(join(root, "doc/tsfzf.txt"), project.path("doc/tsfzf.txt"));
  const nvim = ["--clean", "--headless", "-c", "helptags doc", "-c", "lua io.write(vim.env.VIMRUNTIME)", "+qall"];
  const builtIn = readFileSync(join(project.run(process.env.TSFZF_TEST_NVIM!, ...nvim), "doc/tags"), "utf8");
  const own = readFileSync(project.path("doc/tags"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t")[0]);
  expect(own.filter((tag, i) => own.indexOf(tag) !== i)).toEqual([]);
  const tags = new Set([...own, ...builtIn.split("\n").map((line) => line.split("\t")[0])]);
  const manual = read("doc/tsfzf.txt");
  const prose = manual.replace(/>\w*\n.*?\n</gs, "");
  expect(
    Array.from(prose.matchAll(/(?<![\w\\])\|([^\s|]+)\|/g), ([, link]) => link).filter((link) => !tags.has(link)),
  ).toEqual([]);

  const names = new Set(filesIn("lua", ".lua").flatMap((file) => read(file).match(/\bTsfzf[A-Z][A-Za-z]+\b/g) ?? []));
  expect([...names].filter((name) => name !== "TsfzfAnsi" && !manual.includes(name))).toEqual([]);
});

test("Lua and the package agree on the version", () => {
  expect(read("lua/tsfzf/install.lua")).toContain(`M.version = "${JSON.parse(read("package.json")).version}"`);
});
