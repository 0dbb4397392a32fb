// How a picker looks. Lua gets all of it, and draws what a float can.

import type { PreviewWindow } from "./preview-window.ts";
import type { Shape } from "./shapes.ts";
import type { Size } from "./values.ts";

export interface LabelPosition {
  /** From the left, or if negative from the right; 0 is the middle. */
  column: number;
  align: "left" | "center" | "right";
  bottom: boolean;
}

/** The parts that can have a border with a label. */
export const SECTIONS = ["border", "list", "input", "header", "footer", "preview"] as const;
export type Section = (typeof SECTIONS)[number];

type Labels = { [S in Section as `${S}Label`]?: string } & { [S in Section as `${S}LabelPosition`]?: LabelPosition };

export interface Look extends Labels {
  layout?: "default" | "reverse" | "reverse-list";
  /** The best match is at the bottom. By default it is next to the prompt. */
  upwards?: boolean;
  /** Top, right, bottom, left. */
  margin?: Size[];
  padding?: Size[];
  border?: Shape;
  listBorder?: Shape;
  inputBorder?: Shape;
  headerBorder?: Shape;
  headerLinesBorder?: Shape;
  footerBorder?: Shape;
  previewWindow?: PreviewWindow;

  prompt?: string;
  ghost?: string;
  info?: "default" | "right" | "hidden" | "inline" | "inline-right";
  infoPrefix?: string;
  separator?: string;
  noInput?: boolean;
  headerFirst?: boolean;
  headerHidden?: boolean;

  pointer?: string;
  marker?: string;
  /** For the first, a middle and the last line of an item. */
  markerLines?: string[];
  gutter?: string;
  gutterRaw?: string;
  /** One character for the list, and perhaps another for the preview. */
  scrollbar?: string;
  gap?: number;
  gapLine?: string;
  wrapSign?: string;
  previewWrapSign?: string;
  highlightLine?: boolean;
  jumpLabels?: string;

  scheme?: "dark" | "light" | "base16" | "bw";
  black?: boolean;
  bold?: boolean;
  ascii?: boolean;
  /** Characters of ambiguous width take two cells. */
  ambidouble?: boolean;
  mouse?: boolean;
  pathWords?: boolean;
}
