// Whether two names mean one file. Only device and inode can tell: names differ through links, mounts and case.
import type { BigIntStats } from "node:fs";
import { lstat, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { encodeBytes } from "../../system/bytes.ts";
import { realPath } from "../../system/paths.ts";

/** The entry itself, so a link counts even if it leads nowhere. */
export const entryAt = (path: string) => lstat(encodeBytes(path), { bigint: true }).catch(() => undefined);

export const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** The identity of what a path leads to, if anything. */
export const identityAt = (path: string): Promise<string | undefined> =>
  stat(encodeBytes(path), { bigint: true }).then(identityOf, () => undefined);

/** Whether a path leads to this entry, or to something inside it. */
export async function leadsInto(path: string, entry: BigIntStats): Promise<boolean> {
  for (let place = await realPath(path); ; place = dirname(place)) {
    if ((await identityAt(place)) === identityOf(entry)) return true;
    if (place === dirname(place)) return false;
  }
}
