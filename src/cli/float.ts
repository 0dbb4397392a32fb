// The picker in a float of the Neovim whose terminal this is. The executable is then another host of that editor.
import { once } from "node:events";
import { fstatSync } from "node:fs";
import { createConnection } from "node:net";
import { PassThrough } from "node:stream";
import { isatty, ReadStream } from "node:tty";
import { decodeMultiStream, encode } from "@msgpack/msgpack";
import { Channel } from "../host/channel.ts";
import type { Config } from "../options/config.ts";
import type { Outcome } from "../picker/outcome.ts";
import { State } from "../state/state.ts";
import { killChildren } from "../system/processes.ts";
import { configure } from "../views/neovim/configure.ts";
import { Pickers } from "../views/neovim/pickers.ts";
import type { Configuration } from "../views/neovim/protocol.ts";
import { findTerminal } from "../views/terminal/tty.ts";
import { type Ending, type Input, inputProvider } from "./input.ts";

declare module "../contract/editor.ts" {
  interface LuaCalls {
    "executable.launch"(message: { configuration: Configuration; cwd: string; typed: string }): void;
  }
}

/** An editor that is busy, or waits for this very process, is not waited for. */
const ANSWER_MS = 1000;
const ASK = "local ok, module = pcall(require, 'tsfzf.executable') return ok and module.can_show(...)";

/** @param anywhere also in a terminal that tsfzf does not manage */
export async function canFloat(address: string, anywhere: boolean): Promise<boolean> {
  const device = [2, 0, 1].filter(isatty).map((descriptor) => fstatSync(descriptor).rdev)[0] ?? 0;
  const socket = createConnection(address).setTimeout(ANSWER_MS, () => socket.destroy());
  try {
    socket.write(encode([0, 1, "nvim_exec_lua", [ASK, [__VERSION__, device, anywhere]]]));
    for await (const reply of decodeMultiStream(socket)) return (reply as unknown[])[3] === true;
  } catch {
    // $NVIM outlives its editor in a tmux server started from it.
  } finally {
    socket.destroy();
  }
  return false;
}

export async function pickInFloat(address: string, config: Config, input: Input): Promise<Ending> {
  const configuration = configure(config, {});
  const terminal = new ReadStream(findTerminal().descriptor).setRawMode(true).setEncoding("utf8");
  const releaseTerminal = () => terminal.destroyed || terminal.setRawMode(false).destroy();
  let typed = "";
  terminal.on("data", (text) => {
    typed += text;
  });
  let outcome: Outcome | undefined;
  let finish = () => {};
  const finished = new Promise<void>((resolve) => {
    finish = resolve;
  });
  const { provider, endingOf } = inputProvider(input, finish);
  process.on("exit", killChildren);
  const socket = createConnection(address).on("error", () => {});
  try {
    await once(socket, "connect");
    // Through a pipe, because the client would make a failed last write into an unhandled rejection.
    const channel = new Channel(socket.pipe(new PassThrough()), socket, (name, message) => {
      if (name === "ping") channel.tell("host.greeted", { version: __VERSION__ });
      else pickers.handlers[name as "close"]?.(message);
    });
    const ended = (result: Outcome) => {
      outcome = result;
    };
    const pickers = new Pickers({ editor: channel, state: new State(""), findProvider: () => provider, config, ended });
    socket.once("close", finish);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, finish);
    await Promise.race([finished, channel.introduce()]);
    releaseTerminal();
    const launch = { configuration, cwd: process.cwd(), typed: typed.replaceAll("\n", "\r") };
    await Promise.race([finished, channel.call("executable.launch", launch)]);
    await finished;
  } finally {
    releaseTerminal();
    socket.end();
  }
  return endingOf(outcome);
}
