// `tsfzf edit`: opens files in the Neovim whose terminal this runs in.
import { existsSync } from "node:fs";
import { connect } from "node:net";
import { resolve } from "node:path";
import { decodeMultiStream, encode } from "@msgpack/msgpack";

const USAGE = "usage: tsfzf edit [--wait] [--opener=COMMAND] [+LINE] FILE[:LINE[:COLUMN]]...";
const OPEN = "return require('tsfzf.term.edit').request(...)";
const [REQUEST, RESPONSE] = [0, 1];
const [CHANNEL_CALL, OPEN_CALL] = [1, 2];

interface EditRequest {
  places: { path: string; line?: number; col?: number }[];
  wait: boolean;
  opener?: string;
  /** The buffer of the managed terminal that asks. */
  terminal?: number;
}

/** A file that really has colons in its name wins over a position. */
function placeOf(word: string, line?: number): EditRequest["places"][number] {
  const position = existsSync(word) ? null : /^(.+?):(\d+)(?::(\d+))?:?$/s.exec(word);
  if (!position) return { path: resolve(word), line };
  return { path: resolve(position[1]!), line: Number(position[2]) || 1, col: Number(position[3]) || undefined };
}

function parse(args: string[]): EditRequest | "help" {
  const request: EditRequest = { places: [], wait: false, terminal: Number(process.env.TSFZF_TERM) || undefined };
  let line: number | undefined;
  let onlyFiles = false;
  for (const word of args) {
    if (word === "") throw new Error("a file name is empty");
    if (onlyFiles || !/^(-|\+\d+$)/.test(word)) {
      request.places.push(placeOf(word, line));
      line = undefined;
    } else if (word === "--") onlyFiles = true;
    else if (word === "--help" || word === "-h") return "help";
    else if (word === "--wait") request.wait = true;
    else if (word.startsWith("--opener=")) request.opener = word.slice("--opener=".length);
    else if (word.startsWith("+")) line = Number(word) || 1;
    else throw new Error(`unknown option ${word}; ${USAGE}`);
  }
  if (request.places.length === 0) throw new Error(`no file given; ${USAGE}`);
  return request;
}

/** Resolves with the exit status: 0 once the files are open or, with `--wait`, closed; 1 if the user aborts. */
export async function edit(args: string[]): Promise<number> {
  const request = parse(args);
  if (request === "help") {
    console.log(USAGE);
    return 0;
  }
  const address = process.env.NVIM;
  if (!address) throw new Error("edit works only in a terminal inside Neovim; $NVIM is not set");
  const tcp = /^([^/]+):(\d+)$/.exec(address);
  const socket = tcp ? connect(Number(tcp[2]), tcp[1]) : connect(address);
  await new Promise((done, fail) => {
    socket.once("connect", done);
    socket.once("error", () => fail(new Error(`no Neovim answers at ${address}`)));
  });
  const call = (id: number, method: string, ...params: unknown[]) =>
    socket.write(encode([REQUEST, id, method, params], { ignoreUndefined: true }));

  call(CHANNEL_CALL, "nvim_get_chan_info", 0);
  try {
    for await (const message of decodeMultiStream(socket)) {
      const [kind, id, detail, result] = message as [number, number | string, unknown[] | null, unknown];
      if (kind !== RESPONSE) {
        if (id !== "tsfzf_edited") continue;
        const [status, cause] = detail as [number, string?];
        if (cause) throw new Error(cause);
        return status;
      }
      if (detail) throw new Error(`this Neovim has not loaded tsfzf: ${String(detail[1]).split("\n")[0]}`);
      if (id === CHANNEL_CALL) call(OPEN_CALL, "nvim_exec_lua", OPEN, [(result as { id: number }).id, request]);
    }
  } finally {
    socket.destroy();
  }
  throw new Error("Neovim exited before the edit was finished");
}
