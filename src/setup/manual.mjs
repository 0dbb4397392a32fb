// Writes the option, action and provider tables of doc/tsfzf.txt from the built manifest.
// With --check, fails instead if they are out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, runScript } from "./checkout.mjs";

/** @typedef {ReturnType<typeof import("../host/manifest.ts").manifest>} Manifest */

const WIDTH = 78;
const COLUMN = 26;

/**
 * A term, with its text wrapped in a column beside it.
 * @param {string} term
 * @param {string} text
 */
function entry(term, text) {
  const lines = term.length < COLUMN ? [term.padEnd(COLUMN - 1)] : [term, " ".repeat(COLUMN - 1)];
  for (const word of text.split(" ")) {
    if (`${lines.at(-1)} ${word}`.length > WIDTH && lines.at(-1)?.trim()) lines.push(" ".repeat(COLUMN - 1));
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join("\n");
}

/** @param {Manifest["options"]} options */
const optionEntries = (options, indent = "") =>
  Object.entries(options).map(([name, spec]) => {
    const type = spec.values?.join(", ") ?? [spec.type].flat().join(" or ");
    const byDefault = spec.default === undefined ? "" : `; default ${JSON.stringify(spec.default)}`;
    return entry(indent + name, `${spec.description} (${type}${byDefault})`);
  });

/** @param {Pick<Manifest, "actions" | "keys">} owner */
const actionEntries = ({ actions, keys }, indent = "") =>
  actions.map(({ name, description, takes }) => {
    const bound = Object.keys(keys).filter((key) => keys[key]?.split("+").at(-1) === name);
    return entry(indent + name + (takes === "required" ? "(…)" : ""), [description, ...bound].join(" "));
  });

/** @param {Manifest["providers"][number]} provider */
const providerEntry = (provider) =>
  [
    `*tsfzf-provider-${provider.name}*`.padStart(WIDTH),
    entry(
      provider.name,
      provider.description + (provider.aliases.length ? `. Also: ${provider.aliases.join(", ")}` : ""),
    ),
    ...optionEntries(provider.options, "  --"),
    ...actionEntries(provider, "  "),
  ].join("\n");

runScript(() => {
  /** @type {Manifest} */
  const manifest = JSON.parse(readFileSync(join(root, "dist/manifest.json"), "utf8"));
  const tables = {
    option: optionEntries(manifest.options),
    action: actionEntries(manifest),
    provider: manifest.providers.filter(({ internal }) => !internal).map(providerEntry),
  };
  const path = join(root, "doc/tsfzf.txt");
  const before = readFileSync(path, "utf8");
  let after = before;
  for (const [name, entries] of Object.entries(tables)) {
    // A table runs from its tag to the next rule.
    const table = new RegExp(`(?<=\\*tsfzf-${name}-table\\*\n).*?(?=\n====)`, "s");
    if (!table.test(after)) throw new Error(`doc/tsfzf.txt has no ${name} table`);
    after = after.replace(table, () => `${entries.join("\n")}\n`);
  }
  if (after === before) return 0;
  if (process.argv[2] === "--check") throw new Error("the tables in doc/tsfzf.txt are out of date; run npm run format");
  writeFileSync(path, after);
  return 0;
});
