// Random trees and queries, and grep run on them without an editor.
import { appendFileSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { START_AGAIN } from "../../../src/contract/provider.ts";
import { forgetFiles } from "../../../src/providers/grep/catalogue/of-picker.ts";
import { buildIndex } from "../../../src/providers/grep/catalogue/upkeep.ts";
import { findHits } from "../../../src/providers/grep/grep.ts";
import { encodeBytes } from "../../../src/system/bytes.ts";
import { seeded } from "../../bench/measure.ts";
import type { Project } from "../../support/fixtures.ts";

const WORDS = [
  ...["kelvin", "\u212aelvin", "KELVIN", "sisters", "ſiſterſ", "spin_lock", "spin_unlock", "a.b(c)", "x{2}", "1234"],
  ...["déjà", "DÉJÀ", "de\u0301ja\u0300", "straße", "STRAẞE", "οδος", "ΟΔΟΣ", "日本語", "😀😀", "it", "-flag"],
];
const FOLDERS = ["", "", "src/", "src/in/", "src.d/", "lib/", ".dot/", "é/"];
const ENDINGS = [".c", ".c", ".txt", "", ".log"];

export class RandomTree {
  readonly random: (below: number) => number;
  readonly names: string[] = [];
  readonly cache: string;

  constructor(
    readonly project: Project,
    seed: number,
    files = 60,
  ) {
    this.random = seeded(seed);
    this.cache = join(project.home, "cache");
    project.run("git", "init", "-q");
    project.write({ ".gitignore": "*.log\n", "src/a": "", "lib/a": "" });
    for (let i = 0; i < files; i++) this.add();
  }

  pick = <T>(choices: readonly T[]): T => choices[this.random(choices.length)]!;

  #content(): Uint8Array {
    const line = () => Array.from({ length: this.random(3) }, () => this.pick(WORDS)).join(this.pick([" ", " ", ""]));
    const text = Array.from({ length: this.random(4) }, line).join(this.pick(["\n", "\n", "\r\n"]));
    const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
    const odd = [utf16, Buffer.from(utf16).swap16(), Buffer.from(text, "latin1"), `\ufeff${text}`, `${text}\0`];
    const long = [
      `${text}\n${"filler\n".repeat(20_000)}${this.pick(["\0", text])}`,
      `a\n${text}\0`,
      `\u{e0fff}${text}`,
    ];
    return Buffer.from(this.random(3) ? text : this.pick([...odd, ...long]));
  }

  add(): void {
    const name = `${this.pick(FOLDERS)}${this.random(20) ? "f" : "\udcff"}${this.names.length}${this.pick(ENDINGS)}`;
    this.names.push(name);
    this.project.write({ [name]: this.#content() });
  }

  edit(): void {
    const path = encodeBytes(this.project.path(this.pick(this.names)));
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return;
    const other = encodeBytes(this.project.path(this.pick(this.names)));
    const disguised = () => {
      writeFileSync(path, Buffer.concat([Buffer.from(this.pick(WORDS)), readFileSync(path)], stats.size));
      utimesSync(path, stats.atimeMs / 1000, stats.mtimeMs / 1000);
    };
    this.pick([
      disguised,
      disguised,
      () => appendFileSync(path, `\n${this.pick(WORDS)}`),
      () => writeFileSync(path, this.#content()),
      () => statSync(other, { throwIfNoEntry: false })?.isFile() && renameSync(path, other),
      () => rmSync(path),
      () => this.add(),
      () => this.project.write({ ".gitignore": this.pick(["*.txt\n", "lib/\n", ""]) }),
      () => {
        rmSync(path);
        if (!path.includes(0xff)) this.project.run("mkfifo", `${path}`);
        this.names.splice(
          0,
          Infinity,
          ...this.names.filter((name) => !path.equals(encodeBytes(this.project.path(name)))),
        );
      },
    ])();
  }

  regex(depth = 2): string {
    const word = this.pick(WORDS).replace(/[.(){}]/g, "\\$&");
    if (depth === 0) return word;
    const [part, letters] = [() => this.regex(depth - 1), [...word]];
    const swapped = (by: (letter: string) => string) => {
      const at = this.random(letters.length);
      return letters.with(at, by(letters[at]!)).join("");
    };
    return this.pick([
      () => word,
      () => swapped((letter) => letter + this.pick(["?", "*", "+", "{0}", "{1,2}", "+?"])),
      () => swapped((letter) => this.pick([".", "\\w", `[${letter}z]`, "[^z]", "\\pL", "[[:alpha:]]", "[a[b-z]]"])),
      () => swapped((letter) => `\\x{${letter.codePointAt(0)!.toString(16)}}`),
      () => `${part()}|${part()}`,
      () => `(${part()})${this.pick(["?", "*", "+", ""])}${this.pick([" ", " ?", ".*", "\\n", "\\s*"])}(?:${part()})`,
      () => `${this.pick(["(?i)", "(?-i)", "^", "\\b", "(?x) ", "(?<!sisters )", "(?<n>it)?"])}${part()}`,
      () => `${part()}${this.pick(["$", "(?! kelvin)", "(?= )", "(", "|"])}`,
    ])();
  }

  query(): string {
    const flags = this.pick(["", "", "", "-i", "-s", "-w", "-F", "-U", "--hidden", "--no-ignore", "*.c", "!src/"]);
    return `${this.random(3) ? this.regex() : this.pick(WORDS)} -- ${flags}`;
  }

  build = () => buildIndex(this.cache, this.project.folder, true);

  /** The finished rows of each query, from one picker. */
  async grep(queries: string[], options: Record<string, unknown> = {}, folder = ""): Promise<string[][]> {
    const context = {
      cwd: join(this.project.folder, folder),
      options: { scope: "folder", index: true, ...options },
      origin: { path: "", modified: [], fileencodings: ["ucs-bom", "utf-8", "latin1"], cache: this.cache },
      status: new Map(),
      keys: {},
    } as never;
    const results: string[][] = [];
    for (const query of queries) {
      let rows: string[] = [];
      for await (const batch of findHits(context, { query, signal: new AbortController().signal })) {
        rows = batch === START_AGAIN ? [] : rows.concat((batch as never[]).map(({ text }) => text));
      }
      results.push([query, ...rows]);
    }
    forgetFiles(context);
    return results;
  }
}
