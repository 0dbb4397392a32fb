// The executable as another host, with its own input, folder and environment, for the same picker.
import { PassThrough } from "node:stream";
import { Channel } from "../host/channel.ts";
import { LimitError, LineList } from "../match/list.ts";
import type { Config } from "../options/config.ts";
import { foreignText } from "../picker/foreign-text.ts";
import { Pickers } from "../picker/pickers.ts";
import type { Configuration, Program } from "../picker/protocol.ts";
import { defineProvider } from "../picker/provider.ts";
import { State } from "../state/state.ts";
import type { Display } from "./display.ts";

declare module "../picker/protocol.ts" {
  interface LuaCalls {
    "executable.launch"(message: { configuration: Configuration; cwd: string; typed: string }): void;
  }
}

export type Input = AsyncIterable<Uint8Array>;
export type Outcome = ({ lines: string[]; status: number } | { become: Program }) & { overflow?: LimitError };

const INTERRUPTED = 130;

/** Compiles the kernel while Neovim starts. */
async function warmUp(): Promise<void> {
  const list = new LineList();
  list.write(Buffer.from("warm up\n"));
  await list.search("wu", { limit: 1 });
  list.match("wu", 0);
}

export async function pick(
  config: Config,
  configuration: Configuration,
  input: Input,
  connecting: Promise<Display>,
): Promise<Outcome> {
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
  const [display] = await Promise.all([connecting, warmUp()]);
  try {
    // Through a pipe, because the client would make a failed last write into an unhandled rejection.
    const channel = new Channel(display.socket.pipe(new PassThrough()), display.socket, (name, message) => {
      if (name === "ping") channel.tell("host.greeted", { version: __VERSION__ });
      else pickers.handlers[name as "close"]?.(message);
    });
    const fixed = { config, env: process.env as Record<string, string> };
    const pickers = new Pickers({ editor: channel, state: new State(""), findProvider: () => provider, fixed });
    display.socket.once("close", finish);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, finish);
    await Promise.race([finished, channel.introduce(display.kind)]);
    const launch = { configuration, cwd: process.cwd(), typed: display.typed() };
    await Promise.race([finished, channel.call("executable.launch", launch)]);
    await finished;
  } finally {
    await display.close();
  }
  return { ...outcome, overflow };
}
