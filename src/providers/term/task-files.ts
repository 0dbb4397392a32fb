// Finds a project's task files, and the command that runs each task.

import { readdir } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { encodeBytes } from "../../system/bytes.ts";
import { byteOrderMark, decodeText } from "../../system/encodings.ts";
import { messageOf } from "../../system/errors.ts";
import { expandHome, statOf, VERSION_CONTROL } from "../../system/paths.ts";
import { readBytes } from "../../system/text-file.ts";
import { nameMatcher } from "../grep/glob.ts";
import { type Definition, type Parsed, parseJustfile, parseMakefile, parsePackage } from "./task-formats.ts";

export interface FoundTask extends Definition {
  /** The file that defines it. */
  path: string;
  cwd: string;
  /** The command, up to the task's name. */
  runner: string[];
}

interface Folder {
  path: string;
  names: string[];
}

interface Format {
  /** In the order in which the tool looks for them. */
  files: RegExp[];
  parse(text: string, variables: Map<string, string>): Parsed;
  /** `folders` lead upwards from the file's. */
  runner(text: string, folders: Folder[]): string[];
  /** Includes are plain names, relative to the including file. Otherwise they are patterns, relative to the first. */
  nests?: boolean;
}

const MAX_BYTES = 4 << 20;
const MAX_FILES = 100;
const LOCK_FILES: Record<string, string> = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
};

function packageRunner(text: string, folders: Folder[]): string[] {
  const declared = /^(npm|pnpm|yarn|bun)@/.exec(`${JSON.parse(text)?.packageManager}`)?.[1];
  const locked = folders.flatMap(({ names }) => Object.keys(LOCK_FILES).filter((name) => names.includes(name)))[0];
  return [declared ?? (locked ? LOCK_FILES[locked]! : "npm"), "run"];
}

const FORMATS: Format[] = [
  { files: [/^package\.json$/], parse: parsePackage, runner: packageRunner },
  { files: [/^GNUmakefile$/, /^makefile$/, /^Makefile$/], parse: parseMakefile, runner: () => ["make"] },
  { files: [/^\.?justfile$/i], parse: parseJustfile, runner: () => ["just"], nests: true },
];

/** Task files begin in ASCII, so UTF-16 shows by its zero bytes even without a mark. */
async function readText(path: string, encodings: readonly string[]): Promise<string> {
  const bytes = await readBytes(path, MAX_BYTES);
  if (!bytes) throw new Error("not a readable file of at most 4 MiB");
  const mark = byteOrderMark(bytes);
  const known = mark?.encoding ?? (bytes[0] === 0 ? "utf-16be" : bytes[1] === 0 ? "utf-16le" : undefined);
  return decodeText(bytes.subarray(mark?.length), known ? [known] : encodings).replace(/\r\n?/g, "\n");
}

/** From `start` up to the root of its repository. */
async function foldersFrom(start: string): Promise<Folder[]> {
  const folders: Folder[] = [];
  for (let path = start; ; path = dirname(path)) {
    const names = await readdir(encodeBytes(path)).catch((): string[] => []);
    folders.push({ path, names });
    if (path === dirname(path) || names.some((name) => VERSION_CONTROL.includes(name))) return folders;
  }
}

/** The paths that an absolute pattern may stand for, as a shell expands it. */
async function expandGlob(pattern: string): Promise<string[]> {
  if (!/[*?[]/.test(pattern)) return [pattern];
  const [matcher, found] = [nameMatcher(basename(pattern)), [] as string[]];
  for (const folder of await expandGlob(dirname(pattern))) {
    const names = await readdir(encodeBytes(folder)).catch((): string[] => []);
    for (const name of names.sort()) {
      if (matcher.test(name) && (name[0] !== "." || basename(pattern)[0] === ".")) found.push(join(folder, name));
    }
  }
  return found;
}

/** The files of the first name that has any. An included file is often generated, and missing until the first build. */
async function includedFiles(names: string[], base: string, globs: boolean): Promise<string[]> {
  for (const name of names) {
    const path = resolve(base, expandHome(name));
    const files = [];
    for (const file of globs ? await expandGlob(path) : [path]) if ((await statOf(file))?.isFile()) files.push(file);
    if (files.length > 0) return files;
  }
  return [];
}

async function tasksOf(format: Format, first: string, folders: Folder[], start: string, encodings: readonly string[]) {
  const cwd = dirname(first);
  const text = await readText(first, encodings);
  const runner = format.runner(text, folders);
  const tasks = new Map<string, FoundTask>();
  const variables = new Map<string, string>();
  const files = [{ path: first, prefix: "" }];
  for (const { path, prefix } of files) {
    const source = path === first ? text : await readText(path, encodings).catch(() => "");
    const { definitions, includes } = format.parse(source, variables);
    for (const definition of definitions) {
      const name = prefix + definition.name;
      // The tool would take such a name for an option.
      if (name.startsWith("-") || tasks.has(name)) continue;
      tasks.set(name, { ...definition, name, path, cwd: definition.staysPut ? start : cwd, runner });
    }
    for (const include of includes) {
      for (const found of await includedFiles(include.paths, format.nests ? dirname(path) : cwd, !format.nests)) {
        const file = { path: found, prefix: prefix + (include.prefix ?? "") };
        const isKnown = files.some((other) => other.path === file.path && other.prefix === file.prefix);
        if (!isKnown && files.length < MAX_FILES) files.push(file);
      }
    }
  }
  return [...tasks.values()];
}

/** Reads the nearest file of each format. One that cannot be read is a problem, and leaves the others listed. */
export async function findTasks(start: string, encodings: readonly string[]) {
  const folders = await foldersFrom(start);
  const found = { tasks: [] as FoundTask[], problems: [] as string[] };
  for (const format of FORMATS) {
    const fileIn = ({ names }: Folder) => format.files.flatMap((file) => names.filter((name) => file.test(name)))[0];
    const nearest = folders.findIndex(fileIn);
    if (nearest < 0) continue;
    const path = join(folders[nearest]!.path, fileIn(folders[nearest]!)!);
    try {
      found.tasks = found.tasks.concat(await tasksOf(format, path, folders.slice(nearest), start, encodings));
    } catch (error) {
      found.problems.push(`${basename(path)}: ${messageOf(error).replace(/\s+/g, " ")}`);
    }
  }
  return found;
}
