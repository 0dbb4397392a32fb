// What a click, a drag or a turn of the wheel means, by where it is.
import type { Click } from "../../../picker/variables.ts";
import { clamp } from "../layout/layout.ts";
import { indentOf, textOf } from "../paint/headers.ts";
import { scrollbarOf } from "../paint/scene.ts";
import { contains } from "../screen/grid.ts";
import type { Screen } from "../screen.ts";
import { takeDivider } from "./divider.ts";
import type { Mouse } from "./keys.ts";

const DOUBLE_CLICK_MS = 500;

/** Each part is carried out if it is there, in this order. */
export interface Gesture {
  previewOffset?: number;
  /** The preview's new rows or columns, inside its border. */
  previewSize?: number;
  /** The position to put the cursor on. */
  position?: number;
  click?: Click;
  /** A key or an event, by fzf's name. */
  key?: string;
}

function headerClick(screen: Screen, { row, column }: Mouse): Gesture | undefined {
  const { scene } = screen.painted!.items;
  for (const name of ["header", "headerLines", "footer"] as const) {
    const pane = scene.layout[name];
    if (!pane || !contains(pane.inner, row, column)) continue;
    const cell = column - pane.inner.left - indentOf(scene, pane);
    if (cell < 0) return {};
    const line = row - pane.inner.top;
    const other = name === "footer" ? undefined : scene.layout[name === "header" ? "headerLines" : "header"];
    const above = other && other.inner.top < pane.inner.top ? other.inner.height : 0;
    const section = name === "footer" ? name : "header";
    return {
      key: `click-${section}`,
      click: { section, line: above + line, cell, text: textOf(scene, name)[line] ?? "" },
    };
  }
  return undefined;
}

export class Pointer {
  /** What the held button has taken hold of. */
  #holding: { what: "list bar" | "preview bar" | "preview"; row: number } | undefined;
  #divider: ReturnType<typeof takeDivider>;
  #lastClick = { time: Number.NEGATIVE_INFINITY, row: 0, column: 0 };

  constructor(readonly screen: Screen) {}

  /** @param mouse with its row counted from the picker's top */
  read(mouse: Mouse): Gesture {
    const { screen } = this;
    const { row, column, button, action, modified } = mouse;
    if (action !== "drag") [this.#holding, this.#divider] = [undefined, undefined];
    if (!screen.painted || action === "release" || button === "other") return {};
    const { items, positions, queryColumn } = screen.painted;
    const { list, preview, input } = items.scene.layout;
    const shift = modified ? "shift-" : "";
    if (button === "up" || button === "down") {
      if (contains(preview?.outer, row, column)) return { key: `preview-scroll-${button}` };
      return contains(list.outer, row, column) ? { key: `${shift}scroll-${button}` } : {};
    }

    if (action === "press" && button === "left") {
      const onPreviewBar =
        preview &&
        contains({ ...preview.inner, left: preview.inner.left + preview.inner.width, width: 1 }, row, column);
      const onListBar = contains(list.inner, row, column) && column === list.inner.left + list.inner.width - 1;
      const what = contains(preview?.inner, row, column)
        ? "preview"
        : onPreviewBar
          ? "preview bar"
          : onListBar
            ? "list bar"
            : undefined;
      this.#holding = what && { what, row };
      this.#divider = what ? undefined : takeDivider(items.scene.layout, mouse);
    }
    if (this.#holding) return this.#drag(row);
    if (this.#divider) return action === "drag" ? { previewSize: this.#divider(mouse) } : {};

    if (action === "press" && queryRow(screen) === row && contains(input?.inner, row, column)) {
      const { query } = screen;
      query.moveTo([...query.text].slice(0, query.scrolled + Math.max(0, column - queryColumn)).join("").length);
      return {};
    }
    const position = contains(list.inner, row, column) ? positions[row - list.inner.top] : undefined;
    if (action === "drag") return { position };
    if (position === undefined) return headerClick(screen, mouse) ?? {};
    const last = this.#lastClick;
    const twice =
      button === "left" &&
      performance.now() - last.time < DOUBLE_CLICK_MS &&
      last.row === row &&
      last.column === column;
    this.#lastClick = { time: twice || button !== "left" ? Number.NEGATIVE_INFINITY : performance.now(), row, column };
    return { position, key: twice ? "double-click" : `${shift}${button}-click` };
  }

  #drag(row: number): Gesture {
    const { screen } = this;
    const held = this.#holding!;
    const { items } = screen.painted!;
    const { layout, frame, config } = items.scene;
    if (held.what === "preview") {
      const by = held.row - row;
      held.row = row;
      return { previewOffset: screen.preview.offset + by };
    }
    /** The offset that puts the bar's middle so many rows from its start. */
    const offsetAt = (rowsIn: number, total: number, rows: number, each = 1) => {
      const bar = scrollbarOf(total, rows, 0, each);
      if (!bar || rows === bar.length) return undefined;
      const start = clamp(rowsIn - (bar.length >> 1), 0, rows - bar.length);
      return Math.ceil((start * (total * each - rows)) / (rows * each - bar.length));
    };
    if (held.what === "preview bar") {
      const { fixed, length } = screen.preview;
      const box = layout.preview?.inner;
      const offset = box && offsetAt(row - box.top - fixed, length - fixed, box.height - fixed);
      return { previewOffset: offset === undefined ? undefined : offset + fixed };
    }
    const { top, height } = layout.list.inner;
    const offset = offsetAt(
      config.look.upwards ? top + height - 1 - row : row - top,
      frame.length,
      height,
      items.rowsEach(screen.offset),
    );
    if (offset === undefined) return {};
    const position = offset + frame.cursor - screen.offset;
    screen.offset = offset;
    return { position };
  }
}

/** The row that the query is in. */
function queryRow({ painted, config }: Screen): number | undefined {
  const box = painted?.items.scene.layout.input?.inner;
  return box && (config.look.layout === "reverse" ? box.top : box.top + box.height - 1);
}
