// Preloaded with `node -r`, it sends the completions of Node's REPL through the picker.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Completer } from "node:readline";
import repl, { type REPLServer } from "node:repl";

type Completions = ReturnType<Completer>;
type Complete = (line: string, done: (error: Error | null, result?: Completions) => void) => void;

function pick([all, typed]: Completions): Completions {
  // Empty entries separate the REPL's groups.
  const names = [...new Set(all.filter(Boolean))];
  const next = names[0]?.slice(0, typed.length + 1) ?? "";
  const sharesMore = next.length > typed.length && names.every((name) => name.startsWith(next));
  if (names.length < 2 || sharesMore) return [all, typed];
  const { FZF_DEFAULT_OPTS = "", FZF_COMPLETION_OPTS = "" } = process.env;
  const { stdout, error } = spawnSync(process.execPath, [join(__dirname, "cli.cjs"), "--no-multi"], {
    input: names.join("\n"),
    encoding: "utf8",
    stdio: ["pipe", "pipe", "inherit"],
    env: {
      ...process.env,
      NODE_OPTIONS: "",
      FZF_DEFAULT_OPTS: `--height=40% --reverse ${FZF_DEFAULT_OPTS}\n${FZF_COMPLETION_OPTS}`,
    },
  });
  return error ? [all, typed] : [stdout.split("\n").filter(Boolean), typed];
}

function attach(server: REPLServer): void {
  const complete = server.completer as Complete;
  // The REPL also completes after every key, for its grey preview.
  let afterTab = false;
  server.input.prependListener("keypress", (_text, key) => {
    afterTab = key?.name === "tab";
  });
  const completer: Complete = (line, done) => {
    const asked = afterTab;
    afterTab = false;
    complete.call(server, line, (error, result) => {
      // Where nothing can be completed, Node names no typed word either.
      if (!asked || result?.[1] === undefined) return done(error, result);
      done(error, pick(result));
      server.prompt(true);
    });
  };
  Object.assign(server, { completer });
}

// Every REPL, also the one that `node` itself starts, shows a prompt before it reads a key.
const attached = new WeakSet<REPLServer>();
const { displayPrompt } = repl.REPLServer.prototype;
repl.REPLServer.prototype.displayPrompt = function (this: REPLServer, preserveCursor) {
  if (this.terminal && !attached.has(this)) attach(this);
  attached.add(this);
  displayPrompt.call(this, preserveCursor);
};
