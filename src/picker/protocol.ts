// Every message between the host and Lua. Columns on the wire are bytes from 0 unless a field says otherwise.
import type { Step } from "../options/bind.ts";
import type { Look } from "../options/config.ts";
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

export interface Viewport {
  rows: number;
  /** Screen cells for a row's text. */
  cells: number;
  /** Cells that an icon takes from rows that have a path. */
  iconCells: number;
  /** 0 while the preview is hidden. */
  previewRows: number;
  previewCells: number;
  /** The alternative layout of --preview-window is in use. */
  previewAlternative: boolean;
  /** The best match is at the bottom. */
  upwards: boolean;
  screenRows: number;
  screenColumns: number;
}

/** fzf's flags, as the `options` option gives them. */
export interface FlagsMessage {
  provider: string;
  flags?: string | string[];
  /** Start from fzf's own defaults. */
  asFzf?: boolean;
  /** Neovim's environment as it is now. The host makes it its own. */
  env?: Record<string, string>;
}

export interface LookMessage extends Look {
  /** Terminal styles that replace highlight groups. */
  highlights: Record<string, string>;
  /** The events that have a binding. */
  events: string[];
  minHeight?: number;
}

/** What those flags mean to Lua. */
export interface Configuration {
  options: Record<string, unknown>;
  look: LookMessage;
  keys: Record<string, (Step & { editor?: boolean; waits?: boolean; label?: string; description: string })[]>;
  /** The keys are all there are, and not additions to the defaults. */
  replacesKeys: boolean;
  canPreview: boolean;
}

export interface OpenMessage extends FlagsMessage {
  id: number;
  /** The name under which resume and history know this picker. */
  name: string;
  /** Validated, with defaults filled in. A Lua function appears as `true`. */
  options: Record<string, unknown>;
  cwd: string;
  /** A key for each of the provider's actions that has one. */
  keys: Record<string, string>;
  query: string;
  resume: boolean;
  /** Where the provider comes from, if it is a user's. This host may be newer than the one that first read them. */
  modules?: string[];
  collected?: unknown;
  origin: Origin;
  viewport: Viewport;
}

/** From Lua to one picker. */
export interface PickerMessages {
  open: OpenMessage;
  query: { id: number; text: string };
  /** `seen` is the last frame drawn before the key. With a ticket above 0, Neovim blocks until it comes back. */
  action: { id: number; step: Step; seen: number; ticket: number };
  viewport: { id: number; viewport: Viewport };
  /** The user scrolls or enters the preview, so all of it is needed. */
  expand: { id: number };
  close: { id: number };
}

export interface Row {
  text: string;
  spans: [start: number, end: number, group: string][];
  /** In the ranking. A header or a message has none. */
  position?: number;
  current?: boolean;
  marked?: boolean;
  /** The file name that picks an icon; it ends in a slash for a folder. */
  icon?: string;
}

export interface Frame {
  id: number;
  number: number;
  rows: Row[];
  counter: string;
  /** Shown before the counter: active toggles, a forgiven typo, a limit. */
  status: string;
  title?: string;
}

export interface PreviewFrame {
  id: number;
  title: string;
  lines: string[];
  /** The file's number for `lines[0]`; absent when the lines are not numbered. */
  firstLine?: number;
  /** Index into `lines` of the line to centre and highlight. */
  target?: number;
  spans: [row: number, start: number, end: number, group: string][];
  filetype?: string;
  /** Decides the file type when none is given. */
  filename?: string;
  /** The line to show first under the `fixed` ones, from 1. */
  top?: number;
  fixed?: number;
  /** More of the same preview: the view stays where it is. */
  expanded: boolean;
}

export interface Program {
  argv: string[];
  cwd: string;
  env: Record<string, string>;
}

export type Opener = "edit" | "split" | "vsplit" | "tab";

/**
 * Lua functions that the host calls, named by module and function under `lua/tsfzf`.
 * A provider adds its own collectors and effects by augmenting this interface.
 */
export interface LuaCalls {
  "ui.remote.frame"(frame: Frame): void;
  "ui.remote.preview"(preview: PreviewFrame): void;
  "ui.remote.set_query"(message: { id: number; text: string }): void;
  /** Answers once the windows are gone and the editor is in Normal mode, or with false if the user closed first. */
  "ui.remote.close"(message: { id: number }): boolean;
  "ui.remote.refuse"(message: { id: number; text: string }): void;
  "ui.remote.failed"(message: { id: number; text: string }): void;
  "ui.remote.inform"(message: { id: number; text: string }): void;
  /** With no ticket: the action that closed the picker has finished. */
  "ui.remote.done"(message: { id: number; ticket?: number }): void;
  /** Runs an action that is Lua's. Returns the query after it, or nothing if it closed the picker. */
  "ui.remote.perform"(message: { id: number; step: Step }): string | null;
  "ui.remote.restyle"(message: { id: number; look: LookMessage; placesPreview: boolean }): void;
  /** Answers when the program has ended, under `record` with what it left on the terminal. */
  "ui.run.over_picker"(message: Program & { id: number; record: boolean }): string | null;
  "ui.run.in_split"(message: Program): void;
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
  "editor.quickfix.fill"(message: {
    title: string;
    entries: (Place & { text: string })[];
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
