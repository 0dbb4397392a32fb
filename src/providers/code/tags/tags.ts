import { resolve } from "node:path";
import type { Item, Place } from "../../../contract/item.ts";
import { pathsOption } from "../../../contract/options.ts";
import { type Context, defineProvider, type Provider } from "../../../contract/provider.ts";
import { displayPath } from "../../../system/display-path.ts";
import { messageOf } from "../../../system/errors.ts";
import { type WalkOptions, walkOptions } from "../../files/walk.ts";
import { placeOf, pushTagStack } from "../hits.ts";
import { isWanted, type KindOptions, kindOptions, outlineItems, symbolRow } from "../outline.ts";
import { Sources } from "../sources.ts";
import { rankAsTree } from "../tree.ts";
import { type CtagsOptions, ctagsOptions, projectTags, taggedOutline } from "./ctags.ts";
import { findTag, type Tag } from "./format.ts";
import { readTagFile, type TagFile } from "./tag-file.ts";

declare module "../../../contract/editor.ts" {
  interface LuaCalls {
    "providers.code.tags.files"(winid: number): TagFile[];
  }
}

const MAX_TAGS = 500_000;
const SCOPES = ["buffer", "project", "tagfiles"] as const;

type Options = CtagsOptions & KindOptions & WalkOptions & { scope: (typeof SCOPES)[number] };
type TagItem = Item & { tag?: Tag };

const sourcesOf = new WeakMap<Context, Sources>();

/** A tag's exact place takes a look into its file. */
async function locate(item: TagItem, context: Context): Promise<Place> {
  if (!item.tag) return {};
  const { lines } = await sourcesOf.get(context)!.file(item.path!);
  return placeOf(item, findTag(item.tag, lines));
}

async function* savedTags({ editor, origin, cwd, status }: Context, signal: AbortSignal): AsyncGenerator<Tag[]> {
  const files = await editor.call("providers.code.tags.files", origin.winid, signal);
  if (files.length === 0) throw new Error("'tags' names no file that exists; run ctags -R, or use proj_tags");
  const problems: string[] = [];
  let found = 0;
  for (const file of files) {
    const name = displayPath(file.path, cwd);
    const reportingOnce = (problem: string) => {
      let reported = false;
      return (line: number) => {
        if (!reported) problems.push(`${name}:${line} ${problem}`);
        reported = true;
      };
    };
    const skipped = reportingOnce("is not name, file and address between tabs");
    const guessed = reportingOnce("is not UTF-8; read by 'fileencodings'");
    try {
      for await (const tags of readTagFile(file, { encodings: origin.fileencodings, signal, skipped, guessed })) {
        found += tags.length;
        yield tags;
      }
    } catch (error) {
      signal.throwIfAborted();
      problems.push(`cannot read ${name}: ${messageOf(error)}`);
    }
  }
  if (found === 0 && problems.length > 0) throw new Error(problems.join("\n"));
  status.set("tags", problems.join(" · "));
}

/** The three differ only in the scope that they start with. */
const tagsIn = (scope: Options["scope"], name: string, description: string): Provider =>
  defineProvider<TagItem, Options>({
    name,
    title: { buffer: "Tags", project: "Project tags", tagfiles: "Tag files" }[scope],
    description,
    aboutOrigin: true,
    options: {
      scope: { type: "string", default: scope, values: [...SCOPES], description: "Where the tags come from" },
      ...(scope === "project" && { paths: pathsOption }),
      ...kindOptions,
      ...ctagsOptions,
      ...walkOptions,
    },
    match: { tiebreak: ["begin", "length"] },
    empty: "No tags; ctags may not know the language",
    async *items(context, request) {
      const { options, cwd, status } = context;
      context.truncated = false;
      for (const topic of ["tags", "walk"]) status.delete(topic);
      status.set("scope", options.scope === scope ? "" : options.scope);
      if (options.scope === "buffer") {
        yield outlineItems(await taggedOutline(context, request.signal), context);
        return;
      }
      const sources = await Sources.open(context);
      sourcesOf.set(context, sources);
      const batches =
        options.scope === "project" ? projectTags(context, request, sources) : savedTags(context, request.signal);
      const files = new Map<string, { path: string; shown: string }>();
      let count = 0;
      for await (const batch of batches) {
        const wanted = batch.filter((tag) => isWanted(tag, options));
        context.truncated = count + wanted.length > MAX_TAGS;
        yield wanted.slice(0, MAX_TAGS - count).map((tag) => {
          const { path, shown } = files.get(tag.file) ?? fileOf(tag, cwd);
          files.set(tag.file, { path, shown });
          // Node 20 is five times slower to build an object that starts with a spread and then gains fields.
          return { key: count++, path, line: tag.line, tag, ...symbolRow(tag, shown) };
        });
        if (!context.truncated) continue;
        status.set("tags", `only the first ${MAX_TAGS} tags`);
        return;
      }
    },
    rank: (list, context, request) =>
      context.options.scope === "buffer" ? rankAsTree(list, context, request) : list.rank(request),
    locate,
    chose: pushTagStack,
    actions: {
      "next-scope": {
        description: "Go from this buffer's tags to the project's, then to those in tag files",
        ignoresRows: true,
        run(picker) {
          const { options } = picker.context;
          options.scope = SCOPES[(SCOPES.indexOf(options.scope) + 1) % SCOPES.length]!;
          picker.marks.clear();
          picker.rewind();
          picker.reload();
        },
      },
    },
    keys: { "<M-s>": "next-scope" },
  });

function fileOf({ file }: Tag, cwd: string): { path: string; shown: string } {
  const path = resolve(cwd, file);
  return { path, shown: displayPath(path, cwd) };
}

export const tagProviders: Provider[] = [
  tagsIn("buffer", "tags", "Tags of this buffer, from Universal Ctags"),
  tagsIn("project", "proj_tags", "Tags of the project, from Universal Ctags"),
  tagsIn("tagfiles", "tagfiles", "Tags in the files that 'tags' names"),
];
