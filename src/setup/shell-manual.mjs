// Writes the tables of doc/shell.md from the declarations. With --check, fails instead if they are out of date.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { root, runScript } from "./checkout.mjs";

/** @returns {Record<string, string>} */
function declaredTables() {
  const { outputFiles } = buildSync({
    stdin: {
      contents: 'import { tables } from "./src/cli/reference.ts"; console.log(JSON.stringify(tables()));',
      resolveDir: root,
    },
    bundle: true,
    platform: "node",
    format: "esm",
    write: false,
  });
  const input = outputFiles[0]?.text;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" }));
}

/** Neovim's help has the search syntax too, and it is written there. */
function syntaxTable() {
  const [, table] =
    /\*tsfzf-syntax\*\n.*?\n\n( {4}.*?)\n\n/s.exec(readFileSync(join(root, "doc/tsfzf.txt"), "utf8")) ?? [];
  if (!table) throw new Error("doc/tsfzf.txt has no table under tsfzf-syntax");
  return table.replace(/^ {4}/gm, "");
}

runScript(() => {
  const path = join(root, "doc/shell.md");
  const before = readFileSync(path, "utf8");
  let after = before;
  for (const [name, text] of Object.entries({ ...declaredTables(), syntax: syntaxTable() })) {
    const block = new RegExp(`(?<=<!-- generated: ${name} -->\n\`\`\`text\n).*?(?=^\`\`\`)`, "ms");
    if (!block.test(after)) throw new Error(`doc/shell.md has no block for ${name}`);
    after = after.replace(block, () => `${text}\n`);
  }
  if (after === before) return 0;
  if (process.argv[2] === "--check") throw new Error("the tables in doc/shell.md are out of date; run npm run format");
  writeFileSync(path, after);
  return 0;
});
