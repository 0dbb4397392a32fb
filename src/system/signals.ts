import { setMaxListeners } from "node:events";

/** A controller that also aborts when the signal does. `AbortSignal.any` came after Node 20.1. */
export function following(signal: AbortSignal): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const follow = () => controller.abort(signal.reason);
  if (signal.aborted) follow();
  else signal.addEventListener("abort", follow, { signal: controller.signal });
  return controller;
}
