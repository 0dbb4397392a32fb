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

/** Where fzf and the editor's pickers differ. fzf's defaults set them all. */
export interface Manners {
  /** An accept ends in lines and an exit status, even with no match. */
  printsChoice: boolean;
  /** A new query leaves the cursor where it is on the screen. */
  steadyCursor: boolean;
  /** Input and query are matched as they are: not decoded, composed or respelled. */
  verbatim: boolean;
  /** An empty list is not explained. */
  terse: boolean;
  /** Without a command there is no preview. */
  previewsByCommand: boolean;
  /** The bindings are all the keys there are, and not additions to the editor's. */
  replacesKeys: boolean;
}

export interface Config extends Partial<Manners> {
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
  match: {},
  options: {},
  look: {},
  colours: {},
  bindings: new Map(),
  expect: [],
});
