interface Attributes {
  foreground?: number;
  background?: number;
  bold?: boolean;
  underline?: boolean;
  reverse?: boolean;
}

type Cell = { text: string; highlight: number };

/** The cells of Neovim's screen, kept up to date from its line-grid events. */
export class Screen {
  cells: Cell[][] = [];
  readonly attributes = new Map<number, Attributes>();
  defaults: Attributes = {};

  apply(event: string, call: never[]): void {
    const { cells } = this;
    const blank = { text: " ", highlight: 0 };
    if (event === "grid_resize") {
      this.cells = Array.from({ length: call[2] }, () => Array(call[1]).fill(blank));
    } else if (event === "grid_clear") {
      for (const row of cells) row.fill(blank);
    } else if (event === "hl_attr_define") {
      this.attributes.set(call[0], call[1]);
    } else if (event === "default_colors_set") {
      this.defaults = { foreground: call[0], background: call[1] };
    } else if (event === "grid_line") {
      let [column, last] = [call[2] as number, 0];
      for (const [text, highlight = last, repeat = 1] of call[3] as [string, number?, number?][]) {
        last = highlight;
        for (let i = 0; i < repeat; i++) cells[call[1]][column++] = { text, highlight };
      }
    } else if (event === "grid_scroll") {
      const [, top, bottom, left, right, by] = call as number[];
      const before = cells.map((row) => row.slice(left, right));
      for (let row = top; row < bottom; row++) {
        if (row + by >= top && row + by < bottom) cells[row].splice(left, right - left, ...before[row + by]);
      }
    }
  }

  toString(): string {
    return this.cells.map((row) => row.reduce((line, cell) => line + cell.text, "").trimEnd()).join("\n");
  }

  /** The text of the cells in a foreground colour, on the first row that holds `marker`. */
  coloured(marker: string, foreground: number): string {
    const row = this.cells[this.find(marker).row] ?? [];
    return row
      .map((cell) => (this.attributes.get(cell.highlight)?.foreground === foreground ? cell.text : ""))
      .join("");
  }

  /** How the cell looks that lies `offset` cells from the start of `text`. */
  look(text: string, offset = 0): Attributes {
    const { row, column } = this.find(text);
    return this.attributes.get(this.cells[row]?.[column + offset]?.highlight ?? 0) ?? {};
  }

  find(text: string): { row: number; column: number } {
    const lines = this.toString().split("\n");
    const row = lines.findIndex((line) => line.includes(text));
    return { row, column: lines[row]?.indexOf(text) ?? -1 };
  }
}
