import type { MatchOptions } from "../match/options.ts";
import { describeFlags, type Flag, parseFlags } from "./flags.ts";
import { MATCHING_FLAGS } from "./matching.ts";

/** What the executable's arguments ask for. */
export interface Command {
  match: MatchOptions;
  show?: "help" | "version";
  filter?: string;
  printQuery?: boolean;
  print0?: boolean;
  sync?: boolean;
}

function toggle(names: string[], change: Partial<Command>, help?: string): Flag<Command> {
  return { names, help, apply: (command) => Object.assign(command, change) };
}

const FLAGS: readonly Flag<Command>[] = [
  {
    names: ["-f", "--filter"],
    value: "QUERY",
    help: "Print the lines of standard input that match, best first",
    apply: (command, filter) => Object.assign(command, { filter }),
  },
  ...MATCHING_FLAGS,
  toggle(["--print0"], { print0: true }, "End printed lines with NUL"),
  toggle(["--no-print0"], { print0: false }),
  toggle(["--print-query"], { printQuery: true }, "Print the query first"),
  toggle(["--no-print-query"], { printQuery: false }),
  toggle(["--sync"], { sync: true }),
  toggle(["--no-sync"], { sync: false }),
  toggle(["-h", "--help"], { show: "help" }, "Show this help"),
  toggle(["--version"], { show: "version" }, "Show the version"),
];

export function parseCommand(args: readonly string[]): Command {
  return parseFlags(args, FLAGS, { match: {} });
}

export function commandHelp(): string {
  const status = "Exit status: 0 if a line matches, 1 if none does, 2 on an error.";
  return `Usage: tsfzf --filter QUERY [options] < lines\n\n${describeFlags(FLAGS)}\n${status}\n`;
}
