// What Lua must know of a configuration before it opens the windows.
import { stripAnsi } from "../../match/rewrite.ts";
import type { Config } from "../../options/config.ts";
import { isEvent } from "../../options/keys.ts";
import { groupOf } from "../../system/ansi.ts";
import { printable } from "../../system/cells.ts";
import type { LookMessage } from "./protocol.ts";

/** The groups that --color restyles, each with the parts that give its foreground and its background. */
const PARTS: Record<string, [foreground: string[], background: string[]]> = {
  TsfzfNormal: [
    ["list-fg", "fg"],
    ["list-bg", "bg"],
  ],
  input: [["query", "fg"], ["bg"]],
  preview: [
    ["preview-fg", "fg"],
    ["preview-bg", "bg"],
  ],
  gutter: [[], ["gutter"]],
  TsfzfCursorLine: [["fg+"], ["bg+"]],
  TsfzfMatch: [["hl"], []],
  currentMatch: [["hl+"], []],
  TsfzfBorder: [["border", "separator"], ["bg"]],
  TsfzfTitle: [["label"], ["bg"]],
  TsfzfCounter: [["info", "spinner"], []],
  TsfzfPrompt: [["prompt"], []],
  TsfzfPointer: [["pointer"], []],
  TsfzfMark: [["marker"], []],
  TsfzfHeader: [["header"], []],
};

/** The other base schemes give way to the editor's own colours. */
const NO_COLOURS: Config["colours"] = {
  ...Object.fromEntries(["prompt", "pointer", "marker", "info", "header"].map((part) => [part, { colour: "" }])),
  hl: { attributes: "u" },
  "fg+": { attributes: "r" },
};

function highlightsOf({ colours: given, look }: Config): Record<string, string> {
  const colours = { ...(look.scheme === "bw" && NO_COLOURS), ...(look.black && { bg: { colour: "0" } }), ...given };
  const first = (parts: string[]) =>
    parts.map((part) => (colours as Config["colours"])[part]).find((style) => style && Object.keys(style).length > 0);
  return Object.fromEntries(
    Object.entries(PARTS).flatMap(([group, parts]) => {
      const [fore, back] = parts.map(first);
      const style = {
        foreground: fore?.colour ?? "",
        background: back?.colour ?? "",
        attributes: fore?.attributes?.replace(/[-x]/g, "") ?? "",
      };
      return fore || back ? [[group, groupOf(style)]] : [];
    }),
  );
}

export function lookOf(config: Config): LookMessage {
  const { look, bindings } = config;
  const texts = (["prompt", "borderLabel", "previewLabel", "pointer", "marker", "ghost"] as const).flatMap((name) =>
    look[name] === undefined ? [] : [[name, printable(stripAnsi(look[name]).split("\n")[0]!)]],
  );
  return {
    ...look,
    ...Object.fromEntries(texts),
    highlights: highlightsOf(config),
    events: [...bindings.keys()].filter((key) => isEvent(key)),
  };
}
