import type { Action } from "../../contract/provider.ts";
import type { Picker } from "../picker.ts";

type Traits = Omit<Action, "run">;

/** One of the picker's own actions. Unlike a provider's, it sees all of the picker. */
export type OwnAction = Traits & { run(picker: Picker, argument?: string | number): unknown };

/** Carried out by the view alone. In Neovim it therefore works without the host. */
export type ViewAction = Traits & { inView: true };

export const inView = (description: string): ViewAction => ({ description, inView: true });
