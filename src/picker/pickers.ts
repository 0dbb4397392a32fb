import { type Config, emptyConfig } from "../options/config.ts";
import { parseConfig } from "../options/parse.ts";
import type { State } from "../state/state.ts";
import { Cancelled, messageOf } from "../system/errors.ts";
import { deliver } from "./accept.ts";
import { Picker, type Snapshot } from "./picker.ts";
import type { Editor, FlagsMessage, OpenMessage, Origin, PickerMessages } from "./protocol.ts";
import type { Context, Provider } from "./provider.ts";
import { ResidentLists } from "./resident.ts";
import { runSteps, stepsOfMessage } from "./steps.ts";

/** So many rounds of events follow one key at full speed. More are a loop, such as `load:reload(…)`, and are paced. */
const FREE_ROUNDS = 100;
const PACED_ROUND_MS = 50;

interface Open {
  picker: Picker;
  /** Rounds of events since the user's last key. */
  rounds: number;
  /** A round of events is in the queue, or waits for its time. */
  round?: "queued" | NodeJS.Timeout;
  /** Messages take effect in the order typed, each after the one before has finished. */
  queue: Promise<void>;
}

/** What a kind of host supplies. */
export interface Surroundings {
  editor: Editor;
  state: State;
  findProvider(name: string): Provider;
  /** Stands in for the flags that Lua sends. */
  config?: Config;
  /** Shown in every picker. */
  warning?: string;
  onIdle?(): void;
}

export function configOf({ flags, asFzf }: FlagsMessage): Config {
  return flags === undefined && !asFzf ? emptyConfig() : parseConfig(flags ?? [], asFzf ? process.env : undefined);
}

/** The buffer and the cursor that a picker is about, without the rest of the editor's state. */
function subjectOf({ bufnr, path, filetype, line, col, range, cwd }: Origin): Partial<Origin> {
  return { bufnr, path, filetype, line, col, range, cwd };
}

/** Routes one editor's messages to its pickers, and remembers the closed ones for resume. */
export class Pickers {
  readonly #open = new Map<number, Open>();
  readonly #closed = new Map<string, Snapshot & Pick<Context, "cwd" | "options" | "origin" | "collected">>();
  readonly #residents = new ResidentLists();

  constructor(readonly surroundings: Surroundings) {}

  /** By the name of the message. */
  readonly handlers: { [Name in keyof PickerMessages]: (message: PickerMessages[Name]) => unknown } = {
    open: (message) => this.#start(message),
    query: ({ id, text }) =>
      this.#enqueue(id, (picker, open) => {
        if (text !== picker.query) open.rounds = 0;
        picker.typed(text);
      }),
    viewport: ({ id, viewport }) => this.#enqueue(id, (picker) => picker.resize(viewport)),
    expand: ({ id }) => this.#enqueue(id, (picker) => picker.previewer.expand()),
    action: (message) => this.#act(message),
    // Not queued: a picker that waits for its source must still close at once.
    close: ({ id }) => this.#close(id),
  };

  #start(message: OpenMessage): void {
    const { id, name, keys } = message;
    const { editor, state, findProvider, config, warning = "" } = this.surroundings;
    try {
      state.refresh();
      const provider = findProvider(message.provider);
      const before = message.resume ? this.#closed.get(name) : undefined;
      const about = provider.aboutOrigin ? before : undefined;
      const options = before?.options ?? (message.options as unknown as Context["options"]);
      const context: Context = {
        id,
        name,
        keys,
        origin: { ...message.origin, ...(about && subjectOf(about.origin)) },
        collected: (about ?? message).collected,
        editor,
        state,
        cwd: before?.cwd ?? message.cwd,
        options,
        config: config ?? configOf(message),
        status: new Map(Object.entries({ host: warning, folder: options.lost_folder ?? "" })),
      };
      const picker = new Picker(provider, context, message.viewport, this.#residents);
      const open: Open = { picker, rounds: 0, queue: Promise.resolve() };
      this.#open.set(id, open);
      picker.start(message.query, before);
      picker.onEvent = () => this.#planRound(open);
      void this.#enqueue(id, () => context.config.sync && picker.loader.finished);
      if (!message.resume && (options.select_one || context.config.exit0)) void this.#decideAlone(picker);
    } catch (error) {
      editor.tell("ui.remote.refuse", { id, text: messageOf(error) });
    }
  }

  async #act({ id, step, seen, ticket }: PickerMessages["action"]): Promise<void> {
    await this.#enqueue(id, async (picker, open) => {
      if (step.name !== "event") open.rounds = 0;
      const steps = stepsOfMessage(picker, step);
      if (steps.some(({ action }) => "run" in action && !action.ignoresRows)) {
        const stillThere = await picker.sightings.catchUp(seen, ticket > 0);
        if (ticket > 0 && !stillThere && picker.marks.size === 0) throw new Error("that item no longer exists");
        await this.#runEvents(open);
      }
      try {
        await runSteps(picker, steps);
      } finally {
        picker.draw();
      }
    });
    if (ticket > 0) this.surroundings.editor.tell("ui.remote.done", { id, ticket });
  }

  #close(id: number): void {
    const picker = this.#open.get(id)?.picker;
    if (!picker) return;
    this.#open.delete(id);
    const { name, cwd, options, origin, collected } = picker.context;
    const cancelled = !picker.closed;
    this.#closed.set(name, { ...picker.stop(), cwd, options, origin, collected });
    picker.provider.closed?.(picker.context, cancelled);
    if (this.#open.size === 0) this.surroundings.onIdle?.();
  }

  /** `select_one` and --exit-0. */
  async #decideAlone(picker: Picker): Promise<void> {
    const { query, context, results, loader } = picker;
    await this.#enqueue(context.id, () => {});
    await loader.finished;
    await this.#enqueue(context.id, async () => {
      await results.settled();
      if (picker.query !== query || loader.error !== undefined) return;
      if (results.ranked.total === 1 && context.options.select_one) await picker.perform([{ name: "accept" }]);
      else if (results.ranked.total === 0 && context.config.exit0) await deliver(picker, undefined, 1);
    });
  }

  #planRound(open: Open): void {
    if (open.round) return;
    const enqueue = () =>
      this.#enqueue(open.picker.context.id, () => {
        open.round = undefined;
        open.rounds = Math.min(open.rounds, FREE_ROUNDS - 1);
      });
    if (open.rounds >= FREE_ROUNDS) open.round = setTimeout(enqueue, PACED_ROUND_MS);
    else {
      open.round = "queued";
      void enqueue();
    }
  }

  async #runEvents(open: Open): Promise<void> {
    const { picker } = open;
    if (picker.events.size === 0) return;
    if (open.rounds >= FREE_ROUNDS) return this.#planRound(open);
    open.rounds++;
    // Events that these cause wait their turn behind any keys, so that a loop of them cannot shut the user out.
    for (const event of [...picker.events]) {
      picker.events.delete(event);
      const { pinned } = picker.results;
      if (!picker.unbound.has(event)) await picker.perform(picker.context.config.bindings.get(event)!.steps);
      if (picker.results.pinned !== pinned) picker.sightings.outdate();
      picker.draw();
    }
  }

  async #enqueue(id: number, work: (picker: Picker, open: Open) => unknown): Promise<void> {
    const open = this.#open.get(id);
    if (!open) return;
    const { editor } = this.surroundings;
    const { picker } = open;
    open.queue = open.queue.then(async () => {
      if (picker.closed) return;
      try {
        await work(picker, open);
        await this.#runEvents(open);
      } catch (error) {
        if (error instanceof Cancelled || (picker.signal.aborted && (error as Error).name === "AbortError")) return;
        console.error(error);
        editor.tell("ui.remote.failed", { id, text: messageOf(error) });
      }
      if (picker.closed) editor.tell("ui.remote.done", { id });
    });
    await open.queue;
  }
}
