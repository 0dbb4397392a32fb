import type { Provider } from "../../contract/provider.ts";
import { gitBcommits } from "./bcommits.ts";
import { gitBlame } from "./blame.ts";
import { gitBranches } from "./branches.ts";
import { gitCommits } from "./commits.ts";
import { gitFiles } from "./files.ts";
import { gitHunks } from "./hunks.ts";
import { gitLogGrep } from "./log-grep.ts";
import { gitReflog } from "./reflog.ts";
import { gitStash } from "./stash.ts";
import { gitStatus } from "./status.ts";
import { gitTags } from "./tags.ts";
import { gitWorktrees } from "./worktrees.ts";

export const gitProviders: Provider[] = [
  gitFiles,
  gitStatus,
  gitHunks,
  gitCommits,
  gitBcommits,
  gitLogGrep,
  gitReflog,
  gitBlame,
  gitBranches,
  gitStash,
  gitTags,
  gitWorktrees,
];
