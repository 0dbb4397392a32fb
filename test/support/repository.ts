// Real git repositories for tests, untouched by the configuration of whoever runs them.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Editor } from "./editor.ts";
import { test as base, expect, type Project } from "./fixtures.ts";

/** Every setting here changes what git prints, so every git test runs under all of them. */
const HOSTILE_CONFIG = `
[user]
  name = Ada
  email = ada@example.com
[init]
  defaultBranch = main
[protocol "file"]
  allow = always
[color]
  ui = always
  diff = always
  status = always
  branch = always
[core]
  pager = sed s/^/paged/
  quotePath = true
[pager]
  status = true
[diff]
  external = echo external
  noprefix = true
  mnemonicPrefix = true
  relative = true
  context = 0
  suppressBlankEmpty = true
[status]
  branch = true
[log]
  decorate = full
  date = relative
  showRoot = false
[submodule]
  recurse = true
[format]
  pretty = oneline
`;

export class Git {
  #commits = 0;

  constructor(readonly project: Project) {}

  run = (...args: string[]): string => {
    const { folder, home } = this.project;
    const date = `2024-01-01T12:00:${`${this.#commits}`.padStart(2, "0")}Z`;
    const env = { PATH: process.env.PATH, HOME: home, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
    const plain = ["-c", "color.status=never", "-c", "color.branch=never", "-c", "color.diff=never"];
    // A test that polls `git status` must not hold the index's lock when the picker needs it.
    plain.push("--no-optional-locks");
    return execFileSync("git", [...plain, ...args], { cwd: folder, env, encoding: "utf8", stdio: "pipe" }).trimEnd();
  };

  /** Writes the files, commits everything, and returns the short hash. */
  commit(subject: string, files: Parameters<Project["write"]>[0] = {}): string {
    this.project.write(files);
    this.run("add", "--all");
    this.#commits++;
    this.run("commit", "--allow-empty", "-m", subject);
    return this.run("rev-parse", "--short", "HEAD");
  }

  status = () => this.run("-c", "core.quotePath=false", "status", "--porcelain", "-uall").split("\n").filter(Boolean);
  branch = () => this.run("branch", "--show-current");
  read = (name: string) => readFileSync(this.project.path(name), "utf8");
}

export const test = base.extend<{ git: Git }>({
  git: async ({ project }, use) => {
    project.write({ "../home/.gitconfig": HOSTILE_CONFIG });
    const git = new Git(project);
    git.run("init");
    await use(git);
  },
});

/** Presses a key that asks a question, and answers once the question is on screen. */
export async function answer(editor: Editor, keys: string, question: string | RegExp, reply: string): Promise<void> {
  await editor.type(keys);
  await editor.sees(question);
  await editor.type(reply);
}

export const numbered = (count: number, changes: Record<number, string> = {}): string =>
  Array.from({ length: count }, (_, index) => changes[index + 1] ?? `line ${index + 1}\n`).join("");

export { expect };
