// How a line as read becomes the text that is matched and shown.

import { isAscii, isUtf8 } from "node:buffer";
import { trimWhiteEnd } from "./characters.ts";
import type { Settings } from "./options.ts";

/** Control sequences, operating system commands, other escapes, shifts, and overstruck characters. */
const ESCAPES = /\x1b[[()][\d;:?]*[a-zA-Z@]|\x1b\]\d+[;:][ -~]+(?:\x1b\\|\x07)|\x1b[^\n]|[\x0e\x0f]|[^\n]\x08/gu;
const ESCAPE_BYTES = [0x1b, 0x0e, 0x0f, 0x08];

export function stripAnsi(text: string): string {
  return text.replace(ESCAPES, "");
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Each invalid byte becomes one character, by default U+FFFD as in fzf. Node gives one for a whole broken sequence. */
export function decode(bytes: Uint8Array, spell = (_invalid: number) => "\ufffd"): string {
  const buffer = asBuffer(bytes);
  if (isUtf8(buffer)) return buffer.toString();
  let text = "";
  for (let at = 0; at < buffer.length; ) {
    const first = buffer[at]!;
    const character = buffer.subarray(at, at + (first < 0xc0 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4));
    const valid = isUtf8(character);
    text += valid ? character.toString() : spell(first);
    at += valid ? character.length : 1;
  }
  return text;
}

type Fields = Pick<Settings, "withNth" | "shownFields" | "splitter">;

export interface Rewriter extends Fields {
  ansi: boolean;
  /** False only if no line in `lines` changes but by its fields, which lets them all go straight to the kernel. */
  affects(lines: Buffer): boolean;
  rewrite(line: string, index: number): string;
}

export function rewriter({ withNth, shownFields, splitter }: Fields, ansi: boolean, compose: boolean): Rewriter {
  return {
    withNth,
    shownFields,
    splitter,
    ansi,
    affects(lines) {
      if (ansi && ESCAPE_BYTES.some((byte) => lines.includes(byte))) return true;
      if (!compose || isAscii(lines)) return false;
      const text = lines.toString();
      return text !== text.normalize();
    },
    rewrite(line, index) {
      let text = withNth ? withNth(line, index) : line;
      if (ansi) text = stripAnsi(text);
      if (withNth) text = trimWhiteEnd(text);
      return compose ? text.normalize() : text;
    },
  };
}
