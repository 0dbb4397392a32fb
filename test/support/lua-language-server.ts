import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serverSettings } from "../../src/setup/lua-problems.mjs";
import { luaLanguageServer } from "../../src/setup/tools.mjs";
import { root } from "./fixtures.ts";

interface Message {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
}

/** The real lua-language-server on a user's config folder, with the plugin as a library, as lazydev.nvim adds it. */
export async function startLuaLanguageServer(folder: string) {
  const server = spawn(luaLanguageServer(), [`--logpath=${folder}/.log`], { stdio: ["pipe", "pipe", "inherit"] });
  const settings = serverSettings([join(root, "lua")]);
  const listeners = new Set<(message: Message) => void>();
  const next = (wanted: (message: Message) => boolean) =>
    new Promise<Message>((resolve) => listeners.add((message) => wanted(message) && resolve(message)));
  const send = (message: Message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  let [unread, count] = [Buffer.alloc(0), 0];
  server.stdout.on("data", (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString("latin1", 0, 40));
      const end = header ? header[0].length + Number(header[1]) : Number.POSITIVE_INFINITY;
      if (!header || unread.length < end) return;
      const message: Message = JSON.parse(unread.toString("utf8", header[0].length, end));
      unread = unread.subarray(end);
      if (message.method && message.id !== undefined) {
        send({ id: message.id, result: message.method === "workspace/configuration" ? [settings] : null });
      }
      for (const listener of listeners) listener(message);
    }
  });
  const ask = async <T>(method: string, params: unknown) => {
    const id = ++count;
    send({ id, method, params });
    return (await next((message) => message.id === id && !message.method)).result as T;
  };
  const open = (text: string) => {
    const uri = pathToFileURL(join(folder, `config${++count}.lua`)).href;
    send({ method: "textDocument/didOpen", params: { textDocument: { uri, languageId: "lua", version: 1, text } } });
    return uri;
  };
  const capabilities = { workspace: { configuration: true } };
  await ask("initialize", { processId: process.pid, rootUri: pathToFileURL(folder).href, capabilities });
  send({ method: "initialized", params: {} });
  // The server completes nothing until it has read the libraries, and reports a file's faults only after that.
  open("no_such_function()");
  await next(({ method }) => method === "textDocument/publishDiagnostics");

  return {
    stop() {
      server.stdout.destroy();
      server.kill();
    },
    /** What is offered at the ‸ in a line. */
    async completions(line: string) {
      const uri = open(line.replace("‸", ""));
      const position = { line: 0, character: line.indexOf("‸") };
      type Offered = { items: { label: string; kind: number }[] } | null;
      const offered = await ask<Offered>("textDocument/completion", { textDocument: { uri }, position });
      return (offered?.items ?? []).filter(({ kind }) => kind !== 1).map(({ label }) => label.replace(/\?$/, ""));
    },
  };
}
