import { pathsOption } from "../../contract/options.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { listed } from "../editing.ts";
import { hint } from "../hints.ts";
import { toggling } from "../toggling.ts";
import { changing } from "./changing.ts";
import { comparisonOf, comparisonOptions, endsOf } from "./comparison.ts";
import { readDifferences } from "./differences.ts";
import { discard, isConflict, isUntracked, namesOf } from "./discard.ts";
import { outputOf } from "./output.ts";
import { literal, SHOWN_DIFF } from "./repository.ts";
import { comparedKeys, diffing, notWhileComparing, type ReviewOptions, togglingBase } from "./review.ts";
import { guardingStagedText, readStatus } from "./staged.ts";
import { type Changed, comparedRows, isStaged, isUnstaged, statusRows } from "./status-rows.ts";
import { scopeOf } from "./subject.ts";
import { openCompared } from "./versions.ts";

type Options = ReviewOptions & { untracked?: boolean };

async function statusArguments(context: Context<Options>): Promise<string[]> {
  const { git, pathspecs } = await scopeOf(context);
  // Where the home folder is the working tree, listing what is untracked would walk all of it.
  context.options.untracked ??= (await git.setting("status.showUntrackedFiles")) !== "false";
  return [`--untracked-files=${context.options.untracked ? "all" : "no"}`, "--", ...pathspecs];
}

/** @param pathsOf the names that git is given for a file */
const changingIndex = (verb: string, description: string, command: string[], pathsOf: (file: Changed) => string[]) =>
  changing<Changed, Options>(description, (files, git, { context }) => {
    if (files.some(({ comparison }) => comparison?.to)) throw notWhileComparing(verb, context);
    const paths = files.flatMap(pathsOf);
    if (paths.length === 0 && files[0]?.comparison)
      throw new Error(`nothing to ${verb} in ${listed(files.map(({ path }) => path))}`);
    return guardingStagedText(paths, git, context, () => git.changePaths(command, paths));
  });

export const gitStatus = defineProvider<Changed, Options>({
  name: "git_status",
  aliases: ["git_diff_files"],
  description: "Changed and untracked files",
  options: {
    paths: pathsOption,
    ...comparisonOptions,
    untracked: {
      type: "boolean",
      description: "Include untracked files; by default as status.showUntrackedFiles says",
    },
  },
  match: { scheme: "path" },
  empty: "Nothing has changed",
  async items(context, { signal }) {
    const { git, pathspecs } = await scopeOf(context);
    const [args, comparison] = await Promise.all([statusArguments(context), comparisonOf(context, git)]);
    context.status.set(
      "untracked",
      context.options.untracked || comparison?.to ? "" : hint(context, "toggle-untracked", "adds untracked"),
    );
    context.refused = comparison && (comparison.to ? ["stage", "unstage", "discard"] : ["discard"]);
    if (!comparison) return statusRows(await readStatus(git, args, signal));
    const [differences, uncommitted] = await Promise.all([
      readDifferences(git, comparison, pathspecs, signal),
      comparison.to ? [] : readStatus(git, args, signal),
    ]);
    return comparedRows(comparison, differences, uncommitted, git);
  },
  async preview(file, context, { signal }) {
    const { path, from, comparison } = file;
    if (isUntracked(file)) return { path };
    const names = (from ? [path, from] : [path]).map(literal);
    const diff = (flags: string[]) =>
      outputOf([["diff", ...SHOWN_DIFF, "--submodule=log", "-M", ...flags, "--", ...names]], context, signal);
    if (comparison) return { title: path, filetype: "diff", lines: await diff(endsOf(comparison)) };
    const section = async (heading: string, ...flags: string[]) => {
      const lines = await diff(flags);
      return lines.length > 0 ? [`# ${heading}`, ...lines] : [];
    };
    const sections = await Promise.all([
      isUnstaged(file) ? section(isConflict(file) ? "Conflict" : "Not staged") : [],
      isStaged(file) ? section("Staged", "--cached") : [],
    ]);
    const lines = sections.flat();
    // Where one side deleted the file, git has no diff to show.
    if (isConflict(file) && !lines.some((line) => line.startsWith("@@"))) return { path };
    return { title: path, filetype: "diff", lines };
  },
  acceptAll: openCompared,
  actions: {
    stage: changingIndex("stage", "Stage the file", ["add", "--all"], (file) =>
      !isUnstaged(file) ? [] : file.status[1] === "R" ? namesOf(file) : [file.path],
    ),
    unstage: changingIndex("unstage", "Unstage the file", ["reset", "--quiet"], (file) =>
      isStaged(file) ? namesOf(file) : [],
    ),
    discard: changing(
      "Discard the file's changes, or the new file, into the trash",
      async (files, git, { context }) => {
        // It could mean back to the base or back to the last commit, and a wrong guess costs work.
        if (files.some(({ comparison }) => comparison)) throw notWhileComparing("discard", context);
        return discard(files, git, context, await statusArguments(context));
      },
    ),
    diff: diffing(),
    "toggle-base": togglingBase(),
    "toggle-untracked": toggling("untracked", "Show or hide untracked files"),
  },
  keys: { "<M-s>": "stage", "<M-u>": "unstage", "<M-x>": "discard", ...comparedKeys, "<M-t>": "toggle-untracked" },
});
