import { Writable } from "node:stream";
import { setFlagsFromString } from "node:v8";
import { Pickers } from "../picker/pickers.ts";
import { answerCommandLine } from "../providers/complete/live.ts";
import { findProvider } from "../providers/registry.ts";
import type { State } from "../state/state.ts";
import { killChildren } from "../system/processes.ts";
import { Channel } from "./channel.ts";
import { checkHealth } from "./health.ts";
import { storeVisits } from "./visits.ts";
import { warmUp } from "./warm-up.ts";

declare module "../picker/protocol.ts" {
  interface LuaCalls {
    "host.greeted"(message: { version: string }): void;
  }
}

const COLLECT_AFTER_MS = 1000;

/** Keeps stdout for the channel alone. Whatever else is printed goes to stderr, which Lua keeps as the log. */
function claimStdout(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return new Writable({
    write(chunk, _encoding, done) {
      write(chunk);
      done();
    },
  });
}

/** Serves the Neovim on stdin and stdout until it goes away. */
export function serve(state: State): void {
  // The kernel is small. All of it is then optimised in the background, and no first search runs on baseline code.
  setFlagsFromString("--no-wasm-lazy-compilation");
  setFlagsFromString("--no-wasm-dynamic-tiering");
  process.on("exit", killChildren);
  const exit = () => process.exit();
  for (const signal of ["SIGTERM", "SIGHUP", "SIGINT"]) process.on(signal, exit);
  process.stdin.on("end", exit).on("error", exit);
  process.stdout.on("error", exit);
  process.on("unhandledRejection", (error) => console.error(error));

  const channel = new Channel(process.stdin, claimStdout(), (name, message) => {
    const handle = handlers[name];
    if (handle) handle(message);
    else console.error(`unknown message ${name}`);
  });
  // A list's WebAssembly memory returns to the system only after a collection, and an idle host makes none.
  const collect = setTimeout(() => globalThis.gc?.(), COLLECT_AFTER_MS).unref();
  const pickers = new Pickers(channel, state, findProvider, () => collect.refresh());
  const idle = new AbortController();
  const greet = () => channel.tell("host.greeted", { version: __VERSION__ });
  const handlers: Record<string, (message: never) => unknown> = {
    open: (message) => {
      idle.abort();
      pickers.open(message);
    },
    "warm-up": () =>
      idle.signal.aborted || warmUp(state, (name, message) => channel.rehearse(name, message), idle.signal),
    query: (message) => pickers.query(message),
    action: (message) => pickers.action(message),
    viewport: (message) => pickers.viewport(message),
    expand: (message) => pickers.expand(message),
    close: (message) => pickers.close(message),
    visits: (message) => channel.tell("visits.confirm", storeVisits(state, message)),
    cmdline: (message) => answerCommandLine(channel, state, message),
    ping: greet,
    health: async () => channel.tell("health.report", await checkHealth()),
  };
  greet();
  state.refresh();
}
