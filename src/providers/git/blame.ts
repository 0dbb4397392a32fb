import { type Context, defineProvider } from "../../contract/provider.ts";
import { encodeBytes, hasStrayBytes } from "../../system/bytes.ts";
import { cellWidth } from "../../system/cells.ts";
import { Refusal } from "../../system/errors.ts";
import { unquote } from "../../system/git-names.ts";
import { closing } from "../closing.ts";
import { type Commit, openCommit, previewCommit } from "./commit.ts";
import { readable } from "./output.ts";
import { firstLineOf } from "./repository.ts";
import { fileOption, type SubjectOptions, subjectOf } from "./subject.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** The bytes that writing the buffer would store, if it has unsaved changes. */
    "providers.git.revisions.unsaved"(bufnr: number): string | null;
  }
}

const HASH_DIGITS = 10;
const AUTHOR_CELLS = 16;
const MAX_CODE = 500;

interface Blamed {
  hash: string;
  line: number;
  code: string;
  /** What git says about the commit, by keyword. */
  facts: Record<string, string>;
}

function parseBlame(porcelain: string): Blamed[] {
  const known = new Map<string, Blamed["facts"]>();
  const lines: Blamed[] = [];
  let open: Blamed | undefined;
  for (const text of porcelain.split("\n").slice(0, -1)) {
    if (!open) {
      const [hash = "", , line] = text.split(" ");
      if (!known.has(hash)) known.set(hash, {});
      open = { hash, line: Number(line), code: "", facts: known.get(hash)! };
    } else if (text[0] === "\t") {
      lines.push({ ...open, code: text.slice(1) });
      open = undefined;
    } else {
      const [keyword = ""] = text.split(" ", 1);
      open.facts[keyword] = text.slice(keyword.length + 1);
    }
  }
  return lines;
}

/** The day where the author was, as the log shows it. */
function dayOf(facts: Blamed["facts"]): string {
  const zone = Number(facts["author-tz"]) || 0;
  const seconds = Number(facts["author-time"]) + Math.trunc(zone / 100) * 3600 + (zone % 100) * 60;
  return new Date(seconds * 1000).toJSON()?.slice(0, 10) ?? "";
}

const isCommitted = ({ commit }: Commit) => /[^0]/.test(commit);

function rowsOf(blamed: Blamed[], path: string, context: Context): Commit[] {
  const digits = `${blamed.at(-1)?.line}`.length;
  const authorOf = ({ hash, facts }: Blamed) => (/[^0]/.test(hash) ? (facts.author ?? "") : "Not committed");
  const widest = [...new Set(blamed.map(authorOf))].reduce((cells, name) => Math.max(cells, cellWidth(name)), 0);
  return blamed.map((entry) => {
    const { hash, line, code, facts } = entry;
    const [commit, author] = [hash.slice(0, HASH_DIGITS), authorOf(entry)];
    const padding = " ".repeat(Math.max(0, Math.min(widest, AUTHOR_CELLS) - cellWidth(author)));
    const about = `${commit} ${dayOf(facts)} ${author}${padding}`;
    const lineText = readable(code.replace(/^\ufeff/, ""), context).slice(0, MAX_CODE);
    const names = [facts.filename, facts.previous?.replace(/^\S+ /, "")].flatMap((name) => (name ? unquote(name) : []));
    return {
      text: `${about} ${lineText}`,
      path,
      line,
      lineText,
      commit,
      names,
      key: line,
      lead: commit.length + 1,
      prefix: [[`${`${line}`.padStart(digits)} `, "TsfzfDim"]],
      spans: [
        [0, commit.length, "Identifier"],
        [commit.length, about.length, "TsfzfDim"],
      ],
    };
  });
}

function committed(item: Commit): Commit {
  if (!isCommitted(item)) throw new Error("this line is not committed yet");
  return item;
}

export const gitBlame = defineProvider<Commit, SubjectOptions>({
  name: "git_blame",
  description: "The commit that last changed each line of this file",
  options: { paths: fileOption },
  match: { scheme: "history" },
  empty: "The file is empty",
  async items(context, { signal }) {
    const { git, name, path, bufnr, range } = await subjectOf(context);
    const canSend = bufnr && !hasStrayBytes(git.root + name);
    const unsaved = canSend ? await context.editor.call("providers.git.revisions.unsaved", bufnr) : null;
    const input = typeof unsaved === "string" ? encodeBytes(unsaved) : undefined;
    const flags = [...(input ? ["--contents", "-"] : []), ...(range ? [`-L${range.join(",")}`] : [])];
    const output = await git
      .text(["blame", "--porcelain", "--no-textconv", ...flags, "--", name], { signal, input })
      .catch((error) => {
        throw new Refusal(firstLineOf(error));
      });
    if (bufnr === context.origin.bufnr) context.startKey = context.origin.line;
    return rowsOf(parseBlame(output), path, context);
  },
  preview: (item, context, request) =>
    isCommitted(item) ? previewCommit(item, context, request) : { path: item.path, line: item.line },
  actions: {
    "show-commit": closing("Open the commit", (item, context) => openCommit(committed(item), context, "edit")),
    "yank-hash": closing("Yank the hash", (item, { editor }) =>
      editor.call("providers.git.revisions.yank", committed(item).commit),
    ),
  },
  keys: { "<M-s>": "show-commit", "<M-y>": "yank-hash" },
});
