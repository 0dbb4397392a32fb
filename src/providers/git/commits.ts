import { pathsOption } from "../../contract/options.ts";
import { defineProvider } from "../../contract/provider.ts";
import { toggling } from "../toggling.ts";
import {
  COMMIT_ROW,
  type Commit,
  commitActions,
  commitKeys,
  openCommit,
  parseCommit,
  previewCommit,
} from "./commit.ts";
import { scopeOf } from "./subject.ts";

export const gitCommits = defineProvider<Commit, { all: boolean; rev?: string }>({
  name: "git_commits",
  aliases: ["commits"],
  description: "Commits, newest first",
  options: {
    paths: pathsOption,
    rev: { type: "string", description: "A revision or a range such as main..HEAD; by default HEAD" },
    all: { type: "boolean", default: false, description: "Include every branch and tag" },
  },
  match: { scheme: "history", read0: true },
  empty: "No commits",
  async *items(context, { signal }) {
    const { git, pathspecs } = await scopeOf(context);
    const { all, rev } = context.options;
    context.status.set("revisions", [rev, all && "all"].filter(Boolean).join(" "));
    const revisions = [
      ...(all ? ["--branches", "--remotes", "--tags"] : []),
      ...(rev ? ["--end-of-options", rev] : []),
    ];
    yield* git.stream(["log", "-z", "--no-color", `--format=${COMMIT_ROW}`, ...revisions, "--", ...pathspecs], {
      signal,
    });
  },
  parse: parseCommit,
  preview: previewCommit,
  accept: openCommit,
  actions: { ...commitActions, "toggle-branches": toggling("all", "Show or hide the commits of other branches") },
  keys: { ...commitKeys, "<M-l>": "toggle-branches" },
});
