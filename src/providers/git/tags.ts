import type { Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { closing } from "../closing.ts";
import { askFor, confirm, listed } from "../editing.ts";
import { changeFiles, changing, dropEach, refuseSeveral, SWITCH } from "./changing.ts";
import { showRevision } from "./commit.ts";
import { openOutput, previewOutput } from "./output.ts";
import { repositoryOf } from "./repository.ts";

export const gitTags = defineProvider<Item & { ref: string }>({
  name: "git_tags",
  description: "Git tags, newest first; Enter checks one out",
  empty: "No tags",
  async items(context, { signal }) {
    const git = await repositoryOf(context);
    const refs = await git.refs(["refs/tags"], ["refname", "creatordate:short", "subject"], signal);
    return refs.map(([ref = "", date, subject]) => ({
      text: ref.slice("refs/tags/".length),
      ref,
      suffix: [[`  ${date} ${subject}`, "TsfzfDim"]],
    }));
  },
  preview: ({ text, ref }, context, { signal }) => previewOutput(text, [showRevision(ref)], context, signal),
  chose: refuseSeveral,
  accept: ({ ref }, context) => changeFiles([...SWITCH, "--detach", ref], context),
  actions: {
    "show-commit": closing("Open the tag and its commit", ({ text, ref }, context) =>
      openOutput({ name: text, filetype: "git" }, [showRevision(ref)], context, "edit"),
    ),
    create: changing("Tag HEAD", async (_, git, { context, query }) => {
      const name = await askFor(context, "New tag at HEAD", query.trim());
      return !!name && git.change(["tag", "--no-sign", "--", name]);
    }),
    delete: changing("Delete the tag here, not on remotes", async (tags, git, { context }) => {
      const names = tags.map(({ text }) => text);
      if (tags.length === 0 || !(await confirm(context, `Delete tag ${listed(names)}?`))) return false;
      return dropEach(tags, context, async ({ text, ref }) => {
        // For an annotated tag this is the tag's own object, so its message comes back too.
        const hash = await git.hashOf(ref);
        await git.change(["tag", "--delete", "--", text]);
        return ["tag", text, hash];
      });
    }),
  },
  keys: { "<M-s>": "show-commit", "<M-n>": "create", "<M-x>": "delete" },
});
