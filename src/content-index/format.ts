// What a segment holds. doc/content-index.md gives the reasons.
import type { Stats } from "node:fs";

/** An index of another version is never read. Case folding depends on Node's Unicode. */
export const VERSION = `1 ${process.versions.unicode}`;

/**
 * A segment starts with the length of this as JSON, in four bytes, and the JSON. The names follow in sorted order, each
 * ended by NUL; then, by file, a byte for its kind, four for its size, and its stamp; then the rows of each order.
 */
export interface Header {
  version: string;
  root: string;
  files: number;
  namesBytes: number;
}

/** The low bits of a kind are one of these, or the order of the file's signature, which has 2 ** order bits. */
export const [BINARY, UNSIGNED] = [0, 1];
export const [MIN_ORDER, MAX_ORDER] = [6, 24];
export const ORDER_MASK = 0x7f;
export const NOT_UTF8 = 0x80;

export const STAMP_NUMBERS = 4;

/** No write leaves all of these as they were. */
export const stampOf = ({ size, ino, mtimeMs, ctimeMs }: Stats): number[] => [size, ino, mtimeMs, ctimeMs];

/** A segment's name is the time of its making and the seed of its checksums, so that names sort by age. */
export const SEGMENT_NAME = /^\d{15}-(\d+)\.segment$/;
export const segmentName = (seed: number): string => `${`${Date.now()}`.padStart(15, "0")}-${seed}.segment`;
