import type { Frame } from "../../contract/view.ts";
import type { Facts } from "../facts.ts";

/** The counts as fzf words them. */
export function infoText({ context: { config, options } }: Facts, { matched, total, marked }: Frame["counts"]): string {
  const togglesSort = [...config.bindings.values()].some(({ steps }) =>
    steps.some(({ name }) => name === "toggle-sort"),
  );
  const parts = [
    `${matched}/${total}`,
    togglesSort && (config.match.sort === false ? "-S" : "+S"),
    config.track && "+T",
    options.multi && `(${marked}${config.maxMarks ? `/${config.maxMarks}` : ""})`,
  ];
  return parts.filter(Boolean).join(" ");
}
