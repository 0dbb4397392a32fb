// --tmux: a second tsfzf draws in a popup. It gets the first one's arguments, environment and input over a socket.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createConnection, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Config } from "../options/config.ts";
import { parseConfig } from "../options/parse.ts";
import { codeOf, messageOf } from "../system/errors.ts";
import { killChildren } from "../system/processes.ts";
import { records } from "../system/records.ts";
import type { Ending, Input } from "./input.ts";
import { pickOnTerminal } from "./terminal.ts";

interface Request {
  args: string[];
  env: Record<string, string | undefined>;
  cwd: string;
  match: Config["match"];
  endsInNul?: boolean;
}

const SIDES: Record<string, string[]> = { top: ["-y0"], bottom: ["-y9999"], left: ["-x0"], right: ["-x9999"] };
/** macOS has room for 103 bytes in a socket's path, and Linux for 107. */
const MAX_SOCKET_BYTES = 103;

/** Only this user can reach the sockets, because only this user can enter their folder. */
function socketFolder(): string {
  const prefix = resolve(tmpdir(), "tsfzf-");
  return mkdtempSync(Buffer.byteLength(`${prefix}XXXXXX/control`) <= MAX_SOCKET_BYTES ? prefix : "/tmp/tsfzf-");
}

async function firstMessage<T>(socket: Socket): Promise<T | undefined> {
  const [line] = (await records(socket.iterator({ destroyOnReturn: false }), "\n").next()).value ?? [];
  return line ? JSON.parse(line) : undefined;
}

export async function pickInPopup({ tmux, match }: Config, input: Input): Promise<Ending> {
  const { position, width, height, nativeBorder } = tmux!;
  const request: Request = {
    args: process.argv.slice(2),
    env: process.env,
    cwd: process.cwd(),
    match,
    endsInNul: input.endsInNul,
  };
  const folder = socketFolder();
  const removeFolder = () => rmSync(folder, { recursive: true, force: true });
  let answer: Promise<Ending | { error: string } | undefined> | undefined;
  createServer((socket) => pipeline(input.chunks, socket).catch(() => {})).listen(join(folder, "input"));
  createServer((socket) => {
    socket.on("error", () => {}).write(`${JSON.stringify(request)}\n`);
    answer = firstMessage(socket);
  }).listen(join(folder, "control"));
  process.on("exit", removeFolder);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(130));

  const place = ["-xC", "-yC", ...(SIDES[position] ?? []), "-w", width, "-h", height];
  const command = [process.execPath, ...process.execArgv, process.argv[1]!, "popup", folder];
  const child = spawn("tmux", ["display-popup", "-E", ...(nativeBorder ? [] : ["-B"]), ...place, ...command], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  let complaint = "";
  child.stderr.on("data", (text) => {
    complaint += text;
  });
  await once(child, "close").catch((error) => Promise.reject(new Error(`cannot start tmux: ${codeOf(error)}`)));
  removeFolder();
  if (!answer)
    throw new Error(`--tmux needs tmux 3.3 or later with a client attached; tmux says: ${complaint.split("\n")[0]}`);
  const ending = (await answer) ?? { lines: [], status: 130 };
  if ("error" in ending) throw new Error(ending.error);
  return ending;
}

/** The tsfzf inside the popup. It ends with the one outside. */
export async function servePopup(folder: string): Promise<number> {
  process.on("exit", killChildren);
  console.error = () => {};
  const control = createConnection(join(folder, "control")).on("close", () => process.exit(130));
  const { args, env, cwd, match, endsInNul } = (await firstMessage<Request>(control))!;
  Object.assign(process.env, env, { TERM: process.env.TERM ?? env.TERM });
  const pick = async () => {
    process.chdir(cwd);
    const config = { ...parseConfig(args, env), match, height: undefined, exit0: false };
    config.options.select_one = false;
    if (!config.tmux?.nativeBorder) config.look.border ??= "rounded";
    return pickOnTerminal(config, { chunks: createConnection(join(folder, "input")), endsInNul });
  };
  const ending = await pick().catch((error) => ({ error: messageOf(error) }));
  await new Promise((sent) => control.write(`${JSON.stringify(ending)}\n`, sent));
  return 0;
}
