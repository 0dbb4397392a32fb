import { type Item, keyOf } from "../../contract/item.ts";
import { placeholdersOf } from "../../options/placeholders.ts";
import { messageOf } from "../../system/errors.ts";
import type { Facts } from "../facts.ts";
import { commandPreview } from "./command.ts";

/** Keeps the preview on the item under the cursor. */
export class Previewer {
  /** A command to show in place of the usual preview, until the cursor moves. */
  once: string | undefined;
  #identity: string | undefined;
  #running = new AbortController();

  constructor(readonly facts: Facts) {}

  show(item: Item | undefined): void {
    const { context, view, query, marks } = this.facts;
    const { preview, look, previewsByCommand } = context.config;
    // fzf runs the command of a preview of size 0, for its side effects.
    if (view.viewport.previewRows === 0 && !(preview && look.previewWindow?.size.amount === 0)) {
      this.stop();
      return;
    }
    const reads = placeholdersOf(preview ?? "");
    const place = item && `${keyOf(item)} ${item.line} ${item.col} ${item.endCol} ${item.text}`;
    const identity = `${place} ${reads.marks && `${marks.size} ${marks.size < 100 && [...marks.keys()]}`} ${(reads.query || reads.matches) && query}`;
    // The output of `preview(…)` stays until there is other output.
    if (identity === this.#identity || (previewsByCommand && !preview && !this.once)) return;
    this.stop();
    [this.#identity, this.#running] = [identity, new AbortController()];
    const [command, { signal }] = [this.once ?? preview, this.#running];
    this.once = undefined;
    if (command) void this.#run(command, signal);
    else if (!previewsByCommand) view.previewItem(item, { query, signal });
  }

  /** Cancels the preview under way. The next `show` reads again, even for the same item. */
  stop(): void {
    this.#running.abort();
    this.#identity = undefined;
  }

  async #run(command: string, signal: AbortSignal): Promise<void> {
    const { view } = this.facts;
    try {
      for await (const output of commandPreview(this.facts, command, signal)) {
        if (!signal.aborted) view.previewOutput(output);
      }
    } catch (error) {
      if (!signal.aborted) view.previewOutput({ text: messageOf(error), running: false, top: 1, fixed: 0, signal });
    }
  }
}
