// The one table of actions. It feeds the key maps, the key help and the manual. Names follow fzf's.
import { walkHistory } from "../history.ts";
import { inView, type OwnAction, switching, type ViewAction } from "./action.ts";
import { bindingActions } from "./bindings.ts";
import { commandActions } from "./commands.ts";
import { endingActions } from "./endings.ts";
import { markActions } from "./marks.ts";
import { moveActions } from "./moves.ts";
import { settingActions } from "./settings.ts";

export const actions: Record<string, OwnAction | ViewAction> = {
  ...endingActions,
  abort: inView("Close"),
  cancel: inView("Empty the query, or close if it is empty"),
  close: inView("Hide the preview, or close if it is hidden"),
  ...moveActions,
  jump: inView("Label the rows, and go to the one whose label is typed"),
  "jump-accept": inView("Jump, and accept"),
  ...markActions,

  "prev-history": switching("Recall an older query", (picker) => walkHistory(picker, 1)),
  "next-history": switching("Recall a newer query", (picker) => walkHistory(picker, -1)),
  "switch-provider": inView("Take the query to another provider"),
  help: inView("List the keys"),
  "insert-register": inView("Insert a register, or text from your window"),
  "normal-mode": inView("Go to Normal mode; i comes back"),

  "toggle-preview": inView("Hide or show the preview"),
  "show-preview": inView("Show the preview"),
  "hide-preview": inView("Hide the preview"),
  "toggle-preview-wrap": inView("Wrap or cut the preview's long lines"),
  "toggle-preview-wrap-word": inView("The same, by words"),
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
  "backward-subword": inView("Go back a part of a camelCase word"),
  "forward-subword": inView("Go forward such a part"),
  "delete-char": inView("Delete the character under the cursor"),
  "backward-delete-char": inView("Delete the character before the cursor"),
  "delete-char/eof": inView("Like delete-char, but close if the query is empty"),
  "backward-delete-char/eof": inView("Like backward-delete-char, but close if the query is empty"),
  put: { ...inView("Type this text, or the key itself"), argument: "required" },
  "erase-or": inView("Delete a character; with none left, run the actions joined after it"),
  "kill-word": inView("Cut the next word"),
  "backward-kill-word": inView("Cut the previous word"),
  "kill-subword": inView("Cut the next part of a camelCase word"),
  "backward-kill-subword": inView("Cut the previous such part"),
  "unix-word-rubout": inView("Cut back to a space"),
  "unix-line-discard": inView("Cut to the start"),
  "kill-line": inView("Cut to the end"),
  "clear-query": inView("Empty the query"),
  yank: inView("Paste what was last cut"),
  "clear-screen": inView("Draw the screen again"),
  bell: inView("Ring the terminal's bell"),
  ignore: inView("Do nothing"),

  ...commandActions,
  ...settingActions,
  ...bindingActions,
};

/** For the shell's manual: what an action does there if that differs, or false if it is of use only in Neovim. */
export const IN_A_SHELL: Record<string, string | false> = {
  accept: "Print the marked items, or the current one, and exit",
  execute: "Give the terminal to a command until it ends",
  "accept-split": false,
  "accept-vsplit": false,
  "accept-tab": false,
  "accept-window": false,
  quickfix: false,
  trouble: false,
  "switch-provider": false,
  help: false,
  "insert-register": false,
  "normal-mode": false,
  "focus-preview": false,
  "erase-or": false,
};

/** Other names that fzf has for the same actions. */
export const SYNONYMS: Record<string, string> = {
  "previous-history": "prev-history",
  top: "first",
  "toggle-down": "toggle+down",
  "toggle-up": "toggle+up",
  "clear-multi": "clear-selection",
  "next-selected": "down-selected",
  "prev-selected": "up-selected",
  track: "track-current",
};
