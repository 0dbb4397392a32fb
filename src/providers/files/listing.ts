// The files that a picker is about: those that ripgrep lists, and those that git tracks although they are ignored.
import { lstat, stat } from "node:fs/promises";
import { join, relative } from "node:path";
import type { Request } from "../../contract/provider.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { stream } from "../../system/processes.ts";
import { RecordCutter } from "../../system/records.ts";
import { ripgrep, ripgrepSucceeded } from "../../system/ripgrep.ts";
import { Repository } from "../git/repository.ts";
import { fileFilter } from "../grep/filter.ts";
import { asLines } from "./used.ts";
import { type Ground, rootArguments, rootsOf, type WalkOptions, walkFlags } from "./walk.ts";

const TRACKED_BUT_IGNORED = ["ls-files", "-z", "--cached", "--ignored", "--exclude-standard", "--recurse-submodules"];

async function trackedButIgnored(context: Ground<WalkOptions>, signal: AbortSignal): Promise<Set<string>> {
  const { cwd, options } = context;
  const { allows } = await fileFilter(options, [], signal);
  const found = new Set<string>();
  for (const root of options.ignored ? [] : rootsOf(context)) {
    // A repository's own config may name a program as its monitor, and listing files must run none.
    const args = ["-c", "core.fsmonitor=false", ...TRACKED_BUT_IGNORED];
    const names = await new Repository(root).text(args, { signal, background: true }).catch(() => "");
    const keep = async (name: string) => {
      const path = relative(cwd, join(root, name));
      if (!allows(path) || (!options.hidden && /(^|\/)\./.test(name))) return;
      const entry = await (options.follow ? stat : lstat)(encodeBytes(join(root, name))).catch(() => undefined);
      if (entry?.isFile()) found.add(path);
    };
    await Promise.all(names.split("\0").slice(0, -1).map(keep));
  }
  return found;
}

/** The paths of all files, relative to the picker's folder, each ended by NUL. */
export async function* walk(
  context: Ground<WalkOptions>,
  { signal, background }: Omit<Request, "query">,
): AsyncGenerator<Buffer> {
  const { cwd, options } = context;
  const ask = () => trackedButIgnored(context, signal).catch(() => new Set<string>());
  let tracked: Promise<Set<string>> | undefined;
  /** Kept for as long as git may name a file that ripgrep lists too, as it does if `.ignore` brings one back. */
  let listed: Buffer[] | undefined = [];
  for (const roots of rootArguments(context)) {
    const command = [ripgrep(), "--files", "--null", ...walkFlags(options), ...roots];
    for await (const chunk of stream(command, { cwd, signal, succeeded: ripgrepSucceeded, background })) {
      listed?.push(chunk);
      yield chunk;
      // Starting a process blocks the host for a moment, so the first rows go first.
      tracked ??= new Promise((resolve) => setTimeout(resolve)).then(ask).then((paths) => {
        if (paths.size === 0) listed = undefined;
        return paths;
      });
    }
  }
  const missing = await (tracked ?? ask());
  const cutter = new RecordCutter("\0");
  for (const chunk of listed ?? []) for (const path of cutter.add(chunk)) missing.delete(path);
  if (missing.size > 0) yield asLines([...missing]);
}
