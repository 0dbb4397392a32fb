import type { Section } from "../../../options/look.ts";
import type { Shape } from "../../../options/shapes.ts";
import type { Style } from "../../../system/ansi.ts";
import { clamp, type Pane } from "../layout/layout.ts";
import { hasSide } from "../layout/sections.ts";
import { cellsOf, colouredGlyphs, glyphsOf, head, repeated, widthOf, withTabs } from "../screen/glyphs.ts";
import type { Box, Grid } from "../screen/grid.ts";
import type { Scene } from "./scene.ts";

/** Top, bottom, left, right; the corners from the top left; and the two junctions. */
const LINES: Partial<Record<Shape, string>> = {
  rounded: "──││╭╮╰╯├┤",
  sharp: "──││┌┐└┘├┤",
  bold: "━━┃┃┏┓┗┛┣┫",
  double: "══║║╔╗╚╝╠╣",
  dashed: "╶╶┆┆╭╮╰╯├┤",
  block: "▀▄▌▐▛▜▙▟▌▐",
  thinblock: "▔▁▏▕🭽🭾🭼🭿▏▕",
};
const ASCII = "--||++++++";

const linesOf = (shape: Shape, { config }: Scene) => [
  ...(config.look.ascii ? ASCII : (LINES[shape] ?? LINES.rounded!)),
];

function rule(
  grid: Grid,
  box: Box,
  row: number,
  [left = "", line = "", right = ""]: (string | undefined)[],
  style: Style,
) {
  const end = box.width - cellsOf(right);
  grid.write(box, row, 0, glyphsOf(left), style);
  grid.write(box, row, cellsOf(left), repeated(glyphsOf(line), end - cellsOf(left)), style);
  grid.write(box, row, end, glyphsOf(right), style);
}

function paintLabel(grid: Grid, scene: Scene, box: Box, row: number, section: Section, style: Style): void {
  const { look, tabstop = 8 } = scene.config;
  const label = scene.theme.filtered(withTabs(colouredGlyphs(look[`${section}Label`] ?? ""), tabstop));
  const [width, { column = 0 } = {}] = [widthOf(label), look[`${section}LabelPosition`]];
  const start = column === 0 ? (box.width - width) >> 1 : column < 0 ? box.width + column + 1 - width : column - 1;
  const { ellipsis } = scene.signs;
  const isPlain = label.every((glyph) => !glyph.style.foreground && !glyph.style.background && !glyph.style.attributes);
  const cut = width > box.width && isPlain ? [...head(label, box.width - widthOf(ellipsis)), ...ellipsis] : label;
  grid.write(box, row, clamp(start, 0, Math.max(0, box.width - width)), cut, style);
}

/** Fills a pane with its background, and draws its border and label. */
export function paintBorder(
  grid: Grid,
  scene: Scene,
  { outer, inner, shape }: Pane,
  section: Section,
  labelled = true,
): void {
  if (!shape || outer.height === 0) return;
  const { theme, config, layout } = scene;
  const lead = section === "border" ? "" : `${section}-`;
  const [style, labelStyle] = [theme.on(`${lead}border`, `${lead}bg`), theme.on(`${lead}label`, `${lead}bg`)];
  if (shape === "inline") {
    const around = layout.list.shape!;
    const [line, , left, right, , , , , leftJoint, rightJoint] = linesOf(around, scene);
    const boxed = hasSide(around, "left");
    const band = { ...outer, top: inner.top, height: inner.height };
    grid.fill(band, theme.on("none", `${lead}bg`));
    for (let row = 0; boxed && row < band.height; row++) rule(grid, band, row, [left, "", right], style);
    rule(grid, outer, 0, boxed ? [leftJoint, line, rightJoint] : ["", line], style);
    if (labelled) paintLabel(grid, scene, outer, 0, section, labelStyle);
    return;
  }
  const [top, bottom, left, right, ...corners] = linesOf(shape, scene);
  const [hasTop, hasRight, hasBottom, hasLeft] = ["top", "right", "bottom", "left"].map((side) => hasSide(shape, side));
  grid.fill(shape === "none" && section === "border" ? inner : outer, theme.on("none", `${lead}bg`));
  for (let row = 0; (hasLeft || hasRight) && row < outer.height; row++)
    rule(grid, outer, row, [hasLeft ? left : "", "", hasRight ? right : ""], style);
  if (hasTop) rule(grid, outer, 0, hasLeft ? [corners[0], top, corners[1]] : ["", top], style);
  if (hasBottom) rule(grid, outer, outer.height - 1, hasLeft ? [corners[2], bottom, corners[3]] : ["", bottom], style);
  const atBottom = !hasTop || config.look[`${section}LabelPosition`]?.bottom;
  if (labelled && (hasTop || hasBottom))
    paintLabel(grid, scene, outer, atBottom ? outer.height - 1 : 0, section, labelStyle);
}
