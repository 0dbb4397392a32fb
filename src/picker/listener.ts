// --listen: fzf's HTTP protocol, for programs on this machine. POST runs actions, and GET gives the picker's state.
import { timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { lstatSync, rmSync } from "node:fs";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { resolve } from "node:path";
import { type Item, lineOf } from "../contract/item.ts";
import { parseSteps, type Step } from "../options/bind.ts";
import { failing, messageOf } from "../system/errors.ts";
import type { Facts } from "./facts.ts";

const MAX_BODY_BYTES = 2 ** 20;
const MAX_CONNECTIONS = 64;
const TIMEOUT_MS = 10_000;
const LOCAL_HOST = /^(localhost|127\.0\.0\.1|\[::1\]|0\.0\.0\.0|0)?(:\d+)?$/i;

type Answer = [status: number, body: string];

async function stateOf(facts: Facts, parameters: URLSearchParams): Promise<string> {
  const { results, context, query, marks } = facts;
  const number = (name: string, usual: number) =>
    /^\d+$/.test(parameters.get(name) ?? "") ? Number(parameters.get(name)) : usual;
  const [offset, limit] = [number("offset", 0), number("limit", 100)];
  await results.settled();
  await results.reach(offset + limit);
  const { list, ranked, matched, cursor, loader } = results;
  const describe = (item: Item) => {
    const { index, text } = lineOf(item, context.config);
    const line = index - list.dropped;
    const positions = line >= 0 && line < list.size ? ranked.positions(line) : [];
    return { index, text, positions: positions.length > 0 ? positions : undefined };
  };
  const current = facts.current();
  return JSON.stringify({
    reading: loader.loading,
    progress: 100,
    query,
    position: cursor,
    sort: context.config.match.sort !== false,
    totalCount: results.size,
    matchCount: matched.total,
    current: current ? describe(current) : null,
    matches: Array.from(matched.indices.subarray(offset, offset + limit), (index) => describe(results.itemAt(index))),
    selected: [...marks.values()].slice(offset, offset + limit).map(describe),
  });
}

function refusalOf({ headers }: IncomingMessage, overTcp: boolean): Answer | undefined {
  // Any page that a browser shows can send to this machine, also under a name of its own that it has pointed here.
  const fromPage =
    headers.origin !== undefined || headers["sec-fetch-site"] !== undefined || headers.referer !== undefined;
  if (fromPage || (overTcp && !LOCAL_HOST.test(headers.host ?? "")))
    return [403, "requests from web pages are refused"];
  const [wanted, given] = [process.env.FZF_API_KEY, headers["x-api-key"]].map((key) => Buffer.from(`${key ?? ""}`));
  const isKnown = wanted!.length === 0 || (wanted!.length === given!.length && timingSafeEqual(wanted!, given!));
  return isKnown ? undefined : [401, "invalid api key"];
}

async function answer(request: IncomingMessage, facts: Facts, perform: (steps: Step[]) => void): Promise<Answer> {
  if (request.method === "GET") return [200, await stateOf(facts, new URLSearchParams(request.url?.split("?")[1]))];
  if (request.method !== "POST") return [400, "invalid request method"];
  const length = Number(request.headers["content-length"]);
  if (!length) return [400, "content-length header missing"];
  if (length > MAX_BODY_BYTES) return [400, "invalid content length"];
  const text = `${Buffer.concat(await request.toArray())}`.replace(/^[\r\n]+|[\r\n]+$/g, "");
  if (!text) return [400, "no action specified"];
  perform(parseSteps(text));
  return [200, ""];
}

/**
 * Serves until the picker is gone. Gives the variable that tells commands where.
 * @param perform throws if a step is no action
 */
export async function listen(facts: Facts, perform: (steps: Step[]) => void): Promise<Facts["variables"]> {
  const { config, cwd } = facts.context;
  const address = config.listen!;
  const limits = {
    requestTimeout: TIMEOUT_MS,
    headersTimeout: TIMEOUT_MS,
    connectionsCheckingInterval: 1000,
    requireHostHeader: false,
  };
  const server = createServer(limits, async (request, response) => {
    const [status, text] =
      refusalOf(request, "port" in address) ??
      (await answer(request, facts, perform).catch((error): Answer => [400, messageOf(error)]));
    const body = text && `${text}\n`;
    const type = status === 200 && text ? "application/json" : "text/plain";
    response
      .writeHead(status, { "Content-Type": type, "Content-Length": Buffer.byteLength(body), Connection: "close" })
      .end(body);
  });
  server.maxConnections = MAX_CONNECTIONS;
  const path = "socket" in address ? resolve(cwd, address.socket) : undefined;
  if (path && lstatSync(path, { throwIfNoEntry: false })?.isSocket()) rmSync(path);
  // A socket gets its mode at the moment it is made.
  const mask = process.umask(0o177);
  server.listen(path ? { path } : address);
  process.umask(mask);
  await once(server, "listening").catch(failing(`listen on ${path ?? Object.values(address).join(":")}`));
  if (facts.signal.aborted) server.close();
  facts.signal.addEventListener("abort", () => server.close());
  return "socket" in address ? { SOCK: address.socket } : { PORT: (server.address() as AddressInfo).port };
}
