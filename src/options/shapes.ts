// The shapes of borders.
import { choice } from "./values.ts";

const BOX = "top right bottom left";

/** For each: the sides that it is drawn on, and the nearest style of a float. */
const SHAPES = {
  rounded: [BOX, "rounded"],
  sharp: [BOX, "single"],
  bold: [BOX, "bold"],
  double: [BOX, "double"],
  block: [BOX, "bold"],
  thinblock: [BOX, "single"],
  dashed: [BOX, "single"],
  /** One line, on the side that faces the list. */
  line: [BOX, "single"],
  /** Inside the list's border. */
  inline: [BOX, "single"],
  horizontal: ["top bottom", "single"],
  vertical: ["left right", "single"],
  top: ["top", "single"],
  bottom: ["bottom", "single"],
  left: ["left", "single"],
  right: ["right", "single"],
  none: ["", "none"],
} as const;

export type Shape = keyof typeof SHAPES;

const NAMES = { ...Object.fromEntries(Object.keys(SHAPES).map((name) => [name, name])), "": "rounded" };

export const parseShape = (name: string): Shape => choice(name, { ...NAMES, up: "top", down: "bottom" }) as Shape;

export const borderOf = (shape: Shape) => ({ shape, sides: SHAPES[shape][0], style: SHAPES[shape][1] });
