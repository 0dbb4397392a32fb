// The interactive executable: where its input comes from, whether it needs a picker, and how it ends.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { LineList } from "../match/list.ts";
import { distFile } from "../match/machine.ts";
import type { Config } from "../options/config.ts";
import { resolveSteps } from "../picker/actions/steps.ts";
import { outputLines } from "../picker/outcome.ts";
import { walkTree } from "../providers/user/tree.ts";
import { decodeBytes } from "../system/bytes.ts";
import { killChildren, listingOf, stream } from "../system/processes.ts";
import { findTerminal } from "../views/terminal/tty.ts";
import { filter } from "./filter.ts";
import type { Ending, Input } from "./input.ts";
import { writeOutput } from "./stdio.ts";
import { pickOnTerminal } from "./terminal.ts";

/**
 * Reads until -1 and -0 can decide, and under --sync to the end. Returns their outcome if they need no picker.
 * The input can then be read again from its start.
 */
async function decideEarly(config: Config, input: Input): Promise<Ending | undefined> {
  const { select_one, query = "" } = config.options as { select_one?: boolean; query?: string };
  const list = new LineList({ ...config.match, read0: config.match.read0 || input.endsInNul }, { threads: 1 });
  const rest = input.chunks[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  const matches = async () => {
    const { indices } = await list.search(config.disabled ? "" : query, { limit: (config.headerLines ?? 0) + 2 });
    return indices.filter((index) => index >= (config.headerLines ?? 0));
  };
  let outcome: Ending | undefined;
  for (;;) {
    const { value, done } = await rest.next();
    if (value) chunks.push(value);
    if (done) list.end();
    else list.write(value);
    const found = await matches();
    if (done && (found.length === 1 ? select_one : found.length === 0 && config.exit0)) {
      const lines = Array.from(found, (index) => ({ text: decodeBytes(list.bytes(index)), index }));
      outcome = { lines: outputLines(config, query, "", [], lines), status: found.length === 1 ? 0 : 1 };
    }
    if (done || (!config.sync && found.length > (select_one ? 1 : 0))) break;
  }
  list.dispose();
  async function* again() {
    yield* chunks.splice(0);
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  input.chunks = again();
  return outcome;
}

function print(lines: string[], { print0 }: Config): void {
  // A byte that is not UTF-8 becomes U+FFFD, as it does in fzf.
  writeOutput(Buffer.from(lines.map((line) => line + (print0 ? "\0" : "\n")).join("")));
}

/** What fzf lists when it is given no input. */
function ownInput(config: Config): Input {
  const [command, cwd] = [process.env.FZF_DEFAULT_COMMAND, process.cwd()];
  if (!command)
    return {
      chunks: walkTree({ ...config, match: { read0: true } }, cwd, new AbortController().signal),
      endsInNul: true,
    };
  const input: Partial<Input> = {};
  return Object.assign(input, {
    chunks: stream([...config.shell!, command], { cwd, succeeded: listingOf(input, command) }),
  });
}

async function pick(config: Config, input: Input): Promise<Ending> {
  const { NVIM, TSFZF_FLOAT, TSFZF_TERM, TMUX } = process.env;
  if (NVIM && (TSFZF_FLOAT === "1" || (TSFZF_TERM && TSFZF_FLOAT !== "0"))) {
    // A program of its own, because Neovim's client is as large as all the rest.
    const { canFloat, pickInFloat }: typeof import("./float.ts") = createRequire(import.meta.url)(
      distFile("float.cjs"),
    );
    if (await canFloat(NVIM, TSFZF_FLOAT === "1")) return pickInFloat(NVIM, config, input);
  }
  return TMUX && config.tmux ? (await import("./popup.ts")).pickInPopup(config, input) : pickOnTerminal(config, input);
}

/** Returns the exit status. */
export async function choose(config: Config, piped: boolean): Promise<number> {
  process.on("exit", killChildren);
  const input: Input = piped ? { chunks: process.stdin } : ownInput(config);
  if (config.filter !== undefined) {
    if (input.endsInNul) config.match.read0 = true;
    return filter(config, input.chunks, writeOutput);
  }

  for (const { steps } of config.bindings.values()) resolveSteps(steps);
  let outcome: Ending | undefined;
  const reloads = config.bindings.get("start")?.steps.some(({ name }) => name.startsWith("reload"));
  if (!reloads && !config.tail && (config.sync || config.exit0 || config.options.select_one)) {
    outcome = await decideEarly(config, input);
    [config.exit0, config.options.select_one] = [false, false];
  }
  // Whatever is logged would be drawn over the picker.
  console.error = () => {};
  outcome ??= await pick(config, input);
  if ("lines" in outcome) {
    print(outcome.lines, config);
    if (outcome.overflow) throw new Error(outcome.overflow);
    return outcome.status;
  }
  killChildren();
  const [program = "", ...args] = outcome.become.argv;
  // CTRL-C is the command's to handle.
  process.on("SIGINT", () => {});
  const stdin = piped ? findTerminal(config.tty).descriptor : "inherit";
  const { status, signal, error } = spawnSync(program, args, {
    env: outcome.become.env,
    stdio: [stdin, "inherit", "inherit"],
  });
  if (error) throw error;
  return status ?? 128 + constants.signals[signal!];
}
