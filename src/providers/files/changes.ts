// What git says has changed under a picker's folder. It is asked after the first frame, and remembered for the next open.

import { setTimeout as sleep } from "node:timers/promises";
import type { Chunk } from "../../contract/item.ts";
import type { OptionSpecs } from "../../contract/options.ts";
import type { Context, Controls } from "../../contract/provider.ts";
import { foldersOf } from "../../system/paths.ts";
import { statusMark } from "../git/marks.ts";
import { Repository } from "../git/repository.ts";
import { readStatus } from "../git/staged.ts";

/** Starting a process blocks the host for a moment, so the first rows and keys go first. */
const DELAY_MS = 30;
const FOLDERS_REMEMBERED = 8;

/** git's two letters by path from the picker's folder. A folder that is untracked as a whole ends in a slash. */
export type Changes = ReadonlyMap<string, string>;

export const changesOptions: OptionSpecs = {
  git: { type: "boolean", default: true, description: "Mark the files that git says have changed, and favour them" },
};

const remembered = new Map<string, Changes>();

export const changesOf = ({ cwd, options }: Context): Changes | undefined =>
  "git" in options && options.git ? remembered.get(cwd) : undefined;

/** A repository's own config can name programs for `git status` to run, and listing files must run none. */
async function disarmed(git: Repository, signal: AbortSignal): Promise<string[]> {
  const listing = ["config", "-z", "--show-scope", "--name-only", "--get-regexp", "^filter\\."];
  const fields = (await git.text(listing, { signal, succeeded: (status) => status <= 1 })).split("\0");
  const own = fields.filter((_, at) => at % 2 && /local|worktree/.test(fields[at - 1]!));
  // -c cannot name a setting that holds an equals sign.
  if (own.some((name) => name.includes("="))) throw new Error("a filter cannot be switched off");
  return ["core.fsmonitor=false", ...own.map((name) => `${name}=`)].flatMap((setting) => ["-c", setting]);
}

async function readChanges(cwd: string, signal: AbortSignal): Promise<Changes> {
  const git = new Repository(cwd);
  const prefix = (await git.text(["rev-parse", "--show-prefix"], { signal })).slice(0, -1);
  const settings = await disarmed(git, signal);
  const files = await readStatus(git, ["--ignore-submodules=all", "--", "."], signal, settings);
  return new Map(files.map(({ path, status }) => [path.slice(prefix.length), status]));
}

/** For a provider's `opened`. Outside a repository, or without git, nothing is marked. */
export async function followChanges<Options>(picker: Pick<Controls<never, Options>, "context" | "signal" | "rerank">) {
  const { context, signal } = picker;
  if (!("git" in context.options && context.options.git)) return;
  await sleep(DELAY_MS, undefined, { signal });
  const { cwd } = context;
  const changes = await readChanges(cwd, signal).catch((): Changes => new Map());
  signal.throwIfAborted();
  const before = remembered.get(cwd) ?? [];
  remembered.delete(cwd);
  remembered.set(cwd, changes);
  if (remembered.size > FOLDERS_REMEMBERED) remembered.delete(remembered.keys().next().value!);
  if (`${[...before]}` !== `${[...changes]}`) await picker.rerank();
}

/** What stands after a path in its row. */
export function changeMark(path: string, context: Context): Chunk[] {
  const changes = changesOf(context);
  if (!changes?.size || /^(\.\.|~)?\//.test(path)) return [];
  const folders = ["", ...foldersOf(path)];
  const status = [path, ...folders].map((name) => changes.get(name)).find(Boolean);
  const letters = status ? statusMark(status).filter(([text]) => text.trim()) : [];
  return letters.map(([text, group], i) => [(i ? "" : " ") + text.trim(), group]);
}
