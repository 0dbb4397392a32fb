// Writes the option, action and provider tables of doc/tsfzf-reference.txt from the built manifest.
// With --check, fails instead if they are out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, runScript } from "./checkout.mjs";

/** @typedef {Awaited<ReturnType<typeof import("../host/manifest.ts").manifest>>} Manifest */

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

/** @typedef {[term: string, text: string]} Entry */

/**
 * @param {Manifest["options"]} options
 * @returns {Entry[]}
 */
const optionEntries = (options) =>
  Object.entries(options).map(([name, spec]) => {
    const type = spec.values?.join(", ") ?? [spec.type].flat().join(" or ");
    const byDefault = spec.default === undefined ? "" : `; default ${JSON.stringify(spec.default)}`;
    return [name, `${spec.description} (${type}${byDefault})`];
  });

/**
 * @param {Pick<Manifest, "actions" | "keys">} owner
 * @returns {Entry[]}
 */
const actionEntries = ({ actions, keys }) =>
  actions.map(({ name, description, takes }) => {
    const bound = Object.keys(keys).filter((key) => keys[key]?.split("+").at(-1) === name);
    return [name + (takes === "required" ? "(…)" : ""), [description, ...bound].join(" ")];
  });

/** @param {Manifest["providers"]} providers */
function providerEntries(providers) {
  const described = new Set();
  return providers.map((provider) => {
    const { name, description, aliases } = provider;
    const flags = optionEntries(provider.options).map(([option, text]) => [`--${option.replaceAll("_", "-")}`, text]);
    const [fresh, repeated] = /** @type {[string[], string[]]} */ ([[], []]);
    for (const [term = "", text = ""] of [...flags, ...actionEntries(provider)]) {
      if (described.has(term + text)) repeated.push(term);
      else fresh.push(entry(`  ${term}`, text));
      described.add(term + text);
    }
    return [
      `*tsfzf-provider-${name}*`.padStart(WIDTH),
      entry(name, description + (aliases.length ? `. Also: ${aliases.join(", ")}` : "")),
      ...fresh,
      ...(repeated.length > 0 ? [entry("  as above", repeated.join(" "))] : []),
    ].join("\n");
  });
}

runScript(() => {
  /** @type {Manifest} */
  const manifest = JSON.parse(readFileSync(join(root, "dist/manifest.json"), "utf8"));
  const tables = {
    option: optionEntries(manifest.options).map((row) => entry(...row)),
    action: actionEntries(manifest).map((row) => entry(...row)),
    provider: providerEntries(manifest.providers.filter(({ internal }) => !internal)),
  };
  const path = join(root, "doc/tsfzf-reference.txt");
  const before = readFileSync(path, "utf8");
  let after = before;
  for (const [name, entries] of Object.entries(tables)) {
    // A table runs from its tag to the next rule.
    const table = new RegExp(`(?<=\\*tsfzf-${name}-table\\*\n).*?(?=\n====|\n vim:)`, "s");
    if (!table.test(after)) throw new Error(`doc/tsfzf-reference.txt has no ${name} table`);
    after = after.replace(table, () => `${entries.join("\n")}\n`);
  }
  if (after === before) return 0;
  if (process.argv[2] === "--check")
    throw new Error("the tables in doc/tsfzf-reference.txt are out of date; run npm run format");
  writeFileSync(path, after);
  return 0;
});
