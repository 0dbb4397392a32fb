import { extname, relative, resolve } from "node:path";
import type { Item } from "../../picker/item.ts";
import { pathsOption } from "../../picker/options.ts";
import { type Context, defineProvider } from "../../picker/provider.ts";
import { isInside } from "../../system/paths.ts";
import { stream } from "../../system/processes.ts";
import { records } from "../../system/records.ts";
import { ripgrep, ripgrepSucceeded } from "../../system/ripgrep.ts";
import { escapeRegex } from "../../system/text.ts";
import { rootArguments, type WalkOptions, walkFlags, walkOptions } from "../files/walk.ts";
import { fileFilter } from "../grep/filter.ts";
import { offsetsOfWord } from "./columns.ts";
import { fileDocument, type Hit, hitItem, pushTagStack } from "./hits.ts";
import { type Likelihood, likelihood } from "./likely-definition.ts";
import { readAhead, Sources } from "./sources.ts";

/** For each of the three groups. */
const MAX_ROWS = 20_000;
/** The rules see this much of a line on each side of the word, which bounds their time. */
const CONTEXT_UNITS = 200;
/** A longer line is minified or generated, and nobody wants to jump there first. */
const LONGEST_WRITTEN_LINE = 1000;
const JUDGED_PER_LINE = 4;
const PROSE = /\.(md|markdown|rst|txt|adoc|org|log)$/i;
const ORDER: Likelihood[] = ["definition", "assignment", "use"];
const LABELS: Record<Likelihood, Item["prefix"]> = {
  definition: [["def  ", "Function"]],
  assignment: [["decl ", "Identifier"]],
  use: [["use  ", "TsfzfDim"]],
};

/** Lets ripgrep find the files that may hold the word, whichever code page spells its letters beyond ASCII. */
function sieveFor(word: string): string[] {
  if (/^\w+$/.test(word)) return ["--word-regexp", `--regexp=(?-u)${word}`];
  return [`--regexp=(?-u)${escapeRegex(word).replace(/[^ -~]+/g, "[\\x80-\\xff].*")}`];
}

/** The user's own file first, then those of its language. Tag files are left out, since they only repeat the code. */
async function candidates(word: string, sources: Sources, context: Context<WalkOptions>, signal: AbortSignal) {
  const { cwd, options, origin } = context;
  const roots = options.paths?.length ? options.paths : [cwd];
  const { allows } = await fileFilter(options, [], signal);
  const inScope = (path: string) => roots.some((root) => isInside(root, path)) && allows(relative(cwd, path));
  const paths = new Set([...sources.unsaved].filter(inScope));
  const sieve = [ripgrep(), "--files-with-matches", "--null", ...walkFlags(options), ...sieveFor(word)];
  for (const named of rootArguments(context)) {
    const output = stream([...sieve, ...named], { cwd, signal, succeeded: ripgrepSucceeded });
    for await (const names of records(output, "\0")) {
      for (const name of names) paths.add(resolve(cwd, name));
    }
  }
  const distance = (path: string) => (path === origin.path ? 0 : extname(path) === extname(origin.path) ? 1 : 2);
  return [...paths]
    .filter((path) => !/\/(tags|TAGS)$/.test(path))
    .sort()
    .sort((a, b) => distance(a) - distance(b));
}

/** Each line that holds the word, at the occurrence that is most like a definition. */
function* occurrences(word: string, lines: string[], isProse: boolean): Generator<Hit & { kind: Likelihood }> {
  for (const [row, lineText] of lines.entries()) {
    const isCode = !isProse && lineText.length <= LONGEST_WRITTEN_LINE;
    const judged = offsetsOfWord(lineText, word)
      .slice(0, JUDGED_PER_LINE)
      .map((start) => {
        const end = start + word.length;
        const kind = isCode
          ? likelihood(
              lineText.slice(Math.max(0, start - CONTEXT_UNITS), start),
              lineText.slice(end, end + CONTEXT_UNITS),
            )
          : "use";
        return { line: row + 1, lineText, start, end, kind };
      });
    const [best] = judged.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
    if (best) yield best;
  }
}

export const dumbJump = defineProvider<Item, WalkOptions>({
  name: "dumb_jump",
  description: "Likely definitions of a word, then its other uses, without a server",
  options: { paths: pathsOption, ...walkOptions },
  collect: "editor.code.text.word",
  aboutOrigin: true,
  empty: "No file holds that word; type a whole name",
  live: () => true,
  async *items(context, { query, signal }) {
    const [typed, ...rest] = query.trim().split(/\s+/);
    const word = typed || `${context.collected}`;
    const filters = rest.map((part) => part.toLowerCase());
    context.truncated = false;
    context.status.set("word", typed ? "" : word);
    if (!word) return;
    const sources = await Sources.open(context);
    const found: Record<Likelihood, Item[]> = { definition: [], assignment: [], use: [] };
    const read = async (path: string) => ({ path, lines: (await sources.fileOnce(path)).lines });
    for await (const { path, lines } of readAhead(await candidates(word, sources, context, signal), read)) {
      signal.throwIfAborted();
      const document = fileDocument(path, context.cwd);
      const shown = found.definition.length;
      for (const hit of occurrences(word, lines, PROSE.test(path))) {
        if (!filters.every((part) => `${document.name} ${hit.lineText}`.toLowerCase().includes(part))) continue;
        if (found[hit.kind].length >= MAX_ROWS) context.truncated = true;
        else found[hit.kind].push({ prefix: LABELS[hit.kind], ...hitItem(document, hit) });
      }
      if (found.definition.length > shown) yield found.definition.slice(shown);
    }
    yield [...found.assignment, ...found.use];
  },
  chose: pushTagStack,
});
