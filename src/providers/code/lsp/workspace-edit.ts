// What a WorkspaceEdit would do, as a patch. It is carried out on copies of the text only.
import { displayPath } from "../../../system/display-path.ts";
import { isInside, statOf } from "../../../system/paths.ts";
import { type Encoding, offsetOf } from "../columns.ts";
import type { Position, Range } from "../hits.ts";
import type { Sources } from "../sources.ts";
import { pathOf } from "./servers.ts";

declare module "../../../contract/editor.ts" {
  interface LuaCalls {
    /** The hunks of a unified diff. */
    "providers.code.sources.diff"(message: { before: string; after: string }): string;
  }
}

interface TextEdit {
  range: Range;
  newText?: string;
  snippet?: { value: string };
}

type Overwriting = { overwrite?: boolean; ignoreIfExists?: boolean } | null;

type Change =
  | { kind?: undefined; textDocument: { uri: string }; edits: TextEdit[] }
  | { kind: "create"; uri: string; options?: Overwriting }
  | { kind: "rename"; oldUri: string; newUri: string; options?: Overwriting }
  | { kind: "delete"; uri: string };

export interface WorkspaceEdit {
  changes?: Record<string, TextEdit[]> | null;
  documentChanges?: Change[] | null;
}

/** A document on its way through the changes. A text is absent where there is no such file. */
interface Draft {
  /** A path, or the URI of what is no file. */
  name: string;
  formerName: string;
  before?: string;
  after?: string;
}

const ended = (text: string) => (text === "" || text.endsWith("\n") ? text : `${text}\n`);

/** All ranges refer to the text as given, and edits at one position keep their order. */
function withEdits(text: string, edits: TextEdit[], encoding: Encoding): string {
  const lines = text.split("\n");
  const starts = [0];
  for (const line of lines) starts.push(starts.at(-1)! + line.length + 1);
  const offsetAt = ({ line, character }: Position) =>
    line in lines ? starts[line]! + offsetOf(lines[line]!, character, encoding) : text.length;
  const splices = edits.map(({ range, newText, snippet }) => {
    const ends = [offsetAt(range.start), offsetAt(range.end)];
    return { from: Math.min(...ends), to: Math.max(...ends), added: newText ?? snippet?.value ?? "" };
  });
  let [result, at] = ["", 0];
  for (const { from, to, added } of splices.sort((a, b) => a.from - b.from)) {
    result += text.slice(at, from) + added.replace(/\r\n?/g, "\n");
    at = Math.max(at, to);
  }
  return ended(result + text.slice(at));
}

const nameOf = (uri: string) => (/^file:/i.test(uri) ? pathOf(uri).replace(/(?<=.)\/$/, "") : uri);

class Drafts {
  all: Draft[] = [];

  constructor(readonly sources: Sources) {}

  async apply(change: Change, encoding: Encoding): Promise<void> {
    const draft = await this.#of(
      nameOf(change.kind === "rename" ? change.newUri : change.kind ? change.uri : change.textDocument.uri),
    );
    if (!change.kind) {
      draft.after = withEdits(draft.after ?? "", Object.values(change.edits), encoding);
    } else if (change.kind === "delete") {
      for (const other of this.all) if (isInside(draft.name, other.name)) other.after = undefined;
    } else if (draft.after === undefined || change.options?.overwrite) {
      if (change.kind === "create") draft.after = "";
      else await this.#rename(nameOf(change.oldUri), draft);
    }
  }

  async #rename(from: string, replaced: Draft): Promise<void> {
    if (from === replaced.name) return;
    await this.#of(from);
    replaced.after = undefined;
    for (const draft of this.all) {
      const moves = draft.after !== undefined && isInside(from, draft.name);
      if (moves) draft.name = replaced.name + draft.name.slice(from.length);
    }
  }

  async #of(name: string): Promise<Draft> {
    const namesakes = this.all.filter((draft) => draft.name === name);
    const known = namesakes.find(({ after }) => after !== undefined) ?? namesakes[0];
    if (known) return known;
    // A file in a folder that has been renamed is still at its old place on disk.
    const folder = this.all.findLast((draft) => draft.name !== draft.formerName && isInside(draft.name, name));
    const formerName = folder ? folder.formerName + name.slice(folder.name.length) : name;
    const hasMoved = this.all.some((draft) => draft.formerName === formerName);
    const before = hasMoved ? undefined : await this.#read(formerName);
    this.all.push({ name, formerName: before === undefined ? name : formerName, before, after: before });
    return this.all.at(-1)!;
  }

  async #read(name: string): Promise<string | undefined> {
    const { sources } = this;
    const isFile = name.startsWith("/");
    const bufnr = isFile
      ? sources.bufferOf(name)
      : await sources.context.editor.call("providers.code.lsp.buffer_of", name);
    if (!bufnr) return (await statOf(name)) && ended((await sources.file(name)).lines.join("\n"));
    const text = (await sources.buffer(bufnr)).lines.join("\n");
    return text && `${text}\n`;
  }
}

/** As git quotes a name, so that a tab or a newline in it does not end it. */
const quoted = (name: string) => `"${name.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\t", "\\t")}"`;

export async function patchOf(edit: WorkspaceEdit, encoding: Encoding, sources: Sources): Promise<string[]> {
  const { cwd, editor } = sources.context;
  const changes =
    edit.documentChanges ??
    Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
  const drafts = new Drafts(sources);
  // A server written in Lua may give an empty object for an empty list.
  for (const change of Object.values<Change>(changes)) await drafts.apply(change, encoding);

  const shown = (name: string, side = "") => quoted(side + (name.startsWith("/") ? displayPath(name, cwd) : name));
  let patch: string[] = [];
  for (const { name, formerName, before, after } of drafts.all) {
    const isRenamed = name !== formerName && before !== undefined && after !== undefined;
    if (before === after && !isRenamed) continue;
    const hunks = await editor.call("providers.code.sources.diff", { before: before ?? "", after: after ?? "" });
    patch = patch.concat(
      `diff --git ${shown(formerName, "a/")} ${shown(name, "b/")}`,
      before === undefined ? "new file mode 100644" : after === undefined ? "deleted file mode 100644" : [],
      isRenamed ? [`rename from ${shown(formerName)}`, `rename to ${shown(name)}`] : [],
      `--- ${shown(formerName, "a/")}`,
      `+++ ${shown(after === undefined ? formerName : name, "b/")}`,
      hunks.split("\n").slice(0, -1),
    );
  }
  return patch;
}
