import { resolve } from "node:path";
import type { Item } from "../../picker/item.ts";
import { pathsOption } from "../../picker/options.ts";
import { type Context, defineProvider } from "../../picker/provider.ts";
import { decodeFile, readBytes } from "../../system/text-file.ts";
import { confirm, listed } from "../editing.ts";
import { changing } from "./changing.ts";
import { readable } from "./output.ts";
import { type Change, follow, type Hunk, parseHunks } from "./patch.ts";
import { PLAIN_DIFF, type Repository } from "./repository.ts";
import { scopeOf } from "./subject.ts";

interface HunkItem extends Item {
  path: string;
  line: number;
  staged: boolean;
  /** Applies this hunk alone. */
  patch: string;
}

const MAX_SUMMARY = 200;
/** In a larger file, a hunk's line is not followed through unsaved changes. */
const MAX_FOLLOWED_BYTES = 8 * 2 ** 20;

/** @param later changes made since, through which a staged hunk's line is followed to the file on disk */
function itemOf({ path, header, lines, changes }: Hunk, staged: boolean, later: Change[], context: Context): HunkItem {
  const line = Math.max(1, follow(changes[0]?.new ?? 1, later)[0]);
  const telling = (sign: string) => lines.find((text) => text[0] === sign && text.slice(1).trim());
  const changed = telling("+") ?? telling("-") ?? "";
  const lineText = `${changed.slice(0, 1)}${readable(changed.slice(1), context).trim().slice(0, MAX_SUMMARY)}`;
  const place = `${path}:${line}`;
  const text = `${place} ${lineText}`;
  return {
    text,
    path,
    line,
    lineText,
    staged,
    patch: `${[...header, ...lines].join("\n")}\n`,
    key: `${staged} ${path}\0${lines[0]}`,
    prefix: [[staged ? "S " : "  ", "Added"]],
    spans: [
      [0, place.length, "TsfzfDim"],
      [place.length, text.length, changed[0] === "+" ? "Added" : "Removed"],
    ],
  };
}

const inOrder = (a: HunkItem, b: HunkItem) => (a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1);

async function apply(git: Repository, hunks: HunkItem[], ...flags: string[]): Promise<void> {
  if (hunks.length === 0) return;
  const conflicts = (await git.text(["diff", "--name-only", "-z", "--diff-filter=U"])).split("\0");
  const conflict = hunks.find(({ path }) => conflicts.includes(path));
  if (conflict) throw new Error(`${conflict.path} has a conflict; resolve it, and stage it in git_status`);
  const patches = hunks.toSorted(inOrder).map(({ patch }) => patch);
  await git.change(["apply", "--whitespace=nowarn", ...flags], patches.join(""));
}

const unstaged = (hunks: HunkItem[]) => hunks.filter(({ staged }) => !staged);

export const gitHunks = defineProvider<HunkItem>({
  name: "git_hunks",
  description: "Changed parts of tracked files; S marks the staged ones",
  options: { paths: pathsOption },
  empty: "No tracked file has changed",
  async items(context, { signal }) {
    const { git, pathspecs } = await scopeOf(context);
    const flags = [...PLAIN_DIFF, "--unified=3", "--inter-hunk-context=0", "--ignore-submodules", "-M"];
    const read = async (side: string) =>
      parseHunks(await git.text(["diff", ...flags, side, "--", ...pathspecs], { signal }));
    // --ours makes a conflict an ordinary diff.
    const [onDisk, inIndex] = await Promise.all([read("--ours"), read("--cached")]);
    const later = new Map<string, Change[]>();
    for (const { path, changes } of onDisk) later.set(path, [...(later.get(path) ?? []), ...changes]);
    return [
      ...onDisk.map((hunk) => itemOf(hunk, false, [], context)),
      ...inIndex.map((hunk) => itemOf(hunk, true, later.get(hunk.path) ?? [], context)),
    ].sort(inOrder);
  },
  preview: ({ path, patch }, context) => ({
    title: path,
    filetype: "diff",
    lines: patch
      .slice(patch.indexOf("\n@@ ") + 1, -1)
      .split("\n")
      .map((line) => readable(line, context)),
  }),
  async locate(hunk, context, signal) {
    const path = resolve(context.cwd, hunk.path);
    const bufnr = context.origin.modified.find((buffer) => buffer.path === path)?.bufnr;
    const bytes = bufnr && (await readBytes(path, MAX_FOLLOWED_BYTES));
    const text = bytes && decodeFile(bytes, context.origin.fileencodings);
    if (!bufnr || !text) return hunk;
    const lines = text.replace(/\r?\n$/, "").split(/\r?\n/);
    const toDisk = await context.editor.call("editor.revisions.changes", { bufnr, lines }, signal);
    const toBuffer = toDisk.map((c) => ({ old: c.new, oldCount: c.newCount, new: c.old, newCount: c.oldCount }));
    return { ...hunk, line: Math.max(1, follow(hunk.line, toBuffer)[0]) };
  },
  actions: {
    stage: changing("Stage the hunk", (hunks, git) => apply(git, unstaged(hunks), "--cached")),
    unstage: changing("Unstage the hunk", (hunks, git) =>
      apply(
        git,
        hunks.filter(({ staged }) => staged),
        "--cached",
        "--reverse",
      ),
    ),
    discard: changing("Discard the hunk", async (hunks, git, { context }) => {
      if (hunks.some(({ staged }) => staged)) throw new Error("unstage a hunk before discarding it");
      const places = hunks.map(({ path, line }) => `${path}:${line}`);
      if (hunks.length === 0 || !(await confirm(context, `Discard the change at ${listed(places)}?`))) return false;
      return apply(git, hunks, "--reverse");
    }),
  },
  keys: { "<M-s>": "stage", "<M-u>": "unstage", "<M-x>": "discard" },
});
