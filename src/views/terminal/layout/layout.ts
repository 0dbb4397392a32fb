// Turns the options and a size into the boxes of the picker's sections.
import type { Config } from "../../../options/config.ts";
import type { PreviewWindow } from "../../../options/preview-window.ts";
import type { Shape } from "../../../options/shapes.ts";
import type { Size } from "../../../options/values.ts";
import type { Box } from "../screen/grid.ts";
import { isStacked, previewShape } from "./height.ts";
import { edgesOf, hasSide, outerShape, type Part, type PartName, rowsOf, type Sections } from "./sections.ts";

/** A border, and the box inside it. */
export interface Pane {
  outer: Box;
  inner: Box;
  /** Without one, it lies in the list's window. */
  shape?: Shape;
}

export interface Layout extends Partial<Record<PartName, Pane>> {
  whole: Pane;
  /** Its inner box has only the items' rows. */
  list: Pane;
  preview?: Pane & { window: PreviewWindow };
  sections: Sections;
}

const MIN_LIST_WIDTH = 4;

export const clamp = (value: number, least: number, most: number): number =>
  value < least ? least : Math.min(value, most);

const inset = (box: Box, [top = 0, right = 0, bottom = 0, left = 0]: number[]): Box => ({
  top: box.top + top,
  left: box.left + left,
  width: Math.max(0, box.width - left - right),
  height: Math.max(0, box.height - top - bottom),
});

/** Takes rows off the top or the bottom of `area`. */
function cutRows(area: Box, wanted: number, fromTop: boolean): Box {
  const height = clamp(wanted, 0, area.height);
  const box = { ...area, height, top: fromTop ? area.top : area.top + area.height - height };
  area.height -= height;
  if (fromTop) area.top += height;
  return box;
}

function leastPreview(window: PreviewWindow, config: Config): { width: number; height: number } {
  const shape = previewShape(window);
  const [top, right, bottom, left] = edgesOf(shape, config);
  const bar = !isStacked(window) && config.look.scrollbar !== "" && right === 0 ? 1 : 0;
  return { width: 1 + left + right + bar, height: 1 + top + bottom };
}

/** Margins and padding give way where the screen is too small for them. */
function frameOf(config: Config, screen: Box, least: { width: number; height: number }): Pane {
  const shape = outerShape(config);
  const edges = edgesOf(shape, config);
  const wholeOf = (side: number) => (side % 2 ? screen.width : screen.height);
  const cells = (sizes: Size[] | undefined, side: number) => {
    const { amount = 0, percent = false } = sizes?.[side] ?? {};
    return Math.floor(percent ? wholeOf(side) * 0.01 * amount : amount);
  };
  const padding = edges.map((_, side) => cells(config.look.padding, side));
  const around = edges.map((edge, side) => edge + padding[side]! + cells(config.look.margin, side));
  for (const [a, b, needed] of [
    [0, 2, least.height],
    [1, 3, least.width],
  ] as const) {
    const [taken, spare] = [around[a]! + around[b]!, Math.max(0, wholeOf(a) - needed)];
    for (const side of taken > spare ? [a, b] : []) {
      padding[side] = Math.floor((spare * padding[side]!) / taken);
      around[side] = Math.max(edges[side]!, Math.floor((spare * around[side]!) / taken));
    }
  }
  const outer = inset(
    screen,
    around.map((cells, side) => Math.max(0, cells - padding[side]! - edges[side]!)),
  );
  return { outer, inner: inset(screen, around), shape };
}

/** The preview's cells across or down, or 0 if it is hidden. */
function previewSize(window: PreviewWindow, area: Box, listRows: number, config: Config): number {
  const least = leastPreview(window, config);
  const [, right, , left] = edgesOf(config.look.listBorder, config);
  const [whole, own, others] = isStacked(window)
    ? [area.height, least.height, listRows + least.height - 1]
    : [area.width, least.width, MIN_LIST_WIDTH + left + right];
  const { amount, percent } = window.size;
  return clamp(percent ? Math.floor(whole * 0.01 * amount) : amount + own - 1, own, whole - others);
}

/**
 * @param wanted the preview's window, if there is something to preview
 * @param toggled whether the user has hidden or shown it
 */
export function arrange(
  config: Config,
  sections: Sections,
  rows: number,
  columns: number,
  wanted?: PreviewWindow,
  toggled?: boolean,
): Layout {
  const { look } = config;
  const parts = [...sections.near, ...sections.far];
  const promptOnTop = look.layout === "reverse";
  const listRows = 1 + (look.noInput ? 0 : sections.hasInfoRow ? 2 : 1);
  const isShown = (window: PreviewWindow) => (toggled ?? !window.hidden) && window.size.amount > 0;
  const least = { width: MIN_LIST_WIDTH, height: listRows };
  if (wanted && isShown(wanted)) {
    const { width, height } = leastPreview(wanted, config);
    if (isStacked(wanted)) Object.assign(least, { width: Math.max(width, least.width), height: height + least.height });
    else Object.assign(least, { width: width + least.width, height: Math.max(height, least.height) });
  }
  const whole = frameOf(config, { top: 0, left: 0, width: columns, height: rows }, least);
  const area = { ...whole.inner };

  // Where rows are short, the prompt gets its own first, and the footer last.
  let free = area.height;
  const heights = new Map<Part, number>();
  for (const name of ["input", "header", "headerLines", "footer"]) {
    const part = parts.find((part) => part.name === name);
    if (!part || (!part.shape && name !== "input")) continue;
    heights.set(part, clamp(part.rows + rowsOf(part.shape), 0, free));
    free -= heights.get(part)!;
  }

  let window = wanted;
  if (window?.alternative && window.size.amount > 0 && previewSize(window, area, listRows, config) < window.threshold!)
    window = window.alternative;
  if (window && !isShown(window)) window = undefined;
  // The list's scrollbar takes the blank inside the outer border, unless a border of its own lies between.
  const borders = [
    look.listBorder,
    look.inputBorder,
    ...parts.map(({ name, shape }) => (name === "footer" ? undefined : shape)),
  ];
  const reachesBorder = hasSide(whole.shape, "right") && !borders.some((shape) => hasSide(shape, "right"));
  let previewBox: Box | undefined;
  let previewRows = 0;
  if (window && isStacked(window)) {
    previewRows = clamp(previewSize(window, area, listRows, config), leastPreview(window, config).height, free);
    if (!window.next) previewBox = cutRows(area, previewRows, window.position === "up");
  } else if (window) {
    const width = Math.max(0, previewSize(window, area, listRows, config));
    const onLeft = window.position === "left";
    // With no right side of its own, the preview moves into the blank inside the outer border.
    if (!onLeft && hasSide(whole.shape, "right") && !hasSide(previewShape(window), "right")) area.width++;
    previewBox = { ...area, width, left: onLeft ? area.left : area.left + area.width - width };
    const taken = width + (onLeft && (look.listBorder ?? "none") === "none" ? 1 : 0);
    Object.assign(area, inset(area, onLeft ? [0, 0, 0, taken] : [0, taken, 0, 0]));
  }
  const previewWidth = area.width;
  if (
    reachesBorder &&
    window?.position !== "right" &&
    !(window && isStacked(window) && hasSide(previewShape(window), "right"))
  )
    area.width++;

  const panes: Partial<Record<PartName, Pane>> = {};
  const sides = [
    [sections.near, promptOnTop],
    [sections.far, !promptOnTop],
  ] as const;
  for (const [side, fromTop] of sides) {
    for (const part of side) {
      if (!part.shape || part.shape === "inline") continue;
      const outer = cutRows(area, heights.get(part)!, fromTop);
      panes[part.name] = {
        outer,
        inner: inset(
          outer,
          edgesOf(part.shape, config).map((cells, i) => (i === 1 ? Math.max(0, cells - 1) : cells)),
        ),
        shape: part.shape,
      };
      if (part.name === "input" && window?.next)
        previewBox = { ...cutRows(area, previewRows, fromTop), width: previewWidth };
    }
  }
  if (window?.next) previewBox ??= { ...cutRows(area, previewRows, promptOnTop), width: previewWidth };

  const listShape = look.listBorder ?? "none";
  const [top, right, bottom, left] = edgesOf(listShape, config);
  const inner = inset(area, [top, Math.max(0, right - 1), bottom, left]);
  for (const [side, fromTop] of sides) {
    for (const { name, rows, shape } of side) {
      if (shape && shape !== "inline") continue;
      const box = cutRows(inner, rows, fromTop);
      const rule = shape && { ...cutRows(inner, 1, fromTop), left: area.left, width: area.width };
      panes[name] = { outer: rule ?? box, inner: box, shape };
    }
  }
  const layout: Layout = { ...panes, whole, list: { outer: area, inner, shape: listShape }, sections };
  if (window && previewBox) {
    const shape = previewShape(window);
    const edges = edgesOf(shape, config);
    if (edges[1] === 0 && hasSide(whole.shape, "right") && isStacked(window)) previewBox.width++;
    if (edges[1] === 0 && look.scrollbar !== "") edges[1] = 1;
    layout.preview = { outer: previewBox, inner: inset(previewBox, edges), shape, window };
  }
  return layout;
}
