// What users' configs and scripts name. A line of the fixture is a promise, and stays in every later release.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { manifest } from "../../src/host/manifest.ts";
import { FLAGS } from "../../src/options/parse.ts";
import { expect, root, test } from "../support/fixtures.ts";

type Manifest = Awaited<ReturnType<typeof manifest>>;

const IN_THE_EDITOR = `
  require("tsfzf").setup({ cmdline = true })
  require("tsfzf").open()
  require("tsfzf").close()
  require("tsfzf.term").new()
  local names = {
    ["lua tsfzf"] = vim.tbl_keys(require("tsfzf")),
    ["lua tsfzf.term"] = vim.tbl_keys(require("tsfzf.term")),
    setting = vim.tbl_keys(require("tsfzf.config").settings),
    command = vim.tbl_keys(require("tsfzf.command").verbs),
    highlight = vim.fn.getcompletion("Tsfzf", "highlight"),
    map = vim.tbl_map(function(map) return map.lhs:match("<Plug>.tsfzf.*") or "" end, vim.api.nvim_get_keymap("n")),
  }
  for verb, options in pairs(require("tsfzf.term.options").of_verb) do
    names["term " .. verb] = vim.tbl_keys(options)
  end
  local cmdline = require("tsfzf.cmdline.settings").read(true)
  names["cmdline action"] = vim.tbl_values(cmdline.keys)
  return names`;

function declared(owner: string, { options, actions, keys }: Pick<Manifest, "options" | "actions" | "keys">) {
  return {
    [`${owner} option`]: Object.entries(options).flatMap(([name, { values = [] }]) => [
      name,
      ...values.map((value) => `${name}=${value}`),
    ]),
    [`${owner} action`]: actions.map(({ name }) => name),
    [`${owner} key`]: Object.keys(keys),
  };
}

test("the public names are those that were released, and those added on purpose", async ({ editor }) => {
  const built: Manifest = JSON.parse(readFileSync(join(root, "dist/manifest.json"), "utf8"));
  const providers = built.providers.filter(({ internal }) => !internal);
  const groups: Record<string, string[]> = Object.assign(
    await editor.lua<object>(IN_THE_EDITOR),
    declared("picker", built),
    ...providers.map((provider) => declared(`provider ${provider.name}`, provider)),
    {
      provider: providers.flatMap(({ name, aliases }) => [name, ...aliases]),
      flag: FLAGS.flatMap(({ names }) => names),
      export: Object.keys(await import(join(root, "dist/index.js"))),
    },
  );
  const each = ([group, names]: [string, string[]]) => names.filter(Boolean).map((name) => `${group}: ${name}`);
  const present = new Set(Object.entries(groups).flatMap(each));

  const lines = readFileSync(join(root, "test/fixtures/interface.txt"), "utf8").trim().split("\n");
  const promised = new Set(
    lines.flatMap((line) => {
      const [group, names] = line.split(/: (.*)/);
      return each([group, names.split(" ")]);
    }),
  );
  expect(
    [...promised].filter((name) => !present.has(name)),
    "released, and now missing",
  ).toEqual([]);
  expect(
    [...present].filter((name) => !promised.has(name)),
    "new; add it to the fixture",
  ).toEqual([]);
});
