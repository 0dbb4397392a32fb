// What the command line asks of the host while no picker is open. Neovim never waits for an answer.

import type { Editor } from "../../contract/editor.ts";
import { Finder } from "../../match/finder.ts";
import type { MatchOptions } from "../../match/options.ts";
import type { State } from "../../state/state.ts";

interface Ranking {
  number: number;
  total: number;
  /** `index` counts from 0, and `positions` are code points. */
  matches: { index: number; positions: number[] }[];
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "cmdline.list.ranked"(ranking: Ranking): void;
    "cmdline.prompt.remembered"(message: { bufnr: number; queries: string[] }): void;
  }
}

type Question =
  | ({ kind: "rank"; number: number; texts: string[]; query: string; limit: number } & Pick<
      MatchOptions,
      "scheme" | "sort"
    >)
  | { kind: "history"; bufnr: number; provider: string };

export async function answerCommandLine(editor: Editor, state: State, question: Question): Promise<void> {
  if (question.kind === "history") {
    editor.tell("cmdline.prompt.remembered", { bufnr: question.bufnr, queries: state.history(question.provider) });
    return;
  }
  const { number, texts, query, limit, scheme, sort } = question;
  // On a command line, ! ^ $ ' and | are text and not search syntax.
  const finder = new Finder({ scheme, sort, extended: false });
  try {
    finder.add(texts);
    const { total, matches } = await finder.search(query, { limit });
    const found = matches.map(({ index, positions }) => ({ index, positions }));
    editor.tell("cmdline.list.ranked", { number, total, matches: found });
  } finally {
    finder.dispose();
  }
}
