// Asks Neovim's language clients, all at once.
import type { Item } from "../../../contract/item.ts";
import type { Context } from "../../../contract/provider.ts";
import { decodeBytes } from "../../../system/bytes.ts";
import { messageOf, Refusal } from "../../../system/errors.ts";
import { type Encoding, lengthIn, offsetOf } from "../columns.ts";
import { type Document, fileDocument, type Hit, hitAt, type Range } from "../hits.ts";
import { Sources } from "../sources.ts";

interface ServerInfo {
  id: number;
  name: string;
  encoding: Encoding;
  /** It offers the method. */
  able: boolean;
}

declare module "../../../contract/editor.ts" {
  interface LuaCalls {
    /** With `anywhere`, the servers of other buffers stand in if this one has none that is able. */
    "providers.code.lsp.servers"(message: { bufnr: number; method: string; anywhere?: boolean }): {
      uri: string;
      servers: ServerInfo[];
    };
    /** The parameters and the result are JSON. */
    "providers.code.lsp.request"(message: { server: number; bufnr: number; method: string; params: string }): string;
    "providers.code.lsp.buffer_of"(uri: string): number;
  }
}

/** Unlike Node's own, this keeps a name that is not UTF-8. */
export function pathOf(uri: string): string {
  const escaped = Buffer.from(uri.replace(/^file:(\/\/[^/]*)?/i, "")).toString("latin1");
  const bytes = escaped.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return decodeBytes(Buffer.from(bytes, "latin1"));
}

/** One server, for the length of one load. */
export class Server {
  constructor(
    readonly info: ServerInfo,
    /** The user's buffer. */
    readonly textDocument: { uri: string },
    readonly sources: Sources,
    readonly signal: AbortSignal,
  ) {}

  /** The protocol allows a list, one value or null where a list is meant. */
  async ask<T>(method: string, params: object): Promise<T[]> {
    const { editor, origin } = this.sources.context;
    const request = { server: this.info.id, bufnr: origin.bufnr, method, params: JSON.stringify(params) };
    const result = JSON.parse(await editor.call("providers.code.lsp.request", request, this.signal));
    // A server written in Lua has one empty table for both an empty list and an empty object.
    return Array.isArray(result) ? result : Object.keys(result ?? {}).length > 0 ? [result] : [];
  }

  async askAtCursor<T>(method: string, params: object = {}): Promise<T[]> {
    const { bufnr, line, col } = this.sources.context.origin;
    const text = (await this.sources.buffer(bufnr)).lines[line - 1] ?? "";
    const character = lengthIn(text.slice(0, offsetOf(text, col - 1, "utf-32")), this.info.encoding);
    return this.ask(method, { textDocument: this.textDocument, position: { line: line - 1, character }, ...params });
  }

  async locate(uri: string, range: Range, word?: string): Promise<{ document: Document; hit: Hit }> {
    this.signal.throwIfAborted();
    const { cwd, editor } = this.sources.context;
    const document = /^file:/i.test(uri)
      ? fileDocument(pathOf(uri), cwd)
      : { name: uri, bufnr: await editor.call("providers.code.lsp.buffer_of", uri) };
    const source = await (document.path ? this.sources.file(document.path) : this.sources.buffer(document.bufnr!));
    return { document, hit: hitAt(source, range, this.info.encoding, word) };
  }
}

/** The servers that offer a method. Refuses, with the reason, if there is none. */
export async function serversFor(context: Context, method: string, signal: AbortSignal): Promise<Server[]> {
  const request = { bufnr: context.origin.bufnr, method, anywhere: method.startsWith("workspace/") };
  const { uri, servers } = await context.editor.call("providers.code.lsp.servers", request, signal);
  const able = servers.filter((server) => server.able);
  if (servers.length === 0) throw new Refusal("no language server is attached; try tags or dumb_jump");
  if (able.length === 0)
    throw new Refusal(`${method} is not offered by ${servers.map(({ name }) => name).join(" or ")}`);
  const sources = await Sources.open(context);
  return able.map((info) => new Server(info, { uri }, sources, signal));
}

/**
 * Yields each server's items as soon as it has them, without those whose key has come before.
 * A failure is shown beside the others' items, and thrown if there are none.
 */
export async function* merged(servers: Server[], itemsOf: (server: Server) => Promise<Item[]>): AsyncGenerator<Item[]> {
  const seen = new Set<Item["key"]>();
  const failures: string[] = [];
  const pending = new Map(
    servers.map((server) => {
      const failed = (error: unknown): Item[] => {
        failures.push(`${server.info.name}: ${messageOf(error).split("\n")[0]}`);
        return [];
      };
      const answer = itemsOf(server).catch(failed);
      return [server, answer.then((items) => ({ server, items }))];
    }),
  );
  while (pending.size > 0) {
    const { server, items } = await Promise.race(pending.values());
    server.signal.throwIfAborted();
    pending.delete(server);
    const fresh = items.filter(({ key }) => !seen.has(key) && seen.add(key));
    const awaited = [...pending.keys()].map(({ info }) => `waiting for ${info.name}`);
    if (pending.size === 0 && seen.size === 0 && failures.length > 0) {
      server.sources.context.status.delete("servers");
      throw new Error(failures.join("\n"));
    }
    server.sources.context.status.set("servers", [...failures, ...awaited].join(" · "));
    yield fresh;
  }
}
