// Runs Universal Ctags. It reads only ASCII-compatible files on disk, so any other text goes to it as a UTF-8 copy.

import { mkdir, rm, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import type { OptionSpecs } from "../../../contract/options.ts";
import type { Context, Request } from "../../../contract/provider.ts";
import { decodeBytes, encodeBytes } from "../../../system/bytes.ts";
import { Refusal } from "../../../system/errors.ts";
import { run } from "../../../system/processes.ts";
import { records } from "../../../system/records.ts";
import { scratchFolder } from "../../../system/scratch.ts";
import { decodeFile, isPlainUtf8, readBytes } from "../../../system/text-file.ts";
import { walk } from "../../files/listing.ts";
import type { WalkOptions } from "../../files/walk.ts";
import type { OutlineSymbol } from "../outline.ts";
import { MAX_SOURCE_BYTES, readAhead, Sources } from "../sources.ts";
import { findTag, parseTag, type Tag } from "./format.ts";

export interface CtagsOptions {
  ctags?: string;
}

export const ctagsOptions: OptionSpecs = {
  ctags: { type: "string", description: "The Universal Ctags executable; by default it is looked for on PATH" },
};

/** Where `ctags` is the system's own, packages install Universal Ctags under the other names. */
const PROGRAMS = ["ctags", "ctags-universal", "uctags"];
/** They come after the user's own option files, and so settle where the output goes and how it looks. */
const FLAGS = `-f - --output-format=u-ctags --append=no --recurse=no --sort=no --excmd=number --tag-relative=no
  --fields=KsZe --extras=-pqf`.split(/\s+/);
const LANGUAGES: Record<string, string> = {
  bash: "sh",
  zsh: "sh",
  cpp: "c++",
  cs: "c#",
  javascriptreact: "javascript",
  typescriptreact: "typescript",
};
const FILES_PER_RUN = 200;

/** A file to read, under the name that its tags get. `text` stands in for what is on disk. */
interface Input {
  file: string;
  text?: string;
}

class Ctags {
  private constructor(
    readonly program: string,
    readonly cwd: string,
    readonly signal: AbortSignal,
  ) {}

  static async find({ options, cwd }: Context<CtagsOptions>, signal: AbortSignal): Promise<Ctags> {
    for (const program of options.ctags ? [options.ctags] : PROGRAMS) {
      const version = await run([program, "--version"], { cwd, signal }).catch(() => signal.throwIfAborted());
      if (version?.includes("Universal Ctags")) return new Ctags(program, cwd, signal);
    }
    const problem = options.ctags ? `${options.ctags} is not Universal Ctags` : "Universal Ctags is not on PATH";
    throw new Refusal(`${problem}; install universal-ctags or set the ctags option`);
  }

  async knows(language: string): Promise<boolean> {
    const known = await run([this.program, "--list-languages"], this);
    return language !== "" && known.toString().toLowerCase().split("\n").includes(language);
  }

  async tags(inputs: Input[], flags: string[] = []): Promise<Tag[]> {
    const { program, cwd, signal } = this;
    let scratch: string | undefined;
    try {
      const names = new Map<string, string>();
      for (const { file, text } of inputs) {
        // In a list of files, a line that starts with a dash is an option.
        let name = file.startsWith("/") ? file : `./${file}`;
        if (text !== undefined) {
          scratch ??= scratchFolder();
          const folder = join(scratch, `${names.size}`);
          name = join(folder, basename(file).replace(/\s/g, "_"));
          await mkdir(folder);
          await writeFile(encodeBytes(name), encodeBytes(`${text}\n`));
        }
        names.set(name, file);
      }
      const input = encodeBytes([...names.keys()].map((name) => `${name}\n`).join(""));
      const entries = async (...first: string[]) => {
        const output = await run([program, ...first, ...FLAGS, ...flags, "-L", "-"], { cwd, signal, input });
        return decodeBytes(output).split("\n").filter(Boolean);
      };
      let lines = await entries();
      // Once an option file has asked for JSON or a cross reference, no later flag brings the tags format back.
      if (lines[0] && !parseTag(lines[0], true)) lines = await entries("--quiet", "--options=NONE");
      return lines.flatMap((line) => {
        const tag = parseTag(line, true);
        const file = tag && (names.get(tag.file) ?? names.get(`./${tag.file}`));
        return tag && file && !tag.name.startsWith("__anon") ? [Object.assign(tag, { file })] : [];
      });
    } finally {
      if (scratch) await rm(scratch, { recursive: true, force: true });
    }
  }
}

/** The tags of the user's buffer, saved or not. */
export async function taggedOutline(context: Context<CtagsOptions>, signal: AbortSignal): Promise<OutlineSymbol[]> {
  const { bufnr, path, filetype } = context.origin;
  const ctags = await Ctags.find(context, signal);
  const { lines } = await (await Sources.open(context)).buffer(bufnr);
  const inputs = [{ file: basename(path) || "buffer", text: lines.join("\n") }];
  // The user asks for this very file, whatever an option file excludes.
  const tagsWith = (...flags: string[]) => ctags.tags(inputs, ["--exclude=", ...flags]);
  let tags = await tagsWith();
  const language = LANGUAGES[filetype] ?? filetype;
  if (tags.length === 0 && (await ctags.knows(language))) tags = await tagsWith(`--language-force=${language}`);
  return tags.map((tag) => {
    const hit = findTag(tag, lines);
    return { ...tag, hit, extent: [hit.line, tag.lastLine ?? hit.line] };
  });
}

async function inputFor(file: string, sources: Sources): Promise<Input[]> {
  const { cwd, origin } = sources.context;
  const path = resolve(cwd, file);
  if (sources.unsaved.has(path)) return [{ file, text: (await sources.file(path)).lines.join("\n") }];
  const bytes = await readBytes(path, MAX_SOURCE_BYTES);
  if (!bytes) return [];
  // A list of files cannot spell a name that holds a line end or ends in a blank.
  if (isPlainUtf8(bytes) && !/[\r\n]|\s$/.test(file)) return [{ file }];
  const text = decodeFile(bytes, origin.fileencodings);
  return text ? [{ file, text }] : [];
}

/** The tags of the files that the `files` provider lists. */
export async function* projectTags(
  context: Context<CtagsOptions & WalkOptions>,
  request: Request,
  sources: Sources,
): AsyncGenerator<Tag[]> {
  const ctags = await Ctags.find(context, request.signal);
  // The next files are read while ctags works on the last ones.
  let running: Promise<Tag[]> | undefined;
  for await (const names of records(walk(context, request), "\0")) {
    names.sort();
    for (let start = 0; start < names.length; start += FILES_PER_RUN) {
      const inputs: Input[] = [];
      const files = names.slice(start, start + FILES_PER_RUN);
      for await (const found of readAhead(files, (file) => inputFor(file, sources))) inputs.push(...found);
      if (running) yield await running;
      running = inputs.length > 0 ? ctags.tags(inputs) : undefined;
      // A failure is met when its turn comes, which it never does if the picker closes first.
      running?.catch(() => {});
    }
  }
  if (running) yield await running;
}
