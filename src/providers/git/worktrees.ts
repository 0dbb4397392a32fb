import { basename, dirname, join } from "node:path";
import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { displayPath } from "../../system/display-path.ts";
import { resolveTyped } from "../../system/paths.ts";
import { askFor, listed } from "../editing.ts";
import { changeFolder } from "../files/change-folder.ts";
import { entryAt } from "../files/identity.ts";
import { Salvage } from "../salvage.ts";
import { changing, dropEach, refuseSeveral } from "./changing.ts";
import { previewLog } from "./commit.ts";
import { Repository, repositoryOf } from "./repository.ts";
import { readStatus } from "./staged.ts";

interface Worktree extends Item {
  path: string;
  /** Absent for a bare repository, and before the first commit. */
  commit?: string;
}

/**
 * The refusals of `git worktree remove`, which it cannot make once the folder is in the trash. Its own look for
 * untracked files also depends on the user's configuration.
 */
async function refuseRemoval(path: string): Promise<void> {
  const [tree, name] = [new Repository(path), basename(path)];
  if (!(await entryAt(join(path, ".git")))?.isFile()) throw new Error(`${name} is not a linked working tree`);
  const own = (await tree.text(["rev-parse", "--absolute-git-dir"])).slice(0, -1);
  if (!(await entryAt(join(own, "commondir")))) throw new Error(`${name} is not a linked working tree`);
  if (await entryAt(join(own, "locked"))) throw new Error(`${name} is locked; git worktree unlock lifts that`);
  if (await entryAt(join(own, "modules"))) throw new Error(`${name} has submodules, whose commits would go with it`);
  const [changed] = await readStatus(tree, ["--untracked-files=normal", "--ignore-submodules=none"]);
  if (changed) throw new Error(`${name} contains modified or untracked files, such as ${changed.path}`);
}

/** For a detached tree, returns the command that restores it, since no branch holds its commits. */
async function removeTree(
  { path, commit }: Worktree,
  git: Repository,
  salvage: Salvage,
): Promise<string[] | undefined> {
  const isThere = await entryAt(path);
  if (isThere) await refuseRemoval(path);
  const head = isThere && commit ? await new Repository(path).hashOf("HEAD") : commit;
  const holders = head && (await git.text(["for-each-ref", "--count=1", `--contains=${head}`, "refs/"]));
  if (isThere) await salvage.take(path);
  await git.change(["worktree", "remove", "--", path]);
  return head && !holders ? ["worktree", "add", "--detach", path, head] : undefined;
}

export const gitWorktrees = defineProvider<Worktree>({
  name: "git_worktrees",
  description: "Working trees of the repository; Enter changes folder",
  async items(context, { signal }) {
    const git = await repositoryOf(context);
    const output = await git.text(["worktree", "list", "--porcelain"], { signal });
    return output
      .split("\n\n")
      .slice(0, -1)
      .map((block) => {
        const fact = (name: string) => new RegExp(`^${name}\\b ?(.*)`, "m").exec(block)?.[1];
        const [path, head] = [fact("worktree")!, fact("HEAD")];
        const name = fact("branch")?.replace("refs/heads/", "") ?? (head ? head.slice(0, 10) : "(bare)");
        const notes = ["detached", "locked", "prunable"].filter((note) => fact(note) !== undefined);
        return {
          text: `${name}  ${displayPath(path, dirname(git.root))}`,
          path,
          commit: head && /[^0]/.test(head) ? head : undefined,
          spans: [[0, name.length, "Identifier"]],
          prefix: [[path === git.root ? "* " : "  ", "TsfzfMark"]],
          suffix: notes.map((note) => [` ${note}`, "TsfzfDim"]),
        };
      });
  },
  preview: ({ path, commit }, context, { signal }) => (commit ? previewLog(path, commit, context, signal) : { path }),
  chose: refuseSeveral,
  accept: ({ path }, context, opener) => changeFolder(path, context, opener),
  actions: {
    create: changing("Add a working tree for a new or existing branch", async (_, git, { context, query }) => {
      const branch = await askFor(context, "Branch for the new working tree", query.trim());
      const beside = join(dirname(git.root), `${basename(git.root)}-${branch?.replaceAll("/", "-")}`);
      const folder = branch && (await askFor(context, "Folder", beside));
      if (!branch || !folder) return false;
      const path = resolveTyped(folder, context.cwd);
      const refs = await git.refs(["refs/heads", "refs/remotes"], ["refname"]);
      const exists = refs.some(([ref]) => ref!.replace(/^refs\/(heads|remotes\/[^/]+)\//, "") === branch);
      if (exists) return git.change(["worktree", "add", "--", path, branch]);
      // `worktree add -b` would hand a name such as -D on to `git branch` as a flag.
      await git.text(["check-ref-format", "--branch", branch]);
      return git.change(["worktree", "add", "-b", branch, "--", path]);
    }),
    delete: changing("Move the working tree to the trash, unless it has changes", async (trees, git, { context }) => {
      const paths = trees.map(({ path }) => path);
      if (paths.includes(git.root)) throw new Error("this picker runs in that working tree; change to another first");
      const question = `Remove ${listed(paths.map((path) => basename(path)))}, ignored files included?`;
      const salvage = paths.length > 0 && (await Salvage.ask(context, paths, question));
      if (!salvage) return false;
      return salvage.during(() => dropEach(trees, context, (tree) => removeTree(tree, git, salvage)));
    }),
  },
  keys: { "<M-n>": "create", "<M-x>": "delete" },
});
