import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { ONE_CHOICE } from "./effects.ts";

/** A change, and the state that it was made in. */
interface Change {
  seq: number;
  parent: number;
}

type State = Change & { time: number; saved: boolean };
type Sample = { added: string[]; removed: string[] };

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.editor.undo.tree"(bufnr: number): { current: number; states: State[] };
    /** Answers for the first few steps, at least one. */
    "providers.editor.undo.samples"(message: { bufnr: number; steps: Change[] }): Sample[];
    "providers.editor.undo.diff"(message: Change & { bufnr: number }): string;
    "providers.editor.undo.go"(seq: number): void;
  }
}

const STEPS_PER_CALL = 200;
const UNITS = { d: 86_400, h: 3600, m: 60 };

function age(time: number): string {
  const seconds = Math.max(0, Date.now() / 1000 - time);
  const [unit, length] = Object.entries(UNITS).find(([, length]) => seconds >= length) ?? ["s", 1];
  return `${Math.floor(seconds / length)}${unit} ago`;
}

/** Shows what came in, or else what went. Both are searched. */
function summary({ added, removed }: Sample): Item {
  const [plus, minus] = [added, removed].map((lines) =>
    [...new Set(lines.map((line) => line.trim()))].filter(Boolean).join(" ↵ "),
  );
  const isAddition = plus || (!minus && added.length > 0);
  return isAddition
    ? { text: `+ ${plus}`, hidden: minus, spans: [[0, 1, "Added"]] }
    : { text: `- ${minus}`, spans: [[0, 1, "Removed"]] };
}

export const undo = defineProvider<Item & Change>({
  name: "undo",
  description: "This buffer's undo states, on every branch",
  defaults: ONE_CHOICE,
  match: { tiebreak: ["index"] },
  empty: "Nothing to undo in this buffer",
  async *items(context, { signal }) {
    const { editor, origin } = context;
    const { current, states } = await editor.call("providers.editor.undo.tree", origin.bufnr, signal);
    if (states.length === 0) return;
    states.sort((a, b) => b.seq - a.seq);
    context.startKey = current;
    const digits = `${states[0]!.seq}`.length;
    const row = ({ seq, parent }: Change, when: string, item: Item): Item & Change => {
      const label = `${`${seq}`.padStart(digits)} ${seq === current ? "%" : " "} ${when.padEnd(14)} `;
      return { ...item, seq, parent, key: seq, prefix: [[label, "TsfzfDim"]] };
    };
    while (states.length > 0) {
      const steps = states.slice(0, STEPS_PER_CALL);
      const samples = await editor.call("providers.editor.undo.samples", { bufnr: origin.bufnr, steps }, signal);
      yield states
        .splice(0, samples.length)
        .map((state, i) => row(state, `${age(state.time)}${state.saved ? " saved" : ""}`, summary(samples[i]!)));
    }
    yield [row({ seq: 0, parent: 0 }, "", { text: "original" })];
  },
  async preview({ seq, parent }, { editor, origin }, { signal }) {
    if (seq === 0) return { note: "The text before any of these changes" };
    const diff = await editor.call("providers.editor.undo.diff", { bufnr: origin.bufnr, seq, parent }, signal);
    if (!diff) return { note: "The text stayed the same" };
    return { lines: diff.slice(0, -1).split("\n"), filetype: "diff", filename: origin.path };
  },
  accept: ({ seq }, { editor }) => editor.call("providers.editor.undo.go", seq),
});
