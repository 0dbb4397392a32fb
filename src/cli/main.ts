import { parseConfig } from "../options/parse.ts";
import { codeOf } from "../system/errors.ts";
import { restartIfCapped } from "../system/restart.ts";
import { filter } from "./filter.ts";
import { commandHelp } from "./help.ts";
import { shellScript } from "./shell/index.ts";
import { hasInput, readInput, writeOutput } from "./stdio.ts";

/** What a shell reports for a program that SIGPIPE ended, as it ends fzf. */
const BROKEN_PIPE_STATUS = 141;
/** Scripts read the first word of --version to learn which of fzf's options they may use. */
const FZF_VERSION = "0.74.0";

async function main(): Promise<number> {
  const args = process.argv.slice(2);
  if (args[0] === "edit") return (await import("./edit.ts")).edit(args.slice(1));
  if (args[0] === "popup" && args[1]) return (await import("./popup.ts")).servePopup(args[1]);
  const config = parseConfig(args, process.env);
  const { show, match, bindings } = config;
  if (show === "manual") return (await import("./manual.ts")).showManual();
  if (show) {
    const asFzf = /(^|\/)fzf(\.cjs)?$/.test(process.argv[1] ?? "");
    const version = asFzf ? `${FZF_VERSION} (tsfzf ${__VERSION__})\n` : `${__VERSION__}\n`;
    writeOutput(Buffer.from(show === "help" ? commandHelp() : show === "version" ? version : shellScript(show)));
    return 0;
  }
  restartIfCapped();
  const piped = !config.ignoresStdin && hasInput();
  // With no input of its own, fzf expects paths.
  const startsOwn = bindings.get("start")?.steps.some(({ name }) => /^(reload|reload-sync|transform)$/.test(name));
  if (!piped && !match.scheme && !match.tiebreak && !startsOwn) match.scheme = "path";
  if (config.filter !== undefined && piped) return filter(config, readInput(), writeOutput);
  return (await import("./choose.ts")).choose(config, piped);
}

main().then(process.exit, (error: Error) => {
  if (codeOf(error) === "EPIPE") process.exit(BROKEN_PIPE_STATUS);
  process.stderr.write(`tsfzf: ${error.message}\n`);
  process.exit(2);
});
