// Reads task names out of their files. Asking make or just would run the project's code.

export interface Definition {
  name: string;
  line: number;
  description: string;
  /** Parameters that have no default. */
  parameters?: string[];
  /** It runs in the folder that it is called from, and not in its file's. */
  staysPut?: boolean;
}

export interface Include {
  /** As written, or the names to try in turn. */
  paths: string[];
  /** Goes before the name of each task in it. */
  prefix?: string;
}

export interface Parsed {
  definitions: Definition[];
  /** Further files of the same format. */
  includes: Include[];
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

/** @param variables those of the files read so far, to which this one adds its own */
export function parseMakefile(text: string, variables: Map<string, string>): Parsed {
  const targets = new Map<string, Definition>();
  const includes: Include[] = [];
  // What cannot be known without running make stays a `$`, and names nothing.
  const expand = (source: string) => {
    let expanded = source.replace(/\$[({]([\w.-]+)[)}]/g, (_, name) => variables.get(name) ?? "$");
    expanded = expanded.replace(/\$\(wildcard\s+([^()]*)\)/g, "$1");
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
    const isRecipe = source[0] === (variables.get(".RECIPEPREFIX")?.[0] ?? "\t");
    if (defines > 0 || isRecipe || /^\s*(ifn?eq|ifn?def|else|vpath)[\s(]/.test(source)) continue;

    const code = expand(source.replace(/(?<!\\)#.*/, ""));
    const assignment = /^ *(?:(?:override|export) +)*([^\s:=?+!]+)\s*(:*|[?+!])=\s*(.*)/.exec(code);
    const included = /^ *[-s]?include\s+([^:]*)$/.exec(code);
    const rule = /^((?:\\.|[^:=\\])+?)&?::?(?![:=])/.exec(code);
    if (assignment) {
      const [, name = "", kind, value = ""] = assignment;
      const old = variables.get(name);
      if (kind === "?" && old !== undefined) continue;
      variables.set(name, kind === "!" ? "$" : `${kind === "+" ? (old ?? "") : ""} ${value}`.trim());
    } else if (included) {
      for (const name of included[1]!.split(/\s+/)) if (name && !name.includes("$")) includes.push({ paths: [name] });
    } else if (rule) {
      const description = /##\s*(.*)/.exec(source)?.[1] ?? above;
      for (const word of rule[1]!.trim().split(/(?<!\\)\s+/)) {
        const name = word.replace(/\\([ #:])/g, "$1");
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

const SYSTEMS = ["android", "dragonfly", "freebsd", "linux", "macos", "netbsd", "openbsd", "unix", "windows"];

function isForThisSystem(attributes: string[]): boolean {
  const named = attributes.filter((attribute) => SYSTEMS.includes(attribute));
  return named.length === 0 || named.includes("unix") || named.includes(process.platform.replace("darwin", "macos"));
}

const moduleFiles = (name: string) => [`${name}.just`, `${name}/mod.just`, ...justfilesIn(name)];
const justfilesIn = (folder: string) => ["justfile", "Justfile", ".justfile"].map((name) => `${folder}/${name}`);

export function parseJustfile(text: string): Parsed {
  const recipes = new Map<string, Definition>();
  const includes: Include[] = [];
  // A string of several lines is emptied, so that nothing in it passes for a recipe.
  const plain = text.replace(JUST_TOKEN, (token, string?: string) =>
    string?.includes("\n") ? `''${string.replace(/[^\n]/g, "")}` : token,
  );
  let comment = "";
  let attributes: string[] = [];
  for (const [source, line] of logicalLines(plain)) {
    if (source.startsWith("[")) {
      attributes.push(...(source.replace(new RegExp(JUST_STRING, "g"), "").match(/(?<=[[,]\s*)[\w-]+/g) ?? []));
      comment = /\bdoc[(:]\s*(['"])(.*?)\1/.exec(source)?.[2] ?? comment;
      continue;
    }
    const imported = /^import\??\s+(['"])(.*?)\1/.exec(source);
    if (imported) includes.push({ paths: [imported[2]!] });
    const hidden = attributes.includes("private") || !isForThisSystem(attributes);
    const [, module, , path] = /^mod\??\s+([\w-]+)\s*(?:(['"])(.*?)\2\s*)?(?:#.*)?$/.exec(source) ?? [];
    if (module && !hidden) {
      const paths = path ? [path, `${path}/mod.just`, ...justfilesIn(path)] : moduleFiles(module);
      includes.push({ paths, prefix: `${module}::` });
    }
    const bare = source.replace(new RegExp(JUST_STRING, "g"), "''").replace(/\s*=\s*(\(.*?\))?/g, "=");
    const [, name, parameters = ""] = /^@?([a-z][\w-]*)((?:\s[^:#]*)?):(?!=)/i.exec(bare) ?? [];
    if (name && !hidden) {
      const required = parameters.split(/\s+/).filter((word) => /^\+?\$?[\w-]+$/.test(word));
      recipes.set(name, {
        name,
        line,
        description: comment,
        parameters: required.map((word) => word.replace(/^\W+/, "")),
        staysPut: attributes.includes("no-cd"),
      });
    }
    comment = commentIn(source)?.trim() ?? "";
    if (!source.startsWith("#")) attributes = [];
  }
  return { definitions: [...recipes.values()], includes };
}
