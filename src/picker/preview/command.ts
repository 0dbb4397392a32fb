// The preview of --preview: a command's output, shown as it comes.
import { setTimeout } from "node:timers/promises";
import type { Output } from "../../contract/view.ts";
import { fillPlaceholders, placeholdersOf } from "../../options/placeholders.ts";
import { DEFAULT_PREVIEW_WINDOW } from "../../options/preview-window.ts";
import { stream } from "../../system/processes.ts";
import type { Facts } from "../facts.ts";
import { shellCommand, valuesOf } from "../shell.ts";

const MAX_BYTES = 2 ** 20;
const CLEAR_SCREEN = "\x1b[2J";
const PAUSE_MS = 50;

/** The line to show first under the fixed ones, from 1, by fzf's reading of `+{2}+3/2`. */
function firstLine(facts: Facts, scroll: string, fixed: number): number {
  const filled = fillPlaceholders(scroll, valuesOf(facts)).replace(/[^\d/+-]/g, "");
  const rows = Math.max(0, facts.view.viewport.previewRows - fixed);
  let line = 0;
  for (const [, sign, digits] of filled.matchAll(/([+/-]?)(\d+)/g)) {
    const number = Number(digits);
    line += sign === "/" ? -Math.floor(rows / number) : sign === "-" ? -number : number;
  }
  return Math.max(line, fixed + 1);
}

export async function* commandPreview(facts: Facts, template: string, signal: AbortSignal): AsyncGenerator<Output> {
  const { viewport } = facts.view;
  const main = facts.context.config.look.previewWindow ?? DEFAULT_PREVIEW_WINDOW;
  const { scroll, fixed, follow } = (viewport.previewAlternative && main.alternative) || main;
  const place = { top: follow ? ("end" as const) : firstLine(facts, scroll, fixed), fixed, signal };
  if (!facts.current() && !(placeholdersOf(template).query && facts.query)) {
    yield { ...place, text: "", running: false };
    return;
  }
  const { argv, cwd, env, cleanUp } = await shellCommand(facts, template);
  const size = { LINES: `${viewport.previewRows}`, COLUMNS: `${viewport.previewCells}` };
  let output = Buffer.alloc(0);
  try {
    yield { ...place, running: true };
    const chunks = stream(argv, { cwd, signal, env: { ...env, ...size }, mergeErrors: true, succeeded: () => true });
    // Chunks that come together are drawn together.
    let [next, pause]: [Promise<IteratorResult<Buffer>>, Promise<void>?] = [chunks.next()];
    for (;;) {
      const result = await (pause ? Promise.race([next, pause]) : next);
      if (result?.done) break;
      if (!result) {
        pause = undefined;
        yield { ...place, text: output.toString(), running: true };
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
    yield { ...place, text: output.toString(), running: false };
  } finally {
    cleanUp();
  }
}
