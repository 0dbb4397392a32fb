// The actions that change an option while the picker is open.
import { keyOf } from "../../contract/item.ts";
import type { Config } from "../../options/config.ts";
import { type Look, SECTIONS } from "../../options/look.ts";
import { DEFAULT_PREVIEW_WINDOW, parsePreviewWindow } from "../../options/preview-window.ts";
import type { Picker } from "../picker.ts";
import { type OwnAction, type Run, setting, switching, taking } from "./action.ts";
import { transforming } from "./commands.ts";

function restyle(picker: Picker, change: Look): void {
  Object.assign(picker.context.config.look, change);
  picker.view.restyle("previewWindow" in change);
}

const configure = ({ context }: Picker, change: Partial<Config>) => Object.assign(context.config, change);
const firstLine = (text: string) => text.split("\n")[0]!;

/** For each picker: the options that it started with, and how often each list of choices has been used. */
const memories = new WeakMap<Picker, { first: Pick<Config, "match" | "look">; turns: Map<string, number> }>();

/** Each use of `a|b|c` gives the next of them. An empty one stands for the picker's first setting. */
function nextOf(picker: Picker, option: string, choices: string) {
  const { match, look } = picker.context.config;
  const memory = memories.get(picker) ?? { first: { match: { ...match }, look: { ...look } }, turns: new Map() };
  memories.set(picker, memory);
  const turn = memory.turns.get(`${option} ${choices}`) ?? 0;
  memory.turns.set(`${option} ${choices}`, turn + 1);
  const all = choices.split("|");
  return { choice: all[turn % all.length]!, first: memory.first };
}

const changeFields =
  (option: "nth" | "withNth"): Run =>
  (picker, choices) => {
    const { choice, first } = nextOf(picker, option, firstLine(choices));
    if (option === "withNth" && first.match.withNth === undefined) return undefined;
    return picker.rematch({ [option]: choice || first.match[option] });
  };

function changePreviewWindow(picker: Picker, choices: string): void {
  const { choice, first } = nextOf(picker, "preview-window", choices);
  const window = first.look.previewWindow ?? DEFAULT_PREVIEW_WINDOW;
  restyle(picker, { previewWindow: choice ? parsePreviewWindow(choice, { ...window, hidden: false }) : window });
  picker.refreshPreview();
}

/** The cursor stays on its item. */
async function changeHeaderLines(picker: Picker, text: string): Promise<void> {
  if (!/^\d+$/.test(text.trim())) return;
  configure(picker, { headerLines: Number(text) });
  const { marks, results } = picker;
  for (let index = 0; index < results.headerLines && marks.size > 0; index++)
    marks.delete(keyOf(results.list.item(index)));
  const wasFree = !results.pinned;
  results.pinned ??= results.bookmark();
  await picker.rerank();
  if (wasFree) results.pinned = undefined;
}

/** What `change-NAME(text)` and `transform-NAME(command)` set. */
const CHANGEABLE: Record<string, [what: string, set: Run]> = {
  query: ["the query", (picker, text) => picker.context.config.look.noInput || picker.setQuery(firstLine(text))],
  prompt: ["the prompt", (picker, text) => restyle(picker, { prompt: firstLine(text) })],
  header: ["the header", (picker, header) => configure(picker, { header })],
  "header-lines": ["how many lines of the input are the header", changeHeaderLines],
  footer: ["the footer", (picker, footer) => configure(picker, { footer })],
  ...Object.fromEntries(
    SECTIONS.map((section): [string, [string, Run]] => [
      `${section}-label`,
      [`the ${section}'s label`, (picker, text) => restyle(picker, { [`${section}Label`]: firstLine(text) })],
    ]),
  ),
  pointer: [
    "the pointer",
    (picker, text) => [...firstLine(text)].length > 2 || restyle(picker, { pointer: firstLine(text) }),
  ],
  ghost: ["the text of an empty prompt", (picker, text) => restyle(picker, { ghost: firstLine(text) })],
  nth: ["the fields searched", changeFields("nth")],
  "with-nth": ["the fields shown", changeFields("withNth")],
};

/** Three actions: one that switches on, one that switches off, and `toggle-NAME`. */
function switches(
  name: string,
  [on, off]: string[],
  what: string,
  get: (config: Config) => unknown,
  set: (picker: Picker, on: boolean) => unknown,
) {
  const capital = (word = "") => word[0]!.toUpperCase() + word.slice(1);
  return {
    [`${on}-${name}`]: switching(`${capital(on)} ${what}`, (picker) => set(picker, true)),
    [`${off}-${name}`]: switching(`${capital(off)} ${what}`, (picker) => set(picker, false)),
    [`toggle-${name}`]: switching(`${capital(on)} or ${off} ${what}`, (picker) =>
      set(picker, !get(picker.context.config)),
    ),
  };
}

function setSearch(picker: Picker, enabled: boolean): void {
  configure(picker, { disabled: !enabled });
  if (enabled) picker.search(picker.query);
}

/** The cursor stays on its item, or goes to the nearest match. */
async function setRaw(picker: Picker, raw: boolean): Promise<void> {
  const { results } = picker;
  if (raw === (picker.context.config.raw ?? false)) return;
  await results.reach(Number.POSITIVE_INFINITY);
  const index = results.ranked.indices[results.cursor] ?? 0;
  configure(picker, { raw });
  results.pinned = undefined;
  await results.refresh();
  await results.reach(Number.POSITIVE_INFINITY);
  const { indices } = results.ranked;
  const distance = (position: number) => Math.abs(indices[position]! - index);
  await picker.moveTo(
    indices.reduce((best, _, position) => (distance(position) < distance(best) ? position : best), 0),
  );
}

const flipping = (description: string, change: (config: Config) => Partial<Config>) =>
  switching(description, (picker) => configure(picker, change(picker.context.config)));

const tracking = (description: string, on: (was: boolean) => boolean) =>
  taking(description, ({ tracker }) => tracker.followCurrent(on(tracker.followsCurrent)), { argument: undefined });

export const settingActions: Record<string, OwnAction> = {
  ...Object.assign(
    {},
    ...Object.entries(CHANGEABLE).map(([name, [what, set]]) => ({
      [`change-${name}`]: setting(`Set ${what}`, set),
      ...transforming(`transform-${name}`, what, set),
    })),
  ),
  "change-preview-window": setting("Change --preview-window; choices between | take turns", changePreviewWindow),
  "replace-query": taking(
    "Put the current row in the prompt",
    (picker) => {
      const { list, ranked, cursor } = picker.results;
      if (picker.current())
        CHANGEABLE.query![1](picker, list.lines.text(ranked.indices[cursor]!).replace(/[\r\n]/g, " "));
    },
    { argument: undefined },
  ),
  search: setting("Search for this, whatever the query", (picker, text) => picker.search(text)),
  ...transforming("transform-search", "what is searched for", (picker, text) => picker.search(firstLine(text))),
  ...switches("search", ["enable", "disable"], "filtering by the query", ({ disabled }) => !disabled, setSearch),
  ...switches(
    "raw",
    ["enable", "disable"],
    "raw mode, which lists items that do not match too",
    ({ raw }) => raw,
    setRaw,
  ),
  ...switches(
    "header",
    ["show", "hide"],
    "the header",
    ({ look }) => !look.headerHidden,
    (picker, on) => restyle(picker, { headerHidden: !on }),
  ),
  ...switches(
    "input",
    ["show", "hide"],
    "the prompt",
    ({ look }) => !look.noInput,
    (picker, on) => restyle(picker, { noInput: !on }),
  ),
  "toggle-sort": switching("Switch between ranked and input order", (picker) =>
    picker.rematch({ sort: picker.context.config.match.sort === false }),
  ),
  "toggle-wrap": flipping("Wrap or cut long rows", ({ wrap }) => ({ wrap: !wrap })),
  "toggle-wrap-word": flipping("The same, by words", ({ wrapsWords }) => ({
    wrap: !wrapsWords,
    wrapsWords: !wrapsWords,
  })),
  "toggle-multi-line": flipping("Show an item's lines on one row, or on several", ({ singleLine }) => ({
    singleLine: !singleLine,
  })),
  "toggle-hscroll": flipping("Shift long rows to show their match, or not", ({ hscroll }) => ({
    hscroll: hscroll === false,
  })),
  "toggle-track": switching("Keep the cursor on its item when the list changes, or not", (picker) => {
    const { config } = picker.context;
    config.track = !config.track && !picker.tracker.followsCurrent;
    picker.tracker.followCurrent(false);
  }),
  "track-current": tracking("Keep the cursor on this item, until it is moved", () => true),
  "untrack-current": tracking("Stop that", () => false),
  "toggle-track-current": tracking("Start or stop that", (was) => !was),
};
