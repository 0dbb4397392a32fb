import { dimFolders, type Item } from "../../contract/item.ts";
import { pathsOption } from "../../contract/options.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { hint } from "../hints.ts";
import { toggling } from "../toggling.ts";
import { changing } from "./changing.ts";
import { discard, isConflict, isUntracked, namesOf, renamedFrom } from "./discard.ts";
import { statusMark } from "./marks.ts";
import { outputOf } from "./output.ts";
import { literal, SHOWN_DIFF } from "./repository.ts";
import { type FileStatus, guardingStagedText, readStatus } from "./staged.ts";
import { scopeOf } from "./subject.ts";

/** `from` is the name before a rename. */
type Changed = Item & FileStatus & { from?: string };

const isStaged = (file: FileStatus) => file.status[0] !== " " && !isUntracked(file) && !isConflict(file);
const isUnstaged = ({ status }: FileStatus) => status[1] !== " ";

type Options = { untracked?: boolean };

async function statusArguments(context: Context<Options>): Promise<string[]> {
  const { git, pathspecs } = await scopeOf(context);
  // Where the home folder is the working tree, listing what is untracked would walk all of it.
  context.options.untracked ??= (await git.setting("status.showUntrackedFiles")) !== "false";
  return [`--untracked-files=${context.options.untracked ? "all" : "no"}`, "--", ...pathspecs];
}

function rowsOf(found: FileStatus[]): Changed[] {
  const seen = new Set<string>();
  const files = found.map((file): Changed => {
    const { path, status, source } = file;
    const key = seen.has(path) ? `${path}\0` : path;
    seen.add(path);
    return {
      ...file,
      text: path,
      from: renamedFrom(file),
      key,
      spans: dimFolders(path),
      prefix: statusMark(status),
      suffix: source ? [[` ← ${source}`, "TsfzfDim"]] : undefined,
    };
  });
  // git lists untracked files last, so a row would move away when staged.
  return files.sort((a, b) => (a.path < b.path ? -1 : a.path > b.path ? 1 : 0));
}

/** @param pathsOf the names that git is given for a file */
const changingIndex = (description: string, command: string[], pathsOf: (file: Changed) => string[]) =>
  changing<Changed, Options>(description, (files, git, { context }) => {
    const paths = files.flatMap(pathsOf);
    return guardingStagedText(paths, git, context, () => git.changePaths(command, paths));
  });

export const gitStatus = defineProvider<Changed, Options>({
  name: "git_status",
  aliases: ["git_diff_files"],
  description: "Changed and untracked files",
  options: {
    paths: pathsOption,
    untracked: {
      type: "boolean",
      description: "Include untracked files; by default as status.showUntrackedFiles says",
    },
  },
  match: { scheme: "path" },
  empty: "Nothing has changed",
  async items(context, { signal }) {
    const { git } = await scopeOf(context);
    const args = await statusArguments(context);
    context.status.set(
      "untracked",
      context.options.untracked ? "" : hint(context, "toggle-untracked", "adds untracked"),
    );
    return rowsOf(await readStatus(git, args, signal));
  },
  async preview(file, context, { signal }) {
    const { path } = file;
    if (isUntracked(file)) return { path };
    const section = async (heading: string, ...flags: string[]) => {
      const args = ["diff", ...SHOWN_DIFF, "--submodule=log", "-M", ...flags, "--", ...namesOf(file).map(literal)];
      const lines = await outputOf([args], context, signal);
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
  actions: {
    stage: changingIndex("Stage the file", ["add", "--all"], (file) =>
      !isUnstaged(file) ? [] : file.status[1] === "R" ? namesOf(file) : [file.path],
    ),
    unstage: changingIndex("Unstage the file", ["reset", "--quiet"], (file) => (isStaged(file) ? namesOf(file) : [])),
    discard: changing("Discard the file's changes, or the new file, into the trash", async (files, git, { context }) =>
      discard(files, git, context, await statusArguments(context)),
    ),
    "toggle-untracked": toggling("untracked", "Show or hide untracked files"),
  },
  keys: { "<M-s>": "stage", "<M-u>": "unstage", "<M-x>": "discard", "<M-t>": "toggle-untracked" },
});
