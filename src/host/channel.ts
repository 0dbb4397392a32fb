import type { Writable } from "node:stream";
import { encode } from "@msgpack/msgpack";
import { attach } from "neovim/lib/attach/attach.js";
import type { Editor } from "../contract/editor.ts";
import { decodeBytes, encodeBytes, hasStrayBytes } from "../system/bytes.ts";
import { messageOf } from "../system/errors.ts";

const RECEIVE = "require('tsfzf.host').receive(...)";
const INTRODUCE = "require('tsfzf.executable').adopt(...)";

interface Reply {
  number: number;
  value?: unknown;
  error?: string;
}

/** Lua has no undefined, and takes a name that is not UTF-8 as msgpack binary. */
function toWire(value: unknown): unknown {
  if (typeof value === "string") return hasStrayBytes(value) ? encodeBytes(value) : value;
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(toWire);
  const wire: Record<string, unknown> = {};
  for (const [key, field] of Object.entries(value)) if (field != null) wire[key] = toWire(field);
  return wire;
}

/** Undoes the spellings of lua/tsfzf/host/wire.lua. */
export function fromWire(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const fields = value as Record<string, unknown>;
  if (typeof fields.__hex === "string") return decodeBytes(Buffer.from(fields.__hex, "hex"));
  if (Array.isArray(fields.__parts)) return fields.__parts.map(fromWire).join("");
  if (Array.isArray(value)) return value.map(fromWire);
  for (const key in fields) fields[key] = fromWire(fields[key]);
  return fields;
}

/**
 * Typed calls into Lua. All traffic is notifications, with replies matched by number, so that Lua can run a call
 * outside the RPC handler and answer when it likes.
 */
export class Channel implements Editor {
  readonly #nvim;
  readonly #id: Promise<number>;
  readonly #pending = new Map<number, (reply: Reply) => void>();
  #lastCall = 0;

  constructor(reader: NodeJS.ReadableStream, writer: Writable, onMessage: (name: string, message: never) => void) {
    const quiet = () => logger;
    const logger: object = { level: "error", debug: quiet, info: quiet, warn: console.error, error: console.error };
    this.#nvim = attach({ reader, writer, options: { logger: logger as never } });
    this.#id = this.#nvim.channelId;
    this.#nvim.on("notification", (name: string, [wire]: unknown[]) => {
      const message = fromWire(wire);
      try {
        if (name === "reply") this.#pending.get((message as Reply).number)?.(message as Reply);
        else onMessage(name, message as never);
      } catch (error) {
        // Thrown any further, it would end the client's reading, and the host would live on deaf.
        console.error(error);
      }
    });
  }

  readonly tell: Editor["tell"] = (name, message) => this.#send({ name, message });

  readonly call: Editor["call"] = (name, message, signal) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const number = ++this.#lastCall;
      const cancel = () => {
        this.#pending.delete(number);
        this.#send({ name: "host.calls.cancel", message: number });
        reject(signal?.reason);
      };
      signal?.addEventListener("abort", cancel, { once: true });
      this.#pending.set(number, ({ value = null, error }) => {
        this.#pending.delete(number);
        signal?.removeEventListener("abort", cancel);
        if (error === undefined) resolve(value as never);
        else reject(new Error(error));
      });
      this.#send({ name, message, number });
    });

  readonly lua: Editor["lua"] = async (code, ...args) => (await this.call("editor.ex.lua", { code, args }))[0] ?? null;

  /** Makes Lua accept calls from a host that it did not start. */
  async introduce(): Promise<void> {
    this.#nvim.notify("nvim_exec_lua", [INTRODUCE, [await this.#id]]);
  }

  /** Does the work of `tell`, short of sending. */
  rehearse(name: string, message: unknown): void {
    encode(toWire({ name, message }));
  }

  #send(call: { name: string; message: unknown; number?: number }): void {
    this.#id
      .then((id) => this.#nvim.notify("nvim_exec_lua", [RECEIVE, [id, toWire(call)]]))
      .catch((error) => {
        const { name, number = 0 } = call;
        console.error(`cannot send ${name}:`, error);
        this.#pending.get(number)?.({ number, error: `cannot send ${name}: ${messageOf(error)}` });
      });
  }
}
