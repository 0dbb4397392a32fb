import { choice, type Size, size } from "./flags.ts";

export interface PreviewWindow {
  position: "up" | "down" | "left" | "right";
  size: Size;
  /** A style that Lua knows, and which sides it is drawn on. */
  border: { style: string; sides: string };
  wrap: boolean;
  follow: boolean;
  cycle: boolean;
  hidden: boolean;
  /** Such as `+{2}+3/2`. */
  scroll: string;
  /** Lines at the top that never scroll. */
  fixed: number;
  /** Below this size, the alternative is used. */
  threshold?: number;
  alternative?: PreviewWindow;
}

const styled = (style: string) => ({ style, sides: "top right bottom left" });
const lined = (sides: string) => ({ style: "single", sides });

export const BORDERS: Record<string, PreviewWindow["border"]> = {
  "": styled("rounded"),
  rounded: styled("rounded"),
  sharp: styled("single"),
  bold: styled("bold"),
  double: styled("double"),
  block: styled("bold"),
  thinblock: styled("single"),
  dashed: styled("single"),
  line: styled("single"),
  inline: styled("single"),
  horizontal: lined("top bottom"),
  vertical: lined("left right"),
  top: lined("top"),
  up: lined("top"),
  bottom: lined("bottom"),
  down: lined("bottom"),
  left: lined("left"),
  right: lined("right"),
  none: { style: "none", sides: "" },
};

export const DEFAULT_PREVIEW_WINDOW: PreviewWindow = {
  position: "right",
  size: { amount: 50, percent: true },
  border: BORDERS.rounded!,
  wrap: false,
  follow: false,
  cycle: false,
  hidden: false,
  scroll: "",
  fixed: 0,
};

const POSITIONS = {
  up: "up",
  top: "up",
  down: "down",
  bottom: "down",
  left: "left",
  right: "right",
  next: "down",
} as const;

function change(word: string): Partial<PreviewWindow> {
  const [, no, name] = /^(no)?(wrap|follow|cycle|hidden|info)(?:-word)?$/.exec(word) ?? [];
  if (name) return name === "info" ? {} : { [name]: !no };
  if (word === "default") return { ...DEFAULT_PREVIEW_WINDOW, threshold: undefined, alternative: undefined };
  if (word === "noborder") return { border: BORDERS.none! };
  if (/^(rounded|sharp|border(-.+)?)$/.test(word)) return { border: choice(word.replace(/^border-?/, ""), BORDERS) };
  if (/^~\d+$/.test(word)) return { fixed: Number(word.slice(1)) };
  if (/^\d/.test(word)) return { size: size(word) };
  if (/^(\+\{(-?\d+|n)\})?([+-]\d+)*(-?\/[1-9]\d*)?$/.test(word)) return { scroll: word };
  if (Object.hasOwn(POSITIONS, word)) return { position: choice(word, POSITIONS) };
  throw new Error(`invalid preview window option: ${word}`);
}

/** What is not given stays as it is in `before`. */
export function parsePreviewWindow(text: string, before: PreviewWindow): PreviewWindow {
  const window = { ...before };
  let alternative: string | undefined;
  for (const [word, threshold, inner] of text.matchAll(/<([1-9]\d*)\(([^)<]*)\)|[^,:]+/g)) {
    Object.assign(window, threshold ? { threshold: Number(threshold) } : change(word));
    alternative = inner ?? alternative;
  }
  if (alternative === undefined) return window;
  const inherited = { ...window, hidden: false, threshold: undefined, alternative: undefined };
  return { ...window, alternative: parsePreviewWindow(alternative, inherited) };
}
