// The style of each part of the screen, from a base scheme and --color.
import type { Colour } from "../../options/colours.ts";
import type { Config } from "../../options/config.ts";
import { PLAIN, type Style, withAttributes } from "../../system/ansi.ts";
import type { Glyph } from "./screen/glyphs.ts";

const BASE_PARTS = "prompt hl fg+ hl+ bg+ spinner info pointer marker header footer border label".split(" ");
const SCHEMES = {
  dark: [110, 108, 254, 151, 236, 148, 144, 161, 168, 109, 109, 59, 145],
  light: [25, 66, 237, 23, 251, 65, 101, 161, 168, 31, 31, 145, 59],
  base16: [4, 2, 15, 10, 8, 2, 3, 1, 5, 6, 6],
  bw: [] as number[],
};
const BOLD_PARTS = ["fg+", "hl+", "prompt", "query", "pointer", "spinner"];

/** What each part takes after, where --color says nothing of it. */
const PARENTS: Record<string, string> = {
  "list-fg": "fg",
  "list-bg": "bg",
  "selected-fg": "list-fg",
  "selected-bg": "list-bg",
  "selected-hl": "hl",
  "preview-fg": "fg",
  "preview-bg": "bg",
  "footer-bg": "bg",
  gutter: "bg+",
  "alt-gutter": "gutter",
  ghost: "query",
  disabled: "query",
  "list-border": "border",
  "preview-border": "border",
  "input-border": "border",
  "header-border": "border",
  "footer-border": "border",
  separator: "list-border",
  scrollbar: "list-border",
  "gap-line": "list-border",
  "list-label": "label",
  "preview-label": "label",
  "input-label": "label",
  "header-label": "label",
  "footer-label": "label",
};

const isSet = (colour: Colour | undefined) => colour?.colour !== undefined || colour?.attributes !== undefined;

export class Theme {
  readonly #coloured: boolean;
  readonly #given: Record<string, Colour>;
  readonly #base: Record<string, Colour>;
  readonly #parents: Record<string, string>;
  readonly #bold: boolean;
  readonly #styles = new Map<string, Style>();

  /** @param apart whether the prompt and the header lie outside the list's window */
  constructor({ colours, look }: Config, rich: boolean, apart: { input: boolean; header: boolean }) {
    const scheme = look.scheme ?? (rich ? "dark" : "base16");
    this.#coloured = scheme !== "bw";
    this.#bold = look.bold !== false;
    this.#given = look.black ? { ...colours, bg: { colour: "0" } } : colours;
    this.#base = {
      border: { attributes: isSet(colours.border) ? undefined : "d" },
      ...Object.fromEntries(SCHEMES[scheme].map((colour, i) => [BASE_PARTS[i], { colour: `${colour}` }])),
    };
    const ifUnset = (part: string, attributes: string) => {
      if (!isSet(colours[part])) this.#base[part] = { ...this.#base[part], attributes };
    };
    for (const part of ["ghost", "nomatch"]) ifUnset(part, "d");
    if (!this.#coloured) {
      for (const [part, attributes] of Object.entries({ "fg+": "r", "hl+": "ru", gutter: "d" }))
        ifUnset(part, attributes);
    }
    const barAlone = isSet(colours.scrollbar) && !isSet(colours["preview-border"]);
    this.#parents = {
      ...PARENTS,
      "preview-scrollbar": barAlone ? "scrollbar" : "preview-border",
      "input-bg": apart.input ? "bg" : "list-bg",
      "header-bg": apart.header ? "bg" : "list-bg",
    };
    if (!apart.input) this.#given = { ...this.#given, "input-bg": {} };
  }

  /** Without colours, texts lose theirs too. */
  filtered(glyphs: Glyph[]): Glyph[] {
    if (this.#coloured) return glyphs;
    return glyphs.map((glyph) =>
      glyph.style === PLAIN ? glyph : { ...glyph, style: { ...glyph.style, foreground: "", background: "" } },
    );
  }

  part(name: string): Colour {
    const [given, base, parent] = [this.#given[name], this.#base[name], this.#parents[name]];
    const inherited = parent ? this.part(parent) : {};
    let attributes = given?.attributes ?? base?.attributes ?? inherited.attributes;
    if (this.#bold && BOLD_PARTS.includes(name) && !attributes?.includes("-")) attributes = `${attributes ?? ""}b`;
    if (name === "fg+" && !attributes?.includes("-"))
      attributes = (this.part("fg").attributes ?? "") + (attributes ?? "");
    const colour =
      given?.colour ?? base?.colour ?? inherited.colour ?? (name === "fg+" ? this.part("fg").colour : undefined);
    return { colour, attributes };
  }

  /** One part's colour and attributes, on another's colour. */
  on(foreground: string, background: string): Style {
    const key = `${foreground} ${background}`;
    let style = this.#styles.get(key);
    if (!style) {
      const { colour = "", attributes = "" } = this.part(foreground);
      // Reversed, the background would become the colour of the text.
      const isBar = colour === "" && attributes.includes("r");
      style = {
        foreground: colour,
        background: isBar ? "" : (this.part(background).colour ?? ""),
        attributes: withAttributes(attributes, attributes),
      };
      if (!style.foreground && !style.background && !style.attributes) style = PLAIN;
      this.#styles.set(key, style);
    }
    return style;
  }
}
