// The variables of VS Code's snippets.
import { randomBytes, randomInt, randomUUID } from "node:crypto";
import { basename, dirname, parse, relative } from "node:path";
import type { Origin } from "../../contract/editor.ts";

/** What only the editor knows of the place where a snippet goes. */
export interface Surroundings {
  line: string;
  word: string;
  clipboard: string;
  /** 'commentstring' and 'comments' */
  commentString: string;
  comments: string;
}

function ofTime(now: Date): Record<string, string> {
  const two = (number: number) => `${number}`.padStart(2, "0");
  const named = (options: Intl.DateTimeFormatOptions) => now.toLocaleString("en", options);
  const ahead = -now.getTimezoneOffset();
  return {
    CURRENT_YEAR: `${now.getFullYear()}`,
    CURRENT_YEAR_SHORT: two(now.getFullYear() % 100),
    CURRENT_MONTH: two(now.getMonth() + 1),
    CURRENT_MONTH_NAME: named({ month: "long" }),
    CURRENT_MONTH_NAME_SHORT: named({ month: "short" }),
    CURRENT_DATE: two(now.getDate()),
    CURRENT_DAY_NAME: named({ weekday: "long" }),
    CURRENT_DAY_NAME_SHORT: named({ weekday: "short" }),
    CURRENT_HOUR: two(now.getHours()),
    CURRENT_MINUTE: two(now.getMinutes()),
    CURRENT_SECOND: two(now.getSeconds()),
    CURRENT_SECONDS_UNIX: `${Math.floor(now.getTime() / 1000)}`,
    CURRENT_TIMEZONE_OFFSET: `${ahead < 0 ? "-" : "+"}${two(Math.floor(Math.abs(ahead) / 60))}:${two(Math.abs(ahead) % 60)}`,
  };
}

function ofComments({ commentString, comments }: Surroundings): Record<string, string> {
  const [before = "", after = ""] = commentString.split("%s").map((part) => part.trim());
  const [, start, end] = /(?:^|,)s[^:,O]*:([^,]+),[^,]*,e[^:,]*:([^,]+)/.exec(comments) ?? [];
  return {
    LINE_COMMENT: after && /(^|,):\/\/(,|$)/.test(comments) ? "//" : before,
    BLOCK_COMMENT_START: after ? before : (start ?? before),
    BLOCK_COMMENT_END: after || (end ?? ""),
  };
}

export function variablesOf(
  { path, cwd, line }: Pick<Origin, "path" | "cwd" | "line">,
  surroundings: Surroundings,
): Map<string, string> {
  return new Map(
    Object.entries({
      ...ofTime(new Date()),
      ...ofComments(surroundings),
      // A snippet goes in beside a selection, and does not replace it.
      TM_SELECTED_TEXT: "",
      SELECTION: "",
      TM_CURRENT_LINE: surroundings.line,
      TM_CURRENT_WORD: surroundings.word,
      TM_LINE_INDEX: `${line - 1}`,
      TM_LINE_NUMBER: `${line}`,
      TM_FILENAME: basename(path),
      TM_FILENAME_BASE: parse(path).name,
      TM_DIRECTORY: path ? dirname(path) : cwd,
      TM_FILEPATH: path,
      RELATIVE_FILEPATH: path && relative(cwd, path),
      WORKSPACE_NAME: basename(cwd),
      WORKSPACE_FOLDER: cwd,
      CLIPBOARD: surroundings.clipboard,
      CURSOR_INDEX: "0",
      CURSOR_NUMBER: "1",
      RANDOM: `${randomInt(1e6)}`.padStart(6, "0"),
      RANDOM_HEX: randomBytes(3).toString("hex"),
      UUID: randomUUID(),
    }),
  );
}
