// --man. The page is read only when asked for, so it adds nothing to the executable's start.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { isatty } from "node:tty";
import { distFile } from "../match/machine.ts";
import { blaming } from "../system/errors.ts";
import { writeOutput } from "./stdio.ts";

/** What a shell returns for a command that it cannot run, or cannot find. */
const NOT_STARTED = [126, 127];

/** Knows the Markdown that the page uses: headings, fenced blocks, comments and code spans. */
function plainText(markdown: string): string {
  const parts = markdown.replace(/^<!--.*-->\n/gm, "").split(/^```.*\n/m);
  const prose = (text: string) =>
    text
      .replace(/^(?=[^#\n])/gm, "  ")
      .replaceAll("`", "")
      .replace(/^(#+) (.*)\n/gm, (_, marks, title) => (marks.length > 2 ? ` ${title}` : title.toUpperCase()));
  return parts.map((part, i) => (i % 2 ? part.replace(/^(?=.)/gm, "    ") : prose(part))).join("");
}

export function showManual(): number {
  const text = plainText(blaming("--man", () => readFileSync(distFile("../doc/shell.md"), "utf8")));
  if (isatty(1)) {
    // CTRL-C is the pager's to handle.
    process.on("SIGINT", () => {});
    const { MANPAGER, PAGER } = process.env;
    const { pid, status } = spawnSync("/bin/sh", ["-c", MANPAGER || PAGER || "less 2>/dev/null"], {
      input: text,
      stdio: ["pipe", "inherit", "inherit"],
    });
    if (pid && !NOT_STARTED.includes(status ?? 0)) return 0;
  }
  writeOutput(Buffer.from(text));
  return 0;
}
