import { relative } from "node:path";
import { toggling } from "../../picker/actions.ts";
import type { Item } from "../../picker/item.ts";
import { pathsOption } from "../../picker/options.ts";
import { defineProvider } from "../../picker/provider.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { records } from "../../system/records.ts";
import { fileList } from "../files/file-list.ts";
import { literal, Repository, repositoryOf } from "./repository.ts";

/**
 * Each file on disk once. git repeats a path at once for each side of a conflict, and to say that it is removed.
 * @param absent the tags of `ls-files -t` that mean a file is not on disk
 */
async function* present(tagged: AsyncIterable<string[]>, absent: string): AsyncGenerator<Buffer> {
  let [path, wanted] = ["", false];
  for await (const batch of tagged) {
    let lines = "";
    for (const record of batch) {
      const next = record.slice(2);
      if (next !== path && wanted) lines += `${path}\0`;
      path = next;
      wanted = !absent.includes(record[0]!);
    }
    yield encodeBytes(lines);
  }
  if (wanted) yield encodeBytes(`${path}\0`);
}

export const gitFiles = defineProvider<Item, { untracked: boolean }>({
  ...fileList,
  name: "git_files",
  aliases: ["gfiles"],
  description: "Files that git tracks",
  options: {
    paths: pathsOption,
    untracked: { type: "boolean", default: false, description: "Include files that are neither tracked nor ignored" },
  },
  // The folder must be known before git answers, because the kept list is shown first.
  defaults: { cwd: "<root>", root_markers: [".git"] },
  empty: "No tracked files; F1 lists the key that adds untracked ones",
  async *items(context, { signal, background }) {
    const { cwd, options, status } = context;
    // Outside a sparse checkout, skip-worktree marks a file that is there and has local edits.
    const sparse = new Repository(cwd)
      .text(["config", "--bool", "--default=false", "core.sparseCheckout"])
      .catch(() => "");
    await repositoryOf(context);
    const absent = (await sparse) === "true\n" ? "RS" : "R";
    status.set("untracked", options.untracked ? "untracked" : "");
    const others = options.untracked ? ["--others", "--exclude-standard"] : [];
    const paths = (options.paths ?? []).map((path) => literal(relative(cwd, path) || "."));
    const args = ["ls-files", "-z", "-t", "--cached", "--deleted", ...others, "--", ...paths];
    yield* present(records(new Repository(cwd).stream(args, { signal, background }), "\0"), absent);
  },
  resident: ({ cwd, options }) => JSON.stringify(["git_files", cwd, options.paths, options.untracked]),
  actions: { "toggle-untracked": toggling("untracked", "Show or hide untracked files") },
  keys: { "<M-u>": "toggle-untracked" },
});
