// The actions that fzf's --bind brings: running commands, and changing the picker while it is open.
import { setImmediate } from "node:timers/promises";
import { keyOf } from "../../contract/item.ts";
import { parseSteps } from "../../options/bind.ts";
import { keyNames, keyOrEvent } from "../../options/keys.ts";
import type { Look } from "../../options/look.ts";
import { DEFAULT_PREVIEW_WINDOW, type PreviewWindow, parsePreviewWindow } from "../../options/preview-window.ts";
import { wholeNumber } from "../../options/values.ts";
import { decodeBytes } from "../../system/bytes.ts";
import { run, runUnwatched } from "../../system/processes.ts";
import type { Picker } from "../picker.ts";
import { withCommand } from "../shell.ts";
import type { OwnAction } from "./action.ts";
import { print } from "./endings.ts";
import { reloadFrom } from "./reload.ts";

type Run = (picker: Picker, argument: string) => unknown;

const taking = (description: string, run: Run, traits: Partial<OwnAction> = {}): OwnAction => ({
  description,
  argument: "required",
  waits: true,
  run: (picker, argument) => run(picker, `${argument ?? ""}`),
  ...traits,
});
const setting = (description: string, run: Run) => taking(description, run, { ignoresRows: true });
const switching = (description: string, run: Run) =>
  taking(description, run, { ignoresRows: true, argument: undefined });

async function outputOf(picker: Picker, template: string): Promise<string | undefined> {
  const { signal } = picker;
  const output = await withCommand(picker, template, ({ argv, cwd, env }) =>
    run(argv, { cwd, env, signal, succeeded: () => true }),
  );
  return output && decodeBytes(output).replace(/[\r\n]+$/, "");
}

function restyle(picker: Picker, change: Look): void {
  Object.assign(picker.context.config.look, change);
  picker.view.restyle("previewWindow" in change);
}

/** What `change-NAME(text)` and `transform-NAME(command)` set. */
const CHANGEABLE: Record<string, [what: string, set: Run]> = {
  query: ["the query", (picker, text) => picker.setQuery(text.split("\n")[0]!)],
  prompt: ["the prompt", (picker, prompt) => restyle(picker, { prompt })],
  header: ["the header", ({ context }, header) => Object.assign(context.config, { header })],
  footer: ["the footer", ({ context }, footer) => Object.assign(context.config, { footer })],
  "border-label": ["the title", (picker, borderLabel) => restyle(picker, { borderLabel })],
  "preview-label": ["the preview's title", (picker, previewLabel) => restyle(picker, { previewLabel })],
  pointer: ["the pointer", (picker, pointer) => restyle(picker, { pointer })],
  ghost: ["the text of an empty prompt", (picker, ghost) => restyle(picker, { ghost })],
  nth: ["the fields searched", (picker, nth) => picker.rematch({ nth: nextOf(picker, nth) || undefined })],
};

const transforming = (what: string, set: Run) =>
  taking(`Set ${what} to a command's output`, async (picker, template) => {
    const output = await outputOf(picker, template);
    if (output !== undefined) await set(picker, output);
  });

const turns = new WeakMap<Picker, Map<string, number>>();

/** Each use of `a|b|c` gives the next of them. */
function nextOf(picker: Picker, choices: string): string {
  const counts = turns.get(picker) ?? new Map<string, number>();
  const turn = counts.get(choices) ?? 0;
  turns.set(picker, counts.set(choices, turn + 1));
  const all = choices.split("|");
  return all[turn % all.length]!;
}

const firstWindows = new WeakMap<Picker, PreviewWindow>();

function changePreviewWindow(picker: Picker, choices: string): void {
  const first = firstWindows.get(picker) ?? picker.context.config.look.previewWindow ?? DEFAULT_PREVIEW_WINDOW;
  firstWindows.set(picker, first);
  const change = nextOf(picker, choices);
  restyle(picker, { previewWindow: change ? parsePreviewWindow(change, { ...first, hidden: false }) : first });
  picker.previewer.stop();
}

const binding = (description: string, bound: (was: boolean) => boolean) =>
  setting(description, (picker, list) => {
    for (const key of keyNames(list).map(keyOrEvent)) {
      if (bound(!picker.unbound.has(key))) picker.unbound.delete(key);
      else picker.unbound.add(key);
    }
  });

const searching = (description: string, enabled: (was: boolean) => boolean) =>
  switching(description, (picker) => {
    const { config } = picker.context;
    config.disabled = !enabled(!config.disabled);
    if (!config.disabled) picker.search(picker.query);
  });

function setPreview(picker: Picker, command: string, lasting: boolean): void {
  if (lasting) picker.context.config.preview = command;
  picker.previewer.stop();
  picker.previewer.once = lasting ? undefined : command;
}

async function exclude(picker: Picker, marked: boolean): Promise<void> {
  const { results, marks } = picker;
  if (marked && marks.size > 0) await results.reach(Number.POSITIVE_INFINITY);
  const isDropped = (index: number, position: number) =>
    marked && marks.size > 0 ? marks.has(keyOf(results.list.item(index))) : position === results.cursor;
  for (const index of results.ranked.indices.filter(isDropped)) {
    results.excluded.add(index);
    marks.delete(keyOf(results.list.item(index)));
  }
  results.pinned = undefined;
  await results.refresh();
}

export const scriptActions: Record<string, OwnAction> = {
  execute: taking("Run a command in a terminal over the picker", (picker, template) =>
    withCommand(picker, template, ({ argv, cwd, env }) => picker.view.run({ argv, cwd, env })),
  ),
  "execute-silent": taking("Run a command unseen, and wait for it", (picker, template) =>
    withCommand(picker, template, ({ argv, cwd, env }) =>
      picker.interruptibly((signal) => runUnwatched(argv, { cwd, env, signal })),
    ),
  ),
  become: taking("Close, and run a command in the picker's place", (picker, template) =>
    withCommand(picker, template, async (command) => {
      const { argv, cwd, env } = command;
      // The command outlives the picker, so the files of {f} stay until the host ends.
      command.cleanUp = () => {};
      await picker.end({ kind: "become", program: { argv, cwd, env } });
    }),
  ),
  "reload-sync": taking(
    "Like reload, but keep the list until the command ends",
    (picker, command) => reloadFrom(picker, command, true),
    { ignoresRows: true },
  ),
  transform: transforming("the actions to run", (picker, output) => output && picker.perform(parseSteps(output))),
  ...Object.fromEntries(
    Object.entries(CHANGEABLE).flatMap(([name, [what, set]]) => [
      [`change-${name}`, setting(`Set ${what}`, set)],
      [`transform-${name}`, transforming(what, set)],
    ]),
  ),
  search: setting("Search for this, whatever the query", (picker, text) => picker.search(text)),
  "transform-search": transforming("what is searched for", (picker, text) => picker.search(text)),
  "enable-search": searching("Filter by the query", () => true),
  "disable-search": searching("Stop filtering by the query", () => false),
  "toggle-search": searching("Start or stop filtering by the query", (was) => !was),
  "toggle-sort": switching("Switch between ranked and input order", (picker) =>
    picker.rematch({ sort: picker.context.config.match.sort === false }),
  ),
  "toggle-wrap": switching("Wrap or cut long rows", ({ context: { config } }) =>
    Object.assign(config, { wrap: !config.wrap }),
  ),
  "change-multi": taking(
    "Set how many marks are allowed",
    ({ context, marks }, text) => {
      context.config.maxMarks = text ? wholeNumber(text) : undefined;
      context.options.multi = text !== "0";
      marks.clear();
    },
    { argument: "optional", ignoresRows: true },
  ),
  preview: taking("Show this command's output in the preview, once", (picker, command) => {
    setPreview(picker, command, false);
    return picker.perform([{ name: "show-preview" }]);
  }),
  "change-preview": setting("Set the preview's command", (picker, command) => setPreview(picker, command, true)),
  "change-preview-window": setting("Change --preview-window; choices between | take turns", changePreviewWindow),
  "refresh-preview": switching("Read the preview again", (picker) => picker.previewer.stop()),
  unbind: binding("Switch these keys and events off", () => false),
  rebind: binding("Switch them on again", () => true),
  "toggle-bind": binding("Switch them off or on", (was) => !was),
  trigger: setting("Do what these keys and events do", async (picker, list) => {
    for (const key of keyNames(list).map(keyOrEvent)) {
      // As in fzf, a key that is being triggered is not triggered again.
      if (picker.triggering.has(key) || picker.unbound.has(key)) continue;
      picker.triggering.add(key);
      try {
        await setImmediate();
        await picker.perform(picker.context.config.bindings.get(key)?.steps ?? []);
      } finally {
        picker.triggering.delete(key);
      }
    }
  }),
  pos: taking("Go to this position; a negative one counts from the end", (picker, text) => {
    const position = wholeNumber(text, Number.NEGATIVE_INFINITY);
    return picker.moveTo(position < 0 ? picker.results.ranked.total + position : position - 1);
  }),
  "replace-query": taking(
    "Put the current row in the prompt",
    (picker) => {
      const { results } = picker;
      if (picker.current())
        picker.setQuery(results.list.lines.text(results.ranked.indices[results.cursor]!).replace(/[\r\n]/g, " "));
    },
    { argument: undefined },
  ),
  exclude: taking("Drop the current row from the list", (picker) => exclude(picker, false), { argument: undefined }),
  "exclude-multi": taking("Drop the marked rows from the list", (picker) => exclude(picker, true), {
    argument: undefined,
  }),
  print: setting("Add a line to what is printed on accepting", (picker, text) => picker.printed.push(text)),
  "print-query": switching("Print the query and exit", (picker) => print(picker, [picker.query], 0)),
};

/** Other names that fzf has for the same steps. */
export const SYNONYMS: Record<string, string> = {
  "previous-history": "prev-history",
  top: "first",
  best: "first",
  "down-match": "down",
  "up-match": "up",
  "toggle-down": "toggle+down",
  "toggle-up": "toggle+up",
  "clear-multi": "clear-selection",
  "execute-multi": "execute",
  "toggle-wrap-word": "toggle-wrap",
  "toggle-preview-wrap-word": "toggle-preview-wrap",
  "backward-subword": "backward-word",
  "forward-subword": "forward-word",
  "kill-subword": "kill-word",
  "backward-kill-subword": "backward-kill-word",
};

/** fzf's newer actions that have no effect here. */
export const IGNORED_ACTION =
  /^(bell|wait|bg-cancel|offset-(up|down|middle)|(up|down|next|prev)-selected|(enable|disable|toggle)-raw|(show|hide|toggle)-(header|input)|toggle-(hscroll|multi-line|track)|(toggle-|un)?track(-current)?|(change|transform)-((header|footer|input|list)-label|header-lines|with-nth))$/;
