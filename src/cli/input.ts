// The executable's input as a provider, and what its picker ends in.
import type { Program } from "../contract/editor.ts";
import { type Controls, defineProvider, type Provider } from "../contract/provider.ts";
import { LimitError } from "../match/list.ts";
import type { Outcome } from "../picker/outcome.ts";
import { foreignText } from "../system/foreign-text.ts";

export interface Input {
  chunks: AsyncIterable<Uint8Array>;
  /** Its lines end in NUL whatever --read0 says, as those of a walk do. */
  endsInNul?: boolean;
  /** Set once its command has ended with a status other than 0. */
  failedCommand?: string;
}

/** `overflow` names a limit that cut the input or the query short. */
export type Ending = ({ lines: string[]; status: number } | { become: Program }) & { overflow?: string };

const INTERRUPTED = 130;

/** @param closed hears that the picker is gone */
export function inputProvider(input: Input, closed?: () => void) {
  let picker: Controls | undefined;
  let overflow: string | undefined;
  const provider: Provider = defineProvider({
    name: "fzf",
    description: "Standard input",
    match: { read0: input.endsInNul },
    async *items(context) {
      try {
        yield* input.endsInNul ? input.chunks : foreignText(input.chunks, context);
      } finally {
        context.failedCommand = input.failedCommand;
      }
    },
    async opened(opened) {
      picker = opened;
      const failure = await opened.loaded();
      if (failure instanceof LimitError) overflow = failure.message;
    },
    closed,
  });
  function endingOf(outcome: Outcome | undefined): Ending {
    if (outcome?.kind === "become") return { become: outcome.program };
    if (outcome?.kind !== "print") return { lines: [], status: INTERRUPTED, overflow };
    const cut = picker?.context.status.get("query");
    return { ...outcome, overflow: overflow ?? (cut ? `of the query, ${cut}` : undefined) };
  }
  return { provider, endingOf };
}
