// Carries changes out in buffers, and says what came of it.
import { resolve } from "node:path";
import type { Place } from "../../picker/item.ts";
import type { Context } from "../../picker/provider.ts";
import { messageOf } from "../../system/errors.ts";
import { windowsAsLatin1 } from "../../system/windows-1252.ts";
import { type Change, groupBy } from "./changes.ts";
import type { Hit } from "./hit.ts";

interface Edit {
  line: number;
  lines: string[];
}

declare module "../../picker/protocol.ts" {
  interface LuaCalls {
    /** Loads the buffer and reads some lines of it; false for a line past its end. Throws if it cannot be edited. */
    "editor.grep.edits.read"(message: { place: Place; lines: number[] }): {
      bufnr: number;
      fileencoding: string;
      lines: (string | false)[];
    };
    /** Takes edits from the last line to the first. Returns the lines left alone because the encoding cannot hold them. */
    "editor.grep.edits.apply"(message: { bufnr: number; edits: Edit[] }): number[];
    "editor.grep.edits.report"(text: string): void;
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
function rewritten(change: Change, current: string, fileencoding: string): string[] | undefined {
  // In a file with mixed line ends, the buffer's lines keep their carriage returns.
  const ending = current.endsWith("\r") ? "\r" : "";
  const text = ending ? current.slice(0, -1) : current;
  const { lineText = "" } = change.hit;
  const spellings = fileencoding === "latin1" ? IN_LATIN1_BUFFER : IN_LATIN1_BUFFER.slice(0, 1);
  const spell = spellings.find((spelled) => spelled(lineText) === text);
  return spell && change.newLines.map((line) => spell(line) + ending);
}

async function editFile(changes: Change[], { editor, cwd }: Context): Promise<Skipped[]> {
  const lines = changes.sort((a, b) => b.line - a.line).map(({ line }) => line);
  const buffer = await editor.call("editor.grep.edits.read", { place: placeOf(changes[0]!.hit, cwd), lines });
  const edits: Edit[] = [];
  const reasons = new Map<number, string>();
  for (const [i, change] of changes.entries()) {
    const current = buffer.lines[i];
    const lines = typeof current === "string" && rewritten(change, current, buffer.fileencoding);
    if (lines) edits.push({ line: change.line, lines });
    else reasons.set(change.line, "changed since the search");
  }
  for (const line of await editor.call("editor.grep.edits.apply", { bufnr: buffer.bufnr, edits })) {
    reasons.set(line, `the new text does not fit ${buffer.fileencoding}`);
  }
  return changes.reverse().flatMap(({ hit }) => (reasons.has(hit.line) ? [{ hit, why: reasons.get(hit.line)! }] : []));
}

/** @param skipped what has been left out already, to be reported with the rest */
export async function applyChanges(changes: Change[], skipped: Skipped[], context: Context): Promise<void> {
  const { editor, cwd } = context;
  let [lines, files] = [0, 0];
  for (const ofFile of groupBy(changes, ({ hit }) => hit.source.name).values()) {
    const left = await editFile(ofFile, context).catch((error) =>
      ofFile.map(({ hit }) => ({ hit, why: messageOf(error) })),
    );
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
  await editor.call("editor.grep.edits.report", report.join("; "));
}
