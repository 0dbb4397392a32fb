import { withAttributes } from "../../../system/ansi.ts";
import type { PreviewText } from "../preview.ts";
import { glyphsOf, glyphsOfRuns, head, widthOf, withTabs } from "../screen/glyphs.ts";
import type { Grid } from "../screen/grid.ts";
import { wrapped } from "./lines.ts";
import { type Scene, scrollbarOf, spinnerOf } from "./scene.ts";

export function paintPreview(grid: Grid, scene: Scene, text: PreviewText): void {
  const { layout, theme, signs, config } = scene;
  if (!layout.preview) return;
  const { inner: box, outer, window } = layout.preview;
  const { tabstop = 8 } = config;
  const base = theme.on("preview-fg", "preview-bg");
  const fixed = text.fixed < Math.min(text.length, box.height) ? text.fixed : 0;
  const wrapping = {
    cells: box.width,
    signCells: widthOf(signs.previewWrap),
    words: window.wrapsWords === true,
    dropsBlank: true,
    tabstop,
  };

  let row = 0;
  let next = fixed > 0 ? 0 : text.offset;
  for (; next < text.length && row < box.height; next = next + 1 === fixed ? Math.max(fixed, text.offset) : next + 1) {
    const { runs, fill, pictures } = text.line(next);
    if (pictures) grid.pictures.push({ row: box.top + row, column: box.left, bytes: pictures });
    const glyphs = theme.filtered(glyphsOfRuns(runs));
    const lines = window.wrap
      ? wrapped(glyphs, wrapping, box.height - row + 1)
      : [{ glyphs: head(withTabs(glyphs, tabstop), box.width), continues: false }];
    for (const line of lines) {
      const start = grid.write(box, row, 0, line.continues ? signs.previewWrap : [], {
        ...base,
        attributes: withAttributes(base.attributes, "d"),
      });
      const end = grid.write(box, row, start, line.glyphs, base);
      if (fill)
        grid.write(box, row, end, glyphsOf(" ".repeat(Math.max(0, box.width - end))), { ...base, background: fill });
      row++;
    }
  }
  // As in fzf, a text that just fills the window can be scrolled.
  text.overflows = row >= box.height || text.offset > text.fixed;

  const bar = scrollbarOf(
    text.length - fixed,
    box.height - fixed,
    Math.min(text.length - box.height, text.offset - fixed),
  );
  const column = box.left + box.width - outer.left;
  for (let i = 0; bar && i < bar.length; i++)
    grid.write(
      outer,
      box.top - outer.top + fixed + bar.start + i,
      column,
      signs.previewBar,
      theme.on("preview-scrollbar", "preview-bg"),
    );

  if (!window.info && !text.late) return;
  const place = text.late ? "Loading .." : text.overflows ? `${text.offset + 1}/${text.length}` : "";
  const info = head(glyphsOf(place), box.width - (text.running ? 2 : 0));
  const style = theme.on("info", "input-bg");
  grid.write(box, 0, box.width - info.length, info, { ...style, attributes: withAttributes(style.attributes, "r") });
  if (text.running && !text.late)
    grid.write(
      box,
      0,
      box.width - info.length - (place ? 2 : 1),
      glyphsOf(spinnerOf(scene)),
      theme.on("spinner", "input-bg"),
    );
}
