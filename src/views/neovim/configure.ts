import type { Provider } from "../../contract/provider.ts";
import type { Step } from "../../options/bind.ts";
import type { Config } from "../../options/config.ts";
import { isEvent } from "../../options/keys.ts";
import { DEFAULT_PREVIEW_WINDOW } from "../../options/preview-window.ts";
import { resolveSteps } from "../../picker/actions/steps.ts";
import { actions } from "../../picker/actions/table.ts";
import { lookOf } from "./look.ts";
import type { Configuration } from "./protocol.ts";

/** fzf ignores these keys, and Insert mode would not. */
const IDLE_KEYS = [
  "<C-o>",
  "<C-r>",
  "<C-s>",
  "<C-t>",
  "<C-v>",
  "<C-x>",
  "<C-z>",
  "<C-]>",
  "<C-^>",
  "<C-Space>",
  "<Insert>",
];

const inLuaAlone = (name: string) => [{ name, editor: true, description: actions[name]!.description }];

/** Translates fzf's flags into Lua's options, look and key maps. Throws if a binding names a bad action. */
export function configure(config: Config, provider: Pick<Provider, "actions">): Configuration {
  const keys: Configuration["keys"] = {};
  if (config.replacesKeys) {
    for (const key of IDLE_KEYS) keys[key] = inLuaAlone("ignore");
    keys["<F1>"] = inLuaAlone("help");
  }
  const switchers = [...config.bindings.values()].flatMap(({ steps }) =>
    steps.filter(({ name }) => /bind$|transform$/.test(name)),
  );
  const namesKey = (key: string) => (step: Step) =>
    `${step.argument}`
      .toLowerCase()
      .split(/[^\w-]/)
      .includes(key);
  let mayPreview = config.listen !== undefined;
  for (const [key, binding] of config.bindings) {
    const steps = resolveSteps(binding.steps, provider);
    mayPreview ||= steps.some(({ name }) => /^(change-)?preview$|transform$/.test(name));
    if (isEvent(key)) continue;
    const label = steps.map(({ name, argument }) => (argument === undefined ? name : `${name}(…)`)).join("+");
    const inLua = steps.every(({ action }) => "inView" in action);
    // A chain that mixes the two sides runs in the host, in order, while Neovim waits.
    const waits = steps.some(({ action }) => "inView" in action || action.waits);
    const { description } = steps.at(-1)!.action;
    // Esc must close even when the host does not answer.
    const local =
      inLua && (switchers.length === 0 || (steps[0]!.name === "abort" && !switchers.some(namesKey(binding.name))));
    keys[key] = local
      ? steps.map(({ name, argument }) => ({ name, argument, editor: true, description }))
      : [{ name: "bound", argument: key, waits, label, description }];
  }

  const options = { ...config.options };
  if (config.preview || config.previewsByCommand) config.look.previewWindow ??= DEFAULT_PREVIEW_WINDOW;
  const hidden = config.look.previewWindow?.hidden;
  if (config.preview !== undefined || config.previewsByCommand || hidden)
    options.preview = Boolean(config.preview) && !hidden;
  const { height, minHeight } = config;
  if (height?.inverse) options.height = height.percent ? Math.max(0.01, 1 - height.amount / 100) : 1;
  else if (height && height.amount > 0) {
    Object.assign(options, { height: height.percent ? height.amount / 100 : Math.max(2, height.amount) });
  }
  return {
    options,
    keys,
    look: { ...lookOf(config), minHeight: height?.percent ? (minHeight?.rows ?? 10) : undefined },
    replacesKeys: config.replacesKeys === true,
    canPreview: Boolean(config.preview) || mayPreview,
  };
}
