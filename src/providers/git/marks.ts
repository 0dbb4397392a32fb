import type { Chunk } from "../../contract/item.ts";

const GROUPS: Record<string, string> = {
  A: "TsfzfGitAdded",
  D: "TsfzfGitDeleted",
  R: "TsfzfGitRenamed",
  C: "TsfzfGitRenamed",
  "?": "TsfzfGitUntracked",
};

/** The colour of one of git's status letters. */
export const groupOfLetter = (letter: string): string => GROUPS[letter] ?? "TsfzfGitModified";

/** The two letters of `git status --short`, each in the colour of its state, and a space. */
export function statusMark(status: string): Chunk[] {
  if (/U|AA|DD/.test(status)) return [[`${status} `, "TsfzfGitConflict"]];
  const [staged = " ", unstaged = " "] = status;
  return [
    [staged, /[MT]/.test(staged) ? "TsfzfGitStaged" : groupOfLetter(staged)],
    [`${unstaged} `, groupOfLetter(unstaged)],
  ];
}
