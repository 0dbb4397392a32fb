// Prepares a user's shell command: placeholders filled, and fzf's variables in the environment.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Item, lineOf } from "../contract/item.ts";
import { fillPlaceholders, placeholdersOf, type Values } from "../options/placeholders.ts";
import { encodeBytes } from "../system/bytes.ts";
import { scratchFolder } from "../system/scratch.ts";
import type { Facts } from "./facts.ts";

export interface ShellCommand {
  argv: string[];
  cwd: string;
  env: Record<string, string>;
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

function variables(picker: Facts): Record<string, string> {
  const { results, context } = picker;
  const { viewport } = picker.view;
  const { look, match } = context.config;
  const all = {
    FZF_QUERY: picker.query,
    FZF_PROMPT: look.prompt ?? "> ",
    FZF_GHOST: look.ghost ?? "",
    FZF_POINTER: look.pointer ?? "▌",
    FZF_BORDER_LABEL: look.borderLabel ?? "",
    FZF_PREVIEW_LABEL: look.previewLabel ?? "",
    FZF_NTH: match.nth ?? "",
    FZF_INPUT_STATE: context.config.disabled ? "disabled" : "enabled",
    FZF_DIRECTION: look.upwards ? "up" : "down",
    FZF_TOTAL_COUNT: results.list.size,
    FZF_MATCH_COUNT: results.ranked.total,
    FZF_SELECT_COUNT: picker.marks.size,
    FZF_POS: Math.min(results.cursor + 1, results.ranked.total),
    FZF_LINES: viewport.screenRows,
    FZF_COLUMNS: viewport.screenColumns,
    FZF_ACTION: picker.last.action,
    FZF_KEY: picker.last.key,
    ...(viewport.previewRows > 0 && {
      FZF_PREVIEW_LINES: viewport.previewRows,
      FZF_PREVIEW_COLUMNS: viewport.previewCells,
    }),
  };
  return Object.fromEntries(Object.entries(all).map(([name, value]) => [name, `${value}`.replaceAll("\0", "")]));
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
  const matches = placeholdersOf(template).matches ? await picker.matches() : [];
  const shell = context.config.shell!;
  return {
    argv: [...shell, fillPlaceholders(template, valuesOf(picker, toFile, matches), shell[0])],
    cwd: context.cwd,
    env: { ...(process.env as Record<string, string>), ...variables(picker) },
    cleanUp: () => folder && rmSync(folder, { recursive: true, force: true }),
  };
}

/** Runs `use` on a prepared command. As in fzf, a command about the current line does nothing when there is none. */
export async function withCommand<T>(picker: Facts, template: string, use: (command: ShellCommand) => Promise<T>) {
  const reads = placeholdersOf(template);
  if (reads.item && !reads.query && !reads.matches && picker.chosen().length === 0) return undefined;
  const command = await shellCommand(picker, template);
  try {
    return await use(command);
  } finally {
    command.cleanUp();
  }
}
