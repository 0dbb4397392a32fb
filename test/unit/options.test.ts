import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parseSteps } from "../../src/options/bind.ts";
import { SECTIONS } from "../../src/options/look.ts";
import { FLAGS, parseConfig } from "../../src/options/parse.ts";
import { fillPlaceholders, quote, type Values } from "../../src/options/placeholders.ts";
import { splitWords } from "../../src/options/words.ts";
import { encodeBytes } from "../../src/system/bytes.ts";
import { configure } from "../../src/views/neovim/configure.ts";
import { expect, root, test } from "../support/fixtures.ts";

const SEED = { seed: 7, numRuns: 2000 };
const from = (pieces: string[], maxLength = 8) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));
const HOSTILE = [
  ..."'\"\\$`!#&|;<>(){}[]*?~ \n\t%é",
  "$(touch ran)",
  "`touch ran`",
  "';touch ran;'",
  "\\'",
  "{}",
  "{q}",
  "\udcff",
  "a",
];
const fzf = (...args: string[]) =>
  spawnSync(process.env.TSFZF_TEST_FZF!, [...args, "-f", "x"], { input: "", env: {}, encoding: "utf8" });

function accepts(args: string[]): boolean {
  try {
    return Boolean(configure(parseConfig(args, {}), {}));
  } catch {
    return false;
  }
}

test("every flag in the real fzf's help is known", () => {
  const help = execFileSync(process.env.TSFZF_TEST_FZF!, ["--help"], { encoding: "utf8" });
  const theirs = Array.from(help.matchAll(/^ {4}(?:[-+]\w, )?(--[\w-]+)/gm), (match) => match[1]);
  expect(theirs.length).toBeGreaterThan(100);
  expect(theirs.filter((name) => !FLAGS.some(({ names }) => names.includes(name)))).toEqual([]);
});

const manual = execFileSync(process.env.TSFZF_TEST_FZF!, ["--man"], {
  encoding: "utf8",
  env: { PATH: process.env.PATH, MANWIDTH: "300", MANPAGER: "cat", LC_ALL: "C" },
}).replace(/.\x08|\x1b\[\d*m/g, "");
const section = (from: string, to: string) => manual.slice(manual.indexOf(from) + from.length, manual.indexOf(to));
const firstWords = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, word]) => word);

test("every option in fzf's manual is known", () => {
  const theirs = firstWords(
    section("\nOPTIONS", "\nENVIRONMENT VARIABLES"),
    /^ {7}(?:[-+]\w, )?(--[a-z][\w-]+)(?=[[=]| {2}| [A-Z]|$)/gm,
  );
  expect(theirs.length).toBeGreaterThan(120);
  expect(theirs.filter((name) => !FLAGS.some(({ names }) => names.includes(name)))).toEqual([]);
});

test("every action in fzf's manual is known, and so is each transform in the background", () => {
  const theirs = firstWords(section("DEFAULT BINDINGS (NOTES):", "Each transform*"), /^ +([a-z][\w/+-]+(?:\(|\b))/gm);
  const all = [...theirs, ...theirs.filter((name) => name.startsWith("transform")).map((name) => `bg-${name}`)];
  expect(theirs.length).toBeGreaterThan(140);
  expect(all.filter((name) => !accepts([`--bind=x:${name.replace(/\(|(?<=toggle-bind)$/, "(1)")}`]))).toEqual([]);
});

test("every key and event in fzf's manual can be bound", () => {
  const keys = firstWords(section("(SYNONYMS)", "or any single character"), /^ +([a-z][a-z-]+)(?= |$)/gm);
  const events = firstWords(
    section("AVAILABLE EVENTS:", "AVAILABLE ACTIONS:"),
    /^ {7}([a-z-]+(?:\(N\))?)(?= {2}| +Triggered|$)/gm,
  );
  expect([keys.length > 90, events.length > 14]).toEqual([true, true]);
  expect([...keys, ...events].filter((name) => !accepts([`--bind=${name.replace("(N)", "(1)")}:up`]))).toEqual([]);
});

test("every variable in fzf's manual is set somewhere", () => {
  const source = ["variables", "listener"]
    .map((name) => readFileSync(join(root, `src/picker/${name}.ts`), "utf8"))
    .join();
  const theirs = firstWords(section("exports the following", "\nEXTENDED SEARCH MODE"), /^ +FZF_(\w+)/gm);
  const labels = SECTIONS.map((name) => `${name.toUpperCase()}_LABEL`);
  expect(theirs.length).toBeGreaterThan(30);
  expect(theirs.filter((name) => !labels.includes(name) && !source.includes(` ${name}: `))).toEqual([]);
});

test("values are accepted and refused as the real fzf does", () => {
  const samples = {
    "--bind": [
      ",:up",
      "::up",
      "+:up,alt-,:down",
      "a,b:up",
      "a",
      "ctrl-1:up",
      "A:put",
      "alt-shift-up:first",
      "ctrl-alt-x:up",
      "f13:up",
      "a:nope",
      "a:execute",
      "a:execute(x",
      "a:execute(a)b)+up,b:down",
      "a:+up",
      "a:reload:x,y",
      "ctrl-d:delete-char/eof+up",
      "a:execute/x/",
      "load:pos(2)",
      "a:up(1)",
    ],
    "--preview-window": [
      "up:30%:wrap",
      "101%",
      "border-left,nohidden",
      "~3,+{2}+3/2",
      "+{2}-/2",
      "<30(up,30%)",
      "sideways",
      "border-nope",
      "0",
    ],
    "--color": ["dark,hl:red:bold", "bg+:#a0B0c0", "fg:256", "nope:1", "hl:nope", "bw", "fg:-1:regular"],
    "--expect": ["ctrl-v,,", "alt-,", "nope"],
    "--margin": ["1,5%", "1,2,3,4,5", "x"],
    "--height": ["~40%", "-2", "x"],
    "--tmux": ["bottom,40%", "80%,60%", "middle"],
    "--multi": ["3", "x"],
    "--layout": ["reverse-list", "up"],
    "--walker": ["dir,hidden", "follow", "x"],
    "--info": ["inline: < ", "loud"],
  };
  const cases = Object.entries(samples).flatMap(([flag, values]) => values.map((value) => `${flag}=${value}`));
  expect(cases.filter((argument) => accepts([argument]) !== (fzf(argument).status !== 2))).toEqual([]);
});

test("any arguments either parse, or are refused in words that name a flag or a value", () => {
  const value = from([
    ..."0125-+,:%~()[]{}<>/#| ",
    "up",
    "ctrl-a",
    "execute",
    "hl",
    "red",
    "border-",
    "start",
    "__proto__",
    "constructor",
  ]);
  const argument = fc.tuple(fc.constantFrom(...FLAGS.flatMap(({ names }) => names)), fc.option(value));
  fc.assert(
    fc.property(fc.array(argument, { maxLength: 3 }), (pairs) => {
      try {
        configure(parseConfig(pairs.map(([name, text]) => (text === null ? name : `${name}=${text}`))), {});
      } catch (error) {
        expect((error as Error).message).toMatch(
          /^(unknown|unexpected|invalid|template|duplicate|index|[-+]\S+:? |\S+ (needs|takes) )/,
        );
        expect((error as Error).message).not.toMatch(/undefined|is not a function|Cannot read/);
      }
    }),
    SEED,
  );
});

test("an action's argument comes through whole, inside every delimiter", () => {
  const pairs = ["()", "[]", "{}", "<>", ...Array.from("~!@#$%^&*;/|", (mark) => mark + mark)];
  fc.assert(
    fc.property(fc.constantFrom(...pairs), from([...HOSTILE, "+", ",", ":"]), ([open, close], argument) => {
      fc.pre(![`${close}+`, `${close},`].some((ending) => argument.includes(ending)));
      expect(parseSteps(`up+execute${open}${argument}${close}+reload:${argument}`)).toEqual([
        { name: "up" },
        { name: "execute", argument },
        { name: "reload", argument },
      ]);
    }),
    SEED,
  );
});

test("words split as they were quoted", () => {
  expect(splitWords(`--a 'b c'"d\\"e"\\ f # comment\n g#h \\\n ''`)).toEqual(["--a", 'b cd"e f', "g#h", ""]);
  expect(() => splitWords("--prompt 'open")).toThrow("unfinished quote in: 'open");
  const word = from(HOSTILE.filter((piece) => piece.isWellFormed()));
  fc.assert(
    fc.property(fc.array(word), (words) => {
      expect(splitWords(words.map((text) => quote(text, "sh")).join(" "))).toEqual(words);
    }),
    SEED,
  );
});

test.for(["sh", "bash", "zsh", process.env.TSFZF_TEST_FISH!])(
  "a placeholder's value is never run by %s",
  (shell, { project }) => {
    const texts = fc.sample(from(HOSTILE), { seed: 7, numRuns: 300 });
    const commands = texts.map((text) => {
      const lines = [{ text, index: 0 }];
      const values: Values = {
        query: text,
        prompt: "",
        action: "",
        current: lines,
        chosen: () => [...lines, ...lines],
        matches: () => [],
        toFile: () => "",
      };
      return fillPlaceholders("printf '%s\\0' {} {q} {+}", values, shell);
    });
    const printed = execFileSync(shell, ["-c", commands.join("\n")], {
      cwd: project.folder,
      env: { ...process.env, HOME: project.home },
    });
    expect(printed.toString("latin1")).toBe(
      encodeBytes(texts.map((text) => `${text}\0`.repeat(4)).join("")).toString("latin1"),
    );
    expect(project.run("ls")).toBe("");
  },
);

test("the executable names a bad flag and where it came from, and exits 2", ({ project }) => {
  project.write({ options: "\ufeff--tac\r\n--tabstop=x\r\n" });
  const cli = (args: string[], env = {}) => {
    const { status, stderr } = spawnSync(process.execPath, [join(root, "dist/cli.cjs"), ...args], {
      input: "a\n",
      env,
      encoding: "utf8",
      detached: true,
    } as never);
    return `${status} ${stderr}`;
  };
  expect(cli(["--nope"])).toBe("2 tsfzf: unknown option: --nope\n");
  expect(cli([], { FZF_DEFAULT_OPTS: "--layout=up" })).toMatch(
    /^2 tsfzf: \$FZF_DEFAULT_OPTS: --layout: expected default.*"up"/,
  );
  expect(cli([], { FZF_DEFAULT_OPTS_FILE: project.path("options") })).toMatch(
    /^2 tsfzf: \$FZF_DEFAULT_OPTS_FILE: --tabstop: .*"x"\n/,
  );
  expect(cli(["--bind=a:nope"])).toBe("2 tsfzf: unknown action: nope\n");
  expect(cli([], { TSFZF_NVIM: "nvim" })).toMatch(/^2 tsfzf: there is no terminal/);
});
