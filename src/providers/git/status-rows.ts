// The rows of git_status, with and without a comparison.
import { dimFolders } from "../../contract/item.ts";
import type { Comparison } from "./comparison.ts";
import { countColumns, countNew, type Difference } from "./differences.ts";
import { isConflict, isUntracked, renamedFrom } from "./discard.ts";
import { groupOfLetter, statusMark } from "./marks.ts";
import type { Repository } from "./repository.ts";
import type { FileStatus } from "./staged.ts";
import type { ComparedItem } from "./versions.ts";

/** `status` and `source` tell what is uncommitted, also in a comparison. `from` is the name before a rename. */
export type Changed = ComparedItem & FileStatus & { from?: string; added?: number; removed?: number };

const COMMITTED = "  ";
/** A folder of build output that nothing ignores should not hold up the list. */
const MAX_COUNTED_FILES = 500;

export const isStaged = (file: FileStatus): boolean =>
  file.status[0] !== " " && !isUntracked(file) && !isConflict(file);
export const isUnstaged = ({ status }: FileStatus): boolean => status[1] !== " ";

function inOrder(rows: Omit<Changed, "text">[]): Changed[] {
  const seen = new Set<string>();
  const files = rows.map((row): Changed => {
    const { path, comparison } = row;
    const key = `${comparison?.from ?? ""}${path}${seen.has(path) ? "\0" : ""}`;
    seen.add(path);
    return { ...row, text: path, key, spans: dimFolders(path) };
  });
  // git lists untracked files last, so a row would move away when staged.
  return files.sort((a, b) => (a.path < b.path ? -1 : a.path > b.path ? 1 : 0));
}

export const statusRows = (files: FileStatus[]): Changed[] =>
  inOrder(
    files.map((file) => ({
      ...file,
      from: renamedFrom(file),
      prefix: statusMark(file.status),
      suffix: file.source ? [[` ← ${file.source}`, "TsfzfDim"]] : undefined,
    })),
  );

function stateOf(file: FileStatus): string {
  if (isUntracked(file) || file.status === COMMITTED) return "";
  if (isConflict(file)) return "  conflict";
  return !isStaged(file) ? "  not staged" : isUnstaged(file) ? "  partly staged" : "  staged";
}

export async function comparedRows(
  comparison: Comparison,
  differences: Difference[],
  uncommitted: FileStatus[],
  git: Repository,
): Promise<Changed[]> {
  const tracked = new Map(uncommitted.filter((file) => !isUntracked(file)).map((file) => [file.path, file]));
  const files = differences.map((difference) => ({
    status: COMMITTED,
    ...tracked.get(difference.path),
    ...difference,
  }));
  for (const [i, file] of uncommitted.filter(isUntracked).entries())
    files.push({ ...file, letter: "?", counts: i < MAX_COUNTED_FILES ? await countNew(git, file.path) : undefined });
  const columns = countColumns(files.map(({ counts }) => counts));
  return inOrder(
    files.map(({ letter, counts, ...file }, i) => ({
      ...file,
      ...(counts !== "binary" && counts),
      comparison,
      prefix: [[`${letter} `, groupOfLetter(letter)], ...columns[i]!],
      suffix: [
        [file.from ? ` ← ${file.from}` : "", "TsfzfDim"],
        [stateOf(file), isConflict(file) ? "TsfzfGitConflict" : "TsfzfStatus"],
      ],
    })),
  );
}
