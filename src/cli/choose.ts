// The interactive executable: another host, with its own input, folder and environment, for the same picker.
import { spawnSync } from "node:child_process";
import { openSync } from "node:fs";
import { constants } from "node:os";
import { PassThrough } from "node:stream";
import { Channel } from "../host/channel.ts";
import { LimitError, LineList } from "../match/list.ts";
import type { Config } from "../options/config.ts";
import { outputLines } from "../picker/accept.ts";
import { configure } from "../picker/configure.ts";
import { foreignText } from "../picker/foreign-text.ts";
import { Pickers } from "../picker/pickers.ts";
import { defineProvider } from "../picker/provider.ts";
import type { ShellCommand } from "../picker/shell.ts";
import { defaultInput } from "../providers/user/fzf.ts";
import { State } from "../state/state.ts";
import { decodeBytes } from "../system/bytes.ts";
import { killChildren } from "../system/processes.ts";
import { connect } from "./display.ts";
import { filter } from "./filter.ts";
import { writeOutput } from "./stdio.ts";

declare module "../picker/protocol.ts" {
  interface LuaCalls {
    "executable.launch"(message: { configuration: ReturnType<typeof configure>; cwd: string; typed: string }): void;
  }
}

type Input = AsyncIterable<Uint8Array>;
type Outcome = { lines: string[]; status: number } | { become: Omit<ShellCommand, "cleanUp"> };

const INTERRUPTED = 130;

/**
 * Reads until -1 and -0 can decide, and under --sync to the end. Returns their outcome if they need no picker,
 * and the input to read again from its start.
 */
async function decideEarly(config: Config, input: Input): Promise<[Outcome | undefined, Input]> {
  const { select_one, query = "" } = config.options as { select_one?: boolean; query?: string };
  const list = new LineList(config.match, { threads: 1 });
  const rest = input[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  const matches = async () => {
    const { indices } = await list.search(config.disabled ? "" : query, { limit: (config.headerLines ?? 0) + 2 });
    return indices.filter((index) => index >= (config.headerLines ?? 0));
  };
  let outcome: Outcome | undefined;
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
  return [outcome, again()];
}

async function pick(config: Config, input: Input, env: Record<string, string>): Promise<Outcome> {
  let outcome: Outcome = { lines: [], status: INTERRUPTED };
  let overflow: LimitError | undefined;
  let finish = () => {};
  const finished = new Promise<void>((resolve) => {
    finish = resolve;
  });
  const provider = defineProvider({
    name: "fzf",
    description: "Standard input",
    items: (context) => foreignText(input, context),
    failed(error) {
      if (error instanceof LimitError) overflow = error;
    },
    deliver(lines, status) {
      outcome = { lines, status };
    },
    become(become) {
      outcome = { become };
    },
    closed: () => finish(),
  });
  const configuration = configure(config, provider);
  const display = await connect(config);
  try {
    // Through a pipe, because the client would make a failed last write into an unhandled rejection.
    const channel = new Channel(display.socket.pipe(new PassThrough()), display.socket, (name, message) => {
      if (name === "ping") channel.tell("host.greeted", { version: __VERSION__ });
      else pickers.handlers[name as "close"]?.(message);
    });
    const state = new State("");
    const pickers = new Pickers({ editor: channel, state, findProvider: () => provider, fixed: { config, env } });
    display.socket.once("close", finish);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, finish);
    await channel.introduce(display.kind);
    await Promise.race([
      finished,
      channel.call("executable.launch", { configuration, cwd: process.cwd(), typed: display.typed() }),
    ]);
    await finished;
  } finally {
    await display.close();
  }
  if (overflow && "lines" in outcome) print(outcome.lines, config);
  if (overflow) throw overflow;
  return outcome;
}

function print(lines: string[], { print0 }: Config): void {
  // A byte that is not UTF-8 becomes U+FFFD, as it does in fzf.
  writeOutput(Buffer.from(lines.map((line) => line + (print0 ? "\0" : "\n")).join("")));
}

/** Returns the exit status. */
export async function choose(config: Config, piped: boolean): Promise<number> {
  process.on("exit", killChildren);
  const [env, cwd] = [process.env as Record<string, string>, process.cwd()];
  const request = { query: "", signal: new AbortController().signal };
  let input = (piped ? process.stdin : defaultInput({ config, cwd, env }, request)) as Input;
  if (config.filter !== undefined) return filter(config, input, writeOutput);

  let outcome: Outcome | undefined;
  const reloads = config.bindings.get("start")?.steps.some(({ name }) => name.startsWith("reload"));
  if (!reloads && (config.sync || config.exit0 || config.options.select_one)) {
    [outcome, input] = await decideEarly(config, input);
    [config.exit0, config.options.select_one] = [false, false];
  }
  // Whatever is logged would be drawn over the picker.
  console.error = () => {};
  outcome ??= await pick(config, input, env);
  if ("lines" in outcome) {
    print(outcome.lines, config);
    return outcome.status;
  }
  killChildren();
  const [program = "", ...args] = outcome.become.argv;
  // CTRL-C is the command's to handle.
  process.on("SIGINT", () => {});
  const stdin = piped ? openSync("/dev/tty", "r") : "inherit";
  const { status, signal, error } = spawnSync(program, args, {
    env: outcome.become.env,
    stdio: [stdin, "inherit", "inherit"],
  });
  if (error) throw error;
  return status ?? 128 + constants.signals[signal!];
}
