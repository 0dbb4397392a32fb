import { dirname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { findIndex } from "../content-index/store.ts";
import type { Editor } from "../contract/editor.ts";
import type { Context } from "../contract/provider.ts";
import type { Viewport } from "../contract/view.ts";
import { distFile } from "../match/machine.ts";
import { emptyConfig } from "../options/config.ts";
import { Driver } from "../picker/driver.ts";
import { ResidentLists } from "../picker/list/resident.ts";
import { findProvider } from "../providers/registry.ts";
import type { State } from "../state/state.ts";
import { realPath } from "../system/paths.ts";
import { NeovimView } from "../views/neovim/view.ts";

const QUERIES = ["types pick", "match/list.d", "provdiers", "'host .ts$ !zz"];

/**
 * Types into an unseen picker on the plugin's own build folder. V8 compiles a function at its first call and
 * optimises it only after many, and without this the user's first open and first keys would pay for both.
 * @param serialize stands in for sending a message
 */
export async function warmUp(state: State, serialize: Editor["tell"], signal: AbortSignal): Promise<void> {
  const context = {
    id: 0,
    name: "files",
    cwd: dirname(distFile("host.cjs")),
    options: { ignored: true, frecency: true },
    origin: { modified: [], fileencodings: ["utf-8"] },
    editor: { tell: serialize },
    state,
    config: emptyConfig(),
    keys: {},
    status: new Map(),
  } as unknown as Context;
  const viewport = { rows: 40, cells: 60, iconCells: 0, previewRows: 40 } as Viewport;
  const provider = findProvider("files");
  const view = new NeovimView(provider, context, viewport, () => {});
  const { picker } = new Driver({ provider, context, view, residents: new ResidentLists(0), ended() {} }, () => {});
  picker.start("");
  await picker.loader.finished;
  for (const query of QUERIES) {
    for (let length = 0; length <= query.length && !signal.aborted; length++) {
      picker.typed(query.slice(0, length));
      await picker.results.settled();
      await setImmediate();
    }
  }
  picker.stop();
}

/** Reads the table of the folder's index, if it has one, so that the first grep starts with a lookup. */
export async function preloadIndex(cache: string, cwd: string): Promise<void> {
  const segments = findIndex(cache, await realPath(cwd))?.segments ?? [];
  for (const query of QUERIES) for (const segment of segments) segment.candidates(query, false);
}
