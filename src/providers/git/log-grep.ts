import { defineProvider } from "../../contract/provider.ts";
import { records } from "../../system/records.ts";
import { escapeRegex } from "../../system/text.ts";
import { toggling } from "../toggling.ts";
import { type Commit, commitActions, commitKeys, openCommit, parseCommit } from "./commit.ts";
import { excerptsOf } from "./excerpts.ts";
import { type LogOptions, logActions, logKeys, logOptions, readLog } from "./log.ts";
import { BUFFER_MIB, outputOf } from "./output.ts";
import { PLAIN_DIFF } from "./repository.ts";
import { scopeOf } from "./subject.ts";

/** A row keeps the search that found it, because it stays on screen until the next search has rows. */
type Found = Commit & { search: { flags: string[]; pattern: RegExp } };

function searchFor(text: string, touched: boolean): Found["search"] {
  const ignoresCase = text === text.toLowerCase();
  const pickaxe = touched ? `-G${escapeRegex(text)}` : `-S${text}`;
  return {
    // Without -M, a renamed file would remove and add all of its text.
    flags: [...PLAIN_DIFF, "-M", pickaxe, ...(ignoresCase ? ["--regexp-ignore-case"] : [])],
    pattern: new RegExp(escapeRegex(text), ignoresCase ? "gi" : "g"),
  };
}

export const gitLogGrep = defineProvider<Found, LogOptions & { touched: boolean }>({
  name: "git_log_grep",
  title: "Grep commits",
  description: "Commits that add or remove a text, as you type",
  options: {
    ...logOptions,
    touched: {
      type: "boolean",
      default: false,
      description: "Also commits that only move or edit a line with the text",
    },
  },
  empty: "No commit adds or removes this text",
  invitation: "Type a text that a commit added or removed",
  live: () => true,
  async *items(context, { query, signal }) {
    const { touched } = context.options;
    context.status.set("touched", touched ? "touched" : "");
    // Also without a query, so that a folder in no repository is refused at once.
    await scopeOf(context);
    if (query === "") return;
    const search = searchFor(query, touched);
    for await (const rows of records(readLog(context, search.flags, signal), "\0"))
      yield rows.map(parseCommit).map((row) => ({ ...row, search, key: `${row.commit} ${query}` }));
  },
  async preview({ commit, search }, context, { signal }) {
    const { pathspecs } = await scopeOf(context);
    const args = ["show", ...search.flags, "--format=medium", "--unified=3", commit, "--", ...pathspecs];
    const patch = await outputOf([args], context, signal, BUFFER_MIB);
    return { title: commit, filetype: "git", ...excerptsOf(patch, search.pattern) };
  },
  accept: openCommit,
  actions: {
    ...commitActions,
    ...logActions,
    "toggle-touched": toggling("touched", "Include commits that only move or edit such a line, or not"),
  },
  keys: { ...commitKeys, ...logKeys, "<M-e>": "toggle-touched" },
});
