// Which commits a picker of history covers.
import { type OptionSpecs, pathsOption } from "../../contract/options.ts";
import type { Context } from "../../contract/provider.ts";
import { toggling } from "../toggling.ts";
import { COMMIT_ROW, type Commit } from "./commit.ts";
import { scopeOf } from "./subject.ts";

export type LogOptions = { all: boolean; rev?: string };

export const logOptions: OptionSpecs = {
  paths: pathsOption,
  rev: { type: "string", description: "A revision or a range such as main..HEAD; by default HEAD" },
  all: { type: "boolean", default: false, description: "Include every branch and tag" },
};

export const logActions = {
  "toggle-branches": toggling<Commit, LogOptions>("all", "Show or hide the commits of other branches"),
};

export const logKeys = { "<M-l>": "toggle-branches" };

/** The commits' rows, each ended by a NUL. */
export async function* readLog(
  context: Context<LogOptions>,
  flags: string[],
  signal: AbortSignal,
): AsyncGenerator<Buffer> {
  const { git, pathspecs } = await scopeOf(context);
  const { all, rev } = context.options;
  context.status.set("revisions", [rev, all && "all"].filter(Boolean).join(" "));
  const revisions = [...(all ? ["--branches", "--remotes", "--tags"] : []), ...(rev ? ["--end-of-options", rev] : [])];
  const args = ["log", "-z", "--no-color", `--format=${COMMIT_ROW}`, ...flags, ...revisions, "--", ...pathspecs];
  yield* git.stream(args, { signal });
}
