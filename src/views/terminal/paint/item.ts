// One item as styled lines.
import type { Entry } from "../../../contract/view.ts";
import { parseDelimiter, parseRanges, spanOf } from "../../../match/fields.ts";
import type { Config } from "../../../options/config.ts";
import { PLAIN, type Run, readStyled, type Style, withAttributes } from "../../../system/ansi.ts";
import { pointsIn } from "../../../system/text.ts";
import { type Glyph, glyphsOfRuns, head, widthOf, withTabs } from "../screen/glyphs.ts";
import { layered } from "../screen/grid.ts";
import { fitted, type Line, wrapped } from "./lines.ts";
import type { Scene } from "./scene.ts";

type Text = Pick<Entry, "text" | "coloured" | "positions">;

export interface Styles {
  base: Style;
  match: Style;
  /** For the fields of --nth. */
  field?: Style;
}

/** Of a longer line, only so much is looked at: at its start, around its match, and at its end. */
const NEAR = 2000;

export const spansLines = ({ match, singleLine }: Config): boolean => match.read0 === true && !singleLine;

function runsOf({ text, coloured }: Text): Run[] {
  const runs = coloured === undefined ? [] : readStyled(coloured).runs;
  // --with-nth drops the blanks at the end of the text.
  let left = text.length;
  const kept = runs.map((run) => {
    left -= run.text.length;
    return left >= 0 ? run : { ...run, text: run.text.slice(0, Math.max(0, run.text.length + left)) };
  });
  return kept.map((run) => run.text).join("") === text ? kept : [{ text, style: PLAIN }];
}

function glyphsNear(entry: Text, firstUnits: number): Glyph[] {
  const { text, positions } = entry;
  const runs = runsOf(entry);
  if (text.length <= firstUnits + 3 * NEAR) return glyphsOfRuns(runs);
  let match = 0;
  for (let point = 0; point < (positions.at(-1) ?? 0); point++) match += text.codePointAt(match)! > 0xffff ? 2 : 1;
  let done = 0;
  return [
    [0, firstUnits],
    [match - NEAR, match + NEAR],
    [text.length - NEAR, text.length],
  ].flatMap(([start, end]) => {
    const from = Math.max(done, start!);
    done = Math.max(from, end!);
    let at = 0;
    const pieces = runs.map((run) => {
      at += run.text.length;
      return {
        ...run,
        text: run.text.slice(Math.max(0, from - at + run.text.length), Math.max(0, done - at + run.text.length)),
      };
    });
    return glyphsOfRuns(pieces, pointsIn(text.slice(0, from)));
  });
}

/** Its lines without their styles, and at most `limit` of them. */
export function linesOf(scene: Scene, entry: Text, cells: number, limit: number, wraps = scene.config.wrap): Line[] {
  const { config, signs } = scene;
  const glyphs = glyphsNear(entry, wraps || spansLines(config) ? NEAR + 2 * limit * Math.max(cells, 80) : NEAR);
  const [parts, endings]: [Glyph[][], Glyph[]] = [[[]], []];
  if (!wraps && !spansLines(config)) return [{ glyphs, continues: false }];
  for (const glyph of glyphs) {
    if (glyph.isSymbol && glyph.text === "␊" && spansLines(config)) endings[parts.push([]) - 2] = glyph;
    else parts.at(-1)!.push(glyph);
    if (parts.length > limit) break;
  }
  const wrapping = {
    cells,
    signCells: widthOf(signs.wrap),
    words: config.wrapsWords === true,
    tabstop: config.tabstop ?? 8,
  };
  return parts
    .flatMap((part, i) => {
      const lines = wraps ? wrapped(part, wrapping, limit) : [{ glyphs: part, continues: false }];
      return lines.with(-1, { ...lines.at(-1)!, ending: endings[i] });
    })
    .slice(0, limit);
}

const edgesOf = (text: string, { match }: Config) => parseDelimiter(match.delimiter).edges(text);

/** A highlight without a colour of its own leaves the item's. */
function highlighted(under: Style, own: Style, match: Style): Style {
  const highlight = match.attributes.includes("-")
    ? match
    : { ...match, attributes: withAttributes(under.attributes, match.attributes) };
  return match.foreground === "" ? layered(highlight, own) : layered(own, highlight);
}

function styled(
  { config, theme }: Scene,
  { text, positions }: Text,
  glyphs: Glyph[],
  { base, match, field }: Styles,
): Glyph[] {
  const edges = field && config.match.nth ? edgesOf(text, config) : undefined;
  const fields =
    edges &&
    parseRanges(config.match.nth!).map((range) => spanOf(edges, range).map((unit) => pointsIn(text.slice(0, unit))));
  let next = 0;
  return theme.filtered(glyphs).map(({ text, width, point, style, isSymbol }) => {
    while (next < positions.length && positions[next]! < point) next++;
    const isMatch = next < positions.length && positions[next]! < point + (text.length > 1 ? pointsIn(text) : 1);
    const under = fields?.some(([from, to]) => point >= from! && point < to!) ? field! : base;
    const own = style !== PLAIN && under.attributes.includes("x") ? PLAIN : style;
    return { text, width, point, style: isMatch ? highlighted(under, own, match) : layered(under, own), isSymbol };
  });
}

/** A line in its styles, and no wider than `cells`. Frozen fields stay whole while the rest shifts. */
export function shownLine(scene: Scene, entry: Text, { glyphs }: Line, cells: number, styles: Styles): Glyph[] {
  const { config, signs } = scene;
  const line = styled(scene, entry, glyphs, styles);
  const ellipsis = head(signs.ellipsis, Math.max(1, cells >> 1));
  const fit = (part: Glyph[], room: number, side?: "left" | "right") => {
    const last = entry.positions.findLast(
      (point) => point >= (part[0]?.point ?? 0) && point <= (line.at(-1)?.point ?? -1),
    );
    const matchEnd =
      last === undefined
        ? entry.positions.length > 0
          ? 0
          : undefined
        : part.findLastIndex(({ point }) => point <= last) + 1;
    return fitted(part, room, config, ellipsis, styles.base, matchEnd, side);
  };
  const { freezeLeft = 0, freezeRight = 0, tabstop = 8 } = config;
  if (
    config.wrap ||
    config.hscroll === false ||
    freezeLeft + freezeRight === 0 ||
    widthOf(withTabs(line, tabstop)) <= cells
  )
    return fit(line, cells);

  const edges = edgesOf(entry.text, config);
  const count = edges.length - 1;
  const indexAt = (unit: number) => {
    const first = pointsIn(entry.text.slice(0, unit));
    return line.filter(({ point }) => point < first).length;
  };
  const afterField = (field: number) =>
    indexAt(parseDelimiter(config.match.delimiter).stripDelimiter(entry.text.slice(0, edges[field])).length);
  const leftEnd = freezeLeft > 0 ? afterField(Math.min(freezeLeft, count)) : 0;
  const rightStart =
    freezeRight === 0
      ? line.length
      : Math.max(leftEnd, freezeRight >= count ? 0 : indexAt(edges[count - freezeRight]!));
  const [left, middle, right] = [line.slice(0, leftEnd), line.slice(leftEnd, rightStart), line.slice(rightStart)];
  const dots = widthOf(ellipsis);
  const shownLeft = fit(left, cells - (leftEnd < line.length ? dots : 0), "left");
  const room = cells - widthOf(shownLeft);
  // Where the middle would have no room for its ellipsis, the frozen fields give some up.
  const isCrowded = right.length > 0 && widthOf(withTabs(right, tabstop)) > room - dots;
  const shownRight = fit(isCrowded ? [...middle, ...right] : right, room, "right");
  const between = room - widthOf(shownRight);
  const shownMiddle = isCrowded
    ? head(ellipsis, middle.length > 0 ? between : 0).map((dot) => ({ ...dot, style: styles.base }))
    : fit(middle, between);
  return withTabs([...shownLeft, ...shownMiddle, ...shownRight], tabstop);
}
