// The actions that move the cursor or scroll the list.
import { keyOf } from "../../contract/item.ts";
import { wholeNumber } from "../../options/values.ts";
import type { Picker } from "../picker.ts";
import { type OwnAction, taking } from "./action.ts";

/** Rows count down the screen. With the prompt at the bottom the best match is lowest, so down is back. */
const inPositions = ({ viewport }: Picker, rows: number): number => (viewport.upwards ? -rows : rows);

export function moveBy(picker: Picker, positions: number): Promise<void> {
  const { cursor, ranked } = picker.results;
  const to = cursor + positions;
  return picker.moveTo(picker.context.options.cycle ? (to + ranked.total) % (ranked.total || 1) : to);
}

/** Goes to the nearest item in that direction which `wanted` accepts, if there is one. */
async function seek(picker: Picker, rows: number, cycles: boolean, wanted: (index: number) => boolean): Promise<void> {
  const { results } = picker;
  await results.reach(Number.POSITIVE_INFINITY);
  const [{ indices }, step] = [results.ranked, inPositions(picker, rows)];
  for (let gone = 1; gone < indices.length; gone++) {
    const position = cycles
      ? (results.cursor + gone * step + indices.length) % indices.length
      : results.cursor + gone * step;
    if (indices[position] === undefined) return;
    if (wanted(indices[position])) return picker.moveTo(position);
  }
}

async function toMatch(picker: Picker, rows: number): Promise<void> {
  const { results, context } = picker;
  if (!context.config.raw) return moveBy(picker, inPositions(picker, rows));
  await results.reach(Number.POSITIVE_INFINITY);
  const matches = new Set(results.matched.indices);
  await seek(picker, rows, context.options.cycle, (index) => matches.has(index));
}

const toMarked = (picker: Picker, rows: number) =>
  picker.marks.size > 0 &&
  seek(picker, rows, true, (index) => picker.marks.has(keyOf(picker.results.list.item(index))));

const toPage = (picker: Picker, pages: number) =>
  picker.moveTo(picker.view.pageFrom(picker.results.cursor, inPositions(picker, pages)));

async function toBest(picker: Picker): Promise<void> {
  const { results } = picker;
  if (!picker.context.config.raw) return picker.moveTo(0);
  await results.reach(Number.POSITIVE_INFINITY);
  const [best] = results.matched.indices;
  if (best !== undefined) await picker.moveTo(results.ranked.indices.indexOf(best));
}

const scrolled = (picker: Picker, rows: number) =>
  picker.moveTo(picker.view.scroll(picker.results.cursor, inPositions(picker, rows)));

/** An action and its twin for the other direction. `%` in the names and the description stands for that. */
const bothWays = (name: string, description: string, run: (picker: Picker, rows: number) => unknown, rows = 1) =>
  Object.fromEntries(
    Object.entries({ down: rows, up: -rows }).map(([way, by]): [string, OwnAction] => [
      name.replace("%", way),
      { description: description.replace("%", way), run: (picker) => run(picker, by) },
    ]),
  );

export const moveActions: Record<string, OwnAction> = {
  ...bothWays("%", "Move %", (picker, rows) => moveBy(picker, inPositions(picker, rows))),
  ...bothWays("page-%", "Move % a page", toPage),
  ...bothWays("half-page-%", "Move % half a page", toPage, 0.5),
  ...bothWays("%-match", "Move % to a match, in raw mode too", toMatch),
  ...bothWays("%-selected", "Move % to a marked item", toMarked),
  ...bothWays("offset-%", "Scroll the list % a line", scrolled),
  "offset-middle": { description: "Scroll the cursor to the middle", run: (picker) => scrolled(picker, 0) },
  first: { description: "Go to the first item", run: (picker) => picker.moveTo(0) },
  best: { description: "Go to the best match, in raw mode too", run: toBest },
  last: { description: "Go to the last item", run: (picker) => picker.moveTo(Number.POSITIVE_INFINITY) },
  pos: taking("Go to this position; a negative one counts from the end", (picker, text) => {
    const position = wholeNumber(text, Number.NEGATIVE_INFINITY);
    return picker.moveTo(position < 0 ? picker.results.ranked.total + position : position - 1);
  }),
};
