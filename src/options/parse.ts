import { readFileSync } from "node:fs";
import { parseTemplate } from "../match/fields.ts";
import { resolveOptions } from "../match/options.ts";
import { blaming } from "../system/errors.ts";
import { BEHAVIOUR_FLAGS } from "./behaviour.ts";
import { parseBindings, type Step } from "./bind.ts";
import { type Config, emptyConfig, type Manners } from "./config.ts";
import { type Flag, parseFlags } from "./flags.ts";
import { keyOrEvent } from "./keys.ts";
import { LAYOUT_FLAGS } from "./layout.ts";
import { LOOK_FLAGS } from "./looks.ts";
import { MATCHING_FLAGS } from "./matching.ts";
import { splitWords } from "./words.ts";

export const FLAG_GROUPS = {
  Search: MATCHING_FLAGS,
  Behaviour: BEHAVIOUR_FLAGS,
  Layout: LAYOUT_FLAGS,
  Looks: LOOK_FLAGS,
};
export const FLAGS: readonly Flag[] = Object.values(FLAG_GROUPS).flat();

const FZF_KEYS = [
  "enter:accept,ctrl-c,ctrl-g,ctrl-q,esc:abort,ctrl-j,down:down,ctrl-k,up:up,pgup:page-up,pgdn:page-down",
  "right-click:toggle,shift-up:preview-up,shift-down:preview-down,ctrl-l:clear-screen",
  "ctrl-a,home:beginning-of-line,ctrl-e,end:end-of-line,ctrl-b,left:backward-char,ctrl-f,right:forward-char",
  "alt-b,shift-left,alt-left:backward-word,alt-f,shift-right,alt-right:forward-word,ctrl-h,bspace:backward-delete-char",
  "del:delete-char,ctrl-d:delete-char/eof,alt-d:kill-word,alt-bs:backward-kill-word,ctrl-w:unix-word-rubout",
  "ctrl-u:unix-line-discard,ctrl-y:yank,ctrl-/,alt-/:toggle-wrap-word,ctrl-p,alt-up:up-match,ctrl-n,alt-down:down-match",
  "ctrl-backspace:backward-delete-char",
].join(",");

export type Environment = Record<string, string | undefined>;

const FZF_MANNERS: Manners = {
  printsChoice: true,
  steadyCursor: true,
  verbatim: true,
  terse: true,
  previewsByCommand: true,
  replacesKeys: true,
};

function applyFzfDefaults(config: Config, env: Environment): void {
  Object.assign(config, FZF_MANNERS);
  parseBindings(FZF_KEYS, config.bindings);
  for (const [name, way] of Object.entries({ tab: "down", "shift-tab": "up" })) {
    const steps = [
      { name: "toggle", guards: true, alias: `toggle-${way}` },
      { name: way, alias: `toggle-${way}` },
    ];
    config.bindings.set(keyOrEvent(name), { name, steps });
  }
  for (const binding of config.bindings.values()) binding.byDefault = true;
  parseFlags(["--layout=default", "+m", "--tabstop=8", ...(env.NO_COLOR ? ["+c"] : [])], FLAGS, config);
  config.options.history = false;
  const { FZF_DEFAULT_OPTS_FILE: file, FZF_DEFAULT_OPTS: text = "" } = env;
  if (file)
    blaming("$FZF_DEFAULT_OPTS_FILE", () =>
      parseFlags(splitWords(readFileSync(file, "utf8").replace(/^\ufeff/, "")), FLAGS, config),
    );
  blaming("$FZF_DEFAULT_OPTS", () => parseFlags(splitWords(text), FLAGS, config));
}

/**
 * Throws an error that names the first bad flag or value.
 * @param env given to behave as fzf itself does, starting from its defaults and from $FZF_DEFAULT_OPTS
 */
export function parseConfig(args: string | readonly string[], env?: Environment): Config {
  const config = emptyConfig();
  if (env) applyFzfDefaults(config, env);
  const { bindings } = parseFlags(typeof args === "string" ? splitWords(args) : args, FLAGS, config);
  if (env && !config.shell?.length) config.shell = [env.SHELL || "sh", "-c"];
  const { splitter } = resolveOptions(config.match);
  const { acceptNth, height, look } = config;
  const upright = [look.margin, look.padding].flatMap((sides) => (sides ? [sides[0]!, sides[2]!] : []));
  if (look.headerBorder === "inline" && (look.headerLinesBorder ?? "inline") !== "inline")
    throw new Error("--header-border: inline needs a --header-lines-border that is inline too, or none given");
  if (height?.adapts && upright.some(({ percent }) => percent))
    throw new Error("--height: ~ cannot be used with a top or bottom margin or padding in percent");
  if (acceptNth !== undefined) blaming("--accept-nth", () => parseTemplate(acceptNth, splitter, false));

  for (const [key, recall] of Object.entries({ "ctrl-p": "prev-history", "ctrl-n": "next-history" })) {
    const binding = bindings.get(keyOrEvent(key));
    if (config.historyFile && (binding?.byDefault ?? true)) parseBindings(`${key}:${recall}`, bindings);
  }
  // As in fzf, the preview's window is placed before the rest of a chain runs, which may fill it.
  const placesPreview = ({ name }: Step) => Number(/^((toggle|show|hide)-preview|change-preview-window)$/.test(name));
  for (const { steps } of bindings.values()) steps.sort((a, b) => placesPreview(b) - placesPreview(a));
  for (const name of config.expect)
    bindings.set(keyOrEvent(name), { name, steps: [{ name: "accept", argument: name }] });
  return config;
}
