// Turns a terminal's bytes into keys, by fzf's names.

export interface Mouse {
  kind: "mouse";
  /** From 0, on the whole screen. */
  row: number;
  column: number;
  button: "left" | "right" | "up" | "down" | "other";
  action: "press" | "release" | "drag";
  /** SHIFT, ALT or CTRL is held. */
  modified: boolean;
}

export type Input =
  /** `text` is what the key types. */
  | { kind: "key"; name: string; text?: string }
  | Mouse
  | { kind: "paste"; starts: boolean }
  | { kind: "position"; row: number; column: number }
  | { kind: "unknown" };

const ESC = 0x1b;
const UNKNOWN: Input = { kind: "unknown" };
const MAX_SEQUENCE = 256;

const CONTROLS: Record<number, string> = {
  0: "ctrl-space",
  8: "ctrl-backspace",
  9: "tab",
  13: "enter",
  27: "esc",
  28: "ctrl-\\",
  29: "ctrl-]",
  30: "ctrl-^",
  31: "ctrl-/",
  127: "backspace",
};
const BY_LETTER: Record<string, string> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  H: "home",
  F: "end",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
};
const BY_NUMBER: Record<string, string> = {
  ...{ 1: "home", 2: "insert", 3: "delete", 4: "end", 5: "page-up", 6: "page-down", 7: "home", 8: "end" },
  ...Object.fromEntries([11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((number, i) => [number, `f${i + 1}`])),
};

const key = (name: string): Input => ({ kind: "key", name });

function mouse(code: number, column: number, row: number, released: boolean): Mouse {
  const buttons =
    code & 64 ? (["up", "down", "other", "other"] as const) : (["left", "other", "right", "other"] as const);
  const action = released ? "release" : code & 32 ? "drag" : "press";
  return {
    kind: "mouse",
    row: row - 1,
    column: column - 1,
    button: buttons[code & 3]!,
    action,
    modified: (code & 28) !== 0,
  };
}

/** @param body what follows ESC [ or ESC O */
function sequence(body: string, alt: boolean): Input {
  const [, marker, parameters = "", final = ""] = /^(<?)([\d;]*)(.)$/.exec(body) ?? [];
  const [first = 0, second = 1, third = 0] = parameters ? parameters.split(";").map(Number) : [];
  if (marker) return /m/i.test(final) ? mouse(first, second, third, final === "m") : UNKNOWN;
  if (final === "R" && parameters.includes(";")) return { kind: "position", row: first - 1, column: second - 1 };
  if (final === "~" && (first === 200 || first === 201)) return { kind: "paste", starts: first === 200 };
  if (final === "Z") return key("shift-tab");
  const name = final === "~" ? BY_NUMBER[first] : BY_LETTER[final];
  const held = (second - 1) | (alt ? 2 : 0);
  if (!name || (held > 0 && /^(f\d|insert)/.test(name))) return UNKNOWN;
  // Some terminals report ALT as META.
  return key((held & 4 ? "ctrl-" : "") + (held & 10 ? "alt-" : "") + (held & 1 ? "shift-" : "") + name);
}

function character(bytes: readonly number[], timedOut: boolean): Input | undefined {
  const first = bytes[0]!;
  if (first < 0x20 || first === 0x7f) return key(CONTROLS[first] ?? `ctrl-${String.fromCharCode(first + 96)}`);
  const length = first < 0xc2 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  if (bytes.length < length && !timedOut) return undefined;
  const text = Buffer.from(bytes).toString();
  return /[\ufffd\x80-\x9f]/.test(text) ? UNKNOWN : { kind: "key", name: text === " " ? "space" : text, text };
}

/**
 * Decodes bytes that hold at most one input. Gives nothing if more must follow.
 * @param timedOut no more have come for a while, so an ESC is the key of that name
 */
export function decodeInput(bytes: readonly number[], timedOut: boolean): Input | undefined {
  if (bytes[0] !== ESC) return character(bytes, timedOut);
  const start = bytes[1] === ESC ? 2 : 1;
  if (bytes.length === start) return timedOut ? key("esc") : undefined;
  const [opener, ...rest] = Array.from(bytes.slice(start), (byte) => String.fromCharCode(byte));
  if ((opener === "[" || opener === "O") && (rest.length > 0 || !timedOut)) {
    const body = rest.join("");
    // The Linux console has ESC [ [ A for F1.
    if (body[0] === "[" && body.length === 2)
      return /[A-E]/.test(body[1]!) ? key(`f${body.charCodeAt(1) - 64}`) : UNKNOWN;
    if (body !== "[" && /[^ -?]$/.test(body)) return sequence(body, start === 2);
    return timedOut || body.length > MAX_SEQUENCE ? UNKNOWN : undefined;
  }
  const plain = character(bytes.slice(start), timedOut);
  if (plain?.kind !== "key") return plain;
  if (plain.name === "tab") return key("ctrl-alt-i");
  return key(plain.name.startsWith("ctrl-") ? plain.name.replace("ctrl-", "ctrl-alt-") : `alt-${plain.name}`);
}
