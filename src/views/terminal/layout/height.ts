// How many rows of the terminal a picker takes.
import type { Config } from "../../../options/config.ts";
import type { PreviewWindow } from "../../../options/preview-window.ts";
import type { Shape } from "../../../options/shapes.ts";
import { fillsScreen, outerShape, rowsOf, type Sections } from "./sections.ts";

const LEAST_PREVIEW_ROWS = 10;

export const isStacked = ({ position }: PreviewWindow): boolean => position === "up" || position === "down";

export function previewShape({ border: { shape }, position }: PreviewWindow): Shape {
  return shape === "line" ? ({ up: "bottom", down: "top", left: "right", right: "left" } as const)[position] : shape;
}

/** The rows that are not the list's or the preview's. */
function rowsAround(config: Config, { near, far }: Sections): number {
  const { margin = [], padding = [], listBorder } = config.look;
  const spaces = [margin[0], margin[2], padding[0], padding[2]].map((size) =>
    !size || size.percent ? 0 : size.amount,
  );
  const parts = [...near, ...far].map(({ rows, shape }) => rows + rowsOf(shape));
  return [...spaces, ...parts, rowsOf(outerShape(config)), rowsOf(listBorder)].reduce((a, b) => a + b);
}

/**
 * @param preview the window of a preview that is shown
 * @param listRows how many rows the whole list takes, if that is known
 */
export function heightOf(
  config: Config,
  sections: Sections,
  screenRows: number,
  preview?: PreviewWindow,
  listRows?: number,
): number {
  const { height, minHeight = { rows: 10, ofList: true } } = config;
  if (!height || fillsScreen(config)) return screenRows;
  const stacked = preview && isStacked(preview) ? preview : undefined;
  const previewEdges = stacked ? rowsOf(previewShape(stacked)) : 0;
  const around = rowsAround(config, sections);
  const { border, inputBorder, headerBorder, headerLinesBorder } = config.look;
  const named = { input: inputBorder, header: headerBorder, headerLines: headerLinesBorder, footer: undefined };
  // For its least height, fzf counts no border of the shape `line`.
  const outerLine = border === "line" ? 1 : 0;
  const lines = outerLine + [...sections.near, ...sections.far].filter(({ name }) => named[name] === "line").length;
  // Nor does it count a footer, and counts a border around the header's lines unless one is named.
  const theirs = config.header
    ? undefined
    : [...sections.near, ...sections.far].find(({ name }) => /^header/.test(name));
  const unnamed = config.headerLines && !config.look.headerLinesBorder ? 2 - rowsOf(theirs?.shape) : 0;
  const withoutFooter = rowsAround(config, { ...sections, far: sections.far.filter(({ name }) => name !== "footer") });
  // It makes room for a preview above the list, and none for one below.
  const besideList =
    withoutFooter + unnamed - lines + (stacked?.position === "up" ? previewEdges + LEAST_PREVIEW_ROWS : 0);

  let rows = height.percent ? Math.floor((height.amount * screenRows) / 100) : height.amount;
  if (height.inverse) rows = screenRows - rows;
  if (height.percent) rows = Math.max(rows, minHeight.rows + (minHeight.ofList ? besideList : 0));
  const least =
    (sections.hasInfoRow ? 3 : 2) + rowsOf(outerShape(config)) - outerLine + (stacked ? 1 + previewEdges : 0);
  rows = Math.min(screenRows, Math.max(rows, least));
  if (!height.adapts || listRows === undefined) return rows;

  let fitting = listRows + around;
  if (stacked?.size.percent)
    fitting = Math.max(
      fitting + 1 + previewEdges,
      Math.floor((fitting * 100) / (100 - Math.min(99, stacked.size.amount))),
    );
  else if (stacked) fitting += previewEdges + stacked.size.amount;
  else if (preview) fitting = Math.max(fitting, 1 + rowsOf(previewShape(preview)) + rowsOf(outerShape(config)));
  return Math.max(1, Math.min(rows, fitting));
}
