// What fzf's flags ask for. Every picker has one of these; without flags it changes nothing.
import type { MatchOptions } from "../match/options.ts";
import type { Bindings } from "./bind.ts";
import type { Colour } from "./colours.ts";
import type { Size } from "./flags.ts";
import type { PreviewWindow } from "./preview-window.ts";

/** What only Lua needs to know, beyond the options of every picker. */
export interface Look {
  prompt?: string;
  title?: string;
  titlePosition?: LabelPosition;
  previewTitle?: string;
  previewTitlePosition?: LabelPosition;
  previewWindow?: PreviewWindow;
  pointer?: string;
  marker?: string;
  ghost?: string;
  jumpLabels?: string;
  /** The best match is at the bottom. By default it is next to the prompt. */
  upwards?: boolean;
  counter?: boolean;
  mouse?: boolean;
  ascii?: boolean;
  pathWords?: boolean;
  /** Top, right, bottom, left. */
  margin?: Size[];
  padding?: Size[];
}

export interface LabelPosition {
  align: "left" | "center" | "right";
  bottom: boolean;
}

export interface Config {
  /** Behave as fzf itself does: its default keys, its exit statuses, its cursor. */
  asFzf: boolean;
  match: MatchOptions;
  /** Values for the options of every picker, such as `cycle` and `border`. */
  options: Record<string, unknown>;
  look: Look;
  colours: Record<string, Colour>;
  bindings: Bindings;
  /** Names of keys that accept. */
  expect: string[];
  show?: "help" | "version" | "bash" | "zsh" | "fish";
  filter?: string;
  printQuery?: boolean;
  print0?: boolean;
  acceptNth?: string;
  sync?: boolean;
  exit0?: boolean;
  disabled?: boolean;
  maxMarks?: number;
  track?: boolean;
  header?: string;
  headerLines?: number;
  footer?: string;
  preview?: string;
  historyFile?: string;
  historySize?: number;
  shell?: string[];
  walker?: Set<string>;
  walkerRoots?: string[];
  walkerSkip?: string[];
  height?: Size;
  minHeight?: number;
  tmux?: { position: string; width: string; height: string };
  wrap?: boolean;
  keepRight?: boolean;
  hscroll?: boolean;
  hscrollOff?: number;
  scrollOff?: number;
  ellipsis?: string;
  tabstop?: number;
}

export const emptyConfig = (): Config => ({
  asFzf: false,
  match: {},
  options: {},
  look: {},
  colours: {},
  bindings: new Map(),
  expect: [],
});
