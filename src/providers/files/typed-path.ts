// Reads a query as people paste it: ./src/a.c, /abs/src/a.c, src/a.c:12:5.

import type { LineList } from "../../match/list.ts";
import { expandHome, withSlash } from "../../system/paths.ts";

interface TypedPath {
  query: string;
  line?: number;
  col?: number;
}

function withoutFolder(query: string, cwd: string): string {
  const expanded = expandHome(query);
  const folder = withSlash(cwd).normalize();
  // At the file system's root, or with a slash alone, a leading slash is more likely meant as a search.
  if (folder !== "/" && expanded.startsWith(folder)) return expanded.slice(folder.length);
  return query.replace(/^(\.\/)+/, "");
}

export async function readTypedPath(
  typed: string,
  cwd: string,
  lines: LineList,
  signal: AbortSignal,
): Promise<TypedPath> {
  const query = withoutFolder(typed.normalize(), cwd);
  const [, name, numbers] = /^(.*?[^:\s])((?::\d+){0,2}:?)\s*$/s.exec(query) ?? [];
  if (!name || !numbers) return { query };

  // A real name with colons wins, so take as much of the ending as some file has.
  const parts = numbers.split(":").slice(1);
  let kept = parts.length;
  for (; kept > 0; kept--) {
    const ending = [name.split(" ").at(-1), ...parts.slice(0, kept)].join(":");
    if ((await lines.search(`'${ending}`, { limit: 0, signal })).total > 0) break;
  }
  const [line, col] = parts.slice(kept).map((part) => Math.min(Number(part), 2 ** 31 - 1) || undefined);
  return { query: [name, ...parts.slice(0, kept)].join(":"), line, col };
}
