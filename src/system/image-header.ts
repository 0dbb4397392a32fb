// Tells an image's format and size from its first bytes, whatever its name.

export interface ImageHeader {
  format: "PNG" | "JPEG" | "GIF" | "WebP";
  /** In pixels; 0 if the header is broken. */
  width: number;
  height: number;
}

/** Fewer bytes come back at the end of the file. */
type Read = (position: number, length: number) => Promise<Buffer>;
type Size = [width: number, height: number];

const MAX_JPEG_SEGMENTS = 500;

export const pngSize = (head: Buffer): Size => [head.readUInt32BE(16), head.readUInt32BE(20)];

/** The size comes after any thumbnail and colour profile. */
async function jpegSize(read: Read): Promise<Size> {
  for (let [at, left] = [2, MAX_JPEG_SEGMENTS]; left > 0; left--) {
    const segment = await read(at, 9);
    const marker = segment.readUInt8(1);
    if (segment[0] !== 0xff) break;
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return [segment.readUInt16BE(7), segment.readUInt16BE(5)];
    at += marker === 0xff ? 1 : 2 + segment.readUInt16BE(2);
  }
  return [0, 0];
}

function webpSize(head: Buffer): Size {
  const kind = head.toString("latin1", 12, 16);
  if (kind === "VP8X") return [head.readUIntLE(24, 3) + 1, head.readUIntLE(27, 3) + 1];
  if (kind === "VP8 ") return [head.readUInt16LE(26) & 0x3fff, head.readUInt16LE(28) & 0x3fff];
  const bits = head.readUInt32LE(21);
  return kind === "VP8L" ? [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1] : [0, 0];
}

/** Nothing for a file of any other format. */
export async function readImageHeader(read: Read): Promise<ImageHeader | undefined> {
  const head = await read(0, 32);
  const has = (text: string, at = 0) => head.toString("latin1", at, at + text.length) === text;
  const sized = async (format: ImageHeader["format"], size: () => Size | Promise<Size>): Promise<ImageHeader> => {
    try {
      const [width, height] = await size();
      return { format, width, height };
    } catch (error) {
      if (error instanceof RangeError) return { format, width: 0, height: 0 };
      throw error;
    }
  };
  if (has("\x89PNG\r\n\x1a\n")) return sized("PNG", () => (has("IHDR", 12) ? pngSize(head) : [0, 0]));
  if (has("\xff\xd8\xff")) return sized("JPEG", () => jpegSize(read));
  if (has("GIF87a") || has("GIF89a")) return sized("GIF", () => [head.readUInt16LE(6), head.readUInt16LE(8)]);
  return has("RIFF") && has("WEBP", 8) ? sized("WebP", () => webpSize(head)) : undefined;
}
