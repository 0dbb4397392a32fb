import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./fixtures.ts";

/** The manual's examples in a language, from a tag to the end of its section. */
export function examples(tag: string, language: string): string[] {
  const pages = readdirSync(join(root, "doc")).filter((name) => name.endsWith(".txt"));
  const manual = pages.map((name) => readFileSync(join(root, "doc", name), "utf8")).join("\n====");
  const section = manual.split(`*${tag}*`)[1].split("\n====")[0];
  return Array.from(section.matchAll(new RegExp(`>${language}\n(.*?)\n<`, "gs")), (match) => match[1]);
}
