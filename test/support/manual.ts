import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./fixtures.ts";

/** The manual's examples in a language, from a tag to the end of its section. */
export function examples(tag: string, language: string): string[] {
  const section = readFileSync(join(root, "doc/tsfzf.txt"), "utf8").split(`*${tag}*`)[1].split("\n====")[0];
  return Array.from(section.matchAll(new RegExp(`>${language}\n(.*?)\n<`, "gs")), (match) => match[1]);
}
