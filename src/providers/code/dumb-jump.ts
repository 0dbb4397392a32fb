import { extname, relative, resolve } from "node:path";
import type { Item } from "../../contract/item.ts";
import { pathsOption } from "../../contract/options.ts";
import { type Context, defineProvider } from "../../contract/provider.ts";
import { isInside } from "../../system/paths.ts";
import { escapeRegex } from "../../system/text.ts";
import { rootsOf, type WalkOptions, walkOptions } from "../files/walk.ts";
import { byPath, type Listed } from "../grep/catalogue/listing.ts";
import { catalogued, catalogueOf, forgetFiles } from "../grep/catalogue/of-picker.ts";
import { fileFilter } from "../grep/filter.ts";
import { searchInOrder } from "../grep/in-order.ts";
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
async function chooser(sources: Sources, context: Context<WalkOptions>, signal: AbortSignal) {
  const { cwd, options, origin } = context;
  const { allows } = await fileFilter(options, [], signal);
  const unsaved = [...sources.unsaved].filter((path) => rootsOf(context).some((root) => isInside(root, path)));
  const [own, names] = [relative(cwd, origin.path), new Set(unsaved.map((path) => relative(cwd, path)))];
  const distance = ({ path }: Listed) => (path === own ? 0 : extname(path) === extname(own) ? 1 : 2);
  return (candidates: Listed[]) => {
    const files = [...candidates.filter(({ path }) => !names.has(path)), ...Array.from(names, (path) => ({ path }))];
    const wanted = files.sort(byPath).filter(({ path }) => allows(path) && !/(^|\/)(tags|TAGS)$/.test(path));
    return [0, 1, 2].flatMap((rank) => wanted.filter((file) => distance(file) === rank));
  };
}

/** The full paths of the files that may hold the word. */
async function sieved(files: Listed[], word: string, sources: Sources, signal: AbortSignal): Promise<string[]> {
  const { cwd } = sources.context;
  const holding = new Set(Array.from(sources.unsaved, (path) => relative(cwd, path)));
  const run = { cwd, signal, encodings: [], flags: sieveFor(word), firstOnly: true };
  for await (const lines of searchInOrder(files, false, run)) for (const { path } of lines) holding.add(path);
  return files.filter(({ path }) => holding.has(path)).map(({ path }) => resolve(cwd, path));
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

/** Definitions come as they are found, and the other rows at the end. */
async function* rowsIn(paths: string[], word: string, filters: string[], sources: Sources, signal: AbortSignal) {
  const { context } = sources;
  const found: Record<Likelihood, Item[]> = { definition: [], assignment: [], use: [] };
  const read = async (path: string) => ({ path, lines: (await sources.fileOnce(path)).lines });
  for await (const { path, lines } of readAhead(paths, read)) {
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
}

export const dumbJump = defineProvider<Item, WalkOptions>({
  ...catalogued,
  name: "dumb_jump",
  title: "Likely definitions",
  description: "Likely definitions of a word, then its other uses, without a server",
  options: { paths: pathsOption, ...walkOptions },
  collect: "providers.code.sources.word",
  aboutOrigin: true,
  empty: "No file holds that word; type a whole name",
  live: () => true,
  async *items(context, { query, signal, afresh }) {
    if (afresh) forgetFiles(context);
    const [typed, ...rest] = query.trim().split(/\s+/);
    const word = typed || `${context.collected}`;
    const filters = rest.map((part) => part.toLowerCase());
    context.truncated = false;
    context.status.set("word", typed ? "" : word);
    if (!word) return;
    const catalogue = catalogueOf(context, rootsOf(context), context.options);
    const sources = await Sources.open(context);
    const choose = await chooser(sources, context, signal);
    async function* find(files: Listed[], signal: AbortSignal) {
      yield* rowsIn(await sieved(files, word, sources, signal), word, filters, sources, signal);
    }
    yield* catalogue.search({ need: { all: word.split(/[^ -~]+/) }, legacyToo: false, choose, find }, signal);
  },
  chose: pushTagStack,
});
