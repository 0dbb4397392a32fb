// Runs a picker on a terminal: it feeds the keys to the picker, and gives the terminal back whatever happens.
import type { Context, Provider } from "../../contract/provider.ts";
import { keyOrEvent } from "../../options/keys.ts";
import { type ResolvedStep, resolveSteps, stepsOfKey, typing } from "../../picker/actions/steps.ts";
import { Driver } from "../../picker/driver.ts";
import { ResidentLists } from "../../picker/list/resident.ts";
import type { Outcome } from "../../picker/outcome.ts";
import type { Picker } from "../../picker/picker.ts";
import { variablesOfClick } from "../../picker/variables.ts";
import { Keyboard } from "./input/keyboard.ts";
import type { Input, Mouse } from "./input/keys.ts";
import { Pointer } from "./input/mouse.ts";
import { JUMP_LABELS } from "./paint/list.ts";
import { Stage } from "./stage.ts";
import { Tty } from "./tty.ts";
import { TerminalView } from "./view.ts";

/** While a key takes longer than this, later ones are read, so that CTRL-C can cut it short. */
const PATIENCE_MS = 200;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2", "SIGALRM"];

/** What the mouse does unless it is bound. */
const MOUSE_STEPS: Record<string, string[]> = {
  "double-click": ["accept"],
  "shift-left-click": ["toggle"],
  "shift-right-click": ["toggle"],
  "scroll-up": ["up"],
  "scroll-down": ["down"],
  "shift-scroll-up": ["toggle", "up"],
  "shift-scroll-down": ["toggle", "down"],
  "preview-scroll-up": ["preview-up"],
  "preview-scroll-down": ["preview-down"],
};

function bindingName(name: string): string | undefined {
  try {
    return keyOrEvent(name);
  } catch {
    // Nothing can be bound to a key that has no name.
    return undefined;
  }
}

export class Session {
  /** The picker's result, or nothing if the user backed out. */
  readonly outcome: Promise<Outcome | undefined>;
  readonly driver: Driver;
  readonly #view: TerminalView;
  readonly #keyboard: Keyboard;
  readonly #pointer: Pointer;
  #end: (outcome?: Outcome) => void = () => {};

  constructor(provider: Provider, context: Context) {
    const tty = new Tty(context.config.tty);
    this.#keyboard = new Keyboard(tty);
    const stage = new Stage(tty, this.#keyboard, context.config);
    let refusal: string | undefined;
    const refused = (reason: string) => {
      refusal = reason;
      this.#end();
    };
    this.outcome = new Promise((resolve, reject) => {
      this.#end = (outcome) => {
        void this.#view.close();
        this.picker.stop();
        for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
        if (refusal) reject(new Error(refusal));
        else resolve(outcome);
      };
    });
    const interrupt = (signal: string) => (this.#view.lent && /INT|QUIT/.test(signal)) || this.#end();
    this.#view = new TerminalView(context.config, stage, {
      aborted: () => this.#end(),
      resized: () => void this.driver.enqueue(() => this.picker.resize()),
      emit: (event) => this.picker.emit(event),
    });
    this.#pointer = new Pointer(this.#view.screen);
    const setting = { provider, context, view: this.#view, residents: new ResidentLists(0), ended: this.#end, refused };
    this.driver = new Driver(setting, () => {});
    for (const signal of ENDING_SIGNALS) process.on(signal, interrupt);
    process.on("SIGWINCH", () => this.picker.closed || this.#view.lent || this.#view.resize());
    process.on("exit", () => stage.leave());
    process.on("uncaughtExceptionMonitor", () => stage.leave());
    tty.onHangUp = () => this.#end();
  }

  get picker(): Picker {
    return this.driver.picker;
  }

  async run(query: string): Promise<Outcome | undefined> {
    await this.#view.stage.prepare();
    this.#view.setQuery(query);
    this.driver.start(query);
    void this.driver.enqueue(() => this.picker.results.settled()).then(() => this.#view.release());
    return Promise.race([this.outcome, this.#readKeys().then(() => this.outcome)]);
  }

  /** A key is read only when the one before has had its effect, since it may be meant for the shell. */
  async #readKeys(): Promise<void> {
    while (!this.picker.closed) {
      const input = await this.#keyboard.next();
      if (this.picker.closed) return;
      await new Promise<void>((resolve, reject) => {
        const patience = setTimeout(() => resolve(this.picker.draw()), PATIENCE_MS);
        const handled = Promise.resolve(this.#handle(input)).finally(() => clearTimeout(patience));
        handled.then(() => resolve(), reject);
      });
    }
  }

  #handle(input: Input): unknown {
    if (input.kind === "paste")
      return this.driver.enqueue(() => Object.assign(this.picker, { eventsHeld: input.starts }));
    if (input.kind === "mouse") return this.#point(input);
    if (input.kind !== "key") return undefined;
    this.#view.complaint = "";
    if (this.#view.screen.jumping) return this.#jump(input.text);
    const { bindings } = this.picker.context.config;
    // A terminal sends one byte for both.
    const name = input.name === "ctrl-backspace" && !bindings.get("<C-h>")?.byDefault ? "ctrl-h" : input.name;
    if (name === "ctrl-z" && !bindings.has("<C-z>")) return this.driver.enqueue(() => this.#view.suspend());
    const steps = bindings.get(bindingName(name) ?? "")?.steps ?? [];
    const others = steps.filter((step) => step.name !== "abort" && step.name !== "cancel");
    if ((others.length < steps.length || name === "ctrl-c") && this.driver.interrupt(name === "ctrl-c"))
      return others.length < steps.length && this.driver.enqueue(() => this.picker.perform(others));
    return this.picker.waits.blocked || this.picker.tracker.seeks || this.#press(name, input.text);
  }

  #stepsOf(name: string, text?: string): ResolvedStep[] {
    const { picker } = this;
    const key = bindingName(name);
    const steps = key && picker.context.config.bindings.has(key) ? stepsOfKey(picker, key) : undefined;
    picker.last.key = name;
    return steps ?? (text ? typing(text) : resolveSteps((MOUSE_STEPS[name] ?? []).map((name) => ({ name }))));
  }

  #press(name: string, text?: string): Promise<void> {
    return this.driver.press(() => this.#stepsOf(name, text), { seen: this.#view.frame?.number ?? 0, waits: false });
  }

  #jump(label: string | undefined): Promise<void> {
    const { screen, jumpAccepts } = this.#view;
    const { picker } = this;
    const index = label ? (picker.context.config.look.jumpLabels ?? JUMP_LABELS).indexOf(label) : -1;
    const position = screen.offset + index;
    const found = index >= 0 && screen.painted?.positions.includes(position);
    screen.jumping = false;
    return this.driver.enqueue(async () => {
      if (found) await picker.moveTo(position);
      picker.sightings.outdate();
      if (found && jumpAccepts) await picker.perform([{ name: "accept" }]);
      picker.emit(found ? "jump" : "jump-cancel");
      picker.draw();
    });
  }

  async #point(mouse: Mouse): Promise<void> {
    const { picker } = this;
    const top = await this.#view.stage.top();
    const { previewOffset, previewSize, position, click, key } = this.#pointer.read({ ...mouse, row: mouse.row - top });
    if (previewOffset !== undefined) this.#view.scrollPreview(previewOffset);
    if (previewSize !== undefined) this.#view.resizePreview(previewSize);
    await this.driver.enqueue(async () => {
      if (position !== undefined) await picker.moveTo(position);
      if (click) Object.assign(picker.variables, variablesOfClick(click, picker.context.config));
      picker.sightings.outdate();
      picker.draw();
    });
    if (key) await this.#press(key);
  }
}
