// fzf's names for keys and events. A key's one spelling here is Neovim's, and an event's is its own name.

/** With when each happens, for the manual. */
export const EVENTS: Record<string, string> = {
  start: "The picker has opened",
  load: "The input, or that of a reload, has ended",
  resize: "The terminal has another size",
  result: "A search has ended",
  "result-final": "A search has ended, and so has the input",
  change: "The query has changed",
  focus: "The cursor is on another item",
  multi: "The marks have changed",
  one: "A search of the whole input has one match",
  zero: "A search of the whole input has no match",
  "backward-eof": "A key deletes backwards in an empty query",
  jump: "A jump has reached its row",
  "jump-cancel": "A jump has ended on a key that is no label",
  "click-header": "The header is clicked",
  "click-footer": "The footer is clicked",
};

/** The milliseconds of an `every(SECONDS)` event. */
export function intervalOf(name: string): number | undefined {
  const seconds = Number(/^every\(([\d.]+)\)$/.exec(name)?.[1]);
  return seconds > 0 ? Math.min(Math.max(10, 1000 * seconds), 2 ** 31 - 1) : undefined;
}

export const isEvent = (name: string): boolean => Object.hasOwn(EVENTS, name) || intervalOf(name) !== undefined;

export const NAMED: Record<string, string> = {
  enter: "CR",
  return: "CR",
  space: "Space",
  backspace: "BS",
  bspace: "BS",
  bs: "BS",
  tab: "Tab",
  esc: "Esc",
  delete: "Del",
  del: "Del",
  up: "Up",
  down: "Down",
  left: "Left",
  right: "Right",
  home: "Home",
  end: "End",
  insert: "Insert",
  "page-up": "PageUp",
  pgup: "PageUp",
  "page-down": "PageDown",
  pgdn: "PageDown",
  "left-click": "LeftMouse",
  "right-click": "RightMouse",
  "double-click": "2-LeftMouse",
  "scroll-up": "ScrollWheelUp",
  "scroll-down": "ScrollWheelDown",
  "preview-scroll-up": "ScrollWheelLeft",
  "preview-scroll-down": "ScrollWheelRight",
  "<": "lt",
  " ": "Space",
  "\\": "Bslash",
  "|": "Bar",
};

/** A terminal sends the same bytes for both. */
export const SAME: Record<string, string> = {
  btab: "shift-tab",
  "ctrl-m": "enter",
  "ctrl-i": "tab",
  "ctrl-6": "ctrl-^",
  "ctrl-/": "ctrl-_",
};

export function keyOrEvent(name: string): string {
  const lowered = name.toLowerCase();
  if (Object.hasOwn(EVENTS, lowered)) return lowered;
  if (isEvent(lowered)) return `every(${intervalOf(lowered)! / 1000})`;
  const [, modifiers = "", base = ""] =
    /^((?:ctrl-|alt-|shift-)*)(.+)$/is.exec(Object.hasOwn(SAME, lowered) ? SAME[lowered]! : name) ?? [];
  const held = (word: string) => modifiers.toLowerCase().includes(word);
  const prefix = (held("ctrl") ? "C-" : "") + (held("alt") ? "M-" : "") + (held("shift") ? "S-" : "");
  const word = base.toLowerCase();
  const isCharacter = [...base].length === 1;
  if (isCharacter && (held("shift") || (held("ctrl") && !/[a-z\\\]^_]/.test(word))))
    throw new Error(`unsupported key: ${name}`);
  if (Object.hasOwn(NAMED, word)) return `<${prefix}${NAMED[word]}>`;
  if (/^f([1-9]|1[0-2])$/.test(word)) return `<${prefix}${word.toUpperCase()}>`;
  if (!isCharacter) throw new Error(`unsupported key: ${name}`);
  return prefix ? `<${prefix}${held("ctrl") ? word : base}>` : base;
}

/** Splits `a,b`, where a comma may itself be a key: `,` or `alt-,`. */
export function keyNames(list: string): string[] {
  const names = Array.from(list.matchAll(/(alt-,|[^,]+|,)(?:,|$)/gi), (match) => match[1]!);
  if (names.length === 0) throw new Error("a key name is missing");
  return names;
}
