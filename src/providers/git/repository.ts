// Runs git so that its output parses the same under any configuration.
import { buffer } from "node:stream/consumers";
import type { Context } from "../../contract/provider.ts";
import { decodeBytes, encodeBytes, hasStrayBytes } from "../../system/bytes.ts";
import { messageOf, Refusal } from "../../system/errors.ts";
import { type RunOptions, runUndisturbed, stream } from "../../system/processes.ts";

type GitOptions = Pick<RunOptions, "signal" | "input" | "background" | "succeeded">;

const READ_SETTINGS = [
  "core.quotePath=false",
  "diff.autoRefreshIndex=false",
  "i18n.logOutputEncoding=UTF-8",
  "log.decorate=short",
  "log.showRoot=true",
  "log.showSignature=false",
];
/** A reader is killed when its result is no longer wanted, so it must never hold the index's lock. */
const READING = ["--no-optional-locks", ...READ_SETTINGS.flatMap((setting) => ["-c", setting])];
const CHANGING = ["-c", "color.ui=never", "-c", "color.status=never"];
const ENVIRONMENT = { GIT_TERMINAL_PROMPT: "0", GIT_DIFF_OPTS: "", GIT_LITERAL_PATHSPECS: "0" };

/** These would lead git from a submodule back to the repository around it. */
const UNNAMED = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

const DIFF = ["--no-color", "--no-ext-diff", "--src-prefix=a/", "--dst-prefix=b/"];
/** Flags for a patch whose lines must be the file's own. */
export const PLAIN_DIFF = [...DIFF, "--no-textconv"];
/** Flags for a patch that is only read. */
export const SHOWN_DIFF = [...DIFF, "--textconv"];

/** A pathspec for exactly this name. */
export const literal = (path: string): string => `:(literal)${path}`;

export class Repository {
  /** @param root the top of the working tree, where git runs; for a bare repository, its folder */
  constructor(
    readonly root: string,
    readonly isSubmodule = false,
  ) {}

  /** Refuses in git's words if the folder is in no repository. */
  static async around(folder: string): Promise<Repository> {
    const ask = async (flag: string) => (await new Repository(folder).text(["rev-parse", flag])).replace(/\n$/, "");
    try {
      return new Repository(await ask("--show-toplevel").catch(() => ask("--absolute-git-dir")));
    } catch (error) {
      throw new Refusal(firstLineOf(error));
    }
  }

  stream(args: string[], options: GitOptions = {}): AsyncGenerator<Buffer> {
    return stream(...this.#command([...READING, ...args], options));
  }

  async text(args: string[], options: GitOptions = {}): Promise<string> {
    return decodeBytes(await buffer(this.stream(args, options)));
  }

  /** A setting's value, or nothing if it is not set. */
  setting(name: string, type = "bool"): Promise<string> {
    return this.text(["config", `--type=${type}`, name]).then(
      (value) => value.trim(),
      () => "",
    );
  }

  /** The fields of each ref under the prefixes, newest first. */
  async refs(prefixes: string[], fields: string[], signal?: AbortSignal): Promise<string[][]> {
    const format = `--format=${fields.map((field) => `%(${field})`).join("%00")}`;
    const text = await this.text(["for-each-ref", "--sort=-creatordate", format, ...prefixes], { signal });
    return text.split("\n").flatMap((line) => (line ? [line.split("\0")] : []));
  }

  /** Abbreviated, but long enough to stay unique. */
  async hashOf(revision: string): Promise<string> {
    return (await this.text(["rev-parse", "--verify", "--short=12", revision])).trim();
  }

  /** Runs a command that changes something, always to its end. Returns or throws what git says. */
  async change(args: string[], input?: string): Promise<string> {
    const options = { input: input === undefined ? undefined : encodeBytes(input) };
    const { ok, output, errors } = await runUndisturbed(...this.#command([...CHANGING, ...args], options));
    // A merge reports its conflicts on stdout, among much else.
    const words = [errors, ...(`${output}`.match(/^CONFLICT.*/gm) ?? [])].join("\n").trim() || `${output}`.trim();
    if (!ok) throw new Error(words || `git ${args[0]} failed`);
    return words;
  }

  /** Like `change`, for any number of paths. Without paths it does nothing, where git would take them all. */
  async changePaths(args: string[], paths: string[]): Promise<void> {
    if (paths.length === 0) return;
    await this.change([...args, "--pathspec-from-file=-", "--pathspec-file-nul"], paths.map(literal).join("\0"));
  }

  #command(args: string[], options: GitOptions): [string[], RunOptions] {
    const all = ["--no-pager", "-C", this.root, ...args];
    const env = { ...ENVIRONMENT, ...(this.isSubmodule && UNNAMED) };
    const settings = { ...options, cwd: hasStrayBytes(this.root) ? "/" : this.root, env };
    if (!all.some(hasStrayBytes)) return [["git", ...all], settings];
    // Node passes arguments as UTF-8 only, while xargs passes any bytes.
    if (options.input !== undefined) throw new Error("git cannot take input for a name that is not UTF-8");
    return [["xargs", "-0", "git"], { ...settings, input: encodeBytes(all.join("\0")) }];
  }
}

export const firstLineOf = (error: unknown): string => messageOf(error).replace(/^fatal: |\n.*/gs, "");

const found = new WeakMap<Context, Promise<Repository>>();

/** A picker's repository: the one around `folder`, when first asked for. */
export function repositoryOf(context: Context, folder = context.cwd): Promise<Repository> {
  if (!found.has(context)) found.set(context, Repository.around(folder));
  return found.get(context)!;
}
