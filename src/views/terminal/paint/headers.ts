// The header, the lines that --header-lines took, and the footer.
import type { Frame } from "../../../contract/view.ts";
import { PLAIN, readStyled } from "../../../system/ansi.ts";
import type { Pane } from "../layout/layout.ts";
import { edgesOf, hasSide, type Lengths } from "../layout/sections.ts";
import { glyphsOfRuns } from "../screen/glyphs.ts";
import type { Grid } from "../screen/grid.ts";
import { shownLine, spansLines } from "./item.ts";
import { textCells } from "./list.ts";
import { endsPastList, type Scene } from "./scene.ts";

export type HeaderName = "header" | "headerLines" | "footer";

const linesIn = (text: string) => (text ? text.replace(/\n$/, "").split("\n") : []);

/** @param reserved the rows of --header-lines, which are kept free before its lines have come */
export const lengthsOf = ({ header, footer }: Pick<Frame, "header" | "footer">, reserved: number): Lengths => ({
  header: linesIn(header).length,
  headerLines: reserved,
  footer: linesIn(footer).length,
});

/** The lines of a pane from top to bottom, with their colour codes. */
export function textOf({ frame, config, layout }: Scene, name: HeaderName): string[] {
  if (name === "footer") return linesIn(frame.footer);
  const taken = Array.from({ length: Math.min(config.headerLines ?? 0, 1000) }, (_, i) => frame.headerLines[i] ?? "");
  const { upwards } = config.look;
  const showsEnd = upwards && !layout[name]?.shape;
  const oneRow = (text: string) => (spansLines(config) ? text.replace(showsEnd ? /^.*\n/s : /(?<=\n).*/s, "") : text);
  const fromInput = (upwards ? taken.reverse() : taken).map((text) =>
    // Each line starts with its own colours, whichever is drawn before it.
    config.match.ansi ? `\x1b[m${oneRow(text)}\x1b[m` : oneRow(text.replaceAll("\x1b", "")),
  );
  if (name === "headerLines") return fromInput;
  if (layout.headerLines) return linesIn(frame.header);
  return upwards ? [...fromInput, ...linesIn(frame.header)] : [...linesIn(frame.header), ...fromInput];
}

/** The text lines up with that of the items. */
export function indentOf({ signs, layout, config }: Scene, { shape }: Pane): number {
  const shift = shape && shape !== "inline" ? edgesOf(layout.list.shape, config)[3] - edgesOf(shape, config)[3] : 0;
  return Math.max(0, signs.pointerCells + signs.markerCells + shift);
}

/** The text ends where that of the items does. */
function headerCells(scene: Scene, pane: Pane): number {
  if (!pane.shape) return textCells(scene);
  const { list } = scene.layout;
  const blank = list.inner.width - indentOf(scene, list) - textCells(scene);
  const startsPastList = hasSide(pane.shape, "left") && !hasSide(list.shape, "left");
  const border = endsPastList(scene, pane) && !startsPastList ? 1 : 0;
  return pane.inner.width - indentOf(scene, pane) - blank - border;
}

export function paintHeader(grid: Grid, scene: Scene, name: HeaderName): void {
  const { layout, theme, config } = scene;
  const pane = layout[name];
  if (!pane) return;
  const base = name === "footer" ? theme.on("footer", "footer-bg") : theme.on("header", "header-bg");
  const [indent, cells] = [indentOf(scene, pane), headerCells(scene, pane)];
  const lines = textOf(scene, name);
  const skipped = config.look.layout === "reverse" ? 0 : lines.length - pane.inner.height;
  const unwrapped = { ...scene, config: { ...config, wrap: false } };
  let style = PLAIN;
  for (const [row, line] of lines.entries()) {
    const styled = readStyled(line.slice(0, 10_000), style);
    style = styled.style;
    const entry = { text: styled.runs.map(({ text }) => text).join(""), positions: [] };
    const whole = { glyphs: glyphsOfRuns(styled.runs), continues: false };
    const glyphs = shownLine(unwrapped, entry, whole, cells, { base, match: base });
    grid.write(pane.inner, row - skipped, indent, glyphs);
  }
}
