import type { Chunk, Item } from "../../contract/item.ts";
import { defineProvider } from "../../contract/provider.ts";
import { firstPoints, onOneLine } from "../../system/text.ts";
import { inColumns, NAME_CELLS } from "./columns.ts";

interface Notification {
  text: string;
  /** In seconds since 1970. */
  time: number;
  level?: string;
  title?: string;
}

interface Message extends Partial<Omit<Notification, "text">> {
  whole: string;
  /** Neovim's history has lines and no messages, so those around a line belong in its preview. */
  among?: { lines: string[]; line: number };
}

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    /** Oldest first. `failures` names the plugins whose history could not be read. */
    "providers.editor.messages.read"(message: null): { own: string; plugins: Notification[][]; failures: string[] };
    "providers.editor.messages.show"(message: { lines: string[]; opener: Opener }): void;
  }
}

const MAX_SEARCHED = 2000;
const LEVELS: Record<string, string> = { error: "DiagnosticError", warn: "DiagnosticWarn" };

/** Gives a test that holds for each text as often as the text is among these. */
function eachOnce(texts: string[]): (text: string) => boolean {
  const left = new Map<string, number>();
  for (const text of texts) left.set(text.trim(), (left.get(text.trim()) ?? 0) + 1);
  return (text) => {
    const count = left.get(text.trim()) ?? 0;
    left.set(text.trim(), count - 1);
    return count > 0;
  };
}

/** Newest first. noice takes messages from Neovim and hands them to the other two, so copies are left out. */
function merged(own: string, plugins: Notification[][]): Message[] {
  let timed: Notification[] = [];
  for (const history of plugins) {
    const isCopy = eachOnce(timed.map(({ text }) => text));
    timed = timed.concat(history.filter(({ text }) => !isCopy(text)));
  }
  timed.sort((a, b) => Math.floor(a.time) - Math.floor(b.time)).reverse();
  const isCopy = eachOnce(timed.flatMap(({ text }) => text.split("\n")));
  const lines = own.split("\n");
  const untimed = lines.map((whole, index) => ({ whole, among: { lines, line: index + 1 } })).reverse();
  return [
    ...timed.map(({ text, ...rest }) => ({ ...rest, whole: text })),
    ...untimed.filter(({ whole }) => !isCopy(whole)),
  ].filter(({ whole }) => whole.trim());
}

function cellsOf({ time, level = "", title = "", whole }: Message): Chunk[] {
  const group = LEVELS[level] ?? (/^E\d+:/.test(whole) ? LEVELS.error : undefined);
  return [
    [time ? new Date(time * 1000).toTimeString().slice(0, 8) : "", "TsfzfDim"],
    [LEVELS[level] ? level : "", group],
    [onOneLine(title), "Title"],
    [onOneLine(firstPoints(whole.trim(), MAX_SEARCHED)), LEVELS[level] ? undefined : group],
  ];
}

export const messages = defineProvider<Item & Message>({
  name: "messages",
  aliases: ["notifications"],
  description: "Messages and notifications, newest first",
  match: { tiebreak: ["index"] },
  empty: "No messages",
  async items({ editor, status }) {
    const { own, plugins, failures } = await editor.call("providers.editor.messages.read", null);
    status.set("plugins", failures.map((name) => `cannot read the history of ${name}`).join(", "));
    const oldestFirst = merged(own, plugins).reverse();
    return inColumns(oldestFirst.map((message, key) => ({ ...message, key })).reverse(), cellsOf, NAME_CELLS);
  },
  preview: ({ among, whole, title }) =>
    among ? { ...among, title: ":messages", prose: true } : { lines: whole.split("\n"), title, prose: true },
  acceptAll: (items, { editor }, opener) =>
    editor.call("providers.editor.messages.show", { lines: items.flatMap(({ whole }) => whole.split("\n")), opener }),
});
