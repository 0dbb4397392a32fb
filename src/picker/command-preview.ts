// The preview of --preview: a command's coloured output, shown as it comes.
import { setTimeout } from "node:timers/promises";
import { fillPlaceholders, placeholdersOf } from "../options/placeholders.ts";
import { DEFAULT_PREVIEW_WINDOW } from "../options/preview-window.ts";
import { stream } from "../system/processes.ts";
import { parseAnsi } from "./ansi.ts";
import type { AnyPicker } from "./picker.ts";
import type { TextPreview } from "./provider.ts";
import { shellCommand, valuesOf } from "./shell.ts";

const MAX_BYTES = 2 ** 20;
const CLEAR_SCREEN = "\x1b[2J";
const PAUSE_MS = 50;

/** The line to show first under the fixed ones, from 1, by fzf's reading of `+{2}+3/2`. */
function firstLine(picker: AnyPicker, scroll: string, fixed: number): number {
  const filled = fillPlaceholders(scroll, valuesOf(picker)).replace(/[^\d/+-]/g, "");
  let line = 0;
  for (const [, sign, digits] of filled.matchAll(/([+/-]?)(\d+)/g)) {
    const number = Number(digits);
    line +=
      sign === "/"
        ? -Math.floor(Math.max(0, picker.viewport.previewRows - fixed) / number)
        : sign === "-"
          ? -number
          : number;
  }
  return Math.max(line, fixed + 1);
}

export async function* commandPreview(
  picker: AnyPicker,
  template: string,
  signal: AbortSignal,
): AsyncGenerator<TextPreview> {
  const { viewport, context } = picker;
  if (!picker.current() && !(placeholdersOf(template).query && picker.query)) {
    yield { lines: [] };
    return;
  }
  const main = context.config.look.previewWindow ?? DEFAULT_PREVIEW_WINDOW;
  const { scroll, fixed, follow } = (viewport.previewAlternative && main.alternative) || main;
  const view = { top: follow ? ("end" as const) : firstLine(picker, scroll, fixed), fixed };
  const { argv, cwd, env, cleanUp } = await shellCommand(picker, template);
  const size = { LINES: `${viewport.previewRows}`, COLUMNS: `${viewport.previewCells}` };
  let output = Buffer.alloc(0);
  const shown = () => ({ ...parseAnsi(output.toString()), ...view });
  try {
    const chunks = stream(argv, { cwd, signal, env: { ...env, ...size }, mergeErrors: true, succeeded: () => true });
    // Chunks that come together are drawn together.
    let [next, pause]: [Promise<IteratorResult<Buffer>>, Promise<void>?] = [chunks.next()];
    for (;;) {
      const result = await (pause ? Promise.race([next, pause]) : next);
      if (result?.done) break;
      if (!result) {
        pause = undefined;
        yield shown();
        continue;
      }
      output = Buffer.concat([output, result.value]);
      const cleared = output.lastIndexOf(CLEAR_SCREEN);
      if (cleared >= 0) output = output.subarray(cleared + CLEAR_SCREEN.length);
      if (output.length > MAX_BYTES && !follow) {
        await chunks.return(undefined);
        break;
      }
      output = output.subarray(-MAX_BYTES - result.value.length);
      pause ??= setTimeout(PAUSE_MS);
      next = chunks.next();
      // A rejection is taken up at the top of the loop, unless the caller has stopped reading by then.
      next.catch(() => {});
    }
    yield shown();
  } finally {
    cleanUp();
  }
}
