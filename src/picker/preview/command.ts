// The preview of --preview: a command's output, shown as it comes.
import { setTimeout } from "node:timers/promises";
import type { Output } from "../../contract/view.ts";
import { fillPlaceholders } from "../../options/placeholders.ts";
import { DEFAULT_PREVIEW_WINDOW } from "../../options/preview-window.ts";
import { stream } from "../../system/processes.ts";
import type { Facts } from "../facts.ts";
import { lacksItem, shellCommand, valuesOf } from "../shell.ts";

const MAX_BYTES = 2 ** 20;
const MAX_PICTURE_BYTES = 2 ** 25;
const CLEAR_SCREEN = "\x1b[2J";
const PICTURE_STARTS = ["\x1b_G", "\x1bP", "\x1b]1337;"];
const PAUSE_MS = 50;

/** The end of a command's output, since it last cleared the screen. */
class Printed {
  #chunks: Buffer[] = [];
  #bytes = 0;
  #limit = MAX_BYTES;

  get isFull(): boolean {
    return this.#bytes > this.#limit;
  }

  add(chunk: Buffer): void {
    while (this.isFull) this.#bytes -= this.#chunks.shift()!.length;
    // The sequence may have begun in the last chunk.
    const joined = Buffer.concat([this.#chunks.at(-1)?.subarray(1 - CLEAR_SCREEN.length) ?? Buffer.of(), chunk]);
    const cleared = joined.lastIndexOf(CLEAR_SCREEN);
    if (cleared >= 0) [this.#chunks, this.#bytes] = [[], 0];
    if (PICTURE_STARTS.some((start) => joined.includes(start))) this.#limit = MAX_PICTURE_BYTES;
    this.#chunks.push(cleared >= 0 ? joined.subarray(cleared + CLEAR_SCREEN.length) : chunk);
    this.#bytes += this.#chunks.at(-1)!.length;
  }

  toString(): string {
    return Buffer.concat(this.#chunks).toString();
  }
}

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
  if (lacksItem(facts, template)) {
    yield { ...place, text: "", running: false };
    return;
  }
  const { argv, cwd, env, cleanUp } = await shellCommand(facts, template);
  const size = { LINES: `${viewport.previewRows}`, COLUMNS: `${viewport.previewCells}` };
  const output = new Printed();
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
      output.add(result.value);
      if (output.isFull && !follow) {
        await chunks.return(undefined);
        break;
      }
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
