// Prepares a user's shell command: placeholders filled, and fzf's variables in the environment.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripAnsi } from "../match/rewrite.ts";
import { fillPlaceholders, type Line, placeholdersOf, type Values } from "../options/placeholders.ts";
import { encodeBytes } from "../system/bytes.ts";
import { scratchFolder } from "../system/scratch.ts";
import type { Item } from "./item.ts";
import type { AnyPicker } from "./picker.ts";
import type { Context } from "./provider.ts";

export interface ShellCommand {
  argv: string[];
  cwd: string;
  env: Record<string, string>;
  /** Removes the files that {f} made. */
  cleanUp(): void;
}

/** An item as scripts see it. */
export const lineOf = (item: Item, { config }: Context): Line => ({
  text: config.match.ansi ? stripAnsi(item.text) : item.text,
  index: typeof item.key === "number" ? item.key : 0,
});

/** As in fzf, a command that lists lines may end with any status, unless it also complains. */
export const listingSucceeded = (status: number, stderr: string): boolean => status === 0 || !stderr;

export function shellOf({ config, origin }: Context): string[] {
  if (config.shell?.length) return config.shell;
  return config.asFzf ? [process.env.SHELL || "sh", "-c"] : origin.shell;
}

export function valuesOf(picker: AnyPicker, toFile: Values["toFile"] = () => "", matches: Item[] = []): Values {
  const { context } = picker;
  const lines = (items: Item[]) => items.map((item) => lineOf(item, context));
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

function variables(picker: AnyPicker): Record<string, string> {
  const { results, viewport, context } = picker;
  const { look, match } = context.config;
  const all = {
    FZF_QUERY: picker.query,
    FZF_PROMPT: look.prompt ?? "> ",
    FZF_GHOST: look.ghost ?? "",
    FZF_POINTER: look.pointer ?? "▌",
    FZF_BORDER_LABEL: look.title ?? "",
    FZF_PREVIEW_LABEL: look.previewTitle ?? "",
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

export async function shellCommand(picker: AnyPicker, template: string): Promise<ShellCommand> {
  const { context } = picker;
  let [folder, files] = ["", 0];
  const toFile = (values: string[]) => {
    folder ||= scratchFolder();
    const path = join(folder, `${++files}`);
    writeFileSync(path, encodeBytes(values.map((value) => value + (context.config.print0 ? "\0" : "\n")).join("")));
    return path;
  };
  const matches = placeholdersOf(template).matches ? await picker.matches() : [];
  const shell = shellOf(context);
  return {
    argv: [...shell, fillPlaceholders(template, valuesOf(picker, toFile, matches), shell[0])],
    cwd: context.cwd,
    env: { ...(process.env as Record<string, string>), ...variables(picker) },
    cleanUp: () => folder && rmSync(folder, { recursive: true, force: true }),
  };
}

/** Runs `use` on a prepared command. As in fzf, a command about the current line does nothing when there is none. */
export async function withCommand<T>(picker: AnyPicker, template: string, use: (command: ShellCommand) => Promise<T>) {
  const reads = placeholdersOf(template);
  if (reads.item && !reads.query && !reads.matches && picker.chosen().length === 0) return undefined;
  const command = await shellCommand(picker, template);
  try {
    return await use(command);
  } finally {
    command.cleanUp();
  }
}
