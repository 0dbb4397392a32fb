// Reads task names out of their files. Asking make or just would run the project's code.

export interface Definition {
  name: string;
  line: number;
  description: string;
  /** Parameters that have no default. */
  parameters?: string[];
}

export interface Parsed {
  definitions: Definition[];
  /** Further files of the same format, as written. */
  includes: string[];
}

export function parsePackage(text: string): Parsed {
  const scripts: unknown = JSON.parse(text)?.scripts;
  const from = Math.max(0, text.search(/"scripts"\s*:/)) + '"scripts"'.length;
  const definitions = Object.entries(typeof scripts === "object" && scripts ? scripts : {})
    // "//" is the usual way to write a comment there.
    .filter(([name, script]) => typeof script === "string" && !name.startsWith("//"))
    .map(([name, description]) => {
      const at = text.indexOf(`${JSON.stringify(name)}:`, from);
      return { name, description, line: text.slice(0, at < 0 ? from : at).split("\n").length };
    });
  return { definitions, includes: [] };
}

/** Joins the lines that end in a backslash to the next. */
function* logicalLines(text: string): Generator<[source: string, line: number]> {
  const lines = text.split("\n");
  for (let i = 0; i < lines.length; i++) {
    const line = i + 1;
    let source = lines[i]!;
    while (source.endsWith("\\") && i + 1 < lines.length) source = `${source.slice(0, -1)} ${lines[++i]}`;
    yield [source, line];
  }
}

const commentIn = (source: string): string | undefined => /^#+\s*(.*)/.exec(source)?.[1];

export function parseMakefile(text: string): Parsed {
  const targets = new Map<string, Definition>();
  const includes: string[] = [];
  const variables = new Map<string, string>();
  // What cannot be known without running make stays a `$`, and names nothing.
  const expand = (source: string) => {
    let expanded = source.replace(/\$[({]([\w.-]+)[)}]/g, (_, name) => variables.get(name) ?? "$");
    for (let before = ""; before !== expanded; ) {
      before = expanded;
      expanded = expanded.replace(/\$(\([^()]*\)|\{[^{}]*\})/g, "$");
    }
    return expanded;
  };
  let defines = 0;
  let comment = "";
  for (const [source, line] of logicalLines(text)) {
    const above = comment;
    comment = commentIn(source) ?? (source.startsWith(".PHONY") ? above : "");
    if (/^ *((override|export) +)*define\s/.test(source)) defines++;
    else if (/^ *endef\b/.test(source)) defines = Math.max(0, defines - 1);
    if (defines > 0 || /^(\t| *(ifn?eq|ifn?def|else|vpath)[\s(])/.test(source)) continue;

    const code = expand(source.replace(/(?<!\\)#.*/, ""));
    const assignment = /^ *(?:(?:override|export) +)*([^\s:=?+!]+)\s*(:*|[?+!])=\s*(.*)/.exec(code);
    const included = /^ *[-s]?include\s+([^:]*)$/.exec(code);
    const rule = /^([^:=]+?)&?::?(?![:=])/.exec(code);
    if (assignment) {
      const [, name = "", kind, value = ""] = assignment;
      const old = variables.get(name);
      if (kind === "?" && old !== undefined) continue;
      variables.set(name, kind === "!" ? "$" : `${kind === "+" ? (old ?? "") : ""} ${value}`.trim());
    } else if (included) {
      includes.push(...included[1]!.split(/\s+/).filter((name) => name && !name.includes("$")));
    } else if (rule) {
      const description = /##\s*(.*)/.exec(source)?.[1] ?? above;
      for (const word of rule[1]!.trim().split(/(?<!\\)\s+/)) {
        const name = word.replace(/\\([ #])/g, "$1");
        if (!name || /^\.[^/]*$|[%$*]/.test(name)) continue;
        if (!targets.get(name)?.description) targets.set(name, { name, line, description: description.trim() });
      }
    }
  }
  return { definitions: [...targets.values()], includes };
}

const JUST_STRING = /'''[\s\S]*?'''|"""[\s\S]*?"""|```[\s\S]*?```|'[^']*'|"(?:\\[\s\S]|[^"\\])*"|`[^`]*`/;
/** Recipe bodies and comments come first, as a quotation mark in them opens no string. */
const JUST_TOKEN = new RegExp(`^[ \\t].*|#.*|(${JUST_STRING.source})`, "gm");

export function parseJustfile(text: string): Parsed {
  const recipes = new Map<string, Definition>();
  const includes: string[] = [];
  // A string of several lines is emptied, so that nothing in it passes for a recipe.
  const plain = text.replace(JUST_TOKEN, (token, string?: string) =>
    string?.includes("\n") ? `''${string.replace(/[^\n]/g, "")}` : token,
  );
  let comment = "";
  let hidden = false;
  for (const [source, line] of logicalLines(plain)) {
    if (source.startsWith("[")) {
      hidden ||= /[[,]\s*private\s*[\],]/.test(source);
      comment = /\bdoc[(:]\s*(['"])(.*?)\1/.exec(source)?.[2] ?? comment;
      continue;
    }
    const imported = /^import\??\s+(['"])(.*?)\1/.exec(source);
    if (imported) includes.push(imported[2]!);
    const bare = source.replace(new RegExp(JUST_STRING, "g"), "''").replace(/\s*=\s*(\(.*?\))?/g, "=");
    const [, name, parameters = ""] = /^@?([a-z][\w-]*)((?:\s[^:#]*)?):(?!=)/i.exec(bare) ?? [];
    if (name && !hidden) {
      const required = parameters.split(/\s+/).filter((word) => /^\+?\$?[\w-]+$/.test(word));
      recipes.set(name, { name, line, description: comment, parameters: required.map((w) => w.replace(/^\W+/, "")) });
    }
    comment = commentIn(source)?.trim() ?? "";
    hidden &&= source.startsWith("#");
  }
  return { definitions: [...recipes.values()], includes };
}
