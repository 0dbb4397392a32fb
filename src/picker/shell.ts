// Prepares a user's shell command: placeholders filled, and fzf's variables in the environment.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Item, lineOf } from "../contract/item.ts";
import { fillPlaceholders, placeholdersOf, type Values } from "../options/placeholders.ts";
import { encodeBytes } from "../system/bytes.ts";
import { scratchFolder } from "../system/scratch.ts";
import type { Facts } from "./facts.ts";
import { variablesOf } from "./variables.ts";

export interface ShellCommand {
  argv: string[];
  cwd: string;
  env: Record<string, string | undefined>;
  /** Removes the files that {f} made. */
  cleanUp(): void;
}

export function valuesOf(picker: Facts, toFile: Values["toFile"] = () => "", matches: Item[] = []): Values {
  const { context } = picker;
  const lines = (items: Item[]) => items.map((item) => lineOf(item, context.config));
  const current = picker.current();
  return {
    query: picker.query,
    prompt: context.config.look.prompt ?? "> ",
    action: picker.last.action,
    delimiter: context.config.match.delimiter,
    current: lines(current ? [current] : []),
    chosen: () => lines(picker.chosen()),
    matches: () => lines(matches),
    toFile,
  };
}

export async function shellCommand(picker: Facts, template: string): Promise<ShellCommand> {
  const { context } = picker;
  let [folder, files] = ["", 0];
  const toFile = (values: string[]) => {
    folder ||= scratchFolder();
    const path = join(folder, `${++files}`);
    writeFileSync(path, encodeBytes(values.map((value) => value + (context.config.print0 ? "\0" : "\n")).join("")));
    return path;
  };
  const matches = placeholdersOf(template).matches
    ? await picker.matches(picker.context.config.raw ? "ranked" : "matched")
    : [];
  const shell = context.config.shell!;
  return {
    argv: [...shell, fillPlaceholders(template, valuesOf(picker, toFile, matches), shell[0])],
    cwd: context.cwd,
    env: { ...process.env, ...variablesOf(picker) },
    cleanUp: () => folder && rmSync(folder, { recursive: true, force: true }),
  };
}

/** As in fzf, a command about the current line does nothing when there is none. */
export function lacksItem(picker: Facts, template: string): boolean {
  const reads = placeholdersOf(template);
  return reads.item && !reads.query && !reads.matches && !(reads.marks && picker.marks.size > 0) && !picker.current();
}

/** Runs `use` on a prepared command, unless that lacks its item. */
export async function withCommand<T>(picker: Facts, template: string, use: (command: ShellCommand) => Promise<T>) {
  if (lacksItem(picker, template)) return undefined;
  const command = await shellCommand(picker, template);
  try {
    return await use(command);
  } finally {
    command.cleanUp();
  }
}
