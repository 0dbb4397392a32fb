// What fzf's flags ask for. Every picker has one of these; without flags it changes nothing.
import type { MatchOptions } from "../match/options.ts";
import type { Bindings } from "./bind.ts";
import type { Colour } from "./colours.ts";
import type { Look } from "./look.ts";
import type { Size } from "./values.ts";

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
  show?: "help" | "manual" | "version" | "bash" | "zsh" | "fish";
  filter?: string;
  printQuery?: boolean;
  print0?: boolean;
  acceptNth?: string;
  sync?: boolean;
  exit0?: boolean;
  disabled?: boolean;
  maxMarks?: number;
  track?: boolean;
  /** Items that do not match are listed too. */
  raw?: boolean;
  /** The fields that identify an item across reloads. */
  idNth?: string;
  tail?: number;
  threads?: number;
  /** For how many milliseconds --filter is repeated. */
  bench?: number;
  listen?: { host: string; port: number } | { socket: string };
  /** Standard input is not read, as if it were a terminal. */
  ignoresStdin?: boolean;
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
  height?: Size & {
    /** It is what is left over, as in `-1`. */
    inverse: boolean;
    /** It is only the limit for a list that is shown whole, as in `~50%`. */
    adapts: boolean;
  };
  /** With `ofList`, the other sections come on top of it. */
  minHeight?: { rows: number; ofList: boolean };
  tmux?: { position: string; width: string; height: string; nativeBorder: boolean };
  /** The terminal to draw on; if empty, that of standard error. */
  tty?: string;
  /** The picker stays on the screen after its end. */
  noClear?: boolean;
  infoCommand?: string;
  wrap?: boolean;
  wrapsWords?: boolean;
  /** An item that holds line breaks takes one row all the same. */
  singleLine?: boolean;
  freezeLeft?: number;
  freezeRight?: number;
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
