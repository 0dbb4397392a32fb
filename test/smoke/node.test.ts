// The main ways in, on the oldest and the newest Node that the package claims.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test as base, expect, root } from "../support/fixtures.ts";

const node = process.env.TSFZF_TEST_NODE!;
const test = base.extend({
  editor: async ({ launch, project }, use) => {
    project.write({ "lib/alpha.txt": "one needle\n", "beta.txt": "two\n" });
    await use(await launch({ args: ["--cmd", `let g:tsfzf = #{node: "${node}"}`] }));
  },
});

test("files ranks, previews and opens", async ({ editor, picker }) => {
  await picker.open("files --query=alpha", "1/2");
  await expect.poll(picker.preview).toEqual(["one needle"]);
  await editor.typed("<CR>");
  expect(await editor.bufferName()).toBe("lib/alpha.txt");
});

test("a folder is previewed", async ({ picker }) => {
  await picker.open("filer", "2/2");
  await expect.poll(picker.preview).toEqual(["alpha.txt"]);
});

test("grep finds a line", async ({ picker }) => {
  await picker.open("grep --query=needle", "1/1");
  expect(await picker.rows()).toEqual(["lib/alpha.txt:1: one needle"]);
});

test("the executable filters enough lines to start its threads", () => {
  const input = Array.from({ length: 300_000 }, (_, number) => `line ${number}\n`).join("");
  const output = execFileSync(node, [join(root, "dist/cli.cjs"), "--filter", "299999"], { input, encoding: "utf8" });
  expect(output).toBe("line 299999\n");
});

test("the library searches", () => {
  const program = `import { Finder } from ${JSON.stringify(join(root, "dist/index.js"))};
    const finder = new Finder();
    finder.add(["alpha", "beta"]);
    console.log((await finder.search("bt")).matches[0].text);`;
  expect(execFileSync(node, ["--input-type=module", "-e", program], { encoding: "utf8" })).toBe("beta\n");
});
