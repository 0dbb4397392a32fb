// The query, its cursor, and the actions that edit it.
import type { Query } from "../paint/input.ts";

const WORD = String.raw`\p{L}\p{N}`;

/** Each matches the two characters on either side of a word's start, and of its end. */
const BOUNDS = {
  word: [`[^${WORD}][${WORD}]`, `[${WORD}][^${WORD}]`],
  subword: [`[a-z][A-Z]|[^${WORD}][${WORD}]`, `[a-z][A-Z]|[${WORD}][^${WORD}]`],
  path: ["/[^/]", "[^/]/"],
  blank: [String.raw`\s\S`, String.raw`\S\s`],
} as const;

type Motion = (editor: LineEditor) => number;

/** Motions give the UTF-16 units to go: negative ones back. */
const back =
  (kind: keyof typeof BOUNDS): Motion =>
  ({ before, pathWords }) => {
    const [start] = BOUNDS[kind === "word" && pathWords ? "path" : kind];
    return (new RegExp(`^.*(?=${start}).`, "su").exec(before)?.[0].length ?? 0) - before.length;
  };
const forward =
  (kind: keyof typeof BOUNDS): Motion =>
  ({ after, pathWords }) => {
    const [, end] = BOUNDS[kind === "word" && pathWords ? "path" : kind];
    return new RegExp(`^.*?(?=${end}).`, "su").exec(after)?.[0].length ?? after.length;
  };
const previous: Motion = ({ before }) => -([...before.slice(-2)].at(-1)?.length ?? 0);
const next: Motion = ({ after }) => [...after.slice(0, 2)][0]?.length ?? 0;
const toStart: Motion = ({ before }) => -before.length;
const toEnd: Motion = ({ after }) => after.length;

const EDITS: Record<string, ["move" | "delete" | "cut", Motion]> = {
  "beginning-of-line": ["move", toStart],
  "end-of-line": ["move", toEnd],
  "backward-char": ["move", previous],
  "forward-char": ["move", next],
  "backward-word": ["move", back("word")],
  "forward-word": ["move", forward("word")],
  "backward-subword": ["move", back("subword")],
  "forward-subword": ["move", forward("subword")],
  "delete-char": ["delete", next],
  "backward-delete-char": ["delete", previous],
  "kill-word": ["cut", forward("word")],
  "backward-kill-word": ["cut", back("word")],
  "kill-subword": ["cut", forward("subword")],
  "backward-kill-subword": ["cut", back("subword")],
  "unix-word-rubout": ["cut", back("blank")],
  "unix-line-discard": ["cut", toStart],
  "kill-line": ["cut", toEnd],
};

export class LineEditor implements Query {
  before = "";
  after = "";
  scrolled = 0;
  /** What was last cut. */
  kept = "";

  constructor(readonly pathWords: boolean) {}

  get text(): string {
    return this.before + this.after;
  }

  set text(text: string) {
    [this.before, this.after] = [text, ""];
  }

  moveTo(unit: number): void {
    const { text } = this;
    [this.before, this.after] = [text.slice(0, unit), text.slice(unit)];
  }

  /** Returns false if it knows no such action. */
  perform(name: string, argument = ""): boolean {
    if (name === "put" || name === "yank") this.before += name === "put" ? argument : this.kept;
    else if (name === "clear-query") this.text = "";
    else if (!Object.hasOwn(EDITS, name)) return false;
    else {
      const [effect, motion] = EDITS[name]!;
      const [{ text }, from] = [this, this.before.length];
      const to = from + motion(this);
      const [start, end] = effect === "move" ? [to, to] : [Math.min(from, to), Math.max(from, to)];
      if (effect === "cut" && end > start) this.kept = text.slice(start, end);
      [this.before, this.after] = [text.slice(0, start), text.slice(end)];
    }
    return true;
  }
}
