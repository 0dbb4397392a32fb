// File names as git prints them.
import { decodeBytes, encodeBytes } from "./bytes.ts";

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** Undoes the C quoting that git gives unusual names. */
export function unquote(name: string): string {
  if (!name.startsWith('"')) return name;
  const bytes = encodeBytes(name.slice(1, -1))
    .toString("latin1")
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return decodeBytes(Buffer.from(bytes, "latin1"));
}

/** The path in a `---` or `+++` line. git ends a name that holds a space with a tab, and diff puts a date there. */
export const pathIn = (line: string): string => unquote(line.slice(4).replace(/\t.*/, "")).replace(/^[ab]\//, "");
