// ripgrep applies no pattern to a file that it is given by name or to a buffer's text, so the host must be able to.
// picomatch would not do: it reads `(group)` and `{1..3}` otherwise than ripgrep, and matches no path with `../`.
import { escapeRegex } from "../../system/text.ts";

const TOKEN = /\\.|(?<=^|\/)\*\*(?:\/|$)|\[[!^]?\]?[^\]]*\]|./gsu;

function translate(glob: string): string {
  let depth = 0;
  return glob.replace(TOKEN, (token) => {
    if (token === "**/") return "(?:.*/)?";
    if (token === "**") return ".*";
    if (token === "*") return "[^/]*";
    if (token === "?") return "[^/]";
    if (token === "," && depth > 0) return "|";
    if (token === "{" || (token === "}" && depth > 0)) {
      depth += token === "{" ? 1 : -1;
      return token === "{" ? "(?:" : ")";
    }
    if (/^\[./s.test(token))
      return `[${token
        .slice(1, -1)
        .replace(/^!/, "^")
        .replace(/[\\\]]/g, "\\$&")}]`;
    return escapeRegex(token.replace(/^\\(?=.)/s, ""));
  });
}

function compile(source: string, glob: string): RegExp {
  try {
    return new RegExp(source, "su");
  } catch {
    throw new Error(`${glob} is not a valid glob`);
  }
}

/** Tests the last part of a path. */
export const nameMatcher = (glob: string): RegExp => compile(`(?:^|/)${translate(glob)}$`, glob);

/** Tests a relative path as a line of .gitignore does: a folder stands for all that is in it. */
export function pathMatcher(glob: string): RegExp {
  const body = glob.replace(/\/$/, "");
  const start = body.includes("/") ? "^" : "(?:^|/)";
  return compile(`${start}${translate(body.replace(/^\//, ""))}${body === glob ? "(?:/|$)" : "/"}`, glob);
}
