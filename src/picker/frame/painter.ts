import type { Facts } from "../facts.ts";
import { buildFrame } from "./frame.ts";
import { InfoCommand } from "./info.ts";

/** The pause between frames while a growing list has yet to fill the screen. After that they only slow the load. */
const STREAM_FRAME_MS = 30;
export const SPINNER_STEP_MS = 120;

/** Hands a picker's frames to its view, and paces them while its list grows. */
export class Painter {
  #frameNumber = 0;
  #timer: NodeJS.Timeout | undefined;
  #lastDrawn = 0;

  readonly #info: InfoCommand;

  constructor(
    readonly facts: Facts,
    redraw: () => void,
  ) {
    this.#info = new InfoCommand(facts, redraw);
  }

  /** Returns the frame's number. */
  draw(): number {
    const frame = buildFrame(this.facts, ++this.#frameNumber);
    const { infoCommand } = this.facts.context.config;
    if (infoCommand) frame.info = this.#info.textFor(infoCommand, frame);
    this.facts.view.show(frame);
    if (frame.ranked > 0) this.#lastDrawn = performance.now();
    if (frame.loading) this.spin();
    return frame.number;
  }

  /** The list has more lines, or is whole. */
  grew(): void {
    const { results, view } = this.facts;
    const interval = results.ranked.total < view.viewport.rows ? STREAM_FRAME_MS : SPINNER_STEP_MS;
    const pause = results.current ? this.#lastDrawn + interval - performance.now() : 0;
    // A growing list never queues a ranking behind another, so a key that waits for one is not kept waiting.
    if (!results.loader.loading || (pause <= 0 && !results.busy)) void results.refresh();
    else this.spin(Math.max(1, pause));
  }

  /** Ranks and draws again after a pause, if the list is still loading then. */
  spin(milliseconds = SPINNER_STEP_MS): void {
    const { results } = this.facts;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (results.loader.loading && !results.busy) void results.refresh();
    }, milliseconds);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }
}
