import { dirname } from "node:path";
import type { Item } from "../../contract/item.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { closing } from "../closing.ts";
import { confirm, listed } from "../editing.ts";
import { changeFiles, changing, dropEach, spelled } from "./changing.ts";
import { refuseAnythingAt, refuseFileAbove, refuseFolderAt } from "./obstacles.ts";
import { previewOutput } from "./output.ts";
import { type Repository, repositoryOf, SHOWN_DIFF } from "./repository.ts";
import { readStatus } from "./staged.ts";

interface Stash extends Item {
  ref: string;
  commit: string;
  subject: string;
}

async function listStashes(git: Repository, signal?: AbortSignal): Promise<Stash[]> {
  const output = await git.text(["stash", "list", "--no-color", "--format=%H%x00%cr%x00%gs"], { signal });
  return output
    .split("\n")
    .slice(0, -1)
    .map((line, number) => {
      const [commit = "", age, subject = ""] = line.split("\0");
      const ref = `stash@{${number}}`;
      const text = `${ref} ${subject}`;
      return {
        text,
        ref,
        commit,
        subject,
        key: commit,
        spans: [[0, ref.length, "Identifier"]],
        suffix: [[`  ${age}`, "TsfzfDim"]],
      };
    });
}

/** The numbers shift with every stash made or dropped, here or elsewhere, so one is looked up right before its use. */
async function currentRef({ commit, ref }: Stash, git: Repository): Promise<string> {
  const found = (await listStashes(git)).find((stash) => stash.commit === commit);
  if (!found) throw new Error(`${ref} no longer exists`);
  return found.ref;
}

const names = async (git: Repository, ...args: string[]) => (await git.text(args)).split("\0").slice(0, -1);

/** git checks for untracked files where it writes, but overwrites ignored ones without a word. */
async function refuseOverwriting(paths: string[], git: Repository): Promise<void> {
  const tracked = new Set(paths.length > 0 ? await names(git, "ls-files", "-z") : []);
  for (const path of paths) if (!tracked.has(path) && !tracked.has(dirname(path))) await refuseAnythingAt(path, git);
}

async function applyStash(stash: Stash, verb: "apply" | "pop", context: Context): Promise<void> {
  const { commit, ref } = stash;
  const git = await repositoryOf(context);
  const written = ["diff-tree", "-r", "-z", "--name-only", "--no-renames", "--diff-filter=d", `${commit}^`, commit];
  await refuseOverwriting(await names(git, ...written), git);
  if (verb === "apply") return changeFiles(["stash", "apply", commit], context, `applied ${ref}`);
  const restore = spelled(["stash", "store", await git.hashOf(commit)], context);
  return changeFiles(["stash", "pop", await currentRef(stash, git)], context, `popped ${ref}; to restore: ${restore}`);
}

async function createStash(message: string, git: Repository): Promise<string> {
  // Stashing brings deleted files back. It saves a file that has taken the same name, but nothing else in the way.
  const deleted = (await readStatus(git, ["--untracked-files=no", "--no-renames"])).filter(({ status }) =>
    /^(D | D)/.test(status),
  );
  const added = new Set(await names(git, "diff", "--cached", "-z", "--name-only", "--no-renames", "--diff-filter=A"));
  for (const { path } of deleted) {
    if (![...added].some((name) => name.startsWith(`${path}/`))) await refuseFolderAt(path, git);
    if (![...added].some((name) => path.startsWith(`${name}/`))) await refuseFileAbove(path, git);
  }
  return git.change(["stash", "push", ...(message ? [`--message=${message}`] : [])]);
}

export const gitStash = defineProvider<Stash>({
  name: "git_stash",
  description: "Stashed changes; Enter applies",
  match: { scheme: "history" },
  empty: "Nothing is stashed",
  items: async (context, { signal }) => listStashes(await repositoryOf(context), signal),
  preview: ({ ref, commit }, context, { signal }) =>
    previewOutput(
      ref,
      [["stash", "show", ...SHOWN_DIFF, "--include-untracked", "--stat", "--patch", commit]],
      context,
      signal,
    ),
  accept: (stash, context) => applyStash(stash, "apply", context),
  actions: {
    pop: closing("Apply the stash, and drop it if that works", (stash, context) => applyStash(stash, "pop", context)),
    create: changing("Stash the changes to tracked files", async (_, git, { context, query }) => {
      const message = await context.editor.call("editor.ask.input", { prompt: "Stash message: ", default: query });
      return typeof message === "string" && createStash(message, git);
    }),
    delete: changing("Drop the stash", async (stashes, git, { context }) => {
      const question = `Drop ${listed(stashes.map(({ ref }) => ref))}?`;
      if (stashes.length === 0 || !(await confirm(context, question))) return false;
      return dropEach(stashes, context, async (stash) => {
        const hash = await git.hashOf(stash.commit);
        await git.change(["stash", "drop", await currentRef(stash, git)]);
        return ["stash", "store", "-m", stash.subject, hash];
      });
    }),
  },
  keys: { "<M-o>": "pop", "<M-n>": "create", "<M-x>": "delete" },
});
