import type { Frame } from "../../contract/view.ts";
import { run } from "../../system/processes.ts";
import type { Facts } from "../facts.ts";
import { shellCommand } from "../shell.ts";

/** The counts as fzf words them. */
export function infoText({ context, tracker, waits }: Facts, { matched, total, marked }: Frame["counts"]): string {
  const { config, options, failedCommand } = context;
  if (failedCommand !== undefined && total === 0) return `[Command failed: ${failedCommand}]`;
  const togglesSort = [...config.bindings.values()].some(({ steps }) =>
    steps.some(({ name }) => name === "toggle-sort"),
  );
  const parts = [
    `${matched}/${total}`,
    options.multi && `(${marked}${config.maxMarks ? `/${config.maxMarks}` : ""})`,
    togglesSort && (config.match.sort === false ? "-S" : "+S"),
    (config.track || tracker.followsCurrent) && `+${config.track ? "T" : "t"}${tracker.seeks ? "*" : ""}`,
    waits.blocked && "(..)",
  ];
  return parts.filter(Boolean).join(" ");
}

/** --info-command. Its last output stays while it runs again, so that it never holds up a frame. */
export class InfoCommand {
  #output = "";
  #about: string | undefined;
  #running = false;

  constructor(
    readonly facts: Facts,
    readonly onOutput: () => void,
  ) {}

  textFor(command: string, { info, cursor, loading }: Frame): string {
    const { query, last } = this.facts;
    const about = JSON.stringify([info, cursor, loading, query, last]);
    if (about !== this.#about && !this.#running) {
      [this.#about, this.#running] = [about, true];
      void this.#run(command, info);
    }
    return this.#output;
  }

  async #run(command: string, info: string): Promise<void> {
    const { signal } = this.facts;
    const output = shellCommand(this.facts, command).then(({ argv, cwd, env, cleanUp }) =>
      run(argv, { cwd, env: { ...env, FZF_INFO: info }, signal, succeeded: () => true }).finally(cleanUp),
    );
    this.#output = `${await output.catch((error) => error)}`.split("\n")[0]!;
    this.#running = false;
    this.onOutput();
  }
}
