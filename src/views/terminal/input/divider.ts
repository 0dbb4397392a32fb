// The borders between the list and the preview, which the mouse can drag.
import { isStacked } from "../layout/height.ts";
import type { Layout, Pane } from "../layout/layout.ts";
import { hasSide } from "../layout/sections.ts";
import { contains } from "../screen/grid.ts";

interface Point {
  row: number;
  column: number;
}

const STACKED = { along: "row", size: "height", sides: ["top", "bottom"] } as const;
const SIDE_BY_SIDE = { along: "column", size: "width", sides: ["left", "right"] } as const;

/** If the press is on such a border, gives the preview's inner size for each place that it is dragged to. */
export function takeDivider({ preview, list }: Layout, press: Point): ((to: Point) => number) | undefined {
  if (!preview) return undefined;
  const { along, size, sides } = isStacked(preview.window) ? STACKED : SIDE_BY_SIDE;
  const startOf = ({ outer }: Pane) => outer[sides[0]];
  const isOnBorder = (pane: Pane, atEnd: boolean) =>
    hasSide(pane.shape, sides[atEnd ? 1 : 0]) &&
    contains(pane.outer, press.row, press.column) &&
    press[along] === startOf(pane) + (atEnd ? pane.outer[size] - 1 : 0);
  const previewFirst = startOf(preview) < startOf(list);
  if (!isOnBorder(preview, previewFirst) && !isOnBorder(list, !previewFirst)) return undefined;
  return (to) => Math.max(1, preview.inner[size] + (to[along] - press[along]) * (previewFirst ? 1 : -1));
}
