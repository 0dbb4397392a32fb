// Messages that name a key, whichever one the user has bound.
import type { Context } from "../contract/provider.ts";

/** Such as "ALT-I adds ignored files". Nothing if the action has no key. */
export function hint({ keys }: Context, action: string, effect: string): string {
  const key = keys[action]?.replace(/^<([MC])-(.)>$/, (_, modifier, letter: string) =>
    modifier === "C"
      ? `CTRL-${letter.toUpperCase()}`
      : `ALT-${letter === letter.toLowerCase() ? "" : "SHIFT-"}${letter.toUpperCase()}`,
  );
  return key ? `${key} ${effect}` : "";
}

export const withHints = (message: string, ...hints: (string | false)[]): string =>
  [message, ...hints].filter(Boolean).join("\n");
