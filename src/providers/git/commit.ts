// How a commit is listed, shown and acted on, in whichever picker it appears.

import type { Opener } from "../../contract/editor.ts";
import type { Item, Span } from "../../contract/item.ts";
import type { Action, Context, Preview, Request } from "../../contract/provider.ts";
import { closing } from "../closing.ts";
import { changeFiles, SWITCH } from "./changing.ts";
import { openOutput, outputOf, previewOutput } from "./output.ts";
import { literal, SHOWN_DIFF } from "./repository.ts";
import { diffingWith, reviewing, reviewKeys } from "./review.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.git.revisions.yank"(text: string): void;
  }
}

export interface Commit extends Item {
  /** The abbreviated hash. */
  commit: string;
  /** The file of interest, as this commit names it, and then as its parent does if that differs. */
  names?: string[];
}

/** git keeps angle brackets out of an author's name, so the row can be taken apart again. */
export const COMMIT_ROW = "%h %as%d %s <%an>";

export function parseCommit(text: string): Commit {
  const [start, commit = "", date = ""] = /^(\S+)( \S+)( \([^)]*\))?/.exec(text) ?? [""];
  const dateEnd = commit.length + date.length;
  const spans: Span[] = [
    [0, commit.length, "Identifier"],
    [commit.length, dateEnd, "TsfzfDim"],
    [dateEnd, start.length, "Type"],
    [text.lastIndexOf("<"), text.length, "TsfzfDim"],
  ];
  return { text, commit, key: commit, spans, lead: commit.length + 1 };
}

const SHOW = ["show", ...SHOWN_DIFF, "-M", "--diff-merges=first-parent", "--patch"];
const HEADING = "--format=medium";

export const showRevision = (revision: string): string[] => [...SHOW, HEADING, "--stat", revision, "--"];

/** The commands that print a commit, with the diff of the file of interest first. */
function showCommit({ commit, names }: Commit): string[][] {
  if (!names) return [showRevision(commit)];
  return [
    [...SHOW, HEADING, commit, "--", ...names.map(literal)],
    [...SHOW, "--format=", commit, "--", ".", ...names.map((name) => `:(exclude,literal)${name}`)],
  ];
}

export const previewCommit = (item: Commit, context: Context, { signal }: Request): Promise<Preview> =>
  previewOutput(item.commit, showCommit(item), context, signal);

export const openCommit = (item: Commit, context: Context, opener: Opener): Promise<void> =>
  openOutput({ name: item.commit, filetype: "git" }, showCommit(item), context, opener);

export const commitActions: Record<string, Action<Commit>> = {
  review: reviewing("List the files that the commit changed", ({ commit }) => ({ rev: commit })),
  diff: diffingWith("Open this file in diff mode, against the commit", async ({ commit }) => ({ from: commit })),
  checkout: closing("Check the commit out, detached", ({ commit }, context) =>
    changeFiles([...SWITCH, "--detach", commit], context),
  ),
  "yank-hash": closing("Yank the hash", ({ commit }, { editor }) =>
    editor.call("providers.git.revisions.yank", commit),
  ),
};

export const commitKeys = { ...reviewKeys, "<M-o>": "checkout", "<M-y>": "yank-hash" };

const LOG_PREVIEW_COMMITS = 200;

/** The latest commits of a revision. */
export async function previewLog(
  title: string,
  revision: string,
  context: Context,
  signal: AbortSignal,
): Promise<Preview> {
  const args = ["log", "--no-color", `--max-count=${LOG_PREVIEW_COMMITS}`, `--format=${COMMIT_ROW}`, revision, "--"];
  const lines = await outputOf([args], context, signal);
  return { title, lines, spans: lines.map((line) => parseCommit(line).spans!) };
}
