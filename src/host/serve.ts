import { Socket } from "node:net";
import { Writable } from "node:stream";
import { setFlagsFromString } from "node:v8";
import { answerCommandLine } from "../providers/complete/live.ts";
import { findProvider } from "../providers/registry.ts";
import { moduleProviders } from "../providers/user/modules.ts";
import type { State } from "../state/state.ts";
import { messageOf } from "../system/errors.ts";
import { killChildren } from "../system/processes.ts";
import { configure } from "../views/neovim/configure.ts";
import { configOf, Pickers } from "../views/neovim/pickers.ts";
import type { FlagsMessage, OpenMessage } from "../views/neovim/protocol.ts";
import { Channel } from "./channel.ts";
import { adoptEnvironment } from "./environment.ts";
import { checkHealth } from "./health.ts";
import { type IndexMessage, runIndexCommand } from "./indexes.ts";
import { describeProvider } from "./manifest.ts";
import { storeVisits } from "./visits.ts";
import { preloadIndex, warmUp } from "./warm-up.ts";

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

/**
 * Serves a Neovim until it goes away.
 * @param isolated the channel is on descriptors 3 and 4, and not on stdin and stdout
 */
export function serve(state: State, isolated: boolean): void {
  // The kernel is small. All of it is then optimised in the background, and no first search runs on baseline code.
  setFlagsFromString("--no-wasm-lazy-compilation");
  setFlagsFromString("--no-wasm-dynamic-tiering");
  process.on("exit", killChildren);
  const exit = () => process.exit();
  for (const signal of ["SIGTERM", "SIGHUP", "SIGINT"]) process.on(signal, exit);
  const input = isolated ? new Socket({ fd: 3, writable: false }) : process.stdin;
  const output = isolated ? new Socket({ fd: 4, readable: false }) : process.stdout;
  input.on("end", exit).on("error", exit);
  output.on("error", exit);
  process.on("unhandledRejection", (error) => console.error(error));

  const channel = new Channel(input, isolated ? output : claimStdout(), (name, message) => {
    const handle = handlers[name];
    if (handle) handle(message);
    else console.error(`unknown message ${name}`);
  });
  // A list's WebAssembly memory returns to the system only after a collection, and an idle host makes none.
  const collect = setTimeout(() => globalThis.gc?.(), COLLECT_AFTER_MS).unref();
  const pickers = new Pickers({ editor: channel, state, findProvider, onIdle: () => collect.refresh() });
  const idle = new AbortController();
  const greet = () => channel.tell("host.greeted", { version: __VERSION__ });
  /** For a question that Neovim waits for. */
  const answering =
    <Question>(answer: (question: Question) => unknown) =>
    (question: Question) => {
      try {
        channel.tell("host.answer", { value: answer(question) });
      } catch (error) {
        channel.tell("host.answer", { error: messageOf(error) });
      }
    };
  const handlers: Record<string, (message: never) => unknown> = {
    ...pickers.handlers,
    open(message: OpenMessage) {
      idle.abort();
      adoptEnvironment(message.env);
      try {
        moduleProviders(message.modules);
      } catch (error) {
        return channel.tell("ui.remote.refuse", { id: message.id, text: messageOf(error) });
      }
      pickers.handlers.open(message);
    },
    configure: answering((message: FlagsMessage) => {
      adoptEnvironment(message.env);
      return configure(configOf(message), findProvider(message.provider));
    }),
    modules: answering((message: { paths: string[] }) => moduleProviders(message.paths).map(describeProvider)),
    async "warm-up"({ cache, cwd }: { cache?: string; cwd: string }) {
      if (!idle.signal.aborted) await warmUp(state, (name, message) => channel.rehearse(name, message), idle.signal);
      if (!idle.signal.aborted && cache) await preloadIndex(cache, cwd);
    },
    visits: (message) => channel.tell("visits.confirm", storeVisits(state, message)),
    cmdline: (message) => answerCommandLine(channel, state, message),
    ping: greet,
    health: async ({ cache }: { cache: string }) => channel.tell("health.report", await checkHealth(cache)),
    index(message: IndexMessage) {
      adoptEnvironment(message.env);
      return runIndexCommand(message, channel);
    },
  };
  greet();
  state.refresh();
}
