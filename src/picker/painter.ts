import { messageOf } from "../system/errors.ts";
import { callBack, located } from "./accept.ts";
import { buildFrame, SPINNER_STEP_MS } from "./frame.ts";
import { type Item, keyOf } from "./item.ts";
import type { AnyPicker } from "./picker.ts";

/** The pause between frames while a growing list has yet to fill the screen. After that they only slow the load. */
const STREAM_FRAME_MS = 30;

/** Sends a picker's frames, paces them while its list grows, and tells who listens where the cursor has come to. */
export class Painter {
  #top = 0;
  #frameNumber = 0;
  #timer: NodeJS.Timeout | undefined;
  #lastDrawn = 0;
  #announced: string | number | undefined;

  constructor(readonly picker: AnyPicker) {}

  draw(): void {
    const { picker } = this;
    if (picker.closed) return;
    const { results, context, viewport } = picker;
    // A cursor that lands off the screen, on a starting or a resumed row, lands in the middle.
    const { rows } = viewport;
    if (this.#announced === undefined && results.cursor >= this.#top + rows) this.#top = results.cursor - (rows >> 1);
    const frame = buildFrame(picker, this.#top, ++this.#frameNumber);
    context.editor.tell("ui.remote.frame", frame);
    picker.sightings.drew(frame.number);
    this.#top = frame.rows.find(({ position }) => position !== undefined)?.position ?? 0;
    const item = results.item(results.cursor);
    if (item) this.#lastDrawn = performance.now();
    if (results.current || !context.config.preview) {
      picker.previewer.show(item, picker.query, viewport.previewRows, picker.marks.size);
    }
    if (results.current) this.#announce(item);
    if (picker.loader.loading) this.spin();
  }

  /** The list has more lines, or is whole. */
  grew(): void {
    const { results, loader, viewport } = this.picker;
    const interval = results.ranked.total < viewport.rows ? STREAM_FRAME_MS : SPINNER_STEP_MS;
    const pause = results.current ? this.#lastDrawn + interval - performance.now() : 0;
    // A growing list never queues a ranking behind another, so a key that waits for one is not kept waiting.
    if (!loader.loading || (pause <= 0 && !results.busy)) void results.refresh();
    else this.spin(Math.max(1, pause));
  }

  /** Ranks and draws again after a pause, if the list is still loading then. */
  spin(milliseconds = SPINNER_STEP_MS): void {
    const { results, loader } = this.picker;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (loader.loading && !results.busy) void results.refresh();
    }, milliseconds);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #announce(item: Item | undefined): void {
    const { context, provider } = this.picker;
    const key = item && keyOf(item);
    if (key === this.#announced) return;
    this.#announced = key;
    this.picker.emit("focus");
    if (item) provider.moved?.(item, context);
    if (!item || !context.options.on_move) return;
    const tell = (items: Item[]) => callBack("on_move", items, context);
    // The cursor may have moved on by the time a place is found.
    const told = provider.locate
      ? located([item], provider, context).then((items) => key === this.#announced && tell(items))
      : tell([item]);
    told.catch((error) => context.editor.tell("ui.remote.failed", { id: context.id, text: messageOf(error) }));
  }
}
