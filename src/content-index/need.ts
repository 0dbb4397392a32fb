// What a file must hold if a regex is to match in it. Every doubt is settled toward needing less.

/** A text, or all or any of several needs. */
export type Need = string | { all: Need[] } | { any: Need[] };

export const NO_NEED: Need = "";

/** Part of a regex: all the texts that it can match, if they are few, and otherwise what it needs. */
type Part = string[] | { need: Need };

const MAX_TEXTS = 16;
const GAP: Part = { need: NO_NEED };

const ESCAPE = String.raw`\\(?:[pPxuUb]\{[\w=:^ -]+\}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[pP][A-Za-z]|.)`;
const CLASS = String.raw`\[\^?\]?(?:\\.|\[:\^?\w+:\]|[^\]\[\\])*\]`;
const OPENING = String.raw`\((?:\?(?:P?<\w+>|<?[=!]|[imsUuR-]*[:)]))?`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|${CLASS}|${OPENING}|\{\d+(?:,\d*)?\}|.`, "gsu");

/** Syntax that ripgrep's two engines read differently, or that changes how the rest is read. */
class NotUnderstood extends Error {}

const needOf = (part: Part): Need => (Array.isArray(part) ? { any: part } : part.need);

function either(parts: Part[]): Part {
  const texts = parts.every(Array.isArray) ? (parts as string[][]).flat() : undefined;
  return texts && texts.length <= MAX_TEXTS ? texts : { need: { any: parts.map(needOf) } };
}

function inSequence(parts: Part[]): Part {
  const all: Need[] = [];
  let run = [""];
  for (const part of parts) {
    if (Array.isArray(part) && run.length * part.length <= MAX_TEXTS) {
      run = run.flatMap((start) => part.map((end) => start + end));
      continue;
    }
    all.push(needOf(run), Array.isArray(part) ? NO_NEED : part.need);
    run = Array.isArray(part) ? part : [""];
  }
  return all.length === 0 ? run : { need: { all: [...all, needOf(run)] } };
}

function repeated(part: Part | undefined, quantifier: string): Part {
  if (!part) throw new NotUnderstood();
  if (quantifier === "?") return either([part, [""]]);
  return /^(\*|\{0)/.test(quantifier) ? GAP : { need: needOf(part) };
}

function atom(token: string): Part {
  if (/^\[[\w ]{1,4}\]$/.test(token)) return [...token.slice(1, -1)];
  if (/^([.^$]$|\[.|\\[dDsSwWbBAzafnrtv<>]$|\\[pPxuUb].)/s.test(token)) return GAP;
  if (/^\\[^\w]$/u.test(token)) return [token.slice(1)];
  if (/^[\\[\]{}]/.test(token)) throw new NotUnderstood();
  return [token];
}

/** Reads up to the bracket that closes a group, or to the end. */
function readGroup(tokens: string[], nested: boolean): Part {
  const branches: Part[][] = [[]];
  for (;;) {
    const [token, parts] = [tokens.shift(), branches.at(-1)!];
    if (token === undefined || token === ")") {
      if (nested !== (token === ")")) throw new NotUnderstood();
      return either(branches.map(inSequence));
    }
    if (token === "|") branches.push([]);
    else if (/^([?*+]|\{\d)/.test(token)) parts.push(repeated(parts.pop(), token));
    else if (token[0] !== "(") parts.push(atom(token));
    else if (token.endsWith(")")) parts.push([""]);
    else {
      const group = readGroup(tokens, true);
      parts.push(/[=!]$/.test(token) ? GAP : group);
    }
  }
}

export function needOfRegex(regex: string): Need {
  // In PCRE2 these two can take the meaning from a bracket, also inside a class.
  if (/\\[Qc]/.test(regex)) return NO_NEED;
  try {
    return needOf(readGroup(regex.match(TOKEN) ?? [], false));
  } catch (error) {
    if (error instanceof NotUnderstood) return NO_NEED;
    throw error;
  }
}
