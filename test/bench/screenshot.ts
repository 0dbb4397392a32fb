// `npm run screenshot`: draws doc/screenshot.svg from the cells of a running Neovim.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../src/setup/checkout.mjs";
import type { Screen } from "../support/screen.ts";
import { withEditor } from "./editor.ts";

const CELL = { width: 8.4, height: 17 };
const hex = (colour = 0) => `#${colour.toString(16).padStart(6, "0")}`;
const escaped = (text: string) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function toSvg({ cells, attributes, defaults }: Screen): string {
  const [boxes, texts]: string[][] = [[], []];
  for (const [y, row] of cells.entries()) {
    for (let from = 0, to = 0; from < row.length; from = to) {
      while (to < row.length && row[to].highlight === row[from].highlight) to++;
      const style = { ...defaults, ...attributes.get(row[from].highlight) };
      const [fore, back] = style.reverse ? [style.background, style.foreground] : [style.foreground, style.background];
      const x = (column: number) => (column * CELL.width).toFixed(1);
      if (back !== defaults.background) {
        boxes.push(
          `<rect x="${x(from)}" y="${y * CELL.height}" width="${x(to - from)}" height="${CELL.height}" fill="${hex(back)}"/>`,
        );
      }
      // Each word is stretched over its own cells, so the grid holds in any font.
      const run = row
        .slice(from, to)
        .map(({ text }) => text)
        .join("");
      for (const { 0: word, index } of run.matchAll(/\S+/g)) {
        const place = `x="${x(from + index)}" y="${y * CELL.height + 13}" textLength="${x(word.length)}"`;
        texts.push(
          `<text ${place} fill="${hex(fore)}"${style.bold ? ' font-weight="bold"' : ""}${style.underline ? ' text-decoration="underline"' : ""}>${escaped(word)}</text>`,
        );
      }
    }
  }
  const size = `width="${Math.ceil(cells[0].length * CELL.width)}" height="${cells.length * CELL.height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" shape-rendering="crispEdges">`,
    "<title>The git_status picker, with a diff as the preview</title>",
    `<rect ${size} fill="${hex(defaults.background)}"/>`,
    ...boxes,
    ...texts,
    "</svg>\n",
  ].join("\n");
}

// The changes of a few of this project's commits, as if they were still being made.
const clone = mkdtempSync(join(tmpdir(), "tsfzf-bench-"));
const prepare = 'git clone -q "$0" . && git checkout -q 67ad195 && git reset -q HEAD~6 && git add doc test';
execFileSync("sh", ["-c", prepare, root], { cwd: clone });

await withEditor(clone, true, async (editor) => {
  await editor.resize(124, 26);
  await editor.command("set termguicolors laststatus=0 noruler noshowmode cmdheight=0 | colorscheme catppuccin");
  await editor.command("highlight FloatBorder guifg=#89b4fa guibg=#181825 | highlight FloatTitle guibg=#181825");
  await editor.type(":Tsfzf! git_status --preview-size=0.64<CR>");
  await editor.sees("send.lua");
  const { row } = editor.grid.find("send.lua");
  await editor.type("<Down>".repeat(row - editor.grid.find("▌").row));
  await editor.settles();
  writeFileSync(join(root, "doc/screenshot.svg"), toSvg(editor.grid));
});
rmSync(clone, { recursive: true });
