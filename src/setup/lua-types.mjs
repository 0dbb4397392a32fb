// Writes the LuaCATS types of the public options, from the built manifest and from Lua's own declarations.
// With --check, fails instead if they are out of date.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, runScript } from "./checkout.mjs";
import { anyNeovim } from "./tools.mjs";

/** @typedef {ReturnType<typeof import("../host/manifest.ts").manifest>} Manifest */
/** @typedef {import("../contract/options.ts").OptionSpec} Spec */
/** @typedef {import("../contract/options.ts").OptionSpecs} Specs */
/**
 * @typedef {object} Declarations what declarations.lua prints
 * @property {Specs} settings
 * @property {string[]} configurable the internal providers that the `providers` setting may name
 * @property {{ settings: Specs, verbs: Record<string, Specs> }} term
 * @property {{ top: Specs, parts: Record<string, Specs>, hooks: Specs, actions: string[] }} cmdline
 */

const FILE = "lua/tsfzf/types/options.lua";
const WIDTH = 120;

/** @param {string} name such as `git_files`, which becomes `GitFiles` */
const capitalised = (name) => name.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());

/**
 * Lua's tables have no order, and the file must come out the same each time.
 * @template T
 * @param {Record<string, T>} table
 */
const sorted = (table) => Object.entries(table).sort(([a], [b]) => (a < b ? -1 : 1));

/** @param {string} text */
function comment(text) {
  const plain = text.replace(/\|(\S+)\|/g, "`:help $1`").replace(/<[\w-]+>/g, "`$&`");
  return Array.from(plain.matchAll(new RegExp(`\\S.{0,${WIDTH - 5}}(?= |$)`, "g")), ([line]) => `--- ${line}`);
}

/**
 * @param {string} name
 * @param {Spec} spec
 */
function typeOf(name, spec) {
  if (spec.annotation) return spec.annotation;
  const members = [spec.type].flat().flatMap((type) => {
    if (type === "table" || type === "function") throw new Error(`option ${name} is a ${type}; give it an annotation`);
    if (type === "string" && spec.values) return spec.values.map((value) => JSON.stringify(value));
    return type === "list" ? "string[]" : type;
  });
  return members.join("|");
}

/** @param {unknown} value */
const literal = (value) =>
  Array.isArray(value) ? `{ ${value.map((entry) => `"${entry}"`).join(", ")} }` : JSON.stringify(value);

/**
 * @param {string} heading the name, and what it extends
 * @param {string} description
 * @param {Specs} specs
 * @param {string} [required] the one field that must be given
 */
function optionClass(heading, description, specs, required) {
  const fields = sorted(specs).flatMap(([name, spec]) => {
    if (!spec.description) throw new Error(`option ${name} has no description`);
    const byDefault = spec.default === undefined || spec.type === "table" ? "" : ` Default: ${literal(spec.default)}.`;
    const field = `---@field ${name}${name === required ? "" : "?"}`;
    const type = typeOf(name, spec);
    const typed =
      `${field} ${type}`.length > WIDTH
        ? [field, ...type.split("|").map((one) => `---| ${one}`)]
        : [`${field} ${type}`];
    return [...comment(`${spec.description}.${byDefault}`), ...typed];
  });
  return [...comment(description), `---@class ${heading}`, ...fields];
}

/**
 * @param {string} name
 * @param {{ name: string, description?: string }[]} choices
 */
const choiceAlias = (name, choices) => [
  `---@alias ${name}`,
  ...choices.map(({ name, description }) => `---| "${name}"${description ? ` # ${description}` : ""}`),
];

/**
 * Each option that some provider has, with every type that it has anywhere.
 * @param {Manifest["providers"]} providers
 * @returns {Specs}
 */
function anyOptions(providers) {
  const names = new Set(providers.flatMap(({ options }) => Object.keys(options)));
  const entries = Array.from(names, (name) => {
    const owners = providers.filter(({ options }) => name in options);
    const specs = owners.flatMap(({ options }) => options[name] ?? []);
    const annotation = [...new Set(specs.flatMap((spec) => typeOf(name, spec).split("|")))].join("|");
    return [name, { type: "table", annotation, description: `For ${owners.map((one) => one.name).join(", ")}` }];
  });
  return Object.fromEntries(entries);
}

/**
 * @param {Manifest} manifest
 * @param {Declarations} declared
 */
function pickerTypes({ options, providers, actions }, { settings, configurable }) {
  const open = providers.filter(({ internal }) => !internal);
  const source = providers.find(({ name }) => name === "source")?.options ?? {};
  /** @param {Manifest["providers"][number]} provider */
  const hasClass = ({ options, internal }) => !internal && Object.keys(options).length > 0;
  /** @param {Manifest["providers"][number]} provider */
  const classOf = (provider) => `tsfzf.${hasClass(provider) ? capitalised(provider.name) : ""}Options`;
  const byProvider = Object.fromEntries(
    providers
      .filter(({ name, internal }) => !internal || configurable.includes(name))
      .map((one) => [
        one.name,
        {
          type: /** @type {const} */ ("table"),
          annotation: classOf(one),
          description: one.description || `The ${one.name} picker`,
        },
      ]),
  );
  // Providers describe an action of the same name each in their own way, so only the common ones have a text.
  const bindable = new Map([
    ...open.flatMap(({ actions }) => actions).map(({ name, takes }) => /** @type {const} */ ([name, { name, takes }])),
    ...actions.map((action) => /** @type {const} */ ([action.name, action])),
  ]);
  return [
    optionClass("tsfzf.Options", "The options of every picker.", options),
    optionClass("tsfzf.Config: tsfzf.Options", "What `setup()` and `vim.g.tsfzf` take.", settings),
    optionClass("tsfzf.Definition: tsfzf.Options", "What `register()` takes.", source, "source"),
    optionClass("tsfzf.SourceOptions: tsfzf.Options", "The options of a source of your own.", source),
    ...open
      .filter(hasClass)
      .map((one) => optionClass(`${classOf(one)}: tsfzf.Options`, `The options of \`${one.name}\`.`, one.options)),
    optionClass(
      "tsfzf.AnyOptions: tsfzf.Options",
      "For an alias, a combined picker or a name of your own.",
      anyOptions(open),
    ),
    optionClass("tsfzf.OptionsByProvider", "The `providers` setting.", byProvider),
    choiceAlias("tsfzf.ProviderName", open),
    choiceAlias(
      "tsfzf.Action",
      [...bindable.values()].filter(({ takes }) => takes !== "required"),
    ),
    [
      "---@class tsfzf",
      ...open.flatMap((one) =>
        [one.name, ...one.aliases].map((name) => `---@field open fun(provider: "${name}", options?: ${classOf(one)})`),
      ),
      // The server falls back on the next two for options that fit no other, so they know every provider's too.
      // It completes names from the first, and checks the options of a name that it does not know by the second.
      "---@field open fun(provider?: tsfzf.ProviderName|string, options?: tsfzf.AnyOptions)",
      "---@field open fun(provider?: string, options?: tsfzf.AnyOptions)",
      "---@field open fun(options: tsfzf.FilesOptions|tsfzf.SourceOptions)",
    ],
  ];
}

/** @param {Declarations["term"]} term */
function terminalTypes({ settings, verbs }) {
  /** @param {string} verb */
  const classOf = (verb) => `tsfzf.Term${capitalised(verb)}Options`;
  const withOptions = sorted(verbs).filter(([, specs]) => Object.keys(specs).length > 0);
  const signatures = sorted(verbs).map(([verb, specs]) => {
    const parameter = Object.keys(specs).length > 0 ? `options?: ${classOf(verb)}` : "";
    return `---@field ${verb} fun(${parameter})${verb === "new" ? ": integer? the terminal's buffer" : ""}`;
  });
  return [
    optionClass("tsfzf.TermConfig", "The `term` setting.", settings),
    ...withOptions.map(([verb, specs]) => {
      const extendsConfig = Object.keys(settings).every((name) => name in specs);
      const own = Object.entries(specs).filter(([name]) => !(extendsConfig && name in settings));
      const heading = classOf(verb) + (extendsConfig ? ": tsfzf.TermConfig" : "");
      return optionClass(heading, `What \`${verb}()\` takes.`, Object.fromEntries(own));
    }),
    ["---@class tsfzf.Term", ...signatures],
  ];
}

/** @param {Declarations["cmdline"]} cmdline */
const cmdlineTypes = ({ top, parts, hooks, actions }) => [
  optionClass("tsfzf.CmdlineConfig", "The `cmdline` setting.", top),
  ...sorted(parts).map(([part, specs]) =>
    optionClass(`tsfzf.Cmdline${capitalised(part)}Options`, `The options of \`${part}\`.`, specs),
  ),
  optionClass("tsfzf.CmdlineHooks", "How one command is completed.", hooks),
  choiceAlias(
    "tsfzf.CmdlineAction",
    actions.toSorted().map((name) => ({ name })),
  ),
];

runScript(() => {
  /** @type {Manifest} */
  const manifest = JSON.parse(readFileSync(join(root, "dist/manifest.json"), "utf8"));
  const nvim = ["--clean", "-l", "src/setup/declarations.lua"];
  /** @type {Declarations} */
  const declared = JSON.parse(execFileSync(anyNeovim(), nvim, { cwd: root, encoding: "utf8" }));
  const blocks = [
    ["---@meta _", "-- Generated by `npm run format` from the options' declarations. Do not edit."],
    ...pickerTypes(manifest, declared),
    ...terminalTypes(declared.term),
    ...cmdlineTypes(declared.cmdline),
  ];
  const text = `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
  const path = join(root, FILE);
  if (existsSync(path) && readFileSync(path, "utf8") === text) return 0;
  if (process.argv[2] === "--check") throw new Error(`${FILE} is out of date; run npm run format`);
  writeFileSync(path, text);
  return 0;
});
