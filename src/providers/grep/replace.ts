// A second picker, opened from grep's hits. Its prompt takes the replacement, and its rows are the changed lines.
import type { Span } from "../../contract/item.ts";
import type { Controls } from "../../contract/provider.ts";
import { type Context, defineProvider, type TextPreview } from "../../contract/provider.ts";
import { Refusal } from "../../system/errors.ts";
import { checkFiles } from "./catalogue/of-picker.ts";
import { type Change, changesTo } from "./changes.ts";
import { applyChanges, byFile, counted } from "./edits.ts";
import { Hit } from "./hit.ts";
import { spansOf, unmarked } from "./marks.ts";
import { spansLines } from "./pattern.ts";

/** Changes previewed on each side of the current one. */
const PREVIEW_REACH = 30;

interface Replacing {
  hits: Hit[];
  /** Hits of which only the row's text is left. */
  cut: Hit[];
  /** For the replacement in the prompt. */
  changes: Change[];
}

/** The hits on their way from one picker to the next. They are too many to send through Lua. */
let handedOver: Replacing | undefined;
const replacing = new WeakMap<Context, Replacing>();

async function finishLoading<T extends Hit | Change, Options>(picker: Controls<T, Options>): Promise<void> {
  const failure = await picker.loaded();
  if (failure) throw failure;
}

export async function startReplacing<Options>(picker: Controls<Hit, Options>): Promise<void> {
  const { context, marks } = picker;
  if (marks.size === 0) {
    await checkFiles(context);
    await finishLoading(picker);
  }
  if (picker.closed) return;
  if (marks.size === 0 && context.truncated) throw new Error("too many hits to replace; narrow the search");
  const hits = (await picker.markedOrAll()).filter((item) => item instanceof Hit);
  if (hits.length === 0) throw new Error("no hits to replace");
  if ([...new Set(hits.map((hit) => hit.pattern))].some(spansLines))
    throw new Error("the hits of a search across lines cannot be replaced");
  await picker.close();
  const cut = hits.filter((hit) => hit.lineText === undefined);
  handedOver = { hits: hits.filter((hit) => hit.lineText !== undefined), cut, changes: [] };
  const title = `Replace ${[...new Set(hits.map((hit) => hit.pattern.text))].join(", ")}`;
  await context.editor.call("launch.follow_on", {
    provider: "replace",
    internal: true,
    options: { cwd: context.cwd, title },
  });
}

function preview(current: Change, context: Context): TextPreview {
  const { name } = current.hit.source;
  const ofFile = replacing.get(context)!.changes.filter(({ hit }) => hit.source.name === name);
  const at = ofFile.findIndex(({ key }) => key === current.key);
  const shown = at < 0 ? [current] : ofFile.slice(Math.max(0, at - PREVIEW_REACH), at + PREVIEW_REACH + 1);
  const lines: string[] = [];
  const spans: Span[][] = [];
  let line = 1;
  for (const change of shown) {
    if (change.key === current.key) line = lines.length + 1;
    const [removed, added] = ["-", "+"].map((sign) => `${change.line} ${sign} `) as [string, string];
    lines.push(removed + unmarked(change.hit.excerpt), added + unmarked(change.excerpt), "");
    spans.push(
      [[0, removed.length, "Removed"], ...spansOf(change.hit.excerpt, removed.length, "DiffDelete")],
      [[0, added.length, "Added"], ...spansOf(change.excerpt, added.length, "DiffAdd")],
      [],
    );
  }
  return { title: name, lines, spans, line };
}

async function confirm(picker: Controls<Change>): Promise<void> {
  await finishLoading(picker);
  if (picker.closed) return;
  const { context, marks } = picker;
  const { changes: all, hits, cut } = replacing.get(context)!;
  // A mark may have been set under an earlier replacement, so only its key counts.
  const changes = all.filter(
    ({ key, hit, newLines }) => (marks.size === 0 || marks.has(key)) && newLines.join("\n") !== hit.lineText,
  );
  if (changes.length === 0) throw new Error("that changes nothing");
  const files = await byFile(changes, context);
  const question = `Replace ${counted(files.flat().length, "line")} in ${counted(files.length, "file")}?`;
  if (!(await context.editor.call("editor.ask.confirm", question))) return;
  await picker.close();
  const listed = new Set(all.map(({ hit }) => hit));
  const skipped = [
    ...cut.map((hit) => ({ hit, why: "too many long lines; replace again" })),
    ...hits.filter((hit) => !listed.has(hit)).map((hit) => ({ hit, why: "no match in the line as Neovim decodes it" })),
  ];
  await applyChanges(files, marks.size > 0 ? [] : skipped, context, picker.signal);
}

export const replace = defineProvider<Change>({
  name: "replace",
  description: "Replace in the hits of grep",
  internal: true,
  transient: true,
  defaults: { prompt: "with> ", select_one: false },
  live: () => true,
  async *items(context, { query, signal }) {
    const state = replacing.get(context) ?? handedOver;
    handedOver = undefined;
    if (!state) throw new Refusal("replacing starts from the hits of :Tsfzf grep");
    replacing.set(context, state);
    const changes: Change[] = [];
    state.changes = changes;
    for await (const batch of changesTo(state.hits, query, context.cwd, signal)) {
      changes.push(...batch);
      yield batch;
    }
  },
  preview,
  actions: { apply: { description: "Replace in the marked lines, or in all", waits: true, run: confirm } },
  keys: { "<CR>": "apply" },
});
