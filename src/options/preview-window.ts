import { borderOf, parseShape } from "./shapes.ts";
import { choice, type Size, size } from "./values.ts";

export interface PreviewWindow {
  position: "up" | "down" | "left" | "right";
  /** It lies between the list and the prompt, whatever `position` says. */
  next?: boolean;
  size: Size;
  border: ReturnType<typeof borderOf>;
  wrap: boolean;
  wrapsWords?: boolean;
  /** Shows how far it is scrolled. */
  info: boolean;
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

export const DEFAULT_PREVIEW_WINDOW: PreviewWindow = {
  position: "right",
  size: { amount: 50, percent: true },
  border: borderOf("rounded"),
  info: true,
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
  if (/^(nowrap|wrap|wrap-word)$/.test(word)) return { wrap: word !== "nowrap", wrapsWords: word === "wrap-word" };
  const [, no, name] = /^(no)?(follow|cycle|hidden|info)$/.exec(word) ?? [];
  if (name) return { [name]: !no };
  if (word === "default")
    return { ...DEFAULT_PREVIEW_WINDOW, next: false, wrapsWords: false, threshold: undefined, alternative: undefined };
  if (word === "noborder") return { border: borderOf("none") };
  if (/^(rounded|sharp|border(-(?!inline).+)?)$/.test(word))
    return { border: borderOf(parseShape(word.replace(/^border-?/, ""))) };
  if (/^~\d+$/.test(word)) return { fixed: Number(word.slice(1)) };
  if (/^\d/.test(word)) return { size: size(word) };
  if (/^(\+\{(-?\d+|n)\})?([+-]\d+)*(-?\/[1-9]\d*)?$/.test(word)) return { scroll: word };
  if (Object.hasOwn(POSITIONS, word)) return { position: choice(word, POSITIONS), next: word === "next" };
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
