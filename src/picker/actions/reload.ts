import { foreignText } from "../../system/foreign-text.ts";
import { listingOf, stream } from "../../system/processes.ts";
import type { Picker } from "../picker.ts";
import { shellCommand } from "../shell.ts";

/** What removes the files that {f} made for each picker's present command. */
const cleanUps = new WeakMap<Picker, () => void>();

/** From now on the items are the lines of this shell command. With `whole`, the old ones stay until it ends. */
export async function reloadFrom(picker: Picker, template: string, whole: boolean): Promise<void> {
  const { argv, cwd, env, cleanUp } = await shellCommand(picker, template);
  if (picker.signal.aborted) return cleanUp();
  if (!cleanUps.has(picker)) picker.signal.addEventListener("abort", () => cleanUps.get(picker)?.());
  cleanUps.get(picker)?.();
  cleanUps.set(picker, cleanUp);
  const { context, results } = picker;
  const succeeded = listingOf(context, argv.at(-1)!);
  picker.loader.replacement = ({ signal }) => foreignText(stream(argv, { cwd, env, signal, succeeded }), context);
  picker.tracker.leaveList(whole);
  // A search that was switched off does not carry over to the new list.
  if (context.config.disabled) results.forgetQuery();
  picker.reload({ whole });
}
