import { intervalOf } from "../options/keys.ts";
import { Cancelled, messageOf } from "../system/errors.ts";
import { print } from "./actions/endings.ts";
import { type ResolvedStep, resolveSteps, runSteps } from "./actions/steps.ts";
import { Picker, type Setting, type Snapshot } from "./picker.ts";

/** So many rounds of events follow one key at full speed. More are a loop, such as `load:reload(…)`, and are paced. */
const FREE_ROUNDS = 100;
const PACED_ROUND_MS = 50;

/** How a key came about. */
export interface Press {
  /** The last frame drawn before it. */
  seen: number;
  /** It closes the picker or changes things, so it must not act on an item that has gone. */
  waits: boolean;
  /** It stands for an event that only the view can see. */
  isEvent?: boolean;
}

/** Feeds a picker its keys and events. They take effect in order, each after the one before has finished. */
export class Driver {
  readonly picker: Picker;
  #queue = Promise.resolve();
  /** Rounds of events since the user's last key. */
  #rounds = 0;
  /** A round of events is in the queue, or waits for its time. */
  #round: "queued" | NodeJS.Timeout | undefined;

  /** @param finished hears that the action which closed the picker has ended */
  constructor(
    setting: Setting,
    readonly finished: () => void,
  ) {
    this.picker = new Picker(
      setting,
      (steps) => runSteps(this.picker, resolveSteps(steps, setting.provider)),
      (work) => this.#later(work),
    );
  }

  /** @param resumed it has been open before, so it does not accept by itself */
  start(query: string, resumed = false, snapshot?: Snapshot): void {
    const { picker } = this;
    const { config, options } = picker.context;
    const begin = () => {
      picker.start(query, snapshot);
      picker.onEvent = () => this.#planRound();
      this.#startTimers();
    };
    if (!config.listen) begin();
    else void this.enqueue(() => this.#listen().then(begin, (error) => picker.setting.refused?.(messageOf(error))));
    void this.enqueue(() => config.sync && picker.loaded());
    if (!resumed && (options.select_one || config.exit0)) void this.#decideAlone();
  }

  /** For a view whose prompt changes by itself. */
  typed(text: string): Promise<void> {
    return this.enqueue(() => {
      const { query, last } = this.picker;
      if (text === query) return;
      this.#rounds = 0;
      const added = [...text].find((character, i) => character !== [...query.slice(0, 2 * i + 2)][i]);
      const key = text.length < query.length ? "backspace" : added === " " ? "space" : added;
      Object.assign(last, {
        key,
        action: key === "backspace" ? "backward-delete-char" : "char",
        time: performance.now(),
      });
      this.picker.typed(text);
    });
  }

  /** @param stepsOf is asked when the key's turn has come */
  press(stepsOf: () => ResolvedStep[], { seen, waits, isEvent }: Press): Promise<void> {
    const { picker } = this;
    return this.enqueue(async () => {
      if (!isEvent) [this.#rounds, picker.last.time] = [0, performance.now()];
      const steps = stepsOf();
      if (steps.some(({ action }) => "run" in action && !action.ignoresRows)) {
        const stillThere = await picker.sightings.catchUp(seen, waits);
        if (waits && !stillThere && picker.marks.size === 0) throw new Error("that item no longer exists");
        await this.#runEvents();
      }
      try {
        await runSteps(picker, steps);
      } finally {
        picker.draw();
      }
    });
  }

  /**
   * Hears a key that would close the picker, ahead of its turn. Returns true if it has done its work by that.
   * @param stopsCommands it is CTRL-C
   */
  interrupt(stopsCommands: boolean): boolean {
    const { waits, tracker, sightings } = this.picker;
    const { seeks } = tracker;
    sightings.hurry();
    tracker.giveUp();
    const waited = waits.interrupt(stopsCommands);
    if (seeks || waited) this.#later(() => {});
    return seeks || waited;
  }

  enqueue(work: () => unknown): Promise<void> {
    const { picker } = this;
    this.#queue = this.#queue.then(async () => {
      if (picker.closed) return;
      try {
        await work();
        await this.#runEvents();
      } catch (error) {
        if (error instanceof Cancelled || (picker.signal.aborted && (error as Error).name === "AbortError")) return;
        console.error(error);
        picker.view.complain(messageOf(error));
      }
      if (picker.closed) this.finished();
    });
    return this.#queue;
  }

  /** What comes from the background goes ahead of a `wait`, which may be waiting for it. */
  #later(work: () => unknown): void {
    const { picker } = this;
    const run = async () => {
      await work();
      picker.sightings.outdate();
      picker.draw();
    };
    if (picker.waits.blocked) run().catch((error) => picker.view.complain(messageOf(error)));
    else void this.enqueue(run);
  }

  async #listen(): Promise<void> {
    const { picker } = this;
    const { listen } = await import("./listener.ts");
    const variables = await listen(picker, (steps) => {
      const resolved = resolveSteps(steps, picker.provider);
      void this.enqueue(async () => {
        this.#rounds = 0;
        await runSteps(picker, resolved).finally(() => picker.draw());
        picker.sightings.outdate();
      });
    });
    Object.assign(picker.variables, variables);
  }

  #startTimers(): void {
    const { picker } = this;
    for (const event of picker.context.config.bindings.keys()) {
      const milliseconds = intervalOf(event);
      if (milliseconds === undefined) continue;
      const timer = setInterval(() => {
        this.#rounds = Math.min(this.#rounds, FREE_ROUNDS - 1);
        picker.emit(event);
      }, milliseconds);
      picker.signal.addEventListener("abort", () => clearInterval(timer));
    }
  }

  /** `select_one` and --exit-0. */
  async #decideAlone(): Promise<void> {
    const { picker } = this;
    const { query, context, results, loader } = picker;
    await this.enqueue(() => {});
    await loader.finished;
    await this.enqueue(async () => {
      await results.settled();
      if (picker.query !== query || loader.error !== undefined) return;
      if (results.matched.total === 1 && context.options.select_one) await picker.perform([{ name: "accept" }]);
      else if (results.matched.total === 0 && context.config.exit0) await print(picker, undefined, 1);
    });
  }

  #planRound(): void {
    if (this.#round) return;
    const enqueue = () =>
      this.enqueue(() => {
        this.#round = undefined;
        this.#rounds = Math.min(this.#rounds, FREE_ROUNDS - 1);
      });
    if (this.#rounds >= FREE_ROUNDS) this.#round = setTimeout(enqueue, PACED_ROUND_MS);
    else {
      this.#round = "queued";
      void enqueue();
    }
  }

  async #runEvents(): Promise<void> {
    const { picker } = this;
    if (picker.events.size === 0 || picker.eventsHeld) return;
    if (this.#rounds >= FREE_ROUNDS) return this.#planRound();
    this.#rounds++;
    // Events that these cause wait their turn behind any keys, so that a loop of them cannot shut the user out.
    for (const event of [...picker.events]) {
      picker.events.delete(event);
      const { pinned, cursor } = picker.results;
      if (!picker.unbound.has(event)) await picker.perform(picker.context.config.bindings.get(event)!.steps);
      if (picker.results.pinned !== pinned || picker.results.cursor !== cursor) picker.sightings.outdate();
      picker.draw();
    }
  }
}
