import { cpSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, root, test } from "../support/fixtures.ts";

const read = (path: string) => readFileSync(join(root, path), "utf8");
const filesIn = (folder: string, ending: string) =>
  readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

type Import = [file: string, target: string];

/** The imports that lead from an earlier layer to a later one, or to none. */
function upwards(imports: Import[], root: string, layers: string): Import[] {
  const layerOf = (path: string) => layers.split(" ").indexOf(relative(root, path).split(/[/.]/)[0]);
  return imports.filter(([file, target]) => layerOf(target) > layerOf(file) || layerOf(target) < 0);
}

/** The imports that remain once every file that imports nothing, or that nothing imports, is taken away. */
function inCycles(imports: Import[]): Import[] {
  const [files, targets] = [0, 1].map((side) => new Set(imports.map((pair) => pair[side])));
  const left = imports.filter(([file, target]) => targets.has(file) && files.has(target));
  return left.length === imports.length ? left : inCycles(left);
}

const imports = filesIn("src", ".ts").flatMap((file) =>
  Array.from(
    read(file).matchAll(/(?:from |import\(|declare module )"(\.[^"]+)"/g),
    ([, target]): Import => [file, join(dirname(file), target)],
  ),
);

test("the host's imports run one way, those of types too", () => {
  expect(imports.length).toBeGreaterThan(300);
  const layers = "match system content-index state options contract picker editor views providers host cli index";
  expect(upwards(imports, "src", layers)).toEqual([]);
  expect(inCycles(imports)).toEqual([]);
});

test.for([
  ["providers", "picker"],
  ["providers", "views"],
  ["views/terminal", "editor"],
  ["views/terminal", "views/neovim"],
])("src/%s imports nothing from src/%s", ([folder, other]) => {
  const crosses = ([file, target]: Import) => file.startsWith(`src/${folder}/`) && target.startsWith(`src/${other}/`);
  expect(imports.filter(crosses)).toEqual([]);
});

test("the picker never calls the editor", () => {
  expect(filesIn("src/picker", ".ts").filter((file) => /\beditor\.(call|tell|lua)\b/.test(read(file)))).toEqual([]);
});

test("Lua's requires run one way", () => {
  const files = filesIn("lua", ".lua");
  const fileOf = (module: string) =>
    files.find((file) => file.replace(/(\/init)?\.lua$/, "") === join("lua", ...module.split("."))) ?? module;
  const all = files.flatMap((file) =>
    Array.from(
      read(file).matchAll(/require\("(tsfzf[\w.]*)"\)/g),
      ([, module]): Import => [file, fileOf(module)],
    ).filter(([, target]) => target !== file),
  );
  expect(all.length).toBeGreaterThan(200);
  const layers =
    "message words options flags config install host visits editor ui providers registry launch term cmdline compat " +
    "build command completion health features executable lazyvim init";
  expect(upwards(all, "lua/tsfzf", layers)).toEqual([]);
  expect(inCycles(all)).toEqual([]);
});

test("every Lua function that the host names exists", () => {
  const pattern = /"((?:editor|providers|ui|term|host)(?:\.\w+)*)\.(?!cjs)(\w+)"/g;
  const named = filesIn("src", ".ts").flatMap((file) => [...read(file).matchAll(pattern)]);
  const files = filesIn("lua", ".lua");
  const isDefined = ([, module, name]: string[]) => {
    const file = files.find((path) => path.replace(/(\/init)?\.lua$/, "") === join("lua/tsfzf", ...module.split(".")));
    return file && new RegExp(`\\bM\\.${name}\\b`).test(read(file));
  };
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter((match) => !isDefined(match)).map(([name]) => name)).toEqual([]);
});

test("the manual's tags are unique, its links lead somewhere, and it names every group and event", ({ project }) => {
  for (const page of filesIn("doc", ".txt")) cpSync(join(root, page), project.path(page));
  const nvim = ["--clean", "--headless", "-c", "helptags doc", "-c", "lua io.write(vim.env.VIMRUNTIME)", "+qall"];
  const builtIn = readFileSync(join(project.run(process.env.TSFZF_TEST_NVIM!, ...nvim), "doc/tags"), "utf8");
  const own = readFileSync(project.path("doc/tags"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t")[0]);
  expect(own.filter((tag, i) => own.indexOf(tag) !== i)).toEqual([]);
  const tags = new Set([...own, ...builtIn.split("\n").map((line) => line.split("\t")[0])]);
  const manual = filesIn("doc", ".txt").map(read).join("\n");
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
