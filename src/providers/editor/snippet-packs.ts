// Finds and reads snippets in VS Code's format.
import { readdir } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { encodeBytes } from "../../system/bytes.ts";
import { messageOf } from "../../system/errors.ts";
import { decodeFile, readBytes } from "../../system/text-file.ts";

export interface PackSnippet {
  name: string;
  prefixes: string[];
  description: string;
  body: string;
}

const MAX_FILE_BYTES = 16 << 20;

/** VS Code's names for the file types that it calls something else. */
const LANGUAGES = new Map(
  Object.entries({
    "": ["plaintext"],
    bash: ["shellscript", "sh"],
    bib: ["bibtex"],
    cs: ["csharp"],
    cuda: ["cuda-cpp"],
    dosbatch: ["bat"],
    dosini: ["ini"],
    eruby: ["erb"],
    gitcommit: ["git-commit"],
    make: ["makefile"],
    objc: ["objective-c"],
    objcpp: ["objective-cpp"],
    ps1: ["powershell"],
    pug: ["jade"],
    sh: ["shellscript"],
    tex: ["latex"],
    text: ["plaintext"],
    zsh: ["shellscript"],
  }),
);

export const languagesOf = (filetype: string): string[] => [
  ...filetype.split(".").flatMap((part) => [part, ...(LANGUAGES.get(part) ?? [])]),
  "all",
  "global",
];

const STRING = /"(?:\\.|[^"\\])*"/.source;
const COMMENT = new RegExp(`(${STRING})|//.*|/\\*[^]*?\\*/`, "g");
const LAST_COMMA = new RegExp(`(${STRING})|,(?=\\s*[}\\]])`, "g");

/** JSON as VS Code reads it: with comments, a comma after the last member, and tabs in strings. */
function parseLoosely(text: string): unknown {
  const bare = text.replace(COMMENT, (_, string?: string) => string?.replaceAll("\t", "\\t") ?? " ");
  return bare.trim() ? JSON.parse(bare.replace(LAST_COMMA, "$1")) : {};
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
const strings = (value: unknown): string[] => [value].flat().filter((part) => typeof part === "string");

const namesIn = (folder: string) =>
  readdir(encodeBytes(folder)).then(
    (names) => names.sort(),
    (): string[] => [],
  );

/** The snippets of some languages. A file that cannot be read is noted, and costs only its own. */
export class PackReader {
  readonly problems: string[] = [];

  constructor(readonly languages: readonly string[]) {}

  /** @param roots plugins and the user's configuration */
  async read(roots: readonly string[], project: string): Promise<PackSnippet[]> {
    const vscode = join(project, ".vscode");
    const shared = (await namesIn(vscode)).filter((name) => name.endsWith(".code-snippets"));
    const found = await Promise.all(roots.map((root) => this.#filesOf(root)));
    const files = new Set([...shared.map((name) => join(vscode, name)), ...found.flat()]);
    const read = [...files].map(async (file) => this.#snippetsIn(await this.#json(file), file));
    return (await Promise.all(read)).flat();
  }

  #wants = (languages: string[]) => languages.some((language) => this.languages.includes(language));

  /** @param marker a file that is missing or lacks this text is not about snippets, and so has no fault */
  async #json(file: string, marker?: string): Promise<unknown> {
    const bytes = await readBytes(file, MAX_FILE_BYTES);
    if (marker && !bytes?.includes(marker)) return;
    try {
      const text = bytes && decodeFile(bytes, ["utf-8", "latin1"]);
      if (text === undefined) throw new Error("it cannot be read");
      return parseLoosely(text);
    } catch (error) {
      this.problems.push(`${file}: ${messageOf(error).replace(/ in JSON at position.*|, \S*".*/s, "")}`);
    }
  }

  async #filesOf(root: string): Promise<string[]> {
    const folder = join(root, "snippets");
    const loose: string[] = [];
    for (const name of await namesIn(folder)) {
      const path = join(folder, name);
      if (name.endsWith(".code-snippets") || (name.endsWith(".json") && this.#wants([basename(name, ".json")]))) {
        loose.push(path);
      } else if (name && this.#wants([name])) {
        loose.push(...(await namesIn(path)).filter((file) => file.endsWith(".json")).map((file) => join(path, file)));
      }
    }
    // A pack's own list is exact: friendly-snippets keeps files for other languages in `snippets/python`.
    const listed = await this.#listedIn(root);
    return listed ?? (await this.#listedIn(folder)) ?? loose;
  }

  async #listedIn(folder: string): Promise<string[] | undefined> {
    const manifest = await this.#json(join(folder, "package.json"), '"snippets"');
    const entries = isObject(manifest) && isObject(manifest.contributes) && manifest.contributes.snippets;
    if (!Array.isArray(entries)) return;
    return entries
      .filter((entry) => isObject(entry) && (entry.language === undefined || this.#wants(strings(entry.language))))
      .flatMap((entry) => strings(entry.path).map((path) => resolve(folder, path)));
  }

  #snippetsIn(group: unknown, file: string, mayNest = true): PackSnippet[] {
    return Object.entries(isObject(group) ? group : {}).flatMap(([name, entry]) => {
      if (!isObject(entry)) return [];
      const body = strings(entry.body);
      if (body.length === 0) return mayNest ? this.#snippetsIn(entry, file, false) : [];
      // As in VS Code, a scope counts only in a file that is not for one language.
      const scopes = file.endsWith(".code-snippets") ? `${strings(entry.scope)}`.match(/[^\s,]+/g) : null;
      if (scopes && !this.#wants(scopes)) return [];
      const prefixes = strings(entry.prefix).filter(Boolean);
      return { name, prefixes, description: strings(entry.description).join(" "), body: body.join("\n") };
    });
  }
}
