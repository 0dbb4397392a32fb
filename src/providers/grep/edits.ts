// Carries changes out in buffers, and says what came of it.
import { resolve } from "node:path";
import type { Place } from "../../contract/item.ts";
import type { Context } from "../../contract/provider.ts";
import { messageOf } from "../../system/errors.ts";
import { groupBy } from "../../system/group-by.ts";
import { windowsAsLatin1 } from "../../system/windows-1252.ts";
import { listed } from "../editing.ts";
import { identityAt } from "../files/identity.ts";
import type { Change } from "./changes.ts";
import type { Hit } from "./hit.ts";

interface Edit {
  line: number;
  lines: string[];
}

interface BufferLines {
  bufnr: number;
  fileencoding: string;
  /** False for a line past the end. */
  lines: (string | false)[];
  /** The file has one line for ripgrep. */
  alone: boolean;
  /** Saving the buffer changes its file in other ways too. */
  reformats: boolean;
}

const PROGRESS_MS = 100;

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** Loads the buffer and reads some lines of it. Throws if it cannot be edited. */
    "providers.grep.edits.read"(message: { place: Place; lines: number[] }): BufferLines;
    /** Takes edits from the last line to the first. Returns the lines left alone because the encoding cannot hold them. */
    "providers.grep.edits.apply"(message: { place: Place; bufnr: number; edits: Edit[] }): number[];
    "providers.grep.edits.report"(text: string): void;
  }
}

export interface Skipped {
  hit: Hit;
  why: string;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const placeOf = ({ path, bufnr, line }: Hit, cwd: string): Place => ({ path: path && resolve(cwd, path), bufnr, line });

/** Neovim reads as Latin-1 what is that, what is Windows-1252, and what is UTF-8 but for some stray byte. */
const IN_LATIN1_BUFFER = [
  (text: string) => text,
  windowsAsLatin1,
  (text: string) => Buffer.from(text).toString("latin1"),
];

/** The lines to put in place of `current`, or nothing if that is no longer the line that was found. */
function rewritten(change: Change, current: string, { fileencoding, alone }: BufferLines): string[] | undefined {
  const { lineText = "" } = change.hit;
  for (const spell of fileencoding === "latin1" ? IN_LATIN1_BUFFER : IN_LATIN1_BUFFER.slice(0, 1)) {
    // In a file with mixed line ends, the buffer's lines keep their carriage returns.
    const ending = ["", "\r"].find((ending) => spell(lineText) + ending === current);
    if (ending === undefined) continue;
    const isCrOnly = alone && current.includes("\r");
    return (isCrOnly ? [change.newLines.join("\r")] : change.newLines).map((line) => spell(line) + ending);
  }
  return undefined;
}

/** The changes of each file, once for each line however many names the file was found under. */
export async function byFile(changes: Change[], { cwd }: Context): Promise<Change[][]> {
  const named = [...groupBy(changes, ({ hit }) => hit.source.name)];
  const identities = await Promise.all(
    named.map(([, [first]]) => first!.path && identityAt(resolve(cwd, first!.path))),
  );
  const files = groupBy(named.keys(), (i) => identities[i] ?? `name ${named[i]![0]}`);
  return Array.from(files.values(), (names) => {
    const all = names.flatMap((i) => named[i]![1]);
    // Unsaved text takes the place of what is on disk under every name.
    const counting = all.some(({ bufnr }) => bufnr) ? all.filter(({ bufnr }) => bufnr) : all;
    return Array.from(groupBy(counting, ({ line }) => line).values(), ([first]) => first!);
  });
}

/** @param reformatted gets the file's name if saving will change more than was replaced */
async function editFile(changes: Change[], { editor, cwd }: Context, reformatted: string[]): Promise<Skipped[]> {
  const lines = changes.sort((a, b) => b.line - a.line).map(({ line }) => line);
  const place = placeOf(changes[0]!.hit, cwd);
  const buffer = await editor.call("providers.grep.edits.read", { place, lines });
  const edits: Edit[] = [];
  const reasons = new Map<number, string>();
  for (const [i, change] of changes.entries()) {
    const current = buffer.lines[i];
    const lines = typeof current === "string" && rewritten(change, current, buffer);
    if (lines) edits.push({ line: change.line, lines });
    else reasons.set(change.line, "changed since the search");
  }
  for (const line of await editor.call("providers.grep.edits.apply", { place, bufnr: buffer.bufnr, edits })) {
    reasons.set(line, `the new text does not fit ${buffer.fileencoding}`);
  }
  if (buffer.reformats && reasons.size < changes.length) reformatted.push(changes[0]!.hit.source.name);
  return changes.reverse().flatMap(({ hit }) => (reasons.has(hit.line) ? [{ hit, why: reasons.get(hit.line)! }] : []));
}

/**
 * @param skipped what has been left out already, to be reported with the rest
 * @param signal aborts when the user stops waiting; the files not yet reached are then left alone
 */
export async function applyChanges(
  ofFiles: Change[][],
  skipped: Skipped[],
  context: Context,
  signal: AbortSignal,
): Promise<void> {
  const { editor, cwd } = context;
  const reformatted: string[] = [];
  let [lines, files, shown] = [0, 0, performance.now()];
  for (const [done, ofFile] of ofFiles.entries()) {
    if (performance.now() - shown > PROGRESS_MS && !signal.aborted) {
      editor.tell("message.progress", `replacing in file ${done + 1} of ${ofFiles.length}; CTRL-C stops`);
      shown = performance.now();
    }
    const editing = signal.aborted ? Promise.reject("interrupted") : editFile(ofFile, context, reformatted);
    const left = await editing.catch((error) => ofFile.map(({ hit }) => ({ hit, why: messageOf(error) })));
    for (const one of left) skipped.push(one);
    lines += ofFile.length - left.length;
    if (left.length < ofFile.length) files++;
  }

  const report = [
    lines > 0 ? `replaced ${counted(lines, "line")} in ${counted(files, "file")} (:wall saves)` : "replaced nothing",
  ];
  if (skipped.length > 0) {
    const entries = skipped.map(({ hit, why }) => ({ ...placeOf(hit, cwd), text: why }));
    await editor.call("editor.quickfix.fill", { title: "Tsfzf replace: skipped", entries });
    report.push(`skipped ${counted(skipped.length, "line")}`);
  }
  if (reformatted.length > 0)
    report.push(`saving will also reformat ${listed(reformatted)}, as .editorconfig or the buffer's options say`);
  await editor.call("providers.grep.edits.report", report.join("; "));
}
