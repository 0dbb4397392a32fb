// The editor, as providers see it. Columns on the wire are bytes from 0 unless a field says otherwise.
import type { Item, Place } from "./item.ts";

/** How the user was entering text, for an effect that goes on from there. */
export interface Typing {
  mode: "n" | "x" | "i" | "t";
  /** New text belongs after the character under the cursor. */
  after: boolean;
}

/** What the editor looked like when the picker opened. */
export interface Origin {
  winid: number;
  bufnr: number;
  /** The buffer's name: an absolute path for a file, else possibly empty. */
  path: string;
  filetype: string;
  line: number;
  /** From 1, in code points. */
  col: number;
  /** The lines given as a range to :Tsfzf, or selected. */
  range?: [first: number, last: number];
  typing: Typing;
  /** Neovim's current folder, which may differ from the picker's. */
  cwd: string;
  /** Buffers with unsaved changes. */
  modified: { bufnr: number; path: string }[];
  fileencodings: string[];
  /** The plugin's folder under `stdpath("cache")`. */
  cache: string;
  /** 'shell' and 'shellcmdflag' as an argument list. */
  shell: string[];
}

export interface Program {
  argv: string[];
  cwd: string;
  env: Record<string, string | undefined>;
}

export type Opener = "edit" | "split" | "vsplit" | "tab";

/**
 * Lua functions that the host calls, named by module and function under `lua/tsfzf`.
 * A provider adds its own collectors and effects by augmenting this interface.
 */
export interface LuaCalls {
  "ui.remote.inform"(message: { id: number; text: string }): void;
  /** Calls the `sink` or `sinklist` option, or a function bound to a key. */
  "ui.remote.callback"(message: {
    id: number;
    part?: number;
    name: string | number;
    items: Item[];
    opener?: Opener;
    key?: string;
    query?: string;
  }): unknown;
  /** Call these two from an action that `waits`. */
  "editor.ask.confirm"(question: string): boolean;
  "editor.ask.input"(message: { prompt: string; default?: string }): string | null;
  "host.greeted"(message: { version: string }): void;
  "host.answer"(message: { value?: unknown; error?: string }): void;
  "message.show"(text: string): void;
  /** Shown at once, and not kept in `:messages`. */
  "message.progress"(text: string): void;
  "editor.ex.lua"(message: { code: string; args: unknown[] }): [result?: unknown];
  "editor.open.places"(message: { places: Place[]; opener: Opener; switches?: boolean }): void;
  "editor.trouble.show"(): void;
  "editor.quickfix.fill"(message: {
    title: string;
    entries: (Place & { text: string; type?: string })[];
    appends?: boolean;
    continues?: boolean;
  }): void;
  "editor.buffers.excerpt"(message: {
    bufnr: number;
    line: number;
    reach: number;
  }): { lines: string[]; firstLine: number; filetype: string } | null;
}

type Call<Name extends keyof LuaCalls> = LuaCalls[Name] extends (message: infer Message) => infer Result
  ? { message: Message; result: Result }
  : never;

/** The editor at the other end of a channel. */
export interface Editor {
  /** Rejects with Lua's error, or with the signal's reason. */
  call<Name extends keyof LuaCalls>(
    name: Name,
    message: Call<Name>["message"],
    signal?: AbortSignal,
  ): Promise<Call<Name>["result"]>;
  /** Like `call`, when no answer is needed. */
  tell<Name extends keyof LuaCalls>(name: Name, message: Call<Name>["message"]): void;
  /** For users' modules, which cannot know the calls above. */
  lua(code: string, ...args: unknown[]): Promise<unknown>;
}
