// Ties a catalogue to an open picker.
import type { Context, Controls } from "../../../contract/provider.ts";
import type { WalkOptions } from "../../files/walk.ts";
import { Catalogue } from "./catalogue.ts";
import { type BuildListener, buildListeners } from "./upkeep.ts";

interface Kept {
  key?: string;
  catalogue?: Catalogue;
  /** How often the files have turned out to be other than those searched. */
  changes: number;
  onChange?(): void;
}

const byContext = new WeakMap<Context, Kept>();

const keptFor = (context: Context): Kept =>
  byContext.get(context) ?? byContext.set(context, { changes: 0 }).get(context)!;

/** The same for as long as the roots and the reach are, and until `forgetFiles`. */
export function catalogueOf(context: Context, roots: string[], options: WalkOptions): Catalogue {
  const { cwd, origin } = context;
  const kept = keptFor(context);
  const key = JSON.stringify([cwd, roots, options.hidden, options.ignored, options.follow]);
  if (kept.catalogue && kept.key === key) return kept.catalogue;
  forgetFiles(context);
  const catalogue = new Catalogue(roots, { cwd, options, cache: context.options.index ? origin.cache : undefined });
  catalogue.onChange = () => {
    kept.changes++;
    kept.onChange?.();
  };
  Object.assign(kept, { key, catalogue });
  return catalogue;
}

export function forgetFiles(context: Context): void {
  const kept = keptFor(context);
  kept.catalogue?.stop();
  kept.catalogue = undefined;
  kept.changes++;
}

/** What a search has learnt of the files holds while this stays the same. */
export const changesOf = (context: Context): number => keptFor(context).changes;

/** Lists the files once more. If they have changed, the picker is loading again by the time this resolves. */
export const checkFiles = async (context: Context): Promise<void> => keptFor(context).catalogue?.check();

/** For a provider that searches a catalogue. */
export const catalogued = {
  async opened(picker: Pick<Controls, "context" | "signal" | "revise" | "draw">) {
    const { context, signal } = picker;
    keptFor(context).onChange = () => picker.revise();
    const listener: BuildListener = (root, percent) => {
      if (!keptFor(context).catalogue?.liesIn(root)) return;
      context.status.set("index", percent === undefined ? "" : `indexing ${percent}%`);
      picker.draw();
      if (percent === undefined) checkFiles(context).catch(() => {});
    };
    buildListeners.add(listener);
    signal.addEventListener("abort", () => buildListeners.delete(listener));
  },
  closed: forgetFiles,
};
