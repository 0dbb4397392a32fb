import { commandHelp, parseCommand } from "../options/command.ts";
import { filter } from "./filter.ts";
import { errorCode, readInput, writeOutput } from "./stdio.ts";

declare const __VERSION__: string;

/** What a shell reports for a program that SIGPIPE ended, as it ends fzf. */
const BROKEN_PIPE_STATUS = 141;

async function main(): Promise<number> {
  if (process.argv[2] === "edit") return (await import("./edit.ts")).edit(process.argv.slice(3));
  const command = parseCommand(process.argv.slice(2));
  if (command.show) {
    writeOutput(Buffer.from(command.show === "help" ? commandHelp() : `${__VERSION__}\n`));
    return 0;
  }
  if (command.filter === undefined) throw new Error("this command needs --filter QUERY; see tsfzf --help");
  return filter(command, readInput(), writeOutput);
}

main().then(process.exit, (error: Error) => {
  if (errorCode(error) === "EPIPE") process.exit(BROKEN_PIPE_STATUS);
  process.stderr.write(`tsfzf: ${error.message}\n`);
  process.exitCode = 2;
});
