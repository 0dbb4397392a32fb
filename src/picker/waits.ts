import { Cancelled } from "../system/errors.ts";
import { following } from "../system/signals.ts";

/** What a picker's actions wait for, and the user's ways to cut that short. */
export class Waits {
  #command: AbortController | undefined;
  #unblock: (() => void) | undefined;
  #background: AbortController;

  /** @param life aborts when the picker is gone */
  constructor(readonly life: AbortSignal) {
    this.#background = following(life);
  }

  /** Keys are ignored meanwhile, but for those that cancel. */
  get blocked(): boolean {
    return this.#unblock !== undefined;
  }

  /** For commands that nothing waits for. */
  get background(): AbortSignal {
    return this.#background.signal;
  }

  cancelBackground(): void {
    this.#background.abort();
    this.#background = following(this.life);
  }

  /**
   * Gives nothing if the user interrupts the command.
   * @param lasts it goes on if the picker closes
   */
  async forCommand<T>(run: (signal: AbortSignal) => Promise<T>, lasts?: "lasts"): Promise<T | undefined> {
    const command = lasts ? new AbortController() : following(this.life);
    this.#command = command;
    try {
      return await run(command.signal);
    } catch (error) {
      if (!command.signal.aborted) throw error;
      return undefined;
    } finally {
      this.#command = undefined;
      command.abort();
    }
  }

  /** If the user cancels it, the actions that would have followed are dropped. */
  async block(until: Promise<unknown>): Promise<void> {
    const cancelled = new Promise((_, reject) => {
      this.#unblock = () => reject(new Cancelled());
    });
    await Promise.race([until, cancelled]).finally(() => {
      this.#unblock = undefined;
    });
  }

  /** Returns whether there was something to cut short. */
  interrupt(commandsToo: boolean): boolean {
    const [command, unblock] = [commandsToo ? this.#command : undefined, this.#unblock];
    command?.abort();
    unblock?.();
    return (command ?? unblock) !== undefined;
  }
}
