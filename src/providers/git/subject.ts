// The paths that a git picker is about, and so its repository.

import { dirname, isAbsolute, relative } from "node:path";
import type { OptionSpec } from "../../contract/options.ts";
import type { Context } from "../../contract/provider.ts";
import { Refusal } from "../../system/errors.ts";
import { isFolder, realPath } from "../../system/paths.ts";
import { literal, type Repository, repositoryOf } from "./repository.ts";

interface Subject {
  path: string;
  /** Set if it is the buffer that the picker was opened from. */
  bufnr?: number;
  range?: [first: number, last: number];
}

export interface SubjectOptions {
  /** Kept among the options, so that resuming from another buffer is still about the same file. */
  subject?: Subject;
}

export const fileOption: OptionSpec = { type: "list", description: "The file; by default the current buffer's" };

/** A folder given as the only argument arrives as the picker's folder. */
const namedPaths = ({ options, origin, cwd }: Context): string[] =>
  options.paths ?? (cwd !== origin.cwd && !("cwd" in options) ? [cwd] : []);

function chooseSubject(context: Context<SubjectOptions>): Subject {
  const { origin } = context;
  const [path, other] = namedPaths(context);
  if (other) throw new Refusal("name only one file");
  if (path && path !== origin.path) return { path };
  if (!isAbsolute(origin.path)) throw new Refusal("this buffer has no file");
  return { path: origin.path, bufnr: origin.bufnr, range: origin.range };
}

/** git knows a file only by its real name. `folder` is the nearest one that exists. */
async function realName(path: string): Promise<{ real: string; folder: string }> {
  const real = await realPath(path);
  let folder = real;
  while (folder !== dirname(folder) && !(await isFolder(folder))) folder = dirname(folder);
  return { real, folder };
}

/** `name` is the path from the top of the file's own repository, which becomes the picker's. */
export async function subjectOf(
  context: Context<SubjectOptions>,
): Promise<Subject & { git: Repository; name: string; isFolder: boolean }> {
  context.options.subject ??= chooseSubject(context);
  const { subject } = context.options;
  const { real, folder } = await realName(subject.path);
  const git = await repositoryOf(context, folder);
  const name = relative(git.root, real) || ".";
  context.subtitle = `${name}${subject.range ? `:${subject.range.join("-")}` : ""}`;
  return { ...subject, git, name, isFolder: real === folder };
}

/** The repository of the first path named, or else of the picker's folder, whose top becomes the picker's folder. */
export async function scopeOf(context: Context): Promise<{ git: Repository; pathspecs: string[] }> {
  context.options.paths = namedPaths(context);
  const places = await Promise.all(context.options.paths.map(realName));
  const git = await repositoryOf(context, places[0]?.folder);
  context.cwd = git.root;
  return { git, pathspecs: places.map(({ real }) => literal(relative(git.root, real) || ".")) };
}
