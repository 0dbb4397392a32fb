/** One command-line flag, and what it does to a configuration. */
export interface Flag<Config> {
  names: readonly string[];
  /** What the help calls the flag's value, if it takes one. */
  value?: string;
  /** A flag without this is left out of the help. */
  help?: string;
  apply(config: Config, value: string): void;
}

/** Splits `--name=value` and `-nvalue`. */
function splitArgument(argument: string): [name: string, value?: string] {
  if (argument.startsWith("--")) {
    const equals = argument.indexOf("=");
    return equals < 0 ? [argument] : [argument.slice(0, equals), argument.slice(equals + 1)];
  }
  return argument.length > 2 ? [argument.slice(0, 2), argument.slice(2)] : [argument];
}

/** Applies the arguments in order, so that a later flag overrides an earlier one. */
export function parseFlags<Config>(args: readonly string[], flags: readonly Flag<Config>[], config: Config): Config {
  for (let position = 0; position < args.length; position++) {
    const argument = args[position]!;
    const [name, attached] = splitArgument(argument);
    const flag = flags.find(({ names }) => names.includes(name));
    if (!flag) throw new Error(`unknown option: ${argument}`);
    if (!flag.value && attached !== undefined) throw new Error(`unexpected value for ${name}: ${attached}`);
    const value = flag.value ? (attached ?? args[++position]) : "";
    if (value === undefined) throw new Error(`${name} needs a value: ${flag.value}`);
    flag.apply(config, value);
  }
  return config;
}

export function describeFlags<Config>(flags: readonly Flag<Config>[]): string {
  const rows = flags
    .filter(({ help }) => help)
    .map(({ names, value, help }) => ({ usage: names.join(", ") + (value ? `=${value}` : ""), help }));
  const width = Math.max(...rows.map(({ usage }) => usage.length));
  return rows.map(({ usage, help }) => `  ${usage.padEnd(width)}  ${help}\n`).join("");
}
