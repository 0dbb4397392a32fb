// The two versions of the tree that `--base` and `--rev` name.
import type { OptionSpecs } from "../../contract/options.ts";
import type { Context } from "../../contract/provider.ts";
import { Refusal } from "../../system/errors.ts";
import type { Repository } from "./repository.ts";

/** Hashes, so that a preview is of the same versions as its row, and no name can be taken for a flag or a file. */
export interface Comparison {
  from: string;
  /** Without it, the files on disk. */
  to?: string;
  label: string;
}

export interface ComparisonOptions {
  base?: string;
  rev?: string;
}

export const comparisonOptions: OptionSpecs = {
  base: { type: "string", description: "List all changes since the merge base with this; auto is the default branch" },
  rev: { type: "string", description: "List the changes of this commit; with `base`, all up to it" },
};

const USUAL_BRANCHES = ["main", "master", "trunk"];
/** In a fork, work is merged into upstream, and origin's default branch falls behind. */
const USUAL_REMOTES = ["upstream", "origin"];

const shortName = (revision: string) => revision.replace(/^refs\/(heads|remotes)\//, "");

/** Status 1 is how git says that there is no answer. */
const answerOf = async (git: Repository, args: string[]) =>
  (await git.text(args, { succeeded: (status) => status <= 1 })).trim();

async function findCommit(git: Repository, revision: string): Promise<string | undefined> {
  const verify = (name: string) => answerOf(git, ["rev-parse", "--verify", "--quiet", "--end-of-options", name]);
  // In two steps, because a suffix would become part of the text in `:/text`.
  const object = await verify(revision);
  return (/^\w+$/.test(object) && (await verify(`${object}^{commit}`))) || undefined;
}

async function commitOf(git: Repository, revision: string): Promise<string> {
  const commit = await findCommit(git, revision);
  if (!commit) throw new Refusal(revision === "HEAD" ? "this branch has no commit yet" : `${revision} names no commit`);
  return commit;
}

const emptyTree = (git: Repository) => answerOf(git, ["hash-object", "-t", "tree", "/dev/null"]);

async function defaultBranch(git: Repository): Promise<string> {
  const [refs, remoteList, configured] = await Promise.all([
    git.refs(["refs/heads", "refs/remotes"], ["refname", "symref"]),
    answerOf(git, ["remote"]),
    answerOf(git, ["config", "init.defaultBranch"]),
  ]);
  const targets = new Map(refs.map(([ref = "", symref]) => [ref, symref || ref]));
  const names = [...USUAL_BRANCHES, configured];
  const candidates = [
    ...[...USUAL_REMOTES, ...remoteList.split("\n")].flatMap((remote) =>
      ["HEAD", ...names].map((name) => `refs/remotes/${remote}/${name}`),
    ),
    ...names.map((name) => `refs/heads/${name}`),
  ];
  const found = candidates.find((ref) => targets.has(ref));
  if (!found) throw new Refusal("found no default branch; name one with --base");
  return targets.get(found)!;
}

const DEEPEN = "is beyond this shallow clone; run git fetch --unshallow";

async function sinceMergeBase(git: Repository, base: string, rev?: string): Promise<Comparison> {
  const ref = base === "auto" ? await defaultBranch(git) : base;
  const [theirs, ours] = [await commitOf(git, ref), await commitOf(git, rev || "HEAD")];
  const [baseName, name] = [shortName(ref), shortName(rev || "HEAD")];
  const from = await answerOf(git, ["merge-base", theirs, ours]);
  if (from) return rev ? { from, to: ours, label: `${name} since ${baseName}` } : { from, label: `since ${baseName}` };
  const isShallow = (await answerOf(git, ["rev-parse", "--is-shallow-repository"])) === "true";
  throw new Refusal(
    isShallow ? `the merge base with ${baseName} ${DEEPEN}` : `${name} and ${baseName} have no history in common`,
  );
}

/** A merge counts from its first parent, as its preview does. */
async function ofCommit(git: Repository, rev: string): Promise<Comparison> {
  const to = await commitOf(git, rev);
  const parent = await findCommit(git, `${to}^`);
  // Where a shallow clone ends, a commit looks like a root to all but cat-file.
  if (!parent && /^tree \w+\nparent /.test(await git.text(["cat-file", "commit", to])))
    throw new Refusal(`the parent of ${rev} ${DEEPEN}`);
  return { from: parent ?? (await emptyTree(git)), to, label: `in ${shortName(rev)}` };
}

/** Nothing if the options ask for none. */
export async function compare(git: Repository, { base, rev }: ComparisonOptions): Promise<Comparison | undefined> {
  return base ? sinceMergeBase(git, base, rev) : rev ? ofCommit(git, rev) : undefined;
}

/** The picker's own comparison, which its border then names. */
export async function comparisonOf(context: Context<ComparisonOptions>, git: Repository) {
  const comparison = await compare(git, context.options);
  context.subtitle = comparison?.label;
  return comparison;
}

export async function sinceLastCommit(git: Repository): Promise<Comparison> {
  return { from: (await findCommit(git, "HEAD")) ?? (await emptyTree(git)), label: "since HEAD" };
}

/** The arguments that make `git diff` compare them. */
export const endsOf = ({ from, to }: Comparison): string[] => (to ? [from, to] : [from]);
