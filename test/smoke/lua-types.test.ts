import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { luaProblems } from "../../src/setup/lua-problems.mjs";
import { root } from "../support/fixtures.ts";
import { startLuaLanguageServer } from "../support/lua-language-server.ts";

const scratch = mkdtempSync(join(tmpdir(), "tsfzf-types-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe("lua-language-server checks a user's config", () => {
  const WRONG = [
    'require("tsfzf").setup({ layout = "sideways" })',
    'require("tsfzf").setup({ providers = { files = { hidden = "yes" } } })',
    'require("tsfzf").setup({ term = { autoclose = 3 } })',
    'require("tsfzf").setup({ cmdline = { suggest = { strategies = { "guess" } } } })',
    'require("tsfzf").setup({ keys = { ["<C-a>"] = 3 } })',
    'require("tsfzf").setup({ menus = { { name = 3 } } })',
    'require("tsfzf").open("files", { hidden = "yes" })',
    'require("tsfzf").open("live_grep", { scope = "everywhere" })',
    'require("tsfzf").open("my_own", { layout = "sideways" })',
    'require("tsfzf").open({ source = 3 })',
    'require("tsfzf").register("my_own", { source = "ls", live = "yes" })',
    'require("tsfzf.term").new({ wintype = "tab" })',
    'require("tsfzf.term").update({ position = "middle" })',
    'require("tsfzf.term").send({ text = true })',
    '---@type tsfzf.Config\nvim.g.tsfzf = { prestart = "no" }',
  ];
  const NO_SOURCE = 'require("tsfzf").register("my_own", { title = "Mine" })';
  const RIGHT = [
    'require("tsfzf").open()',
    'require("tsfzf.term").new({ position = "rightbelow", width = function() return 40 end })',
    'require("tsfzf").open("buffers+files", { hidden = true, keys = { ["<C-o>"] = "select-all+quickfix" } })',
    'require("tsfzf").open("from_a_module", { its_own = 1 })',
    'require("tsfzf").setup({ providers = { my_own = { layout = "full" } }, border = { "1", "2" } })',
  ];
  const examples = readdirSync(join(root, "doc"))
    .flatMap((page) => [...readFileSync(join(root, "doc", page), "utf8").matchAll(/>lua\n(.*?)\n</gs)])
    .map(([, code]) => code)
    .filter((code) => /require\("tsfzf|tsfzf\.Config/.test(code));
  const files = [...WRONG, NO_SOURCE, ...RIGHT, ...examples];
  let problems: ReturnType<typeof luaProblems>;
  const problemsOf = (code: string) => problems.filter(({ file }) => file === `${files.indexOf(code)}.lua`);

  beforeAll(() => {
    const folder = mkdtempSync(join(scratch, "checked-"));
    for (const [i, code] of files.entries()) writeFileSync(join(folder, `${i}.lua`), code);
    problems = luaProblems(folder, [join(root, "lua")]);
  });

  test.for(WRONG)("it warns of the value in %s", (code) => {
    expect(problemsOf(code)).toMatchObject([{ code: "assign-type-mismatch" }]);
  });

  test("it warns of a definition without a source", () => {
    expect(problemsOf(NO_SOURCE)).toMatchObject([{ code: "missing-fields" }]);
  });

  test.for(RIGHT)("it accepts %s", (code) => {
    expect(problemsOf(code)).toEqual([]);
  });

  test("it accepts the manual's examples", () => {
    expect(examples.length).toBeGreaterThan(10);
    expect(examples.flatMap((code) => problemsOf(code).map(({ message }) => `${message} in ${code}`))).toEqual([]);
  });
});

describe("lua-language-server completes a user's config", () => {
  let server: Awaited<ReturnType<typeof startLuaLanguageServer>>;
  beforeAll(async () => {
    server = await startLuaLanguageServer(mkdtempSync(join(scratch, "completed-")));
    return server.stop;
  });

  test.for([
    ['require("tsfzf").setup({ ‸ })', "auto_build layout"],
    ['require("tsfzf").setup({ layout = ‸ })', '"dropdown"'],
    ['require("tsfzf").setup({ providers = { grep = { ‸ } } })', "literal layout"],
    ['require("tsfzf").setup({ cmdline = { list = { ‸ } } })', "min_input"],
    ['require("tsfzf").setup({ keys = { ["<C-a>"] = "‸" } })', '"select-all" "toggle-hidden"'],
    ['require("tsfzf").open("‸")', '"git_status"'],
    ['require("tsfzf").open("files", { sink = function(item) print(item.‸) end })', "path line"],
    ['require("tsfzf").register("my_own", { ‸ })', "source live"],
    ['require("tsfzf").register("my_own", { source = function(_, request) print(request.‸) end })', "query"],
    ['require("tsfzf.term").toggle({ ‸ })', "cmd wintype all"],
  ])("%s offers %s", async ([line, wanted]) => {
    expect(await server.completions(line)).toEqual(expect.arrayContaining(wanted.split(" ")));
  });

  test("open() offers the options of the named provider, and no other's", async () => {
    const offered = await server.completions('require("tsfzf").open("buffers", { ‸ })');
    expect(offered).toContain("unlisted");
    expect(offered).not.toContain("hidden");
  });
});
