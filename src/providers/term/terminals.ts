import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Item } from "../../contract/item.ts";
import type { Controls } from "../../contract/provider.ts";
import { defineProvider } from "../../contract/provider.ts";
import { displayPath } from "../../system/display-path.ts";
import type { TerminalInfo } from "./calls.ts";
import { colourRows } from "./colours.ts";

type TerminalItem = Item & { terminal: TerminalInfo };

const PREVIEW_ROWS = 100;
/** Lets Neovim write the output to the buffer, and keeps a busy program from flooding the channel. */
const REFRESH_MS = 80;

async function followChanges(picker: Controls<TerminalItem>): Promise<void> {
  const { signal } = picker;
  let version = -1;
  let roster: string | undefined;
  while (!picker.closed) {
    const changes = await picker.context.editor.call("term.pickers.changes", version, signal);
    await sleep(REFRESH_MS, undefined, { signal });
    if (picker.closed) return;
    if (roster !== undefined && changes.roster !== roster) picker.reload();
    ({ version, roster } = changes);
    if (changes.printed.includes(picker.current()?.terminal.bufnr ?? 0)) {
      picker.refreshPreview();
      picker.draw();
    }
  }
}

export const terminals = defineProvider<TerminalItem>({
  name: "terminals",
  description: "Terminals, the last used first",
  empty: "No terminals; :Tsfzf term new opens one",
  async items({ editor, cwd }) {
    const listed = await editor.call("term.pickers.list", null);
    const width = Math.max(...listed.map(({ label }) => label.length));
    return listed.map((terminal) => {
      const { bufnr, label, cmd, folder, status } = terminal;
      const start = `${label.padEnd(width)}  ${cmd === label ? "" : `${cmd}  `}`;
      // From the parent, so that the current folder shows by name and not as a dot.
      const text = start + displayPath(folder, dirname(cwd));
      const state = status === undefined ? "running" : `exit ${status}`;
      return {
        text,
        terminal,
        key: bufnr,
        spans: [[start.length, text.length, "TsfzfDim"]],
        prefix: [[state.padEnd(9), status ? "TsfzfError" : status === 0 ? "TsfzfDim" : "TsfzfMark"]],
      };
    });
  },
  opened: followChanges,
  async preview({ terminal: { bufnr, label } }, { editor }, { signal }) {
    const screen = await editor.call("term.pickers.screen", { bufnr, rows: PREVIEW_ROWS }, signal);
    if (!screen) return { note: "The terminal has closed" };
    const { rows, raw } = screen;
    return { title: label, lines: rows, spans: colourRows(rows, raw), line: rows.length || undefined };
  },
  accept: ({ terminal: { bufnr } }, { editor }, opener) => editor.call("term.pickers.show", { bufnr, opener }),
  actions: {
    "kill-terminal": {
      description: "End the terminal's program and close it",
      waits: true,
      async run(picker) {
        const bufnrs = picker.chosen().map(({ terminal }) => terminal.bufnr);
        await picker.context.editor.call("term.pickers.kill", bufnrs);
        picker.marks.clear();
        picker.reload();
      },
    },
    "rename-terminal": {
      description: "Give the terminal a name",
      waits: true,
      async run(picker) {
        const { editor } = picker.context;
        const terminal = picker.current()?.terminal;
        if (!terminal) return;
        const name = await editor.call("editor.ask.input", { prompt: "Name: ", default: terminal.name });
        if (name === null) return;
        await editor.call("term.pickers.rename", { bufnr: terminal.bufnr, name });
        picker.reload();
      },
    },
  },
  keys: { "<M-x>": "kill-terminal", "<M-r>": "rename-terminal" },
});
