import { isAbsolute, relative } from "node:path";
import type { OptionSpecs } from "../../picker/options.ts";
import type { Context, Request } from "../../picker/provider.ts";
import { stream } from "../../system/processes.ts";
import { ripgrep, ripgrepSucceeded } from "../../system/ripgrep.ts";

export interface WalkOptions {
  hidden: boolean;
  ignored: boolean;
  follow: boolean;
}

export const walkOptions: OptionSpecs = {
  hidden: { type: "boolean", default: false, description: "Include hidden files" },
  ignored: { type: "boolean", default: false, description: "Include files that ignore files exclude" },
  follow: { type: "boolean", default: false, description: "Follow symbolic links" },
};

/** ripgrep's flags for which files to visit. The user's own ripgrep config is left out, so the output parses. */
export function walkFlags({ hidden, ignored, follow }: WalkOptions): string[] {
  return [
    "--no-config",
    "--no-messages",
    "--no-ignore-messages",
    ...(hidden ? ["--hidden", "--glob=!.git"] : []),
    ...(ignored ? ["--no-ignore"] : []),
    ...(follow ? ["--follow"] : []),
  ];
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

/**
 * Path arguments for ripgrep, one list per run, such that no file is listed twice. The picker's own folder gets a
 * run without arguments, because naming it would put `./` before every path.
 */
export function rootArguments({ cwd, options }: Context): string[][] {
  const roots = [...new Set(options.paths?.length ? options.paths : [cwd])];
  const outermost = roots.filter((root) => !roots.some((other) => other !== root && isInside(other, root)));
  const named = outermost.filter((root) => root !== cwd).map((root) => relative(cwd, root).replace(/^-$/, "./-"));
  return [...(outermost.includes(cwd) ? [[]] : []), ...(named.length > 0 ? [["--", ...named]] : [])];
}

/** The paths of all files, relative to the picker's folder, each ended by NUL. */
export async function* walk(context: Context<WalkOptions>, { signal, background }: Request): AsyncGenerator<Buffer> {
  const { cwd, options, status } = context;
  status.set("walk", [options.hidden && "hidden", options.ignored && "ignored"].filter(Boolean).join(" "));
  for (const roots of rootArguments(context)) {
    const command = [ripgrep(), "--files", "--null", ...walkFlags(options), ...roots];
    yield* stream(command, { cwd, signal, succeeded: ripgrepSucceeded, background });
  }
}
