// The messages between the host and a picker's windows. Columns are bytes from 0.
import type { Origin } from "../../contract/editor.ts";
import type { Viewport } from "../../contract/view.ts";
import type { Step } from "../../options/bind.ts";
import type { Look } from "../../options/look.ts";

/** fzf's flags, as the `options` option gives them. */
export interface FlagsMessage {
  provider: string;
  flags?: string | string[];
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
  section?: "header" | "footer";
  current?: boolean;
  marked?: boolean;
  /** A category of mini.icons, a name in it, and the byte before which the icon stands. */
  icon?: [category: "file" | "directory" | "lsp", name: string, at: number];
  /** It has syntax colours, among which a match needs a background to be seen. */
  code?: boolean;
}

export interface FrameMessage {
  id: number;
  number: number;
  rows: Row[];
  counter: string;
  /** Shown before the counter: active toggles, a forgiven typo, a limit. */
  status: string;
  subtitle?: string;
  /** Actions whose keys the border does not name. */
  refused?: string[];
  /** Keys are to be ignored, but for those that cancel. */
  blocked?: boolean;
}

/** What makes a preview's lines a patch. */
export interface DiffFrame {
  /** A character for each line: a sign, or the first letter of "banner", "hunk" or "text". */
  kinds: string;
  /** The gutters of all lines, end to end, in ASCII. */
  gutters: string;
  gutterCells: number;
  /** The code after each of these rows is of that file. */
  files: [row: number, name: string][];
}

/** A line of code to colour: one of a loaded buffer, or text from a file of some name. */
export type CodeLine = { bufnr: number; line: number } | { name: string; text: string };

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
  /** Long lines are wrapped at words. */
  prose?: boolean;
  diff?: DiffFrame;
  /** Shown under the target. */
  remark?: { lines: string[]; group?: string };
  /** More of the same preview: the view stays where it is. */
  expanded: boolean;
}

/** For the preview last sent. The PNG is in base64, and the size is the most pixels that it may be drawn with. */
export type PictureMessage = { id: number } & ({ png: string; width: number; height: number } | { problem: string });

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "ui.remote.frame"(frame: FrameMessage): void;
    "ui.remote.preview"(preview: PreviewFrame): void;
    /** In pixels. Nothing where the terminal shows no pictures, and an error where it could. */
    "ui.remote.picture_room"(message: { id: number }): { width: number; height: number } | null;
    "ui.remote.picture"(message: PictureMessage): void;
    /** Answers for the first few lines, at least one, unless the picker has closed. */
    "ui.remote.colours"(message: { id: number; lines: CodeLine[] }): Row["spans"][] | null;
    "ui.remote.set_query"(message: { id: number; text: string }): void;
    /** Answers once the windows are gone and the editor is in Normal mode, or with false if the user closed first. */
    "ui.remote.close"(message: { id: number }): boolean;
    "ui.remote.refuse"(message: { id: number; text: string }): void;
    "ui.remote.failed"(message: { id: number; text: string }): void;
    /** With no ticket: the action that closed the picker has finished. */
    "ui.remote.done"(message: { id: number; ticket?: number }): void;
    /** Runs an action that is Lua's. Returns the query after it, or nothing if it closed the picker. */
    "ui.remote.perform"(message: { id: number; step: Step }): string | null;
    "ui.remote.restyle"(message: { id: number; look: LookMessage; placesPreview: boolean }): void;
    /** Answers when the program has ended. */
    "ui.run.over_picker"(message: Program & { id: number }): void;
    "ui.run.in_split"(message: Program): void;
  }
}
