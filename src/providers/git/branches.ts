import type { Item } from "../../contract/item.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { cellWidth } from "../../system/cells.ts";
import { askFor, confirm, listed } from "../editing.ts";
import { NAME_CELLS } from "../editor/columns.ts";
import { changeFiles, changing, dropEach, refuseSeveral, SWITCH } from "./changing.ts";
import { previewLog } from "./commit.ts";
import { compare } from "./comparison.ts";
import { firstLineOf, type Repository, repositoryOf } from "./repository.ts";
import { diffingWith, reviewing, reviewKeys } from "./review.ts";

interface Branch extends Item {
  /** The full name, which no tag or file can be mistaken for. */
  ref: string;
  /** In any working tree. */
  checkedOut: boolean;
  isCurrent: boolean;
}

const isRemote = ({ ref }: Branch) => ref.startsWith("refs/remotes/");

/** A remote's name may itself hold slashes. */
async function splitRemote({ text }: Branch, git: Repository): Promise<{ remote: string; name: string }> {
  const remotes = (await git.text(["remote"])).split("\n").sort((a, b) => b.length - a.length);
  const remote = remotes.find((name) => text.startsWith(`${name}/`));
  if (!remote) throw new Error(`${text} belongs to no remote`);
  return { remote, name: text.slice(remote.length + 1) };
}

async function switchArguments(branch: Branch, git: Repository): Promise<string[]> {
  if (!isRemote(branch)) return ["--no-guess", "--", branch.text];
  const { name } = await splitRemote(branch, git);
  const locals = await git.refs([`refs/heads/${name}`], ["refname", "upstream"]);
  const tracked = locals.some(([ref, upstream]) => ref === `refs/heads/${name}` && upstream === branch.ref);
  return tracked ? ["--", name] : [`--create=${name}`, "--track", branch.ref];
}

/** Returns the command that restores it, unless the user keeps it. */
async function deleteLocal(branch: Branch, git: Repository, context: Context): Promise<string[] | undefined> {
  const hash = await git.hashOf(branch.ref);
  try {
    await git.change(["branch", "--delete", "--", branch.text]);
  } catch (error) {
    // Force overrides one refusal only: that the branch is not merged.
    if (branch.checkedOut) throw error;
    if (!(await confirm(context, `${firstLineOf(error)} Delete it anyway?`))) return undefined;
    await git.change(["branch", "--delete", "--force", "--", branch.text]);
  }
  return ["branch", branch.text, hash];
}

/** Returns the command that restores it. */
async function deleteRemote(branch: Branch, git: Repository): Promise<string[]> {
  const { remote, name } = await splitRemote(branch, git);
  const [ref, hash] = [`refs/heads/${name}`, await git.hashOf(branch.ref)];
  // Commits that others have pushed since the last fetch could not be restored from here.
  await git.change(["push", `--force-with-lease=${ref}:${hash}`, "--delete", "--", remote, ref]).catch((error) => {
    throw /\(stale info\)/.test(`${error}`)
      ? new Error(`${branch.text} has changed on the remote; fetch first`)
      : error;
  });
  return ["push", remote, `${hash}:${ref}`];
}

export const gitBranches = defineProvider<Branch, { base: string }>({
  name: "git_branches",
  aliases: ["branches"],
  description: "Local and remote branches; Enter switches",
  options: { base: { type: "string", default: "auto", description: "What a branch is reviewed against" } },
  empty: "No branch has a commit yet",
  async items(context, { signal }) {
    const git = await repositoryOf(context);
    const fields = ["refname", "symref", "HEAD", "worktreepath", "upstream:track", "creatordate:relative", "subject"];
    const refs = await git.refs(["refs/heads", "refs/remotes"], fields, signal);
    const nameOf = (ref = "") => ref.replace(/^refs\/[^/]+\//, "");
    const width = refs.reduce((cells, [ref]) => Math.max(cells, Math.min(NAME_CELLS, cellWidth(nameOf(ref)))), 0);
    const branches = refs.flatMap(([ref = "", symref, head, worktree, track, age, subject]) => {
      if (symref) return [];
      const text = nameOf(ref);
      const branch: Branch = { text, ref, key: ref, checkedOut: !!worktree, isCurrent: head === "*" && !!worktree };
      branch.prefix = [[head === "*" ? "* " : worktree ? "+ " : "  ", "TsfzfMark"]];
      branch.suffix = [
        [" ".repeat(Math.max(0, width - cellWidth(text)))],
        [track ? ` ${track}` : "", "TsfzfStatus"],
        [`  ${age}: ${subject}`, "TsfzfDim"],
      ];
      if (isRemote(branch)) branch.spans = [[0, text.indexOf("/") + 1, "TsfzfDim"]];
      return [{ branch, group: head === "*" ? 0 : isRemote(branch) ? 2 : 1 }];
    });
    const isDetached = refs.length > 0 && !branches.some(({ group }) => group === 0);
    context.status.set("head", isDetached ? "not on a branch" : "");
    return branches.sort((a, b) => a.group - b.group).map(({ branch }) => branch);
  },
  preview: ({ text, ref }, context, { signal }) => previewLog(text, ref, context, signal),
  chose: refuseSeveral,
  async accept(branch, context) {
    await changeFiles([...SWITCH, ...(await switchArguments(branch, await repositoryOf(context)))], context);
  },
  actions: {
    review: reviewing("List the files that the branch changed", ({ ref, isCurrent }, { options }) => ({
      base: options.base || "auto",
      rev: isCurrent ? "" : ref,
    })),
    create: changing("Start a branch from this one, and switch to it", async (_, git, picker) => {
      const start = picker.current();
      const prompt = `New branch from ${start?.text ?? "HEAD"}`;
      const name = await askFor(picker.context, prompt, start ? "" : picker.query.trim());
      if (!name) return false;
      const words = await git.change([...SWITCH, `--create=${name}`, "--no-track", ...(start ? [start.ref] : [])]);
      await picker.close();
      return picker.context.editor.tell("message.show", words);
    }),
    delete: changing("Delete the branch; a remote one is deleted on its remote", async (branches, git, { context }) => {
      const names = (some: Branch[]) => listed(some.map(({ text }) => text));
      const [locals, remotes] = [branches.filter((branch) => !isRemote(branch)), branches.filter(isRemote)];
      if (locals.length > 0 && !(await confirm(context, `Delete branch ${names(locals)}?`))) return false;
      if (remotes.length > 0 && !(await confirm(context, `Delete ${names(remotes)} on the remote, for everyone?`)))
        return false;
      return dropEach([...locals, ...remotes], context, (branch) =>
        isRemote(branch) ? deleteRemote(branch, git) : deleteLocal(branch, git, context),
      );
    }),
    diff: diffingWith(
      "Open this file in diff mode, against the merge base with the branch",
      async ({ ref }, git) => (await compare(git, { base: ref }))!,
    ),
  },
  keys: { ...reviewKeys, "<M-n>": "create", "<M-x>": "delete" },
});
