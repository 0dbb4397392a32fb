import { findTag, parseTag, type Tag } from "../../../src/providers/code/tags/format.ts";
import { readTagFile } from "../../../src/providers/code/tags/tag-file.ts";
import { expect, type Project, test } from "../../support/fixtures.ts";
import { latin1, utf16 } from "../../support/places.ts";

const TAGS = `café\tsrc/é.py\t/^\tdef café(a,\tb):$/;"\tm\tclass:A.B\nmain\tmain.c\t12\n`;

async function read(project: Project, content: string | Buffer): Promise<(Tag | number)[]> {
  project.write({ tags: content, "src/é.py": "" });
  const found: (Tag | number)[] = [];
  const reading = { encodings: ["ucs-bom", "utf-8", "latin1"], skipped: (line: number) => found.push(line) };
  for await (const tags of readTagFile({ path: project.path("tags"), base: project.folder }, reading))
    found.push(...tags);
  return found;
}

test.for(
  Object.entries({
    "as UTF-8": TAGS,
    "with a byte-order mark": `\ufeff${TAGS}`,
    "as UTF-16": utf16(TAGS),
    "as big-endian UTF-16": utf16(TAGS).swap16(),
    "as Latin-1": latin1(TAGS),
    "in a declared code page": latin1(`!_TAG_FILE_ENCODING\tMACROMAN\t//\n${TAGS.replaceAll("é", "\x8e")}`),
    "with CRLF": TAGS.replaceAll("\n", "\r\n"),
    "with CR": TAGS.replaceAll("\n", "\r"),
    "without a last newline": TAGS.trimEnd(),
    "with blank lines": `\n${TAGS}\n\n`,
    "with backslashes in paths": TAGS.replace("src/", "src\\"),
  }),
)("a tag file saved %s gives the same tags", async ([, content], { project }) => {
  expect(await read(project, content)).toEqual([
    {
      name: "café",
      kind: "member",
      parents: ["A", "B"],
      file: project.path("src/é.py"),
      pattern: "^\tdef café(a,\tb):$",
    },
    { name: "main", kind: "tag", parents: [], file: project.path("main.c"), line: 12 },
  ]);
});

test("what cannot be read is named", async ({ project }) => {
  await expect(read(project, Buffer.from(TAGS, "utf16le"))).rejects.toThrow("UTF-16 without a mark");
  expect(await read(project, "a a.c 1\nb\tb.c\t:!touch ran\n")).toEqual([1, 2]);
});

test.for([
  ["/^int f()$/", 2],
  ['/^int f()$/;"\tf\tline:5', 4],
  ['5;/^int f()$/;"\tf', 4],
  ["?^int f(?", 1],
  ["/^\\/* \\\\ *\\/ f \\$$/", 3],
  ["/^long f(gone)$/", 1],
  ["99", 4],
] as const)("the address %s leads to line %i", ([address, line]) => {
  const lines = ["int f(a)", "int f()", "/* \\ */ f $", "int f()"];
  expect(findTag(parseTag(`f\ta.c\t${address}`, true)!, lines).line).toBe(line);
});
