// The actions that run a user's command.
import { parseSteps } from "../../options/bind.ts";
import { decodeBytes } from "../../system/bytes.ts";
import { run, runUnwatched } from "../../system/processes.ts";
import type { Picker } from "../picker.ts";
import { shellCommand, withCommand } from "../shell.ts";
import { type OwnAction, type Run, setting, switching, taking } from "./action.ts";
import { reloadFrom } from "./reload.ts";

/** Fills in the placeholders now. The function returned runs the command, and gives its output. */
async function prepare(picker: Picker, template: string): Promise<(signal: AbortSignal) => Promise<string>> {
  const { argv, cwd, env, cleanUp } = await shellCommand(picker, template);
  return async (signal) => {
    const output = await run(argv, { cwd, env, signal, succeeded: () => true }).finally(cleanUp);
    return decodeBytes(output).replace(/[\r\n]+$/, "");
  };
}

/** `transform-NAME`, and the twin that does not wait for its command. */
export function transforming(name: string, what: string, set: Run): Record<string, OwnAction> {
  return {
    [name]: taking(`Set ${what} to a command's output`, async (picker, template) => {
      const output = await picker.waits.forCommand(await prepare(picker, template));
      if (output !== undefined) await set(picker, output);
    }),
    [`bg-${name}`]: taking(`The same, without waiting for the command`, async (picker, template) => {
      const signal = picker.waits.background;
      const output = (await prepare(picker, template))(signal);
      output.then(
        (text) => picker.later(() => signal.aborted || set(picker, text)),
        (error) => signal.aborted || picker.later(() => Promise.reject(error)),
      );
    }),
  };
}

const execute: Run = (picker, template) =>
  withCommand(picker, template, async ({ argv, cwd, env }) => {
    await picker.view.run({ argv, cwd, env });
    picker.refreshPreview();
  });

function performOutput(picker: Picker, output: string): unknown {
  const { key } = picker.last;
  const typed = key === "space" ? " " : [...key].length === 1 ? key : "";
  const steps = output ? parseSteps(output) : [];
  return picker.perform(steps.map((step) => (step.name === "put" ? { argument: typed, ...step } : step)));
}

function setPreview(picker: Picker, command: string, lasting: boolean): unknown {
  const { config } = picker.context;
  if (lasting && command === config.preview) return undefined;
  if (lasting) config.preview = command;
  picker.previewer.stop();
  picker.previewer.once = lasting ? undefined : command;
  return picker.view.allowPreview(lasting ? command !== "" : "now");
}

export const commandActions: Record<string, OwnAction> = {
  reload: {
    description: "Load the list again, or from this command",
    argument: "optional",
    ignoresRows: true,
    run: (picker, command) => (command ? reloadFrom(picker, `${command}`, false) : picker.reload({ afresh: true })),
  },
  "reload-sync": setting("Like reload, but keep the list until the command ends", (picker, command) =>
    reloadFrom(picker, command, true),
  ),
  wait: switching("Hold back later actions and keys until the list is loaded and searched", (picker) =>
    picker.waits.block(picker.loaded()),
  ),
  execute: taking("Run a command in a terminal over the picker", execute),
  "execute-multi": taking("The same, with {} standing for the marked items", (picker, template) =>
    execute(picker, template.replace(/(?<!\\)\{(?=[sfr]*([\d,.-]*|nf?)\})/g, "{+")),
  ),
  "execute-silent": taking("Run a command unseen, and wait for it", (picker, template) =>
    withCommand(picker, template, ({ argv, cwd, env }) =>
      picker.waits.forCommand((signal) => runUnwatched(argv, { cwd, env, signal }), "lasts"),
    ),
  ),
  become: taking("Close, and run a command in the picker's place", (picker, template) =>
    withCommand(picker, template, async (command) => {
      const { argv, cwd, env } = command;
      // The command outlives the picker, so the files of {f} stay until the host ends.
      command.cleanUp = () => {};
      await picker.end({ kind: "become", program: { argv, cwd, env } });
    }),
  ),
  ...transforming("transform", "the actions to run", performOutput),
  "bg-cancel": switching("Stop the commands of the bg- actions", (picker) => picker.waits.cancelBackground()),
  preview: taking("Show this command's output in the preview, once", (picker, command) =>
    setPreview(picker, command, false),
  ),
  "change-preview": setting("Set the preview's command", (picker, command) => setPreview(picker, command, true)),
  "refresh-preview": switching("Read the preview again", (picker) => picker.refreshPreview()),
};
