import { resolve } from "node:path";
import type { Editor, Origin } from "../../contract/editor.ts";
import type { Item } from "../../contract/item.ts";
import type { Context, Provider } from "../../contract/provider.ts";
import { acceptWith, callBack, fillQuickfix, inChosenWindow, located } from "../../editor/effects.ts";
import { type Config, emptyConfig } from "../../options/config.ts";
import { parseConfig } from "../../options/parse.ts";
import { Driver } from "../../picker/driver.ts";
import { ResidentLists } from "../../picker/list/resident.ts";
import type { Outcome } from "../../picker/outcome.ts";
import type { Snapshot } from "../../picker/picker.ts";
import type { State } from "../../state/state.ts";
import { messageOf } from "../../system/errors.ts";
import { stepsOfMessage } from "./messages.ts";
import type { FlagsMessage, OpenMessage, PickerMessages } from "./protocol.ts";
import { NeovimView } from "./view.ts";

/** What a kind of host supplies. */
export interface Surroundings {
  editor: Editor;
  state: State;
  findProvider(name: string): Provider;
  /** Stands in for the flags that Lua sends. */
  config?: Config;
  /** Takes a picker's result, in place of the editor. */
  ended?(outcome: Outcome): void;
  onIdle?(): void;
}

export function configOf({ flags }: FlagsMessage): Config {
  return flags === undefined ? emptyConfig() : parseConfig(flags);
}

/** The buffer and the cursor that a picker is about, without the rest of the editor's state. */
function subjectOf({ bufnr, path, filetype, line, col, range, cwd }: Origin): Partial<Origin> {
  return { bufnr, path, filetype, line, col, range, cwd };
}

function takeEffect(outcome: Outcome, query: string, provider: Provider, context: Context): Promise<unknown> {
  if (outcome.kind === "become") return context.editor.call("ui.run.in_split", outcome.program);
  if (outcome.kind === "quickfix") return fillQuickfix(provider, context, outcome.items, query, outcome.inTrouble);
  // Only the executable has somewhere to print.
  if (outcome.kind === "print") return Promise.resolve();
  const accept = () => {
    provider.chose?.(outcome.items, context, query);
    return acceptWith(provider, context, outcome.items, outcome.opener, { key: outcome.key, query });
  };
  return outcome.asksWindow ? inChosenWindow(context, accept) : accept();
}

/** Tells the `on_move` option of each item that the cursor comes to. */
function follower(provider: Provider, view: NeovimView): (item: Item | undefined) => void {
  const { context } = view;
  let latest: Item | undefined;
  return (item) => {
    latest = item;
    if (!item || !context.options.on_move) return;
    const tell = (items: Item[]) => callBack("on_move", items, context);
    // The cursor may have moved on by the time a place is found.
    const told = provider.locate
      ? located([item], provider, context).then((items) => item === latest && tell(items))
      : tell([item]);
    told.catch((error) => view.complain(messageOf(error)));
  };
}

/** Routes one editor's messages to its pickers, and remembers the closed ones for resume. */
export class Pickers {
  readonly #open = new Map<number, { driver: Driver; view: NeovimView }>();
  readonly #closed = new Map<string, Snapshot & Pick<Context, "cwd" | "options" | "origin" | "collected">>();
  readonly #residents = new ResidentLists();

  constructor(readonly surroundings: Surroundings) {}

  /** By the name of the message. */
  readonly handlers: { [Name in keyof PickerMessages]: (message: PickerMessages[Name]) => unknown } = {
    open: (message) => this.#start(message),
    query: ({ id, text }) => this.#open.get(id)?.driver.typed(text),
    viewport: ({ id, viewport }) => {
      const open = this.#open.get(id);
      return open?.driver.enqueue(() => {
        open.view.viewport = viewport;
        return open.driver.picker.resize();
      });
    },
    expand: ({ id }) => {
      const open = this.#open.get(id);
      return open?.driver.enqueue(() => open.view.previews.expand());
    },
    action: async ({ id, step, seen, ticket }) => {
      const driver = this.#open.get(id)?.driver;
      if (step.name === "interrupt") {
        const others = driver?.picker.context.config.bindings
          .get(`${step.argument}`)
          ?.steps.filter(({ name }) => name !== "abort" && name !== "cancel");
        if (driver?.interrupt(true) && others) await driver.enqueue(() => driver.picker.perform(others));
        return;
      }
      const press = { seen, waits: ticket > 0, isEvent: step.name === "event" };
      await driver?.press(() => stepsOfMessage(driver.picker, step), press);
      if (ticket > 0) this.surroundings.editor.tell("ui.remote.done", { id, ticket });
    },
    // Not queued: a picker that waits for its source must still close at once.
    close: ({ id }) => this.#close(id),
  };

  #start(message: OpenMessage): void {
    const { id, name, keys, origin } = message;
    const { editor, state, findProvider, ended } = this.surroundings;
    const refused = (text: string) => editor.tell("ui.remote.refuse", { id, text });
    try {
      state.refresh();
      const named = findProvider(message.provider);
      const before = message.resume ? this.#closed.get(name) : undefined;
      const about = named.aboutOrigin ? before : undefined;
      const options = before?.options ?? (message.options as unknown as Context["options"]);
      const config = this.surroundings.config ?? configOf(message);
      if (!config.shell?.length) config.shell = origin.shell;
      if (!this.surroundings.config) config.historyFile &&= resolve(origin.cwd, config.historyFile);
      const context: Context = {
        id,
        name,
        keys,
        origin: { ...origin, ...(about && subjectOf(about.origin)) },
        collected: (about ?? message).collected,
        editor,
        state,
        cwd: before?.cwd ?? message.cwd,
        options,
        config,
        status: new Map(Object.entries({ folder: options.lost_folder ?? "" })),
      };
      const provider = named.forPicker?.(context) ?? named;
      const view = new NeovimView(provider, context, message.viewport, () => driver.picker.draw());
      const driver: Driver = new Driver(
        {
          provider,
          context,
          view,
          residents: this.#residents,
          refused,
          moved: follower(provider, view),
          ended: ended ?? ((outcome, query) => takeEffect(outcome, query, provider, context)),
        },
        () => editor.tell("ui.remote.done", { id }),
      );
      this.#open.set(id, { driver, view });
      driver.start(message.query, message.resume, before);
    } catch (error) {
      refused(messageOf(error));
    }
  }

  #close(id: number): void {
    const picker = this.#open.get(id)?.driver.picker;
    if (!picker) return;
    this.#open.delete(id);
    const { name, cwd, options, origin, collected } = picker.context;
    const cancelled = !picker.closed;
    this.#closed.set(name, { ...picker.stop(), cwd, options, origin, collected });
    picker.provider.closed?.(picker.context, cancelled);
    if (this.#open.size === 0) this.surroundings.onIdle?.();
  }
}
