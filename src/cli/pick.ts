// The executable as another host, with its own input, folder and environment, for the same picker.
import { writeFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import type { Program } from "../contract/editor.ts";
import { defineProvider } from "../contract/provider.ts";
import { Channel } from "../host/channel.ts";
import { LimitError, LineList } from "../match/list.ts";
import type { Config } from "../options/config.ts";
import { State } from "../state/state.ts";
import { encodeBytes } from "../system/bytes.ts";
import { foreignText } from "../system/foreign-text.ts";
import { Pickers } from "../views/neovim/pickers.ts";
import type { Configuration } from "../views/neovim/protocol.ts";
import { type Display, openTerminal, popupOf } from "./display.ts";
import { repainting } from "./repaint.ts";

declare module "../contract/editor.ts" {
  interface LuaCalls {
    "executable.launch"(message: { configuration: Configuration; cwd: string; typed: string }): void;
    "executable.repaint"(message: object): void;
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

/** fzf runs the command of `execute` on the shell's own screen only when it fills the terminal itself. */
function keepsOutput(config: Config): boolean {
  const { height } = config;
  return !popupOf(config) && (!height?.amount || (height.percent && height.amount >= 100));
}

export async function pick(
  config: Config,
  configuration: Configuration,
  input: Input,
  piped: boolean,
  connecting: Promise<Display>,
): Promise<Outcome> {
  let outcome: Outcome = { lines: [], status: INTERRUPTED };
  let chunks = input;
  let overflow: LimitError | undefined;
  let executed = "";
  let status: Map<string, string> | undefined;
  let finish = () => {};
  const finished = new Promise<void>((resolve) => {
    finish = resolve;
  });
  const provider = defineProvider({
    name: "fzf",
    description: "Standard input",
    items: (context) => foreignText(chunks, context),
    async opened(picker) {
      status = picker.context.status;
      const failure = await picker.loaded();
      if (failure instanceof LimitError) overflow = failure;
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
    if (piped && display.exposed) chunks = repainting(input, () => channel.tell("executable.repaint", {}));
    const pickers = new Pickers({
      editor: channel,
      state: new State(""),
      findProvider: () => provider,
      config,
      ended(result) {
        if (result.kind === "become") outcome = { become: result.program };
        if (result.kind !== "print") return;
        outcome = result;
        const cut = status?.get("query");
        if (cut) overflow ??= new LimitError(`of the query, ${cut}`);
      },
      executed(output) {
        if (keepsOutput(config)) executed += output;
      },
    });
    display.socket.once("close", finish);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, finish);
    await Promise.race([finished, channel.introduce(display.kind)]);
    const launch = { configuration, cwd: process.cwd(), typed: display.typed() };
    await Promise.race([finished, channel.call("executable.launch", launch)]);
    await finished;
  } finally {
    await display.close();
  }
  if (executed) writeFileSync(openTerminal("w"), encodeBytes(executed));
  return { ...outcome, overflow };
}
