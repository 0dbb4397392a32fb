import { join, resolve } from "node:path";
import { pathsOption } from "../../contract/options.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { decodeFile, readBytes } from "../../system/text-file.ts";
import { listed } from "../editing.ts";
import { entryAt } from "../files/identity.ts";
import { Salvage } from "../salvage.ts";
import { changing } from "./changing.ts";
import { type Comparison, comparisonOf, comparisonOptions, endsOf } from "./comparison.ts";
import { countColumns } from "./differences.ts";
import { discardHunks, endsOfIndex, readHunks, refit, stageHunks, unstageHunks } from "./hunk-edits.ts";
import { readable } from "./output.ts";
import { type Change, follow, type Hunk } from "./patch.ts";
import { comparedKeys, diffing, notWhileComparing, type ReviewOptions, togglingBase } from "./review.ts";
import { guardingStagedText } from "./staged.ts";
import { scopeOf } from "./subject.ts";
import { type ComparedItem, openCompared } from "./versions.ts";

interface HunkItem extends ComparedItem {
  line: number;
  staged: boolean;
  hunk: Hunk;
  /** Applies this hunk alone. Users' sinks read it. */
  patch: string;
}

const MAX_SUMMARY = 200;
/** In a larger file, a hunk's line is not followed through unsaved changes. */
const MAX_FOLLOWED_BYTES = 8 * 2 ** 20;

/** @param later changes made since, through which a staged hunk's line is followed to the file on disk */
function itemOf(hunk: Hunk, staged: boolean, later: Change[], context: Context): HunkItem {
  const { path, header, lines, changes } = hunk;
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
    hunk,
    patch: `${[...header, ...lines].join("\n")}\n`,
    key: `${staged} ${path}\0${lines[0]}`,
    prefix: [[staged ? "S " : "  ", "TsfzfGitStaged"]],
    spans: [
      [0, place.length, "TsfzfDim"],
      [place.length, text.length, changed[0] === "+" ? "Added" : "Removed"],
    ],
  };
}

const inOrder = (a: HunkItem, b: HunkItem) => (a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1);

function comparedItems(hunks: Hunk[], comparison: Comparison, context: Context): HunkItem[] {
  const sum = ({ changes }: Hunk, side: "newCount" | "oldCount") => changes.reduce((all, one) => all + one[side], 0);
  const counts = hunks.map((hunk) => ({ added: sum(hunk, "newCount"), removed: sum(hunk, "oldCount") }));
  const columns = countColumns(counts);
  const items = hunks.map((hunk, i) => {
    const item = itemOf(hunk, false, [], context);
    return { ...item, ...counts[i], comparison, key: `${comparison.from} ${item.key}`, prefix: columns[i] };
  });
  return items.sort(inOrder);
}

/** Follows the hunk's line through unsaved changes. */
async function locate(hunk: HunkItem, context: Context, signal?: AbortSignal): Promise<HunkItem> {
  if (hunk.comparison?.to) return hunk;
  const path = resolve(context.cwd, hunk.path);
  const bufnr = context.origin.modified.find((buffer) => buffer.path === path)?.bufnr;
  const bytes = bufnr && (await readBytes(path, MAX_FOLLOWED_BYTES));
  const text = bytes && decodeFile(bytes, context.origin.fileencodings);
  if (!bufnr || !text) return hunk;
  const lines = text.replace(/\r?\n$/, "").split(/\r?\n/);
  const toDisk = await context.editor.call("providers.git.revisions.changes", { bufnr, lines }, signal);
  const toBuffer = toDisk.map((c) => ({ old: c.new, oldCount: c.newCount, new: c.old, newCount: c.oldCount }));
  return { ...hunk, line: Math.max(1, follow(hunk.line, toBuffer)[0]) };
}

/** Such a hunk may mix committed lines with others, so it is no patch for the index or against it. */
function refuseCompared(verb: string, items: HunkItem[], context: Context<ReviewOptions>): void {
  if (items.some(({ comparison }) => comparison)) throw notWhileComparing(verb, context);
}

async function refitted(items: HunkItem[], staged: boolean, context: Context): Promise<Hunk[]> {
  const { git, pathspecs } = await scopeOf(context);
  const hunks = items.map(({ hunk }) => hunk);
  return refit(hunks, git, staged, pathspecs);
}

/** @param staged which of the chosen hunks it takes */
const changingIndex = (description: string, staged: boolean, change: typeof stageHunks) =>
  changing<HunkItem, ReviewOptions>(description, (chosen, git, { context }) => {
    refuseCompared(staged ? "unstage" : "stage", chosen, context);
    const items = chosen.filter((item) => item.staged === staged);
    const paths = items.map(({ path }) => path);
    return guardingStagedText(paths, git, context, async () => change(await refitted(items, staged, context), git));
  });

export const gitHunks = defineProvider<HunkItem, ReviewOptions>({
  name: "git_hunks",
  description: "Changed parts of tracked files; S marks the staged ones",
  options: { paths: pathsOption, ...comparisonOptions },
  empty: "No tracked file has changed",
  async items(context, { signal }) {
    const { git, pathspecs } = await scopeOf(context);
    const comparison = await comparisonOf(context, git);
    context.refused = comparison && ["stage", "unstage", "discard"];
    if (comparison)
      return comparedItems(await readHunks(git, endsOf(comparison), pathspecs, signal), comparison, context);
    const read = (staged: boolean) => readHunks(git, endsOfIndex(staged), pathspecs, signal);
    const [onDisk, inIndex] = await Promise.all([read(false), read(true)]);
    const later = new Map<string, Change[]>();
    for (const { path, changes } of onDisk) later.set(path, [...(later.get(path) ?? []), ...changes]);
    return [
      ...onDisk.map((hunk) => itemOf(hunk, false, [], context)),
      ...inIndex.map((hunk) => itemOf(hunk, true, later.get(hunk.path) ?? [], context)),
    ].sort(inOrder);
  },
  preview({ path, hunk, staged, comparison }, context) {
    const heading = comparison ? [] : [staged ? "# Staged" : "# Not staged"];
    const lines = [...heading, ...hunk.header, ...hunk.lines].map((line) => readable(line, context));
    return { title: path, filetype: "diff", lines };
  },
  locate,
  acceptAll: openCompared,
  actions: {
    stage: changingIndex("Stage the hunk", false, stageHunks),
    unstage: changingIndex("Unstage the hunk", true, unstageHunks),
    discard: changing("Discard the hunk; the file as it was goes to the trash", async (items, git, { context }) => {
      if (items.length === 0) return false;
      refuseCompared("discard", items, context);
      if (items.some(({ staged }) => staged)) throw new Error("unstage a hunk before discarding it");
      const question = `Discard the change at ${listed(items.map(({ path, line }) => `${path}:${line}`))}?`;
      const paths = [...new Set(items.map(({ path }) => join(git.root, path)))];
      const salvage = await Salvage.ask(context, paths, question);
      if (!salvage) return false;
      const hunks = await refitted(items, false, context);
      return salvage.during(async () => {
        for (const path of paths) if ((await entryAt(path))?.isDirectory() === false) await salvage.copy(path);
        await discardHunks(hunks, git);
      });
    }),
    diff: diffing<HunkItem, ReviewOptions>(async (hunk, context) => (await locate(hunk, context)).line),
    "toggle-base": togglingBase(),
  },
  keys: { "<M-s>": "stage", "<M-u>": "unstage", "<M-x>": "discard", ...comparedKeys },
});
