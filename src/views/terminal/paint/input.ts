// The prompt, the counter and the line under them.
import { PLAIN, type Style } from "../../../system/ansi.ts";
import { clamp } from "../layout/layout.ts";
import { hasSide } from "../layout/sections.ts";
import { colouredGlyphs, type Glyph, glyphsOf, head, repeated, tail, widthOf, withTabs } from "../screen/glyphs.ts";
import type { Box, Grid } from "../screen/grid.ts";
import { endsPastList, type Scene, spinnerOf } from "./scene.ts";

export interface Query {
  /** The text on each side of the cursor. */
  before: string;
  after: string;
  /** How many glyphs have scrolled out on the left. Painting keeps it up to date. */
  scrolled: number;
}

/** The prompt's blanks at its end have no attributes, so that an underline stops short of the query. */
function promptOf({ config, theme, frame }: Scene): Glyph[] {
  const style = theme.on("prompt", "input-bg");
  const glyphs = withTabs(colouredGlyphs(config.look.prompt ?? "> "), config.tabstop ?? 8);
  const end = glyphs.findLastIndex(({ text }) => text.trim() !== "") + 1;
  const isColoured = glyphs.some(({ style }) => style !== PLAIN);
  const isBare = ({ foreground, background, attributes }: Style) => !foreground && !background && !attributes;
  return theme.filtered(glyphs).map((glyph, i) => {
    const { foreground, background, attributes } = glyph.style;
    const own = i >= (isColoured ? 0 : end) && isBare(glyphs[i]!.style) ? "" : style.attributes + attributes;
    return {
      ...glyph,
      style: {
        foreground: foreground || style.foreground,
        background: background || style.background,
        attributes: own + (frame.blocked ? "d" : ""),
      },
    };
  });
}

function visibleQuery(query: Query, cells: number): [before: Glyph[], after: Glyph[]] {
  const all = glyphsOf(query.before);
  const least = all.length - tail(all, cells).length;
  query.scrolled = clamp(query.scrolled, least, least + (Math.min(cells, all.length) >> 1));
  const before = all.slice(query.scrolled);
  return [before, head(glyphsOf(query.after), cells - widthOf(before))];
}

/** Ends in two dots if it does not fit. */
function shortened(glyphs: Glyph[], cells: number): Glyph[] {
  if (widthOf(glyphs) <= cells) return glyphs;
  return [...head(glyphs, cells - 2), ...glyphsOf(".".repeat(clamp(cells, 0, 2)))];
}

/** @param queryEnd the column after the query */
function paintInfo(grid: Grid, scene: Scene, box: Box, rows: { prompt: number; info: number }, queryEnd: number): void {
  const { frame, config, theme, layout } = scene;
  const { info: kind = "default", infoPrefix = "" } = config.look;
  const write = (row: number, column: number, glyphs: Glyph[], part: string) =>
    grid.write(box, row, column, glyphs, theme.on(part, "input-bg"));
  const separator = withTabs(colouredGlyphs(layout.sections.separator), 8);
  const rule = (row: number, column: number, cells: number) =>
    write(row, column, repeated(separator, cells), "separator");
  const spinner = glyphsOf(frame.loading ? spinnerOf(scene) : "");
  const text = colouredGlyphs(
    [frame.info, !frame.failedCommand && frame.failure.split("\n")[0], ...Object.values(frame.status)]
      .filter(Boolean)
      .join(" · "),
  );
  const last = box.width - 1;
  const paintPrefix = (column: number) =>
    write(rows.prompt, column, head(glyphsOf(infoPrefix), box.width - column), frame.loading ? "spinner" : "prompt");
  /** The counter, and the rule after it. */
  const flowing = (row: number, start: number, between: Glyph[]) => {
    let column = write(row, start, shortened(text, last - start), "info");
    if (between.length > 0 && column < last - 1) column = write(row, column + 1, between, "spinner");
    if (separator.length > 0 && column + 1 < last)
      rule(row, write(row, column, glyphsOf(" "), "separator"), last - column - 1);
  };

  if (kind === "default") {
    write(rows.info, 0, spinner, "spinner");
    flowing(rows.info, 2, []);
  } else if (kind === "inline") flowing(rows.prompt, paintPrefix(queryEnd + 1), spinner);
  else if (kind === "right") {
    const shown = shortened(text, last - 2 * spinner.length);
    const start = last - widthOf(shown);
    const ruled = start - 1 - 2 * spinner.length;
    rule(rows.info, 0, ruled);
    if (ruled >= 0) write(rows.info, start - 2, spinner, "spinner");
    write(rows.info, start, shown, "info");
  } else {
    if (layout.sections.hasInfoRow) rule(rows.info, 0, last);
    if (kind === "hidden") return;
    let column = Math.max(queryEnd + 1, last - widthOf(text) - (infoPrefix ? widthOf(glyphsOf(infoPrefix)) : 2));
    if (infoPrefix) column = paintPrefix(column);
    else {
      if (column < box.width) write(rows.prompt, column++, spinner, "spinner");
      if (column < last) column++;
    }
    write(rows.prompt, column, shortened(text, last - column), "info");
  }
}

/** Gives the column at which the query starts on the screen. */
export function paintInput(grid: Grid, scene: Scene, query: Query): number {
  const { config, theme, layout, frame } = scene;
  const pane = layout.input;
  if (!pane || pane.inner.height === 0) return 0;
  const indent = pane.shape && !hasSide(pane.shape, "left") && hasSide(layout.list.shape, "left") ? 2 : 0;
  const startsAlike = hasSide(pane.shape, "left") === hasSide(layout.list.shape, "left");
  const inset = startsAlike && endsPastList(scene, pane) ? 1 : 0;
  const box = { ...pane.inner, left: pane.inner.left + indent, width: pane.inner.width - indent - inset };
  const rows =
    config.look.layout === "reverse" ? { prompt: 0, info: 1 } : { prompt: box.height - 1, info: box.height - 2 };
  const prompt = promptOf(scene);
  const cutPrompt =
    widthOf(prompt) > box.width - 2
      ? [...head(prompt, box.width - 2 - widthOf(scene.signs.ellipsis)), ...scene.signs.ellipsis]
      : prompt;
  grid.write(box, rows.prompt, 0, cutPrompt);
  const start = widthOf(prompt);
  const cells = Math.max(1, box.width - start - 1);
  const [before, after] = visibleQuery(query, cells);
  const ghost = query.before || query.after ? [] : head(colouredGlyphs(config.look.ghost ?? ""), cells);
  const style = theme.on(ghost.length > 0 ? "ghost" : config.disabled ? "disabled" : "query", "input-bg");
  const typed = [...before, ...after].map((glyph) => ({
    ...glyph,
    style: frame.blocked ? { ...PLAIN, attributes: "d" } : PLAIN,
  }));
  const end = grid.write(box, rows.prompt, start, [...typed, ...ghost], style);
  paintInfo(grid, scene, box, rows, ghost.length > 0 ? end - 1 : end);
  const column = Math.min(grid.columns - 1, box.left + start + widthOf(before));
  if (!frame.blocked) grid.cursor = { row: Math.min(grid.rows - 1, box.top + rows.prompt), column };
  return box.left + start;
}
