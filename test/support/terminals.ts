// Reads the managed terminals as the user sees them.
import { dirname } from "node:path";
import type { TerminalInfo } from "../../src/providers/term/calls.ts";
import type { Editor, EditorOptions } from "./editor.ts";
import { test as base, expect } from "./fixtures.ts";

export class Terminals {
  constructor(readonly editor: Editor) {}

  list = () => this.editor.lua<TerminalInfo[]>("return require('tsfzf.term').list()");
  names = async () => (await this.list()).map(({ name }) => name);
  /** The name of the terminal with the cursor, and the mode. */
  focus = async () => {
    const bufnr = await this.editor.eval("bufnr()");
    return `${(await this.list()).find((terminal) => terminal.bufnr === bufnr)?.name ?? "-"} ${await this.editor.mode()}`;
  };
  isIn = (nameAndMode: string) => expect.poll(this.focus).toBe(nameAndMode);
  windows = () => this.editor.eval<number>("len(nvim_list_wins())");
  /** Row, column, width and height of the current window, inside any border. */
  box = () =>
    this.editor.lua<number[]>(`
      local row, col = unpack(vim.api.nvim_win_get_position(0))
      return { row, col, vim.fn.winwidth(0), vim.fn.winheight(0) }`);
  output = async (name: string) => {
    const { bufnr } = (await this.list()).find((terminal) => terminal.name === name)!;
    return (await this.editor.eval<string[]>(`getbufline(${bufnr}, 1, '$')`)).join("\n").trimEnd();
  };
  prints = (name: string, wanted: string | RegExp) =>
    expect.poll(() => this.output(name), { timeout: 20_000 }).toMatch(wanted);

  /** Types `:Tsfzf term ...`, from any mode. */
  run = (command: string) => this.editor.typed(`<C-\\><C-n>:Tsfzf term ${command.replaceAll("<", "<lt>")}<CR>`);

  async refuses(command: string, cause: string): Promise<void> {
    await this.editor.command("messages clear");
    await this.run(command);
    expect(await this.editor.messages()).toBe(`tsfzf: ${cause}`);
  }
}

export const test = base.extend<{ editor: Editor; term: Terminals; editorOptions: Partial<EditorOptions> }>({
  editorOptions: {},
  editor: async ({ launch, editorOptions }, use) => {
    const PATH = `${dirname(process.env.TSFZF_TEST_FZF!)}:${process.env.PATH}`;
    const author = { GIT_AUTHOR_NAME: "A", GIT_COMMITTER_NAME: "A", EMAIL: "a@example.com", HGUSER: "A" };
    await use(await launch({ ...editorOptions, env: { PATH, PS1: "$ ", ...author, ...editorOptions.env } }));
  },
  term: async ({ editor }, use) => use(new Terminals(editor)),
});
