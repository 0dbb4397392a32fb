// Makes of an image file a PNG that a terminal can take without a stall.
import { rm } from "node:fs/promises";
import { messageOf } from "./errors.ts";
import { type ImageHeader, pngSize } from "./image-header.ts";
import { run } from "./processes.ts";
import { scratchFolder } from "./scratch.ts";
import { readBytes } from "./text-file.ts";

export interface ImageFile extends ImageHeader {
  path: string;
  bytes: number;
}

export interface Thumbnail {
  png: Buffer;
  /** Of the whole image, turned upright. */
  width: number;
  height: number;
}

type Limit = { bytes: number; pixels: number; side: number };

/** A PNG within the first goes as it is, and one within the second if nothing can shrink it. */
const SMALL: Limit = { bytes: 2 ** 19, pixels: 4e6, side: 4096 };
const UNSHRUNK: Limit = { bytes: 8 * 2 ** 20, pixels: 16e6, side: 10_000 };
const DECODED: Limit = { bytes: 64 * 2 ** 20, pixels: 64e6, side: 16_000 };
const TIMEOUT_S = 10;

const isWithin = ({ bytes, width, height }: ImageFile, limit: Limit) =>
  bytes <= limit.bytes && width * height <= limit.pixels && Math.max(width, height) <= limit.side;

/** A complaint without the program's name and its place in the source. "no images defined" only says that it failed. */
const reasonIn = (complaint: string) =>
  `: ${complaint.replace(/^\S+: | [`@].*/gs, "")}`.replace(": no images defined", "");

/** Nothing without ImageMagick. It reads syntax into a file's name and guesses at formats, so it gets only the bytes. */
async function shrunk(input: Buffer, { format }: ImageFile, box: string, signal: AbortSignal) {
  // A GIF's frames may be larger than its header says.
  const limits = { memory: "256MiB", map: "256MiB", disk: "1GiB", width: DECODED.side, height: DECODED.side };
  const args = [
    ...Object.entries(limits).flatMap(([name, most]) => ["-limit", name, `${most}`]),
    ...["-define", `jpeg:size=${box}`, `${format}:-[0]`, "-auto-orient", "-thumbnail", `${box}>`],
    ...["-colorspace", "sRGB", "-strip", "-depth", "8", "-quality", "35", "PNG:-"],
  ];
  // A killed ImageMagick leaves its temporary files behind.
  const cwd = scratchFolder();
  const stopper = new AbortController();
  const stop = () => stopper.abort(new Error(`Not decoded within ${TIMEOUT_S} seconds`));
  const timer = setTimeout(stop, TIMEOUT_S * 1000);
  signal.addEventListener("abort", stop);
  try {
    for (const program of ["magick", "convert"]) {
      signal.throwIfAborted();
      try {
        const env = { MAGICK_TEMPORARY_PATH: cwd };
        return await run([program, ...args], { cwd, env, input, signal: stopper.signal, background: true });
      } catch (error) {
        stopper.signal.throwIfAborted();
        const cause = messageOf(error);
        if (!cause.startsWith("cannot run")) throw new Error(`ImageMagick cannot read it${reasonIn(cause)}`);
      }
    }
    return undefined;
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", stop);
    await rm(cwd, { recursive: true, force: true });
  }
}

/** Throws what the user is to read if there can be none. The room is in pixels. */
export async function thumbnailOf(image: ImageFile, room: [number, number], signal: AbortSignal): Promise<Thumbnail> {
  const { format, width, height } = image;
  if (!isWithin(image, DECODED)) throw new Error("Too large to show");
  const bytes = await readBytes(image.path, DECODED.bytes);
  if (!bytes) throw new Error("The file cannot be read");
  const isPng = format === "PNG";
  if (isPng && !bytes.includes("IEND")) throw new Error("The file is cut short");
  if (isPng && isWithin(image, SMALL)) return { png: bytes, width, height };
  const png = await shrunk(bytes, image, room.join("x"), signal);
  if (png) {
    const [across, down] = pngSize(png);
    const scale = Math.max(width, height) / Math.max(across, down);
    return { png, width: across * scale, height: down * scale };
  }
  if (isPng && isWithin(image, UNSHRUNK)) return { png: bytes, width, height };
  throw new Error("Install ImageMagick to see it");
}
