import { join, relative } from "node:path";
import type { Item } from "../../contract/item.ts";
import { pathsOption } from "../../contract/options.ts";
import { type Context, defineProvider, type Request } from "../../contract/provider.ts";
import { isInside, statOf } from "../../system/paths.ts";
import { records } from "../../system/records.ts";
import { fileList } from "../files/file-list.ts";
import { asLines } from "../files/used.ts";
import { hint, withHints } from "../hints.ts";
import { toggling } from "../toggling.ts";
import { literal, Repository, repositoryOf } from "./repository.ts";

interface Options {
  untracked: boolean;
  submodules?: boolean;
}

interface Entry {
  path: string;
  isSubmodule: boolean;
}

/**
 * Each entry on disk once. git repeats a path at once for each side of a conflict, and to say that it is removed.
 * @param absent the tags of `ls-files -t` that mean a file is not on disk
 */
async function* present(tagged: AsyncIterable<string[]>, absent: string): AsyncGenerator<Entry[]> {
  let held: Entry | undefined;
  for await (const batch of tagged) {
    const entries: Entry[] = [];
    for (const record of batch) {
      // An untracked file has no mode, hash and stage before its name.
      const path = record.slice(record[0] === "?" ? 2 : record.indexOf("\t") + 1);
      if (held && held.path !== path) entries.push(held);
      held = absent.includes(record[0]!) ? undefined : { path, isSubmodule: /^[^?] 160000/.test(record) };
    }
    yield entries;
  }
  if (held) yield [held];
}

/** @param prefix the way from the picker's folder to a submodule, with a final slash */
async function* filesOf(prefix: string, context: Context<Options>, request: Request): AsyncGenerator<Buffer> {
  const { cwd, options } = context;
  const git = new Repository(join(cwd, prefix), prefix !== "");
  const [sparse, recurse] = await Promise.all([
    git.setting("core.sparseCheckout"),
    options.submodules ?? (prefix !== "" || git.setting("submodule.recurse").then((value) => value === "true")),
    repositoryOf(context),
  ]);
  const others = options.untracked ? ["--others", "--exclude-standard"] : [];
  // git takes no path that leads into a submodule.
  const pathspecs = recurse ? [] : (options.paths ?? []).map((path) => literal(relative(cwd, path) || "."));
  const isWanted = (name: string) =>
    !recurse || (options.paths?.some((path) => isInside(path, join(cwd, name))) ?? true);
  const args = ["ls-files", "-z", "-t", "--stage", "--cached", "--deleted", ...others, "--", ...pathspecs];
  const submodules: string[] = [];
  // Outside a sparse checkout, skip-worktree marks a file that is there and has local edits.
  for await (const entries of present(records(git.stream(args, request), "\0"), sparse === "true" ? "RS" : "R")) {
    const names: string[] = [];
    for (const { path, isSubmodule } of entries) {
      const isEntered = recurse && isSubmodule && (await statOf(join(git.root, path, ".git")));
      (isEntered ? submodules : names).push(prefix + path);
    }
    yield asLines(names.filter(isWanted));
  }
  for (const submodule of submodules) yield* filesOf(`${submodule}/`, context, request);
}

export const gitFiles = defineProvider<Item, Options>({
  ...fileList,
  name: "git_files",
  aliases: ["gfiles"],
  description: "Files that git tracks",
  options: {
    paths: pathsOption,
    untracked: { type: "boolean", default: false, description: "Include files that are neither tracked nor ignored" },
    submodules: { type: "boolean", description: "List the files of submodules; by default as submodule.recurse says" },
  },
  // The folder must be known before the host asks git, because the kept list is shown first.
  defaults: { cwd: "<root>", root_markers: [".git"] },
  empty: (context) =>
    withHints(
      "No tracked files",
      !context.options.untracked && hint(context, "toggle-untracked", "adds untracked ones"),
    ),
  items(context, request) {
    context.status.set("untracked", context.options.untracked ? "untracked" : "");
    return filesOf("", context, request);
  },
  resident: ({ cwd, options: { paths, untracked, submodules } }) =>
    JSON.stringify(["git_files", cwd, process.env.GIT_DIR, paths, untracked, submodules]),
  actions: { "toggle-untracked": toggling("untracked", "Show or hide untracked files") },
  keys: { "<M-u>": "toggle-untracked" },
});
