// The actions that lead from a branch or a commit to its files, and from a file to diff mode.
// Each finds its faults before it closes the picker, so that the user can choose another row.
import { isAbsolute, relative } from "node:path";
import type { Item } from "../../contract/item.ts";
import type { Action, Context, Controls } from "../../contract/provider.ts";
import { realPath } from "../../system/paths.ts";
import { hint } from "../hints.ts";
import { type ComparisonOptions, compare, sinceLastCommit } from "./comparison.ts";
import { type Repository, repositoryOf } from "./repository.ts";
import { type ComparedItem, type Sides, sidesOf } from "./versions.ts";

const onCurrent = <T extends Item, Options>(
  description: string,
  act: (item: T, git: Repository, picker: Controls<T, Options>) => Promise<unknown>,
): Action<T, Options> => ({
  description,
  waits: true,
  async run(picker) {
    const item = picker.current();
    if (item) await act(item, await repositoryOf(picker.context), picker);
  },
});

/** Opens `git_status` on what the row has changed. */
export const reviewing = <T extends Item, Options = unknown>(
  description: string,
  optionsOf: (item: T, context: Context<Options>) => ComparisonOptions,
) =>
  onCurrent<T, Options>(description, async (item, git, picker) => {
    // An empty one overrides what the user has set for git_status.
    const options = { base: "", rev: "", ...optionsOf(item, picker.context), cwd: git.root };
    await compare(git, options);
    await picker.close();
    await picker.context.editor.call("launch.follow_on", { provider: "git_status", options });
  });

async function showDiff(sides: Sides, picker: Pick<Controls, "close" | "context">, line?: number): Promise<void> {
  await picker.close();
  await picker.context.editor.call("providers.git.revisions.diff", { ...sides, line });
}

/** @param lineOf where the cursor goes; by default to the first change */
export const diffing = <T extends ComparedItem, Options>(
  lineOf?: (item: T, context: Context<Options>) => Promise<number | undefined>,
) =>
  onCurrent<T, Options>(
    "Open the file in diff mode, against the base or the last commit",
    async (item, git, picker) => {
      const sides = await sidesOf(item.path, item.comparison ?? (await sinceLastCommit(git)), picker.context);
      await showDiff(sides, picker, await lineOf?.(item, picker.context));
    },
  );

async function nameOfOrigin({ origin }: Context, git: Repository): Promise<string> {
  if (!isAbsolute(origin.path)) throw new Error("this buffer has no file");
  const name = relative(git.root, await realPath(origin.path));
  if (name.startsWith("../")) throw new Error("this buffer's file is not in the repository");
  return name;
}

/** Compares a file on disk, by default that of the buffer that the picker was opened from, with a row's version. */
export const diffingWith = <T extends Item, Options = unknown>(
  description: string,
  findVersion: (
    item: T,
    git: Repository,
    context: Context<Options>,
  ) => Promise<{ from: string; path?: string; oldPath?: string }>,
) =>
  onCurrent<T, Options>(description, async (item, git, picker) => {
    const { context } = picker;
    const { from, path = await nameOfOrigin(context, git), oldPath } = await findVersion(item, git, context);
    await showDiff(await sidesOf(path, { from }, context, oldPath), picker);
  });

/** `left` is the comparison to come back to. It is kept among the options because resume brings those back. */
export type ReviewOptions = ComparisonOptions & { left?: ComparisonOptions };

export const togglingBase = <T extends Item, Options extends ReviewOptions>(): Action<T, Options> => ({
  description: "Switch between the uncommitted changes and all since the base",
  ignoresRows: true,
  async run(picker) {
    const { options } = picker.context;
    const { base, rev, left = { base: "auto" } } = options;
    const next = base || rev ? { base: "", rev: "", left: { base, rev } } : left;
    await compare(await repositoryOf(picker.context), next);
    Object.assign(options, next);
    picker.marks.clear();
    picker.reload();
  },
});

/** The error for an action that is only about uncommitted changes. */
export function notWhileComparing(verb: string, context: Context<ComparisonOptions>): Error {
  const way = hint(context, "toggle-base", "lists the uncommitted changes");
  return new Error(
    [`cannot ${verb} changes ${context.options.rev ? "of a commit" : "since a base"}`, way].filter(Boolean).join("; "),
  );
}

export const reviewKeys = { "<M-r>": "review", "<M-c>": "diff" };
export const comparedKeys = { "<M-r>": "toggle-base", "<M-c>": "diff" };
