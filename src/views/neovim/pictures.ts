import { setTimeout as sleep } from "node:timers/promises";
import type { Context } from "../../contract/provider.ts";
import { printable } from "../../system/cells.ts";
import { messageOf } from "../../system/errors.ts";
import { type ImageFile, thumbnailOf } from "../../system/thumbnail.ts";

/** An image that the cursor only passes over is neither decoded nor sent. */
const REST_MS = 60;
/** More would take long to send, above all through ssh. */
const MAX_SIDE = 1200;

/** Adds the picture, or the reason for none, to the preview that describes an image. */
export async function showPicture(image: ImageFile, { editor, id }: Context, signal: AbortSignal): Promise<void> {
  try {
    await sleep(REST_MS, undefined, { signal });
    const room = await editor.call("ui.remote.picture_room", { id }, signal);
    if (!room) return;
    const [across, down] = [Math.min(room.width, MAX_SIDE), Math.min(room.height, MAX_SIDE)];
    const { png, width, height } = await thumbnailOf(image, [across, down], signal);
    if (!signal.aborted) editor.tell("ui.remote.picture", { id, png: png.toString("base64"), width, height });
  } catch (error) {
    if (!signal.aborted) editor.tell("ui.remote.picture", { id, problem: printable(messageOf(error)) });
  }
}
