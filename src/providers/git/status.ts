import { lstat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { dimFolders, type Item } from "../../picker/item.ts";
import { pathsOption } from "../../picker/options.ts";
import { type Context, defineProvider } from "../../picker/provider.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { confirm, listed } from "../editing.ts";
import { changing } from "./changing.ts";
import { outputOf } from "./output.ts";
import { literal, PLAIN_DIFF } from "./repository.ts";
import { scopeOf } from "./subject.ts";

interface Changed extends Item {
  path: string;
  /** git's two letters, for the index and for the working tree. */
  status: string;
  /** The name before a rename. */
  from?: string;
}

const isUntracked = ({ status }: Changed) => status === "??";
const isConflict = ({ status }: Changed) => /U|AA|DD/.test(status);
const isStaged = (file: Changed) => file.status[0] !== " " && !isUntracked(file) && !isConflict(file);
const isUnstaged = ({ status }: Changed) => status[1] !== " ";
const namesOf = ({ path, from }: Changed) => (from ? [path, from] : [path]);
const pathsOf = (files: Changed[]) => files.map(({ path }) => path);

function parseStatus(output: string): Changed[] {
  const fields = output.split("\0").slice(0, -1);
  const files: Changed[] = [];
  const seen = new Set<string>();
  for (let at = 0; at < fields.length; at++) {
    const [status, path] = [fields[at]!.slice(0, 2), fields[at]!.slice(3)];
    const source = /[RC]/.test(status) ? fields[++at] : undefined;
    // A file taken out of the index alone is listed twice: as deleted, and as untracked.
    const file: Changed = {
      text: path,
      path,
      status,
      key: seen.has(path) ? `${path}\0` : path,
      spans: dimFolders(path),
    };
    seen.add(path);
    file.prefix = [
      [status[0]!, isStaged(file) ? "Added" : "Removed"],
      [`${status[1]} `, "Removed"],
    ];
    if (source) file.suffix = [[` ← ${source}`, "TsfzfDim"]];
    files.push({ ...file, from: status.includes("R") ? source : undefined });
  }
  // git lists untracked files last, so a row would move away when staged.
  return files.sort((a, b) => (a.path < b.path ? -1 : a.path > b.path ? 1 : 0));
}

/** The preview's title names the file already, and a small window has no four rows to spare. */
function withoutNames(patch: string[]): string[] {
  const firstHunk = patch.findIndex((line) => line.startsWith("@@"));
  return patch.filter((line, row) => row >= firstHunk || !/^(diff|index|---|\+\+\+) /.test(line));
}

/** The index holds the only copy of a change whose file has since been deleted. */
async function mayDropStaged(files: Changed[], context: Context): Promise<boolean> {
  const lost = pathsOf(files.filter(({ status }) => /[AM]D/.test(status)));
  return lost.length === 0 || confirm(context, `Lose the staged text of ${listed(lost)}, which is not on disk?`);
}

/** The first thing on disk that discarding would destroy, although git does not list it as part of the change. */
async function inTheWay(files: Changed[], root: string): Promise<string | undefined> {
  const entryAt = (path: string) => lstat(encodeBytes(join(root, path))).catch(() => undefined);
  for (const { path, from, status } of files) {
    if (from && (await entryAt(from))) return from;
    // git lists any folder but a repository by its files. Only a modified submodule is left alone.
    if (/[ADT?]/.test(status) && (await entryAt(path))?.isDirectory()) return path;
    for (const name of status.includes("D") ? [path] : from ? [from] : []) {
      for (let folder = dirname(name); folder !== "."; folder = dirname(folder)) {
        if ((await entryAt(folder))?.isDirectory() === false) return folder;
      }
    }
  }
}

export const gitStatus = defineProvider<Changed>({
  name: "git_status",
  aliases: ["git_diff_files"],
  description: "Changed and untracked files",
  options: { paths: pathsOption },
  match: { scheme: "path" },
  empty: "Nothing has changed",
  async items(context, { signal }) {
    const { git, pathspecs } = await scopeOf(context);
    const args = ["status", "--porcelain", "-z", "--untracked-files=all", "--", ...pathspecs];
    return parseStatus(await git.text(args, { signal }));
  },
  async preview(file, context, { signal }) {
    const { path } = file;
    if (isUntracked(file)) return { path };
    const section = async (heading: string, ...flags: string[]) => {
      const args = ["diff", ...PLAIN_DIFF, "--submodule=log", "-M", ...flags, "--", ...namesOf(file).map(literal)];
      const patch = await outputOf([args], context, signal);
      const lines = file.from ? patch : withoutNames(patch);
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
    stage: changing("Stage the file", async (files, git, { context }) => {
      if (!(await mayDropStaged(files, context))) return false;
      return git.changePaths(
        ["add", "--all"],
        files.filter(isUnstaged).flatMap((file) => (file.status[1] === "R" ? namesOf(file) : [file.path])),
      );
    }),
    unstage: changing("Unstage the file", async (files, git, { context }) => {
      if (!(await mayDropStaged(files, context))) return false;
      return git.changePaths(["reset", "--quiet"], files.filter(isStaged).flatMap(namesOf));
    }),
    discard: changing("Discard the file's changes, or delete it if it is new", async (files, git, { context }) => {
      if (files.length === 0) return false;
      const untracked = pathsOf(files.filter(isUntracked));
      const obstacle = await inTheWay(files, git.root);
      if (obstacle) throw new Error(`${obstacle} would be lost, and git has no copy; move or delete it first`);
      const added = pathsOf(files.filter((file) => file.status.includes("A") && !isConflict(file)));
      const fresh = new Set([...untracked, ...added]);
      const known = files.filter(({ path }) => !fresh.has(path));
      const parts = [
        known.length > 0 && `discard all changes to ${listed(known.flatMap(namesOf))}`,
        fresh.size > 0 && `delete ${listed([...fresh])}`,
      ];
      if (!(await confirm(context, `Really ${parts.filter(Boolean).join(", and ")}?`))) return false;
      await git.changePaths(
        ["restore", "--no-recurse-submodules", "--source=HEAD", "--staged", "--worktree"],
        known.flatMap(namesOf),
      );
      await git.changePaths(["rm", "--force", "--quiet"], added);
      if (untracked.length > 0) await git.change(["clean", "--force", "--quiet", "--", ...untracked.map(literal)]);
      return true;
    }),
  },
  keys: { "<M-s>": "stage", "<M-u>": "unstage", "<M-x>": "discard" },
});
