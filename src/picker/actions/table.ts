// The one table of actions. It feeds the key maps, the key help and the manual. Names follow fzf's.

import { setImmediate } from "node:timers/promises";
import type { Opener } from "../../contract/editor.ts";
import { walkHistory } from "../history.ts";
import { inView, type OwnAction, type ViewAction } from "./action.ts";
import { accept, print, sendToQuickfix } from "./endings.ts";
import { reloadFrom } from "./reload.ts";
import { scriptActions } from "./scripts.ts";

const opening = (description: string, opener: Opener): OwnAction => ({
  description,
  waits: true,
  run: (picker, key) => accept(picker, opener, key as string | undefined),
});

/** `rows` counts down the screen. With the prompt at the bottom the best match is lowest, so down is back. */
const moving = (description: string, rows: number): OwnAction => ({
  description,
  run(picker) {
    const { cursor, ranked } = picker.results;
    const to = cursor + (picker.viewport.upwards ? -rows : rows);
    return picker.moveTo(picker.context.options.cycle ? (to + ranked.total) % (ranked.total || 1) : to);
  },
});

const paging = (description: string, pages: number): OwnAction => ({
  description,
  run: (picker) => picker.moveTo(picker.view.pageFrom(picker.results.cursor, picker.viewport.upwards ? -pages : pages)),
});

const markingAll = (description: string, marked: boolean | "toggle"): OwnAction => ({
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

const togglingThenMoving = (description: string, by: number): OwnAction => ({
  description,
  run(picker) {
    picker.mark(picker.results.cursor, "toggle");
    return picker.moveTo(picker.results.cursor + by);
  },
});

const recalling = (description: string, by: number): OwnAction => ({
  description,
  waits: true,
  ignoresRows: true,
  run: (picker) => walkHistory(picker, by),
});

export const actions: Record<string, OwnAction | ViewAction> = {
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
    run: (picker) => (picker.chosen().length > 0 ? accept(picker, "edit") : print(picker, [picker.query], 0)),
  },
  "accept-split": opening("Open in a split", "split"),
  "accept-vsplit": opening("Open in a vertical split", "vsplit"),
  "accept-tab": opening("Open in a new tab", "tab"),
  quickfix: { description: "Send the marks, or all matches, to quickfix", waits: true, run: sendToQuickfix },
  abort: inView("Close"),
  cancel: inView("Empty the query, or close if it is empty"),
  close: inView("Hide the preview, or close if it is hidden"),

  down: moving("Move down", 1),
  up: moving("Move up", -1),
  "page-down": paging("Move down a page", 1),
  "page-up": paging("Move up a page", -1),
  "half-page-down": paging("Move down half a page", 0.5),
  "half-page-up": paging("Move up half a page", -0.5),
  first: { description: "Go to the best match", run: (picker) => picker.moveTo(0) },
  last: { description: "Go to the last match", run: (picker) => picker.moveTo(Number.POSITIVE_INFINITY) },

  jump: inView("Label the rows, and go to the one whose label is typed"),
  "jump-accept": inView("Jump, and accept"),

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
  "switch-provider": inView("Take the query to another provider"),
  help: inView("List the keys"),

  "toggle-preview": inView("Hide or show the preview"),
  "show-preview": inView("Show the preview"),
  "hide-preview": inView("Hide the preview"),
  "toggle-preview-wrap": inView("Wrap or cut the preview's long lines"),
  "preview-top": inView("Scroll the preview to its start"),
  "preview-bottom": inView("Scroll the preview to its end"),
  "focus-preview": inView("Enter the preview; Esc comes back"),
  "preview-down": inView("Scroll the preview down"),
  "preview-up": inView("Scroll the preview up"),
  "preview-half-page-down": inView("Scroll the preview down half a page"),
  "preview-half-page-up": inView("Scroll the preview up half a page"),
  "preview-page-down": inView("Scroll the preview down a page"),
  "preview-page-up": inView("Scroll the preview up a page"),

  "beginning-of-line": inView("Go to the start of the query"),
  "end-of-line": inView("Go to the end of the query"),
  "backward-char": inView("Go back a character"),
  "forward-char": inView("Go forward a character"),
  "backward-word": inView("Go back a word"),
  "forward-word": inView("Go forward a word"),
  "delete-char": inView("Delete the character under the cursor"),
  "backward-delete-char": inView("Delete the character before the cursor"),
  "delete-char/eof": inView("Like delete-char, but close if the query is empty"),
  "backward-delete-char/eof": inView("Like backward-delete-char, but close if the query is empty"),
  put: { ...inView("Type this text, or the key itself"), argument: "required" },
  "erase-or": inView("Delete a character; with none left, run the actions joined after it"),
  "kill-word": inView("Cut the next word"),
  "backward-kill-word": inView("Cut the previous word"),
  "unix-word-rubout": inView("Cut back to a space"),
  "unix-line-discard": inView("Cut to the start"),
  "kill-line": inView("Cut to the end"),
  "clear-query": inView("Empty the query"),
  yank: inView("Paste what was last cut"),
  "clear-screen": inView("Draw the screen again"),
  ignore: inView("Do nothing"),

  ...scriptActions,
};
