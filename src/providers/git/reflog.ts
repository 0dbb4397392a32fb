import { defineProvider } from "../../contract/provider.ts";
import { records } from "../../system/records.ts";
import { askFor, inform } from "../editing.ts";
import { changing } from "./changing.ts";
import { type Commit, commitActions, commitKeys, openCommit, previewCommit } from "./commit.ts";
import { repositoryOf } from "./repository.ts";

/** With a date format, the selector holds the time of the entry in place of its number. */
const ENTRY = ["--date=format-local:%Y-%m-%d %H:%M", "--format=%H%n%h%n%gd%n%gs%n%s"];

function rowOf(entry: string, lost: Set<string>, key: number): Commit {
  const [hash = "", commit = "", selector = "", event = "", subject = ""] = entry.split("\n");
  const dated = `${commit} ${selector.replace(/.*@\{|\}$/g, "")}`;
  const marked = lost.has(hash) ? `${dated} (lost)` : dated;
  const told = `${marked} ${event}`;
  const text = event.endsWith(subject) ? told : `${told}  ${subject}`;
  return {
    text,
    commit,
    key: `${key} ${commit}`,
    lead: commit.length + 1,
    spans: [
      [0, commit.length, "Identifier"],
      [commit.length, dated.length, "TsfzfDim"],
      [dated.length, marked.length, "TsfzfGitDeleted"],
      [told.length, text.length, "TsfzfDim"],
    ],
  };
}

export const gitReflog = defineProvider<Commit, { ref: string }>({
  name: "git_reflog",
  description: "Where HEAD has been, with the commits that no branch has any more",
  options: { ref: { type: "string", default: "HEAD", description: "HEAD, or the branch whose moves to list" } },
  match: { scheme: "history" },
  empty: "The reflog is empty",
  async *items(context, { signal }) {
    const git = await repositoryOf(context);
    const { ref } = context.options;
    context.status.set("ref", ref === "HEAD" ? "" : ref);
    const unreached = ["rev-list", "--reflog", "--not", "--all"];
    const lost = new Set((await git.text(unreached, { signal })).split("\n"));
    const log = git.stream(["log", "--walk-reflogs", "-z", "--no-color", ...ENTRY, "--end-of-options", ref, "--"], {
      signal,
    });
    let count = 0;
    for await (const entries of records(log, "\0")) yield entries.map((entry) => rowOf(entry, lost, count++));
  },
  preview: previewCommit,
  accept: openCommit,
  actions: {
    create: changing("Make a branch of the commit, without switching to it", async (_, git, picker) => {
      const commit = picker.current()?.commit;
      const name = commit && (await askFor(picker.context, `New branch at ${commit}`));
      if (!name) return false;
      await git.change(["branch", "--no-track", "--", name, commit]);
      return inform(picker.context, `made branch ${name} at ${commit}`);
    }),
    ...commitActions,
  },
  keys: { "<M-n>": "create", ...commitKeys },
});
