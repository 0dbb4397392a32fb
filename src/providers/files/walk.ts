import { relative } from "node:path";
import type { OptionSpecs, PickerOptions } from "../../contract/options.ts";
import { Refusal } from "../../system/errors.ts";
import { isInside, VERSION_CONTROL } from "../../system/paths.ts";

export interface WalkOptions {
  hidden: boolean;
  ignored: boolean;
  follow: boolean;
  type?: string[];
  ext?: string[];
  exclude?: string[];
}

export const walkOptions: OptionSpecs = {
  hidden: { type: "boolean", default: false, description: "Include hidden files" },
  ignored: { type: "boolean", default: false, description: "Include files that ignore files exclude" },
  follow: { type: "boolean", default: false, description: "Follow symbolic links" },
  type: { type: "list", description: "Only files of these ripgrep types, such as py or rust" },
  ext: { type: "list", description: "Only files with these extensions; adds to type" },
  exclude: { type: "list", description: "Patterns to leave out, written as in .gitignore" },
};

/** `ts`, `.ts` and `*.ts` all mean the same. */
export const extensionGlob = (extension: string): string => `*.${extension.replace(/^\*?\./, "")}`;

/** Selects files by name. Types do it, because a positive --glob would bring back what ignore files exclude. */
function nameFlags(types: readonly string[], globs: readonly string[], hidden: boolean): string[] {
  const flags = [
    ...types.map((type) => `--type=${type}`),
    ...globs.map((glob) => `--type-add=named:${glob}`),
    ...(globs.length > 0 ? ["--type=named"] : []),
  ];
  // ripgrep lists a hidden file whenever a type selects it.
  return flags.length === 0 || hidden ? flags : [...flags, "--type-add=dotted:.*", "--type-not=dotted"];
}

/** ripgrep's flags for which files to visit. The user's own ripgrep config is left out, so the output parses. */
export function walkFlags({ hidden, ignored, follow, type = [], ext = [], exclude = [] }: WalkOptions): string[] {
  return [
    "--no-config",
    "--no-messages",
    "--no-ignore-messages",
    ...(hidden ? ["--hidden", ...VERSION_CONTROL.map((name) => `--glob=!${name}`)] : []),
    ...(ignored ? ["--no-ignore"] : []),
    ...(follow ? ["--follow"] : []),
    ...nameFlags(type, ext.map(extensionGlob), hidden),
    ...exclude.map((pattern) => `--glob=!${pattern}`),
  ];
}

/** As much of a picker's context as a walk needs. */
export interface Ground<Options = unknown> {
  cwd: string;
  options: Options & Pick<PickerOptions, "paths" | "lost_folder">;
}

export function outermost(paths: readonly string[]): string[] {
  const roots = [...new Set(paths)];
  return roots.filter((root) => !roots.some((other) => other !== root && isInside(other, root)));
}

/** The files and folders to look in, without those that lie inside another. */
export function rootsOf({ cwd, options }: Ground): string[] {
  if (!options.paths?.length && options.lost_folder) throw new Refusal(options.lost_folder);
  return outermost(options.paths?.length ? options.paths : [cwd]);
}

/**
 * Path arguments for ripgrep, one list per run, such that no file is listed twice. The picker's own folder gets a
 * run without arguments, because naming it would put `./` before every path.
 */
export function rootArguments(ground: Ground): string[][] {
  const [{ cwd }, roots] = [ground, rootsOf(ground)];
  const named = roots.filter((root) => root !== cwd).map((root) => relative(cwd, root).replace(/^-$/, "./-"));
  return [...(roots.includes(cwd) ? [[]] : []), ...(named.length > 0 ? [["--", ...named]] : [])];
}
