// The actions that mark items, or drop them from the list.
import { setImmediate } from "node:timers/promises";
import { keyOf } from "../../contract/item.ts";
import { wholeNumber } from "../../options/values.ts";
import type { Picker } from "../picker.ts";
import { type OwnAction, taking } from "./action.ts";
import { moveBy } from "./moves.ts";

const ITEMS_PER_SLICE = 5000;

/** Returns whether that changed anything. */
function mark(picker: Picker, index: number | undefined, marked: boolean | "toggle"): boolean {
  const { context, results, marks } = picker;
  if (index === undefined || !context.options.multi) return false;
  const key = keyOf(results.list.item(index));
  const before = marks.size;
  if (!(marked === "toggle" ? !marks.has(key) : marked)) marks.delete(key);
  else if (before < (context.config.maxMarks ?? Number.POSITIVE_INFINITY)) marks.set(key, results.itemAt(index));
  if (marks.size !== before) picker.emit("multi");
  return marks.size !== before;
}

const markCurrent = (picker: Picker, marked: boolean | "toggle") =>
  mark(picker, picker.results.ranked.indices[picker.results.cursor], marked);

/** Visits every match, best first. */
async function eachMatch(picker: Picker, visit: (index: number) => unknown): Promise<void> {
  await picker.results.reach(Number.POSITIVE_INFINITY);
  for (const [position, index] of picker.results.matched.indices.entries()) {
    visit(index);
    // A host that is silent for long counts as frozen.
    if (position % ITEMS_PER_SLICE === ITEMS_PER_SLICE - 1) await setImmediate(undefined, { signal: picker.signal });
  }
}

/** Marks go before new ones come, so that a limit has room for them. */
async function toggleAll(picker: Picker): Promise<void> {
  const unmarked = new Set<number>();
  if (picker.marks.size > 0) await eachMatch(picker, (index) => mark(picker, index, false) && unmarked.add(index));
  await eachMatch(picker, (index) => unmarked.has(index) || mark(picker, index, true));
}

function clear(picker: Picker): void {
  if (picker.marks.size > 0) picker.emit("multi");
  picker.marks.clear();
}

const togglingThen = (description: string, positions: number): OwnAction => ({
  description,
  run(picker) {
    // Where marks are not allowed, Tab still moves in the editor's pickers.
    const moves = markCurrent(picker, "toggle") || !picker.context.config.steadyCursor;
    return moves && moveBy(picker, positions);
  },
});

async function exclude(picker: Picker, marked: boolean): Promise<void> {
  const { results, marks } = picker;
  const drop = (index: number) => {
    results.excluded.add(index);
    mark(picker, index, false);
  };
  const current = results.ranked.indices[results.cursor];
  if (marked && marks.size > 0) {
    for (let index = 0; index < results.list.size && marks.size > 0; index++)
      if (marks.has(keyOf(results.list.item(index)))) drop(index);
  } else if (current !== undefined) drop(current);
  picker.emit("multi");
  results.pinned = undefined;
  await results.refresh();
}

function changeLimit(picker: Picker, text: string): void {
  const { config, options } = picker.context;
  const limit = text ? wholeNumber(text) : undefined;
  if (limit !== config.maxMarks) clear(picker);
  [config.maxMarks, options.multi] = [limit, limit !== 0];
}

export const markActions: Record<string, OwnAction> = {
  toggle: { description: "Mark or unmark", run: (picker) => markCurrent(picker, "toggle") },
  select: { description: "Mark", run: (picker) => markCurrent(picker, true) },
  deselect: { description: "Unmark", run: (picker) => markCurrent(picker, false) },
  "toggle-in": togglingThen("Mark or unmark, and go to the previous match", -1),
  "toggle-out": togglingThen("Mark or unmark, and go to the next match", 1),
  "select-all": {
    description: "Mark every match",
    run: (picker) => eachMatch(picker, (index) => mark(picker, index, true)),
  },
  "deselect-all": {
    description: "Unmark every match",
    run: (picker) => eachMatch(picker, (index) => mark(picker, index, false)),
  },
  "toggle-all": { description: "Invert the marks of all matches", run: toggleAll },
  "clear-selection": { description: "Remove all marks", run: clear },
  "change-multi": taking("Set how many marks are allowed", changeLimit, { argument: "optional", ignoresRows: true }),
  exclude: taking("Drop the current row from the list", (picker) => exclude(picker, false), { argument: undefined }),
  "exclude-multi": taking("Drop the marked rows from the list", (picker) => exclude(picker, true), {
    argument: undefined,
  }),
};
