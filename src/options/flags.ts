import { blaming } from "../system/errors.ts";
import type { Config } from "./config.ts";

/** One command-line flag, and what it does to a configuration. */
export interface Flag {
  names: readonly string[];
  /** What the help calls the flag's value, if it takes one. */
  value?: string;
  /** The value may be left out. The next argument is taken for it only if it fits this pattern. */
  optional?: RegExp;
  /** Further arguments are values too, up to the next flag. */
  repeats?: boolean;
  /** A flag without this is left out of the help, and only named in the manual. */
  help?: string;
  /** It is known only so that its error can give a reason. */
  refused?: boolean;
  apply(config: Config, value: string, isBare: boolean): void;
}

export const NOT_A_FLAG = /^(?![-+])/;

/** Splits `--name=value` and `-nvalue`. */
function splitArgument(argument: string): [name: string, value?: string] {
  if (argument.startsWith("--")) {
    const equals = argument.indexOf("=");
    return equals < 0 ? [argument] : [argument.slice(0, equals), argument.slice(equals + 1)];
  }
  return argument.length > 2 ? [argument.slice(0, 2), argument.slice(2)] : [argument];
}

/** Applies the arguments in order, so that a later flag overrides an earlier one. */
export function parseFlags(args: readonly string[], flags: readonly Flag[], config: Config): Config {
  const rest = [...args];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    if (argument === "--") continue;
    const [name, attached] = splitArgument(argument);
    const flag = flags.find(({ names }) => names.includes(name));
    if (!flag) throw new Error(`unknown option: ${argument}`);
    if (!flag.value && attached !== undefined) throw new Error(`unexpected value for ${name}: ${attached}`);
    const follows = (pattern: RegExp) => rest[0] !== undefined && pattern.test(rest[0]);
    const bare = !flag.value || (flag.optional && !follows(flag.optional));
    let value = attached ?? (bare ? "" : rest.shift());
    if (value === undefined) throw new Error(`${name} needs a value: ${flag.value}`);
    while (flag.repeats && follows(NOT_A_FLAG)) value += `\0${rest.shift()}`;
    blaming(name, () => flag.apply(config, value, attached === undefined && bare === true));
  }
  return config;
}
