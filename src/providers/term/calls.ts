// The calls into lua/tsfzf/term/pickers.lua.
import type { Place } from "../../contract/item.ts";

export interface TerminalInfo {
  bufnr: number;
  name?: string;
  /** Its name, else its program's. */
  label: string;
  cmd: string;
  /** Where it started. */
  cwd: string;
  /** Where it is now. */
  folder: string;
  /** Absent while it runs. */
  status?: number;
}

/** One printed line, and the rows of the buffer that it has wrapped to. */
export interface OutputLine {
  row: number;
  rows: string[];
}

export interface Task {
  name: string;
  argv: string[];
  cwd: string;
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** The last used first. */
    "term.pickers.list"(message: null): TerminalInfo[];
    "term.pickers.lines"(bufnr: number): OutputLine[];
    /** The last rows, and the latest output with its escape codes. */
    "term.pickers.screen"(message: { bufnr: number; rows: number }): { rows: string[]; raw: string } | null;
    /** Answers once a terminal has printed, ended or closed since `version`. */
    "term.pickers.changes"(version: number): { version: number; printed: number[]; roster: string };
    "term.pickers.show"(message: { bufnr: number; opener: Opener; row?: number; text?: string }): void;
    "term.pickers.kill"(bufnrs: number[]): void;
    "term.pickers.rename"(message: { bufnr: number; name: string }): void;
    "term.pickers.open"(message: { places: Place[]; opener: Opener }): void;
    "term.pickers.run_task"(message: { task: Task; opener: Opener }): void;
  }
}
