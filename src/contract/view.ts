// What a picker asks of whatever draws it.
import type { Step } from "../options/bind.ts";
import type { Program } from "./editor.ts";
import type { Item } from "./item.ts";
import type { Request } from "./provider.ts";

export interface Viewport {
  rows: number;
  /** Screen cells for a row's text. */
  cells: number;
  /** Cells that an icon takes from rows that have a path. */
  iconCells: number;
  /** 0 while the preview is hidden. */
  previewRows: number;
  previewCells: number;
  /** Its top and left on the picker's screen, where the view knows them. */
  previewCorner?: [top: number, left: number];
  /** The alternative layout of --preview-window is in use. */
  previewAlternative: boolean;
  /** The best match is at the bottom. */
  upwards: boolean;
  screenRows: number;
  screenColumns: number;
}

/** One item of the list. Its text may have several lines. */
export interface Entry {
  item: Item;
  /** As the matcher holds it: after --with-nth, and without colour codes. */
  text: string;
  /** The same with its colour codes, under --ansi. */
  coloured?: string;
  /** The matched code points of `text`, in rising order. */
  positions: readonly number[];
  marked: boolean;
  /** False only in raw mode, which lists every item. */
  matches: boolean;
}

/** All that there is to show, but the preview. Each view decides how it looks. */
export interface Frame {
  number: number;
  counts: { matched: number; total: number; marked: number };
  /** The counts as fzf words them, or what --info-command made of that. */
  info: string;
  loading: boolean;
  /** Keys are ignored until a search or a load has ended. */
  blocked: boolean;
  /** The list is the answer to the present query, and not left over from an earlier one. */
  current: boolean;
  /** The provider stopped at a limit of its own. */
  truncated: boolean;
  header: string;
  /** The lines that --header-lines took, after --with-nth. */
  headerLines: string[];
  footer: string;
  cursor: number;
  /** How far, in all, the cursor has moved by staying on its item. A view may scroll as far, to keep that in its row. */
  carried: number;
  /** How many entries there are. */
  length: number;
  /** How many of them can be asked for: all, or at least a screen more than the cursor needs. */
  ranked: number;
  /** Holds until the next frame. */
  entry(position: number): Entry;
  /** Why the load or the search ended early, if it did. */
  failure: string;
  /** Why there are no entries, if there is something to say. */
  empty: string;
  /** The user's command that `failure` comes from. */
  failedCommand?: string;
  /** By topic: active toggles, a forgiven typo, a limit. Some are empty. */
  status: Record<string, string>;
  subtitle?: string;
}

/** What a preview's command has printed so far. */
export interface Output {
  /** With its escape sequences. It is missing until the command has printed something, or has ended. */
  text?: string;
  running: boolean;
  /** The line to show first under the `fixed` ones, from 1. */
  top: number | "end";
  fixed: number;
  /** The same for all the output of one run. It aborts when another preview is wanted. */
  signal: AbortSignal;
}

export interface View {
  readonly viewport: Viewport;
  show(frame: Frame): void;
  /** Previews an item in the view's own way. */
  previewItem(item: Item | undefined, request: Request): void;
  previewOutput(output: Output): void;
  /** The configuration's look has changed. With `placesPreview`, so has the preview's window. */
  restyle(placesPreview: boolean): void;
  /** There is a preview command from now on, or none. With "now", the preview is shown even if it was hidden. */
  allowPreview(allowed: boolean | "now"): unknown;
  setQuery(text: string): void;
  /** Carries out one of the view's own actions. Gives the query after it, or null if it closed the view. */
  perform(step: Step): Promise<string | null> | string | null;
  /** The position so many pages from the cursor. Positive pages lead away from the best match. */
  pageFrom(cursor: number, pages: number): number;
  /** Scrolls the list by one item, or with 0 so that the cursor is in the middle. Gives the cursor's new position. */
  scroll(cursor: number, by: number): number;
  /** Lends the screen and the keyboard to a program, until it ends. */
  run(program: Program): Promise<void>;
  complain(text: string): void;
  /** Resolves once the view is gone, or with false if the user closed it first. */
  close(): Promise<boolean>;
}
