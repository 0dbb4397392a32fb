// The picker's screen: it keeps what lasts from frame to frame, and paints a grid. It needs no terminal.
import type { Frame, Viewport } from "../../contract/view.ts";
import type { Config } from "../../options/config.ts";
import { DEFAULT_PREVIEW_WINDOW } from "../../options/preview-window.ts";
import { LineEditor } from "./input/line-editor.ts";
import { heightOf } from "./layout/height.ts";
import { arrange, clamp, type Layout } from "./layout/layout.ts";
import { sectionsOf } from "./layout/sections.ts";
import { paintBorder } from "./paint/borders.ts";
import { lengthsOf, paintHeader } from "./paint/headers.ts";
import { paintInput } from "./paint/input.ts";
import { Items, paintList, textCells } from "./paint/list.ts";
import { paintPreview } from "./paint/preview.ts";
import { type Scene, signsOf } from "./paint/scene.ts";
import { PreviewText } from "./preview.ts";
import { Grid } from "./screen/grid.ts";
import { itemsInView, offsetFor } from "./scrolling.ts";
import { Theme } from "./theme.ts";

const SCROLL_MARGIN = 3;
const SPINNER_STEP_MS = 100;

export class Screen {
  readonly query: LineEditor;
  readonly preview = new PreviewText();
  /** Whether the user has shown or hidden the preview. */
  previewToggled: boolean | undefined;
  /** A preview has been asked for, though --preview names none. */
  previewForced = false;
  jumping = false;
  /** The position of the first item in view. */
  offset = 0;
  /** Under `--height ~`, the rows that the whole list takes. */
  listRows: number | undefined;
  /** Of the last frame painted: its scene, the item in each row of the list, and where the query starts. */
  painted: { items: Items; positions: (number | undefined)[]; queryColumn: number } | undefined;
  /** The height stays as it is while headers and previews come and go. */
  #rows: number | undefined;
  #layout: (Layout & { rows: number }) | undefined;
  #theme: { key: string; theme: Theme } | undefined;

  /** @param rich the terminal has 256 colours */
  constructor(
    readonly config: Config,
    public size: { rows: number; columns: number },
    readonly rich: boolean,
  ) {
    this.query = new LineEditor(config.look.pathWords === true);
  }

  layout(): Layout & { rows: number } {
    const { config, size } = this;
    const { header = "", footer = "", headerLines = 0, look } = config;
    const sections = sectionsOf(config, lengthsOf({ header, footer }, headerLines));
    const window = config.preview || this.previewForced ? (look.previewWindow ?? DEFAULT_PREVIEW_WINDOW) : undefined;
    this.#rows ??= heightOf(config, sections, size.rows, window?.hidden ? undefined : window, this.listRows);
    return { ...arrange(config, sections, this.#rows, size.columns, window, this.previewToggled), rows: this.#rows };
  }

  resize(size: Screen["size"]): void {
    [this.size, this.#rows] = [size, undefined];
  }

  /** Lays the picker out anew. */
  arrange(): Viewport {
    const layout = this.layout();
    this.#layout = layout;
    const { list, preview, whole } = layout;
    return {
      rows: Math.max(1, list.inner.height),
      cells: textCells({ layout, signs: signsOf(this.config) }),
      iconCells: 0,
      previewRows: preview?.inner.height ?? 0,
      previewCells: preview?.inner.width ?? 0,
      previewCorner: preview && [preview.inner.top, preview.inner.left],
      previewAlternative: preview !== undefined && preview.window === this.config.look.previewWindow?.alternative,
      upwards: this.config.look.upwards === true,
      screenRows: whole.inner.height,
      screenColumns: whole.inner.width,
    };
  }

  paint(frame: Frame): Grid {
    const { config } = this;
    const layout = this.#layout ?? this.layout();
    const turn = Math.floor(Date.now() / SPINNER_STEP_MS);
    const scene: Scene = { frame, config, layout, theme: this.#themeFor(layout), signs: signsOf(config), turn };
    const grid = new Grid(layout.rows, this.size.columns);
    paintBorder(grid, scene, layout.whole, "border");
    paintBorder(grid, scene, layout.list, "list");
    for (const section of ["input", "header", "footer", "preview"] as const) {
      if (layout[section]) paintBorder(grid, scene, layout[section], section);
    }
    if (layout.headerLines)
      paintBorder(grid, scene, layout.headerLines, "header", !layout.header && !config.look.headerLinesBorder);
    for (const name of ["header", "headerLines", "footer"] as const) paintHeader(grid, scene, name);
    const items = new Items(scene);
    this.offset += frame.carried - (this.painted?.items.scene.frame.carried ?? 0);
    this.offset = offsetFor(items, this.offset, frame.cursor, config.scrollOff ?? SCROLL_MARGIN);
    const positions = paintList(grid, items, this.offset, this.jumping);
    paintPreview(grid, scene, this.preview);
    this.painted = { items, positions, queryColumn: paintInput(grid, scene, this.query) };
    return grid;
  }

  pageFrom(cursor: number, pages: number): number {
    if (!this.painted) return cursor;
    const { items, positions } = this.painted;
    const steps = Math.max(1, Math.abs(pages) === 1 ? items.rows - 1 : items.rows >> 1);
    if (!items.mayVary) return cursor + Math.sign(pages) * steps;
    // Where items take several rows, one of those in view stays in view.
    const first = this.offset;
    const reach =
      pages > 0 ? Math.max(...(positions.filter(Number.isFinite) as number[])) - first : itemsInView(items, first) - 1;
    let position = cursor;
    for (let step = 0; step < steps; step++) {
      const next = clamp(position + Math.sign(pages), 0, items.length - 1);
      const offset = offsetFor(items, this.offset, next, this.config.scrollOff ?? SCROLL_MARGIN);
      if (step > 0 && Math.abs(offset - first) > reach) break;
      [position, this.offset] = [next, offset];
    }
    return position;
  }

  scroll(cursor: number, by: number): number {
    if (!this.painted) return cursor;
    const { items } = this.painted;
    const margin = this.config.scrollOff ?? SCROLL_MARGIN;
    if (by === 0) {
      this.offset = offsetFor(items, this.offset, cursor, items.rows);
      return cursor;
    }
    const wanted = this.offset + by;
    const stays = offsetFor(items, wanted, cursor, margin) === wanted;
    const position = clamp(stays ? cursor : cursor + by, 0, items.length - 1);
    this.offset = offsetFor(items, wanted, position, margin);
    return position;
  }

  #themeFor({ input, header, headerLines }: Layout): Theme {
    const apart = { input: input?.shape !== undefined, header: (header?.shape ?? headerLines?.shape) !== undefined };
    const key = `${apart.input} ${apart.header}`;
    if (this.#theme?.key !== key) this.#theme = { key, theme: new Theme(this.config, this.rich, apart) };
    return this.#theme.theme;
  }
}
