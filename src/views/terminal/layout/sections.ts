// Which sections a picker has, and the border and the height of each.
import type { Config } from "../../../options/config.ts";
import { borderOf, type Shape } from "../../../options/shapes.ts";

/** How many lines the texts around the list have. */
export interface Lengths {
  header: number;
  headerLines: number;
  footer: number;
}

export type PartName = "input" | "header" | "headerLines" | "footer";

export interface Part {
  name: PartName;
  rows: number;
  /** Without one, the part lies in the list's window. */
  shape?: Shape;
}

/** The cells that a border takes on each side: top, right, bottom, left. Its sides have a blank inside them. */
export function edgesOf(shape: Shape | undefined, { look }: Config): [number, number, number, number] {
  const { sides } = borderOf(shape ?? "none");
  const side = look.ambidouble && !look.ascii ? 3 : 2;
  const on = (name: string, cells: number) => (sides.includes(name) ? cells : 0);
  return [on("top", 1), on("right", side), on("bottom", 1), on("left", side)];
}

export const rowsOf = (shape: Shape | undefined): number =>
  shape === "inline" ? 1 : (borderOf(shape ?? "none").sides.match(/top|bottom/g)?.length ?? 0);

export const hasSide = (shape: Shape | undefined, side: string): boolean =>
  borderOf(shape ?? "none").sides.includes(side);

const isDrawn = (shape: Shape | undefined) => shape !== undefined && shape !== "none";

export const fillsScreen = ({ height }: Config): boolean =>
  !height || (!height.adapts && !height.inverse && (height.amount === 0 || (height.percent && height.amount === 100)));

export const outerShape = (config: Config): Shape =>
  config.look.border === "line" ? (fillsScreen(config) ? "none" : "top") : (config.look.border ?? "none");

export interface Sections {
  /** From the prompt's edge inwards, to the list. */
  near: Part[];
  /** From the other edge inwards. */
  far: Part[];
  /** The text that makes the line under the prompt, or "" for none. */
  separator: string;
  /** The counter or the separator has a row of its own. */
  hasInfoRow: boolean;
}

export function sectionsOf(config: Config, lengths: Lengths): Sections {
  const { look } = config;
  const { layout = "default", info = "default", listBorder, headerFirst, noInput } = look;
  const [toList, fromList] = layout === "reverse" ? (["bottom", "top"] as const) : (["top", "bottom"] as const);
  const framed = rowsOf(listBorder) === 2;
  const resolved = (shape: Shape | undefined, side: Shape) =>
    shape === "line" || (shape === "inline" && !framed) ? side : shape;
  const [ownRows, inputRows] = look.headerHidden ? [0, 0] : [lengths.header, lengths.headerLines];

  const inputShape = resolved(look.inputBorder, toList);
  const headerShape = resolved(look.headerBorder, toList);
  let linesShape = resolved(look.headerLinesBorder, layout === "default" ? "top" : "bottom");
  if (inputRows === 0) linesShape = undefined;
  else if (headerShape === "inline" && ownRows > 0 && linesShape) linesShape = "inline";
  else if (!linesShape && ownRows === 0 && isDrawn(headerShape))
    linesShape = layout === "reverse-list" ? headerShape : undefined;
  else if (!linesShape && (layout === "reverse-list" || (headerFirst && ownRows > 0))) linesShape = "none";

  const headerRows = ownRows + (linesShape ? 0 : inputRows);
  const headerIsApart =
    headerRows > 0 &&
    (isDrawn(headerShape) ||
      linesShape !== undefined ||
      isDrawn(inputShape) ||
      (isDrawn(listBorder) && headerFirst === true));
  const header: Part = { name: "header", rows: headerRows, shape: headerIsApart ? (headerShape ?? "none") : undefined };
  const lines: Part = { name: "headerLines", rows: linesShape ? inputRows : 0, shape: linesShape };
  const footer: Part = { name: "footer", rows: lengths.footer, shape: resolved(look.footerBorder ?? "line", fromList) };

  const isNext = look.previewWindow?.next === true;
  const inputIsApart = isDrawn(inputShape) || headerIsApart || linesShape !== undefined || isNext;
  const between = (headerFirst ? [header.rows > 0 ? lines : undefined] : [header, lines]).find(
    (part) => part?.rows && !(part === lines && layout === "reverse-list"),
  );
  const neighbour =
    isNext && config.preview
      ? look.previewWindow!.border.shape
      : between?.shape && between.shape !== "inline"
        ? between.shape
        : listBorder;
  const isParted = inputIsApart && (hasSide(inputShape, toList) || hasSide(neighbour, fromList));
  const separator = look.separator ?? (isParted ? "" : look.ascii ? "-" : "─");
  const hasInfoRow = !noInput && info !== "inline" && (separator !== "" || info === "default" || info === "right");
  const input: Part = {
    name: "input",
    rows: noInput ? 0 : hasInfoRow ? 2 : 1,
    shape: inputIsApart ? (inputShape ?? "none") : undefined,
  };

  const linesAreFar = layout === "reverse-list";
  const near = [input, header, ...(linesAreFar ? [] : [lines])];
  const first = near.find((part) => part !== input && part.rows > 0);
  const ordered =
    headerFirst && first && first.shape !== "inline" ? [first, ...near.filter((part) => part !== first)] : near;
  const present = (parts: Part[]) => parts.filter(({ rows }) => rows > 0);
  return { near: present(ordered), far: present([footer, ...(linesAreFar ? [lines] : [])]), separator, hasInfoRow };
}
