// Reads the format of tags(5): name, file, address, then optional fields after `;"`.
import { offsetsOfWord } from "../columns.ts";
import type { Hit } from "../hits.ts";
import type { CodeSymbol } from "../outline.ts";
import { kindName } from "./kinds.ts";

export interface Tag extends CodeSymbol {
  file: string;
  /** From 1. Beside a pattern it is only a hint, since the file may have changed. */
  line?: number;
  lastLine?: number;
  /** Text to find, with `^` and `$` if it starts or ends its line. */
  pattern?: string;
}

/** A search that ends its line needs no closing delimiter, and `:helptags` writes none. */
const ENTRY =
  /^([^\t]+)\t([^\t]+)\t(?=[\d/?])(\d+)?;?(?:\/((?:\\.|[^\\/])*)(?:\/|$)|\?((?:\\.|[^\\?])*)(?:\?|$))?(?:;"(.*)|\s*)$/s;
const ESCAPES: Record<string, string> = { t: "\t", r: "\r", n: "\n", a: "\x07", b: "\b", v: "\v", f: "\f", "\\": "\\" };
/** A field of one of these names holds the symbol around the tag. */
const SCOPES = /^(class|struct|union|enum|namespace|interface|module|function|method|member|implementation|package)$/;

const unescaped = (text: string) =>
  !text.includes("\\")
    ? text
    : text.replace(/\\(x[0-7][\da-fA-F]|[trnabvf\\])/g, (_, code: string) =>
        code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : ESCAPES[code]!,
      );

/** `escapes` says that names are escaped, as only Universal Ctags does. Returns nothing for a line that is no tag. */
export function parseTag(entry: string, escapes: boolean): Tag | undefined {
  const [, name, file, number, forward, backward, fields = ""] = ENTRY.exec(entry) ?? [];
  if (!name || !file) return undefined;
  const tag: Tag = {
    name: escapes ? unescaped(name) : name,
    file: escapes ? unescaped(file) : file,
    kind: "tag",
    parents: [],
    line: number ? Number(number) : undefined,
    pattern: forward ?? backward,
  };
  let language: string | undefined;
  for (const field of fields.trim().split("\t")) {
    const colon = field.indexOf(":");
    const [key, value] = [colon < 0 ? "kind" : field.slice(0, colon), unescaped(field.slice(colon + 1))];
    if (key === "kind" && value) tag.kind = value;
    else if (key === "language") language = value;
    else if (key === "line") tag.line = Number(value) || tag.line;
    else if (key === "end") tag.lastLine = Number(value) || undefined;
    else if (key === "scope") tag.parents = parentsIn(value);
    else if (SCOPES.test(key)) tag.parents = parentsIn(`${key}:${value}`);
  }
  tag.kind = kindName(tag.kind, tag.file, language);
  return tag;
}

/** Reads `kind:Outer.Inner`. Headings may hold dots, so `""` joins them. ctags makes up names for types without one. */
function parentsIn(scope: string): string[] {
  const separator = /^(part|chapter|\w*section):/.test(scope) ? '""' : /::|\./;
  const names = scope.slice(scope.indexOf(":") + 1).split(separator);
  return names.filter((name) => name && !name.startsWith("__anon"));
}

function lineMatcher(pattern: string): (line: string) => boolean {
  const [, start, body, end] = /^(\^?)((?:\\.|[^\\])*?)(\$?)$/s.exec(pattern) ?? [];
  // A pattern made from a CRLF file or from a first line may hold the CR or the byte-order mark.
  const text = (body ?? pattern).replace(/\\([\\/?$^])/g, "$1").replace(/^\ufeff|\r$/g, "");
  if (start) return end ? (line) => line === text : (line) => line.startsWith(text);
  return end ? (line) => line.endsWith(text) : (line) => line.includes(text);
}

/** The tag's place in the lines as they are now: by its pattern, else by its name, each nearest to its line number. */
export function findTag({ name, pattern, line: noted = 1 }: Tag, lines: string[]): Hit {
  const line = Math.max(1, Math.min(noted, lines.length || noted));
  const nearest = (matches: (text: string) => boolean) => {
    for (let distance = 0; distance < lines.length; distance++) {
      for (const row of [line - 1 - distance, line - 1 + distance]) {
        if (row >= 0 && row < lines.length && matches(lines[row]!)) return row;
      }
    }
    return undefined;
  };
  const found =
    pattern === undefined
      ? undefined
      : (nearest(lineMatcher(pattern)) ?? nearest((text) => offsetsOfWord(text, name).length > 0));
  const row = found ?? line - 1;
  const lineText = lines[row] ?? "";
  const [start] = offsetsOfWord(lineText, name);
  if (start !== undefined) return { line: row + 1, lineText, start, end: start + name.length };
  const indent = Math.max(0, lineText.search(/\S/));
  return { line: row + 1, lineText, start: indent, end: indent };
}
