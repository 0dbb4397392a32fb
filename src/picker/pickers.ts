import type { State } from "../state/state.ts";
import { messageOf } from "../system/errors.ts";
import { actions, internalActions } from "./actions.ts";
import { Cancelled, Picker, type Snapshot } from "./picker.ts";
import type { Editor, OpenMessage, PickerMessages } from "./protocol.ts";
import type { Context, Provider } from "./provider.ts";
import { ResidentLists } from "./resident.ts";

interface Open {
  picker: Picker;
  /** Messages take effect in the order typed, each after the one before has finished. */
  queue: Promise<void>;
}

/** Routes one editor's messages to its pickers, and remembers the closed ones for resume. */
export class Pickers {
  readonly #open = new Map<number, Open>();
  readonly #closed = new Map<string, Snapshot & Pick<Context, "cwd" | "options">>();
  readonly #residents = new ResidentLists();

  constructor(
    readonly editor: Editor,
    readonly state: State,
    readonly findProvider: (name: string) => Provider,
    readonly onIdle: () => void,
  ) {}

  open({ id, name, provider, options, cwd, query, resume, origin, viewport, collected }: OpenMessage): void {
    this.state.refresh();
    const before = resume ? this.#closed.get(name) : undefined;
    const context: Context = {
      id,
      name,
      cwd: before?.cwd ?? cwd,
      options: before?.options ?? (options as unknown as Context["options"]),
      origin,
      collected,
      editor: this.editor,
      state: this.state,
      status: new Map(),
    };
    try {
      const picker = new Picker(this.findProvider(provider), context, viewport, this.#residents);
      this.#open.set(id, { picker, queue: Promise.resolve() });
      picker.start(query, before);
      if (context.options.select_one) void this.#acceptIfAlone(picker);
    } catch (error) {
      this.editor.tell("ui.remote.refuse", { id, text: messageOf(error) });
    }
  }

  query({ id, text }: PickerMessages["query"]): void {
    this.#enqueue(id, (picker) => picker.typed(text));
  }

  viewport({ id, viewport }: PickerMessages["viewport"]): void {
    this.#enqueue(id, (picker) => picker.resize(viewport));
  }

  expand({ id }: PickerMessages["expand"]): void {
    this.#enqueue(id, (picker) => picker.previewer.expand());
  }

  action({ id, step, seen, waits }: PickerMessages["action"]): void {
    let awaited = waits;
    const queued = this.#enqueue(id, async (picker) => {
      const action = picker.provider.actions?.[step.name] ?? actions[step.name] ?? internalActions[step.name];
      if (!action || !("run" in action)) throw new Error(`unknown action ${step.name}`);
      const stillThere = action.ignoresRows || (await picker.catchUp(seen, waits));
      if (picker.closed) return;
      if (waits && !stillThere && picker.marks.size === 0) throw new Error("that item no longer exists");
      try {
        await action.run(picker, step.argument);
      } finally {
        awaited ||= picker.closed;
        picker.draw();
      }
    });
    void queued.then(() => awaited && this.editor.tell("ui.remote.done", { id }));
  }

  /** Not queued: a picker that waits for its source must still close at once. */
  close({ id }: PickerMessages["close"]): void {
    const picker = this.#open.get(id)?.picker;
    if (!picker) return;
    this.#open.delete(id);
    const { name, cwd, options } = picker.context;
    const cancelled = !picker.closed;
    this.#closed.set(name, { ...picker.stop(), cwd, options });
    picker.provider.closed?.(picker.context, cancelled);
    if (this.#open.size === 0) this.onIdle();
  }

  async #acceptIfAlone(picker: Picker): Promise<void> {
    const { query, context } = picker;
    await picker.loader.finished;
    await picker.results.settled();
    if (picker.query !== query || picker.results.ranked.total !== 1) return;
    this.action({ id: context.id, step: { name: "accept" }, seen: 0, waits: false });
  }

  async #enqueue(id: number, work: (picker: Picker) => unknown): Promise<void> {
    const open = this.#open.get(id);
    if (!open) return;
    open.queue = open.queue.then(async () => {
      try {
        if (!open.picker.closed) await work(open.picker);
      } catch (error) {
        if (error instanceof Cancelled) return;
        console.error(error);
        this.editor.tell("ui.remote.failed", { id, text: messageOf(error) });
      }
    });
    await open.queue;
  }
}
