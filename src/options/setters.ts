// Ways to declare a flag by what it changes in the configuration.
import type { Config } from "./config.ts";
import type { Flag } from "./flags.ts";

/** Fields of `match`, `options` and `look` are merged, and others are replaced. */
function merge(config: Config, { match, options, look, ...rest }: Partial<Config>): void {
  Object.assign(config, rest);
  Object.assign(config.match, match);
  Object.assign(config.options, options);
  Object.assign(config.look, look);
}

export const plain = (
  names: string,
  change: Partial<Config> | ((config: Config) => Partial<Config>),
  help?: string,
): Flag => ({
  names: names.split(" "),
  help,
  apply: (config) => merge(config, typeof change === "function" ? change(config) : change),
});

export const valued = (
  names: string,
  value: string,
  help: string | undefined,
  change: (text: string, config: Config) => Partial<Config>,
  optional?: RegExp,
  /** What it does without a value, where that differs from an empty one. */
  bare?: Partial<Config>,
): Flag => ({
  names: names.split(" "),
  value,
  help,
  optional,
  apply: (config, text, isBare) => merge(config, (isBare && bare) || change(text, config)),
});

/** A flag and its `--no-` form. */
export const onOff = (names: string, help: string | undefined, change: (on: boolean) => Partial<Config>, off = "") => [
  plain(names, change(true), help),
  plain(
    `${off} ${names.replace(/(^| )-\w(?= )/, "").replaceAll("--", "--no-")}`.trim().replace(/ +/g, " "),
    change(false),
  ),
];
