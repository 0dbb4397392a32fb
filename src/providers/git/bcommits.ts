import { type Context, defineProvider } from "../../contract/provider.ts";
import { Refusal } from "../../system/errors.ts";
import { pathIn } from "../../system/git-names.ts";
import { records } from "../../system/records.ts";
import { closing } from "../closing.ts";
import {
  COMMIT_ROW,
  type Commit,
  commitActions,
  commitKeys,
  openCommit,
  parseCommit,
  previewCommit,
} from "./commit.ts";
import { openOutput, readable } from "./output.ts";
import { type Change, follow } from "./patch.ts";
import { firstLineOf, literal, PLAIN_DIFF, type Repository } from "./repository.ts";
import { diffingWith } from "./review.ts";
import { fileOption, type SubjectOptions, subjectOf } from "./subject.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** The changes that turn a buffer into these lines. */
    "providers.git.revisions.changes"(message: { bufnr: number; lines: string[] }): Change[];
  }
}

/** A commit, and the raw output that follows its row. */
type Entry = { commit: Commit; rest: string[] };

/** Groups a log's records by commit. A row starts with \x01, which no status or patch line does. */
async function* entries(log: AsyncIterable<string[]>, isName: (rest: string[]) => boolean): AsyncGenerator<Entry[]> {
  let open: Entry | undefined;
  for await (const batch of log) {
    const done: Entry[] = [];
    for (const record of batch) {
      if (open && (record[0] !== "\x01" || isName(open.rest))) open.rest.push(record);
      else {
        if (open) done.push(open);
        open = { commit: parseCommit(record.slice(1)), rest: [] };
      }
    }
    yield done;
  }
  if (open) yield [open];
}

async function* fileHistory(git: Repository, name: string, isFolder: boolean, signal: AbortSignal) {
  const flags = isFolder ? [] : ["--follow", "--name-status"];
  const args = ["log", "-z", "--no-color", ...flags, `--format=%x01${COMMIT_ROW}`, "--", literal(name)];
  // A status is followed by one name, or by the old and the new one.
  const isName = ([status, ...names]: string[]) => !!status && names.length < (/[RC]/.test(status) ? 2 : 1);
  for await (const batch of entries(records(git.stream(args, { signal }), "\0"), isName)) {
    yield batch.map(({ commit, rest }) => ({ ...commit, names: rest.length > 1 ? rest.slice(1).reverse() : [name] }));
  }
}

async function* lineHistory(git: Repository, name: string, [first, last]: number[], signal: AbortSignal) {
  const args = ["log", ...PLAIN_DIFF, "-M", `--format=%x01${COMMIT_ROW}`, `-L${first},${last}:${name}`];
  for await (const batch of entries(records(git.stream(args, { signal }), "\n"), () => false)) {
    yield batch.map(({ commit, rest }) => {
      const sides = ["+++ ", "--- "].flatMap((sign) => rest.find((line) => line.startsWith(sign)) ?? []);
      const names = [...new Set(sides.filter((line) => !line.endsWith(" /dev/null")).map(pathIn))];
      return { ...commit, names: names.length > 0 ? names : [name] };
    });
  }
}

/** git counts lines as in the last commit, and the user as in the buffer. */
async function committedRange(git: Repository, name: string, bufnr: number, range: number[], context: Context) {
  const text = await git.text(["cat-file", "blob", `HEAD:${name}`]).catch((error) => {
    throw new Refusal(firstLineOf(error));
  });
  const lines = text
    .replace(/^\ufeff|\n$/g, "")
    .split("\n")
    .map((line) => readable(line, context));
  const changes = await context.editor.call("providers.git.revisions.changes", { bufnr, lines });
  const [first, last] = [follow(range[0]!, changes)[0], follow(range[1]!, changes)[1]];
  if (last < first) throw new Refusal("these lines are not committed yet");
  return [first, last];
}

export const gitBcommits = defineProvider<Commit, SubjectOptions>({
  name: "git_bcommits",
  title: "File history",
  aliases: ["bcommits"],
  description: "Commits that changed this file, or the lines of a range",
  options: { paths: fileOption },
  match: { scheme: "history" },
  empty: "No commit has this file",
  async *items(context, { signal }) {
    const { git, name, isFolder, bufnr, range } = await subjectOf(context);
    if (!bufnr || !range) yield* fileHistory(git, name, isFolder, signal);
    else yield* lineHistory(git, name, await committedRange(git, name, bufnr, range, context), signal);
  },
  preview: previewCommit,
  accept: openCommit,
  actions: {
    ...commitActions,
    diff: diffingWith("Open the file in diff mode, against the commit", async ({ commit, names }, _, context) => {
      const { name, isFolder } = await subjectOf(context);
      return isFolder ? { from: commit } : { from: commit, path: name, oldPath: names![0] };
    }),
    "view-file": closing("Open the file as it was then, in a vertical split", ({ commit, names }, context) => {
      const name = names![0]!;
      return openOutput({ name: `${commit}/${name}` }, [["cat-file", "-p", `${commit}:${name}`]], context, "vsplit");
    }),
  },
  keys: { ...commitKeys, "<M-v>": "view-file" },
});
