// Finds a Neovim to draw the picker: the one whose terminal this is, or a clean one on the tty.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, fstatSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { createConnection, createServer, type Socket } from "node:net";
import { homedir, tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { isatty, ReadStream } from "node:tty";
import { decodeMultiStream, encode } from "@msgpack/msgpack";
import { distFile } from "../match/machine.ts";
import type { Config } from "../options/config.ts";
import { codeOf } from "../system/errors.ts";

export interface Display {
  kind: "float" | "own";
  /** The picker is drawn on the terminal that the rest of the pipeline writes to. */
  exposed: boolean;
  socket: Socket;
  /** What was typed before the picker could take it. */
  typed(): string;
  /** Resolves once the terminal is as it was. */
  close(): Promise<void>;
}

/** An editor that is busy, or waits for this very process, is not waited for. */
const ANSWER_MS = 1000;
const ASK = "local ok, module = pcall(require, 'tsfzf.executable') return ok and module.can_show(...)";
const POPUP_SIDES: Record<string, string[]> = { top: ["-y0"], bottom: ["-y9999"], left: ["-x0"], right: ["-x9999"] };

/** macOS has room for 103 bytes in a socket's path, and Linux for 107. */
const MAX_SOCKET_BYTES = 103;
/** The status with which standalone.lua says that it cannot reach the socket. */
const UNCONNECTED = 3;

export const popupOf = ({ tmux }: Config) => (process.env.TMUX ? tmux : undefined);

export function openTerminal(flags: string): number {
  try {
    return openSync("/dev/tty", flags);
  } catch {
    throw new Error("there is no terminal to show the picker on; use --filter");
  }
}

async function canShow(address: string): Promise<boolean> {
  const device = [2, 0, 1].filter(isatty).map((descriptor) => fstatSync(descriptor).rdev)[0] ?? 0;
  const socket = createConnection(address).setTimeout(ANSWER_MS, () => socket.destroy());
  try {
    socket.write(encode([0, 1, "nvim_exec_lua", [ASK, [__VERSION__, device]]]));
    for await (const reply of decodeMultiStream(socket)) return (reply as unknown[])[3] === true;
  } catch {
    // $NVIM outlives its editor in a tmux server started from it.
  } finally {
    socket.destroy();
  }
  return false;
}

async function inFloat(address: string): Promise<Display | undefined> {
  if (!(await canShow(address))) return undefined;
  const terminal = new ReadStream(openTerminal("r")).setRawMode(true).setEncoding("utf8");
  let typed = "";
  terminal.on("data", (text) => {
    typed += text;
  });
  const socket = createConnection(address).on("error", () => {});
  await once(socket, "connect");
  return {
    kind: "float",
    exposed: false,
    socket,
    typed() {
      terminal.setRawMode(false).destroy();
      return typed.replaceAll("\n", "\r");
    },
    async close() {
      if (!terminal.destroyed) terminal.setRawMode(false).destroy();
      socket.end();
    },
  };
}

function findNeovim(): string {
  const { TSFZF_NVIM, PATH = "", XDG_CACHE_HOME } = process.env;
  const unpacked = join(XDG_CACHE_HOME || join(homedir(), ".cache"), "tsfzf/tools/forky/bin");
  const found =
    TSFZF_NVIM || [...PATH.split(delimiter), unpacked].map((folder) => join(folder, "nvim")).find(existsSync);
  if (!found) throw new Error("the picker needs Neovim 0.10 or later; put nvim on PATH, or name it in $TSFZF_NVIM");
  return found;
}

function startNeovim(program: string, address: string, config: Config): ChildProcess {
  const script = join(dirname(distFile("cli.cjs")), "../lua/tsfzf/standalone.lua");
  const nvim = [program, "--clean", "-u", script, "--noplugin", "-n"];
  const tmux = popupOf(config);
  if (tmux) {
    const place = ["-xC", "-yC", ...(POPUP_SIDES[tmux.position] ?? []), "-w", tmux.width, "-h", tmux.height];
    const command = ["env", `TSFZF_ADDRESS=${address}`, ...nvim];
    return spawn("tmux", ["display-popup", "-E", "-B", ...place, ...command], {
      stdio: ["ignore", "ignore", "pipe"],
    });
  }
  const terminal = openTerminal("r+");
  const env = { ...process.env, TSFZF_ADDRESS: address };
  return spawn(nvim[0]!, nvim.slice(1), { env, stdio: [terminal, terminal, terminal] });
}

/** Waits for Neovim, or the tmux that runs it, to end. Gives the reason to report if it has not connected by then. */
async function endOf(child: ChildProcess, program: string, address: string): Promise<string> {
  let complaint = "";
  child.stderr?.on("data", (text) => {
    complaint += text;
  });
  try {
    const [status] = await once(child, "close");
    if (complaint)
      return `--tmux needs tmux 3.3 or later with a client attached; tmux says: ${complaint.split("\n")[0]}`;
    if (status === UNCONNECTED) return `Neovim cannot connect to ${address}; set $TMPDIR to a folder that it can reach`;
    return `${program} ended before the picker opened; it must be Neovim 0.10 or later`;
  } catch (error) {
    return `cannot start ${child.spawnfile}: ${codeOf(error)}`;
  }
}

/** Only this user can reach the socket, because only this user can enter its folder. */
function socketFolder(): string {
  const prefix = resolve(tmpdir(), "tsfzf-");
  return mkdtempSync(Buffer.byteLength(`${prefix}XXXXXX/socket`) <= MAX_SOCKET_BYTES ? prefix : "/tmp/tsfzf-");
}

async function onTerminal(config: Config): Promise<Display> {
  const program = findNeovim();
  const folder = socketFolder();
  const address = join(folder, "socket");
  const server = createServer().listen(address);
  try {
    const exited = endOf(startNeovim(program, address, config), program, address);
    const [socket] = (await Promise.race([once(server, "connection"), exited.then(() => [])])) as [Socket?];
    if (!socket) throw new Error(await exited);
    socket.on("error", () => {});
    return {
      kind: "own",
      exposed: !popupOf(config),
      socket,
      typed: () => "",
      async close() {
        socket.end(encode([2, "nvim_command", ["qall!"]]));
        await exited;
      },
    };
  } finally {
    server.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function connect(config: Config): Promise<Display> {
  const { NVIM } = process.env;
  return (NVIM ? await inFloat(NVIM) : undefined) ?? onTerminal(config);
}
