import { defineProvider } from "../../contract/provider.ts";
import { type Commit, commitActions, commitKeys, openCommit, parseCommit, previewCommit } from "./commit.ts";
import { type LogOptions, logActions, logKeys, logOptions, readLog } from "./log.ts";

export const gitCommits = defineProvider<Commit, LogOptions>({
  name: "git_commits",
  aliases: ["commits"],
  description: "Commits, newest first",
  options: logOptions,
  match: { scheme: "history", read0: true },
  empty: "No commits",
  items: (context, { signal }) => readLog(context, [], signal),
  parse: parseCommit,
  preview: previewCommit,
  accept: openCommit,
  actions: { ...commitActions, ...logActions },
  keys: { ...commitKeys, ...logKeys },
});
