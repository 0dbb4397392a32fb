// Cuts a list of files into the work of one ripgrep each.
import type { Listed } from "./listing.ts";

/** In bytes searched: what opening a file costs, and the size of one that has not been looked at. */
const [OPENING_COST, USUAL_SIZE] = [8192, 16_384];
/** Less is searched sooner than another process starts. */
const MIN_COST = 12 * 2 ** 20;
const MAX_COST = 128 * 2 ** 20;
/** Well under macOS's limit of 1 MiB for a command line, at three bytes to a character. */
const ARGUMENT_CHARACTERS = 200_000;

export const costOf = ({ size = USUAL_SIZE }: Listed): number => size + OPENING_COST;

/** The first batches are small, so that rows come soon. So are the last, so that all lanes end together. */
export function* batchesOf(files: readonly Listed[], lanes: number): Generator<Listed[]> {
  const total = files.reduce((sum, file) => sum + costOf(file), 0);
  for (let [next, done] = [0, 0]; next < files.length; ) {
    const share = Math.max(MIN_COST, Math.min(MAX_COST, 2 * done, (total - done) / lanes));
    const [start, end] = [next, total - done < 1.5 * MIN_COST ? total : done + share];
    // Each argument also takes a pointer and a NUL.
    for (let room = ARGUMENT_CHARACTERS; next < files.length && done < end && room > 0; next++) {
      done += costOf(files[next]!);
      room -= files[next]!.path.length + 9;
    }
    yield files.slice(start, next);
  }
}
