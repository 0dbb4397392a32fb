// The steps that Lua sends for the mouse, for Normal mode and for functions bound to keys. They cannot be bound by name.
import { callBack, located } from "../../editor/effects.ts";
import type { Step } from "../../options/bind.ts";
import type { OwnAction } from "../../picker/actions/action.ts";
import { accept } from "../../picker/actions/endings.ts";
import { moveBy } from "../../picker/actions/moves.ts";
import { type ResolvedStep, resolveSteps, stepsOfKey } from "../../picker/actions/steps.ts";
import type { Picker } from "../../picker/picker.ts";
import { variablesOfClick } from "../../picker/variables.ts";
import type { NeovimView } from "./view.ts";

const INTERNAL: Record<string, Omit<OwnAction, "description">> = {
  "go-to-row": { run: (picker, position) => picker.moveTo(Number(position)) },
  "go-to-edge": {
    run: (picker, edge) => picker.moveTo((edge === "top") === !picker.viewport.upwards ? 0 : Number.POSITIVE_INFINITY),
  },
  /** Its argument is a number of rows down the screen. */
  "move-by": {
    run(picker, rows) {
      const positions = picker.viewport.upwards ? -Number(rows) : Number(rows);
      return moveBy(picker, picker.context.options.cycle ? positions % (picker.results.ranked.total || 1) : positions);
    },
  },
  /** Its argument is a count and an action that moves the cursor. The end of the list ends it early. */
  repeat: {
    async run(picker, argument) {
      const [count, name = ""] = `${argument}`.split(" ");
      for (let left = Math.min(Number(count), picker.results.ranked.total); left > 0; left--) {
        const before = picker.results.cursor;
        await picker.perform([{ name }]);
        if (picker.results.cursor === before) return;
      }
    },
  },
  "accept-if-alone": {
    run(picker) {
      const { loader, results } = picker;
      return !loader.loading && loader.error === undefined && results.matched.total === 1 && accept(picker, "edit");
    },
  },
  /** Its argument is a row of the frame and a cell of its text, both from 0. */
  click: {
    ignoresRows: true,
    run(picker, place) {
      const [row = 0, cell = 0] = `${place}`.split(" ").map(Number);
      const click = (picker.view as NeovimView).clickAt(row, cell);
      if (!click) return;
      Object.assign(picker.variables, variablesOfClick(click, picker.context.config));
      picker.emit(`click-${click.section}`);
    },
  },
  event: { ignoresRows: true, run: (picker, name) => picker.emit(`${name}`) },
  call: {
    async run(picker, number) {
      const { provider, context, query } = picker;
      return callBack(Number(number), await located(picker.chosen(), provider, context), context, { query });
    },
  },
};

export function stepsOfMessage(picker: Picker, step: Step): ResolvedStep[] {
  if (Object.hasOwn(INTERNAL, step.name)) return [{ ...step, action: { description: "", ...INTERNAL[step.name]! } }];
  return step.name === "bound" ? stepsOfKey(picker, `${step.argument}`) : resolveSteps([step], picker.provider);
}
