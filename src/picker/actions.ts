// The one table of actions. It feeds the key maps, the key help and the manual. Names follow fzf's.

import { setImmediate } from "node:timers/promises";
import { accept, callBack, deliver, fillQuickfix, located } from "./accept.ts";
import { walkHistory } from "./history.ts";
import type { Item } from "./item.ts";
import type { Opener } from "./protocol.ts";
import type { Action } from "./provider.ts";
import { reloadFrom } from "./reload.ts";
import { scriptActions } from "./script-actions.ts";

/** Carried out by Lua alone, so it works without the host. */
export type EditorAction = Pick<Action, "description" | "argument"> & { editor: true };
const inEditor = (description: string): EditorAction => ({ description, editor: true });

const opening = (description: string, opener: Opener): Action => ({
  description,
  waits: true,
  run: (picker, key) => accept(picker, opener, key as string | undefined),
});

/** `rows` counts down the screen. With the prompt at the bottom the best match is lowest, so down is back. */
const moving = (description: string, rows: (page: number) => number): Action => ({
  description,
  run(picker) {
    const { cursor, ranked } = picker.results;
    const { cycle } = picker.context.options;
    const by = rows(picker.viewport.rows) * (picker.viewport.upwards ? -1 : 1);
    return picker.moveTo(
      cycle && Math.abs(by) === 1 ? (cursor + by + ranked.total) % (ranked.total || 1) : cursor + by,
    );
  },
});

const markingAll = (description: string, marked: boolean | "toggle"): Action => ({
  description,
  async run(picker) {
    await picker.results.reach(Number.POSITIVE_INFINITY);
    for (let position = 0; position < picker.results.ranked.indices.length; position++) {
      picker.mark(position, marked);
      // A host that is silent for long counts as frozen.
      if (position % 5000 === 4999) await setImmediate(undefined, { signal: picker.signal });
    }
  },
});

const togglingThenMoving = (description: string, by: number): Action => ({
  description,
  run(picker) {
    picker.mark(picker.results.cursor, "toggle");
    return picker.moveTo(picker.results.cursor + by);
  },
});

const recalling = (description: string, by: number): Action => ({
  description,
  waits: true,
  ignoresRows: true,
  run: (picker) => walkHistory(picker, by),
});

/** Flips a boolean option and loads the list again. */
export const toggling = <T extends Item, Options>(option: keyof Options, description: string): Action<T, Options> => ({
  description,
  ignoresRows: true,
  run(picker) {
    const { options } = picker.context;
    Object.assign(options, { [option]: !options[option] });
    picker.reload();
  },
});

export const actions: Record<string, Action | EditorAction> = {
  accept: { ...opening("Open the marked items, or the current one", "edit"), argument: "optional" },
  "accept-non-empty": {
    description: "Accept, unless nothing matches",
    waits: true,
    run: (picker) =>
      (picker.chosen().length > 0 || (picker.results.list.size === 0 && !picker.loader.loading)) &&
      accept(picker, "edit"),
  },
  "accept-or-print-query": {
    description: "Accept, or print the query if nothing matches",
    waits: true,
    run: (picker) => (picker.chosen().length > 0 ? accept(picker, "edit") : deliver(picker, [picker.query], 0)),
  },
  "accept-split": opening("Open in a split", "split"),
  "accept-vsplit": opening("Open in a vertical split", "vsplit"),
  "accept-tab": opening("Open in a new tab", "tab"),
  quickfix: { description: "Send the marks, or all matches, to quickfix", waits: true, run: fillQuickfix },
  abort: inEditor("Close"),
  cancel: inEditor("Empty the query, or close if it is empty"),
  close: inEditor("Hide the preview, or close if it is hidden"),

  down: moving("Move down", () => 1),
  up: moving("Move up", () => -1),
  "page-down": moving("Move down a page", (page) => page),
  "page-up": moving("Move up a page", (page) => -page),
  "half-page-down": moving("Move down half a page", (page) => Math.ceil(page / 2)),
  "half-page-up": moving("Move up half a page", (page) => -Math.ceil(page / 2)),
  first: { description: "Go to the best match", run: (picker) => picker.moveTo(0) },
  last: { description: "Go to the last match", run: (picker) => picker.moveTo(Number.POSITIVE_INFINITY) },

  jump: inEditor("Label the rows, and go to the one whose label is typed"),
  "jump-accept": inEditor("Jump, and accept"),

  toggle: { description: "Mark or unmark", run: (picker) => picker.mark(picker.results.cursor, "toggle") },
  select: { description: "Mark", run: (picker) => picker.mark(picker.results.cursor, true) },
  deselect: { description: "Unmark", run: (picker) => picker.mark(picker.results.cursor, false) },
  "toggle-in": togglingThenMoving("Mark or unmark, and go to the previous match", -1),
  "toggle-out": togglingThenMoving("Mark or unmark, and go to the next match", 1),
  "select-all": markingAll("Mark every match", true),
  "deselect-all": markingAll("Unmark every match", false),
  "toggle-all": markingAll("Invert the marks of all matches", "toggle"),
  "clear-selection": { description: "Remove all marks", run: (picker) => picker.marks.clear() },

  "prev-history": recalling("Recall an older query", 1),
  "next-history": recalling("Recall a newer query", -1),
  reload: {
    description: "Load the list again, or from this command",
    argument: "optional",
    ignoresRows: true,
    run: (picker, command) => (command ? reloadFrom(picker, `${command}`, false) : picker.reload({ afresh: true })),
  },
  "switch-provider": inEditor("Take the query to another provider"),
  help: inEditor("List the keys"),

  "toggle-preview": inEditor("Hide or show the preview"),
  "show-preview": inEditor("Show the preview"),
  "hide-preview": inEditor("Hide the preview"),
  "toggle-preview-wrap": inEditor("Wrap or cut the preview's long lines"),
  "preview-top": inEditor("Scroll the preview to its start"),
  "preview-bottom": inEditor("Scroll the preview to its end"),
  "focus-preview": inEditor("Enter the preview; Esc comes back"),
  "preview-down": inEditor("Scroll the preview down"),
  "preview-up": inEditor("Scroll the preview up"),
  "preview-half-page-down": inEditor("Scroll the preview down half a page"),
  "preview-half-page-up": inEditor("Scroll the preview up half a page"),
  "preview-page-down": inEditor("Scroll the preview down a page"),
  "preview-page-up": inEditor("Scroll the preview up a page"),

  "beginning-of-line": inEditor("Go to the start of the query"),
  "end-of-line": inEditor("Go to the end of the query"),
  "backward-char": inEditor("Go back a character"),
  "forward-char": inEditor("Go forward a character"),
  "backward-word": inEditor("Go back a word"),
  "forward-word": inEditor("Go forward a word"),
  "delete-char": inEditor("Delete the character under the cursor"),
  "backward-delete-char": inEditor("Delete the character before the cursor"),
  "delete-char/eof": inEditor("Like delete-char, but close if the query is empty"),
  "backward-delete-char/eof": inEditor("Like backward-delete-char, but close if the query is empty"),
  put: { ...inEditor("Type this text, or the key itself"), argument: "required" },
  "erase-or": inEditor("Delete a character; with none left, run the actions joined after it"),
  "kill-word": inEditor("Cut the next word"),
  "backward-kill-word": inEditor("Cut the previous word"),
  "unix-word-rubout": inEditor("Cut back to a space"),
  "unix-line-discard": inEditor("Cut to the start"),
  "kill-line": inEditor("Cut to the end"),
  "clear-query": inEditor("Empty the query"),
  yank: inEditor("Paste what was last cut"),
  "clear-screen": inEditor("Draw the screen again"),
  ignore: inEditor("Do nothing"),

  ...scriptActions,
};

/** Sent by Lua for the mouse and for functions bound to keys. They cannot be bound by name. */
export const internalActions: Record<string, Action> = {
  "go-to-row": { description: "", run: (picker, position) => picker.moveTo(Number(position)) },
  "accept-if-alone": {
    description: "",
    run(picker) {
      const { loader, results } = picker;
      return !loader.loading && loader.error === undefined && results.ranked.total === 1 && accept(picker, "edit");
    },
  },
  event: { description: "", ignoresRows: true, run: (picker, name) => picker.emit(`${name}`) },
  call: {
    description: "",
    async run(picker, number) {
      const { provider, context, query } = picker;
      return callBack(Number(number), await located(picker.chosen(), provider, context), context, { query });
    },
  },
};

export const defaultKeys: Record<string, string> = {
  "<CR>": "accept",
  "<C-x>": "accept-split",
  "<C-v>": "accept-vsplit",
  "<C-t>": "accept-tab",
  "<C-q>": "quickfix",
  "<Esc>": "abort",
  "<C-c>": "abort",
  "<C-g>": "abort",
  "<C-j>": "down",
  "<C-n>": "down",
  "<Down>": "down",
  "<C-k>": "up",
  "<C-p>": "up",
  "<Up>": "up",
  "<PageDown>": "page-down",
  "<PageUp>": "page-up",
  "<C-Home>": "first",
  "<C-End>": "last",
  "<Tab>": "toggle-out",
  "<S-Tab>": "toggle-in",
  "<M-a>": "toggle-all",
  "<M-Up>": "prev-history",
  "<M-Down>": "next-history",
  "<F5>": "reload",
  "<C-l>": "switch-provider",
  "<F1>": "help",
  "<M-p>": "toggle-preview",
  "<M-w>": "focus-preview",
  "<S-Down>": "preview-down",
  "<S-Up>": "preview-up",
  "<M-j>": "preview-half-page-down",
  "<M-k>": "preview-half-page-up",
  // Insert mode's own cursor keys would start a new change, and so cost the user the one that `.` repeats.
  "<C-a>": "beginning-of-line",
  "<Home>": "beginning-of-line",
  "<C-e>": "end-of-line",
  "<End>": "end-of-line",
  "<C-b>": "backward-char",
  "<Left>": "backward-char",
  "<C-f>": "forward-char",
  "<Right>": "forward-char",
  "<M-b>": "backward-word",
  "<C-Left>": "backward-word",
  "<S-Left>": "backward-word",
  "<M-Left>": "backward-word",
  "<M-f>": "forward-word",
  "<C-Right>": "forward-word",
  "<S-Right>": "forward-word",
  "<M-Right>": "forward-word",
  "<C-d>": "delete-char",
  "<C-h>": "backward-delete-char",
  "<BS>": "backward-delete-char",
  "<M-d>": "kill-word",
  "<M-BS>": "backward-kill-word",
  "<C-w>": "unix-word-rubout",
  "<C-u>": "unix-line-discard",
  "<C-y>": "yank",
};
