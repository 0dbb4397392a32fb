import { colourRows } from "../../src/providers/term/colours.ts";
import { findLocations } from "../../src/providers/term/locate.ts";
import { findTasks } from "../../src/providers/term/task-files.ts";
import { expect, type Project, test } from "../support/fixtures.ts";

const FILES = {
  "package.json": '{\n"name": "test",\n"scripts": {\n"//": "note",\n"test": "vitest",\n"café": "x"\n}\n}\n',
  Makefile: `all: app
BIN = app
URL := http://host:80
FLAGS ::= -x
.PHONY: all
-include more.mk missing.mk
define RULE
hidden: x
endef
ifeq ($(A),b:c)
# Link it
$(BIN) lib/x.a: $(SRC:.c=.o)
\techo in: recipe
endif
%.o: %.c
$(SRC:.c=.o) $(UNKNOWN): y
lint \\
  check:: ## Look for faults
`,
  "more.mk": "extra:\n",
  justfile: `set shell := ["sh", "-c"]
alias b := build
text := '''
fake:
'''
# It's the build
build mode="a:b c" *rest: _setup
  echo it's: here
_setup:
[private]
secret:
[doc('Ship it')]
@deploy $host +files:
`,
};

const listed = async (project: Project, folder = "") => {
  const { tasks, problems } = await findTasks(project.path(folder), ["ucs-bom", "utf-8", "latin1"]);
  const describe = ({ runner, name, parameters = [], line, description }: (typeof tasks)[number]) =>
    `${[...runner, name, ...parameters].join(" ")}:${line} ${description}`.trim();
  return [...tasks.map(describe), ...problems];
};

const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.for<[string, (text: string) => string | Buffer]>([
  ["UTF-8", (text) => text],
  ["UTF-8 with a mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16LE with a mark", (text) => utf16(`\ufeff${text}`)],
  ["UTF-16BE without one", (text) => utf16(text).swap16()],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
])("tasks are read from files in %s", async ([, save], { project }) => {
  project.write(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, save(text)])));
  expect(await listed(project)).toEqual([
    "npm run test:5 vitest",
    "npm run café:6 x",
    "make all:1",
    "make app:12 Link it",
    "make lib/x.a:12 Link it",
    "make lint:17 Look for faults",
    "make check:17 Look for faults",
    "make extra:1",
    "just build:7 It's the build",
    "just deploy host files:13 Ship it",
  ]);
});

test("the nearest task files count, and a broken one leaves the others listed", async ({ project }) => {
  project.write({
    "pnpm-lock.yaml": "",
    "package.json": "{ broken",
    Makefile: "all:\n",
    "app/package.json": '{"scripts":{"dev":"vite"}}',
    "other/.git/HEAD": "",
  });
  expect(await listed(project, "app")).toEqual(["pnpm run dev:1 vite", "make all:1"]);
  expect(await listed(project)).toEqual(["make all:1", expect.stringMatching(/^package\.json: .*JSON/)]);
  expect(await listed(project, "other")).toEqual([]);
});

test("locations are found in what compilers, test runners and traces print", async ({ project }) => {
  const names = ["a.c", "sub/a.c", "my app/(x)/[id].ts", "run-12:30/b.rs", "Makefile"];
  project.write(Object.fromEntries(names.map((name) => [name, ""])));
  const output = [
    ["a.c:1:2: error: bad"],
    ["  --> run-12:30/b.rs:3:4"],
    ["my app/(x)/[id].ts(5,6): error TS1"],
    [`    at f (file://${encodeURI(project.path("my app/(x)/[id].ts"))}:7:8)`],
    ['  File "su', 'b/a.c", line 9, in f'],
    ["a row that is just full", "a.c: line 10: oops"],
    [`make[1]: Entering directory '${project.path("sub")}'`],
    ["a.c:11: warning"],
    [`make[1]: Leaving directory '${project.path("sub")}'`],
    ["make: *** [Makefile:12: all] Error 1"],
    ["12:30:45 http://localhost:80 gone.c:1 sub:3"],
    ["a.c:1:2: error: again"],
  ];
  const found = await findLocations(output, [project.folder]);
  expect(found.map(({ path, line, col }) => [path.slice(project.folder.length + 1), line, col])).toEqual([
    ["run-12:30/b.rs", 3, 4],
    ["my app/(x)/[id].ts", 5, 6],
    ["my app/(x)/[id].ts", 7, 8],
    ["sub/a.c", 9, undefined],
    ["a.c", 10, undefined],
    ["sub/a.c", 11, undefined],
    ["Makefile", 12, undefined],
    ["a.c", 1, 2],
  ]);
  expect(found.slice(-2).map(({ message }) => message)).toEqual([
    "make: *** [Makefile:12: all] Error 1",
    "error: again",
  ]);
});

test("rows take the colours that they were printed in, through wraps, tabs and repeats", () => {
  const raw = "\x1b[31mok\x1b[0m\r\nab\x1b[32mcdef\x1b[0m\r\nx\t\x1b[33my\x1b[0m\r\n\x1b[34mok\x1b[0m\r\n";
  const rows = ["ok", "abcd", "ef", "x       y", "ok", "never printed"];
  const spans = colourRows(rows, raw).map((row) => row.map(([from, to, group]) => [from, to, group.split(".")[1]]));
  expect(spans).toEqual([[[0, 2, "1"]], [[2, 4, "2"]], [[0, 2, "2"]], [[8, 9, "3"]], [[0, 2, "4"]], []]);
});
