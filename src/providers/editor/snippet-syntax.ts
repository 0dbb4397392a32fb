// Rewrites a snippet from VS Code's syntax into the part of it that vim.snippet expands. That has no nesting, no
// transforms and few variables, and it refuses a stray `$`, a second `$0`, and two placeholders for one tab stop.

type Node = string | Field;

/** A tab stop if its name is a number, or else a variable. */
interface Field {
  name: string;
  children?: Node[];
  choices?: string[];
  transform?: (value: string) => string;
}

const isStop = ({ name }: Field) => /^\d/.test(name);
const unescaped = (text: string) => text.replace(/\\([$}\\/,|:)])/g, "$1");
const escaped = (text: string) => text.replace(/[$}\\]/g, "\\$&");
const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
const pascalCase = (text: string) => (text.match(/[\p{L}\d]+/gu) ?? []).map(capitalised).join("");

const CASES: Record<string, (text: string) => string> = {
  upcase: (text) => text.toUpperCase(),
  downcase: (text) => text.toLowerCase(),
  capitalize: capitalised,
  pascalcase: pascalCase,
  camelcase: (text) => pascalCase(text).replace(/^./, (first) => first.toLowerCase()),
};

/** `$1`, `${1:how}`, TextMate's `(?1:then:else)`, or an escaped character. */
const FORMAT = /\$(\d+)|\$\{(\d+)(?::((?:\\.|[^\\}])*))?\}|\(\?(\d+):((?:\\.|[^\\)])*)\)|\\[$}\\/]/gs;

function formatted(format: string, groups: unknown[]): string {
  return format.replace(FORMAT, (whole, bare, braced, manner: string = "", tested, branches) => {
    if ((bare ?? braced ?? tested) === undefined) return unescaped(whole);
    const group = groups[Number(bare ?? braced ?? tested)];
    const value = typeof group === "string" ? group : "";
    const how = tested ? `?${branches}` : manner;
    if (how[0] === "/") return CASES[how.slice(1)]?.(value) ?? value;
    if (how[0] === "+") return value && unescaped(how.slice(1));
    if (how[0] !== "?") return value || unescaped(how.replace(/^-/, ""));
    const [, then = "", otherwise = ""] = /^\?((?:\\.|[^:])*):?(.*)/s.exec(how)!;
    return unescaped(value ? then : otherwise);
  });
}

function transformOf(pattern: string, format: string, flags: string): Field["transform"] {
  try {
    const regex = new RegExp(pattern, flags);
    const end = (found: unknown[]) => found.findIndex((part) => typeof part === "number");
    return (value) => value.replace(regex, (...found) => formatted(format, found.slice(0, end(found))));
  } catch {
    // Some packs come from TextMate, whose patterns JavaScript may not know.
    return (value) => value;
  }
}

const NAME = /(\d+|[A-Za-z_]\w*)/.source;
const PLAIN = new RegExp(`\\$${NAME}|\\$\\{${NAME}\\}`, "y");
const OPENING = new RegExp(`\\$\\{${NAME}:`, "y");
const CHOICE = /\$\{(\d+)\|((?:\\.|[^\\|])*)\|\}/sy;
const TRANSFORM = new RegExp(
  String.raw`\$\{${NAME}/((?:\\.|[^\\/])*)/((?:\\.|\$\{(?:\\.|[^\\}])*\}|\$(?!\{)|[^\\/$])*)/([a-z]*)\}`,
  "sy",
);

/** Whatever is not a whole field is text, as in VS Code. */
function parse(body: string): Node[] {
  const open: { name: string; opening: string; children: Node[] }[] = [{ name: "", opening: "", children: [] }];
  let at = 0;
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const found = pattern.exec(body);
    at += found?.[0].length ?? 0;
    return found;
  };
  const canonical = (name: string) => name.replace(/^0+(?=\d)/, "");
  function next(): Node | undefined {
    const plain = take(PLAIN);
    if (plain) return { name: canonical(plain[1] ?? plain[2]!) };
    const choice = take(CHOICE);
    if (choice) return { name: canonical(choice[1]!), choices: choice[2]!.match(/(?:\\.|[^,])+/gs)?.map(unescaped) };
    const change = take(TRANSFORM);
    if (change) return { name: canonical(change[1]!), transform: transformOf(change[2]!, change[3]!, change[4]!) };
    const opening = take(OPENING);
    if (opening) return void open.push({ name: canonical(opening[1]!), opening: opening[0], children: [] });
    if (open.length > 1 && take(/\}/y)) return open.pop();
    return take(/\\([$}\\])/y)?.[1] ?? take(/.[^$}\\]*/sy)![0];
  }
  while (at < body.length) {
    const node = next();
    if (node !== undefined) open.at(-1)!.children.push(node);
  }
  return open.flatMap(({ opening, children }) => [opening, ...children]);
}

const fieldsIn = (nodes: Node[]): Field[] =>
  nodes.flatMap((node) => (typeof node === "string" ? [] : [node, ...fieldsIn(node.children ?? [])]));

/** @param variable gives nothing for a name that it does not know, which then becomes a placeholder */
export function forNeovim(body: string, variable: (name: string) => string | undefined): string {
  const nodes = parse(body.replace(/\r\n?/g, "\n"));
  const stops = fieldsIn(nodes).filter(isStop);
  const definitionOf = (name: string) =>
    stops.find((stop) => stop.name === name && (stop.children?.length || stop.choices));

  /** @param within the tab stops that enclose it, so that one which holds itself ends */
  function textOf(node: Node, within: string[] = []): string {
    if (typeof node === "string") return node;
    const { name, transform = (value) => value } = node;
    const { children, choices } = (isStop(node) && name !== "0" && definitionOf(name)) || node;
    if (isStop(node) && within.includes(name)) return "";
    const inner = choices?.[0] ?? children?.map((child) => textOf(child, [...within, name])).join("");
    if (isStop(node)) return transform(inner ?? "");
    const value = variable(name);
    return transform(value || (inner ?? value ?? name));
  }

  let last = Math.max(0, ...stops.map(({ name }) => Number(name)));
  let hasEnd = false;
  const added = new Map<string, number>();
  const placeholder = (number: string | number, text: string) =>
    text ? `\${${number}:${escaped(text)}}` : `\${${number}}`;
  /** A further tab stop, after the snippet's own. Those with one key mirror each other. */
  function addStop(key: string, text: string): string {
    if (!added.has(key)) added.set(key, ++last);
    return placeholder(added.get(key)!, text);
  }

  function written(node: Node): string {
    if (typeof node === "string") return escaped(node);
    const { name, children, transform } = node;
    const text = textOf(node);
    if (!isStop(node)) {
      if (children && !variable(name)) return children.map(written).join("");
      return variable(name) === undefined && !transform ? addStop(name, text) : escaped(text);
    }
    // It cannot follow what is typed, so the user gets to visit it.
    if (transform) return addStop(`${name}/${text || last}`, text);
    if (name === "0") {
      const isFirst = !hasEnd;
      hasEnd = true;
      // vim.snippet does not select the text of the last stop.
      if (children?.some((child) => typeof child !== "string" && isStop(child))) return children.map(written).join("");
      return text ? addStop(`0/${text}`, text) : isFirst ? placeholder(0, "") : "";
    }
    const choices = definitionOf(name)?.choices;
    if (!choices) return placeholder(name, text);
    return `\${${name}|${choices.map((choice) => choice.replace(/[$}\\,|]/g, "\\$&")).join(",")}|}`;
  }
  return nodes.map(written).join("") || placeholder(0, "");
}
