// Reads the trash of a test's user with trash-cli, another implementation of the same specification.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Project } from "./fixtures.ts";

export const trashOf = (project: Project) => join(project.home, "DATA/Trash");

function trashCli(project: Project, program: string, args: string[], input = ""): string {
  const env = { PATH: "/usr/bin:/bin", HOME: project.home, XDG_DATA_HOME: join(project.home, "DATA"), LANG: "C.UTF-8" };
  return execFileSync(program, args, { env, input, encoding: "utf8", stdio: "pipe" });
}

/** The original paths of what is in any trash, from under a folder. */
export const trashed = (project: Project, folder = project.scratch): string[] =>
  trashCli(project, "trash-list", [])
    .split("\n")
    .map((line) => line.slice("2024-01-01 12:00:00 ".length))
    .filter((path) => path.startsWith(`${folder}/`))
    .sort();

export const restore = (project: Project, path: string) => trashCli(project, "trash-restore", [path], "0\n");
