import type { Item } from "../../picker/item.ts";
import { defineProvider } from "../../picker/provider.ts";
import { closing } from "../closing.ts";
import { confirm, listed } from "../editing.ts";
import { changeFiles, changing } from "./changing.ts";
import { previewOutput } from "./output.ts";
import { PLAIN_DIFF, type Repository, repositoryOf } from "./repository.ts";

interface Stash extends Item {
  ref: string;
  commit: string;
}

async function listStashes(git: Repository, signal?: AbortSignal): Promise<Stash[]> {
  const output = await git.text(["stash", "list", "--no-color", "--format=%H%x00%cr%x00%gs"], { signal });
  return output
    .split("\n")
    .slice(0, -1)
    .map((line, number) => {
      const [commit = "", age, subject] = line.split("\0");
      const ref = `stash@{${number}}`;
      const text = `${ref} ${subject}`;
      return {
        text,
        ref,
        commit,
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

export const gitStash = defineProvider<Stash>({
  name: "git_stash",
  description: "Stashed changes; Enter applies",
  match: { scheme: "history" },
  empty: "Nothing is stashed",
  items: async (context, { signal }) => listStashes(await repositoryOf(context), signal),
  preview: ({ ref, commit }, context, { signal }) =>
    previewOutput(
      ref,
      [["stash", "show", ...PLAIN_DIFF, "--include-untracked", "--stat", "--patch", commit]],
      context,
      signal,
    ),
  accept: ({ ref, commit }, context) => changeFiles(["stash", "apply", commit], context, `applied ${ref}`),
  actions: {
    pop: closing("Apply the stash, and drop it if that works", async (stash, context) =>
      changeFiles(
        ["stash", "pop", await currentRef(stash, await repositoryOf(context))],
        context,
        `popped ${stash.ref}`,
      ),
    ),
    create: changing("Stash the changes to tracked files", async (_, git, { context, query }) => {
      const message = await context.editor.call("editor.ask.input", { prompt: "Stash message: ", default: query });
      return typeof message === "string" && git.change(["stash", "push", ...(message ? [`--message=${message}`] : [])]);
    }),
    delete: changing("Drop the stash", async (stashes, git, { context }) => {
      const names = listed(stashes.map(({ ref }) => ref));
      if (stashes.length === 0 || !(await confirm(context, `Drop ${names}?`))) return false;
      for (const stash of stashes) await git.change(["stash", "drop", await currentRef(stash, git)]);
      return true;
    }),
  },
  keys: { "<M-o>": "pop", "<M-n>": "create", "<M-x>": "delete" },
});
