// The picker on the terminal that the executable runs in.
import type { Context } from "../contract/provider.ts";
import type { Config } from "../options/config.ts";
import { Session } from "../views/terminal/session.ts";
import { type Ending, type Input, inputProvider } from "./input.ts";

export async function pickOnTerminal(config: Config, input: Input): Promise<Ending> {
  const { provider, endingOf } = inputProvider(input);
  // The input's provider asks nothing of an editor, and the picker never does.
  const context = {
    name: "fzf",
    cwd: process.cwd(),
    options: config.options,
    config,
    status: new Map(),
    // The only history is that of --history.
    state: { history: () => [] },
  };
  const session = new Session(provider, context as unknown as Context);
  return endingOf(await session.run(`${config.options.query ?? ""}`));
}
