// Decodes file contents as Neovim does, following 'fileencodings'.

const BYTE_ORDER_MARKS = [
  { encoding: "utf-8", bytes: [0xef, 0xbb, 0xbf] },
  { encoding: "utf-16le", bytes: [0xff, 0xfe] },
  { encoding: "utf-16be", bytes: [0xfe, 0xff] },
];

/** Neovim's names for encodings, where the web's differ. */
const LABELS: Record<string, string> = {
  default: "utf-8",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  cp874: "windows-874",
  "euc-cn": "gbk",
  "ucs-2le": "utf-16le",
  "ucs-2": "utf-16be",
  "utf-16": "utf-16be",
  macroman: "macintosh",
};

export function byteOrderMark(head: Uint8Array): { encoding: string; length: number } | undefined {
  const mark = BYTE_ORDER_MARKS.find(({ bytes }) => bytes.every((byte, i) => head[i] === byte));
  return mark && { encoding: mark.encoding, length: mark.bytes.length };
}

/** Decodes with the first encoding that fits. `cut` says that the bytes may stop inside a character. */
export function decodeText(bytes: Buffer, encodings: readonly string[], cut = false): string {
  for (const name of encodings) {
    if (name === "ucs-bom") continue;
    // The web's "latin1" is Windows-1252.
    if (name === "latin1" || name === "iso-8859-1") return bytes.toString("latin1");
    try {
      return new TextDecoder(LABELS[name] ?? name, { fatal: true, ignoreBOM: true }).decode(bytes, { stream: cut });
    } catch {
      // Unknown to Node, or not this one: Neovim too goes on to the next.
    }
  }
  return bytes.toString();
}
