import type { Action } from "../../contract/provider.ts";
import type { Picker } from "../picker.ts";

type Traits = Omit<Action, "run">;

/** One of the picker's own actions. Unlike a provider's, it sees all of the picker. */
export type OwnAction = Traits & { run(picker: Picker, argument?: string | number): unknown };

/** Carried out by the view alone. In Neovim it therefore works without the host. */
export type ViewAction = Traits & { inView: true };

export const inView = (description: string): ViewAction => ({ description, inView: true });

export type Run = (picker: Picker, argument: string) => unknown;

/** An action with an argument, which later keys wait for. */
export const taking = (description: string, run: Run, traits: Partial<Traits> = {}): OwnAction => ({
  description,
  argument: "required",
  waits: true,
  run: (picker, argument) => run(picker, `${argument ?? ""}`),
  ...traits,
});

/** The same, where the cursor and the matches do not matter. */
export const setting = (description: string, run: Run) => taking(description, run, { ignoresRows: true });

/** The same again, without an argument. */
export const switching = (description: string, run: Run) =>
  taking(description, run, { ignoresRows: true, argument: undefined });
