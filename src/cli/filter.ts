import { LimitError, LineList } from "../match/list.ts";
import { decode, stripAnsi } from "../match/rewrite.ts";
import type { Config } from "../options/config.ts";
import { HeaderLines } from "../picker/header-lines.ts";

const BATCH_LINES = 2048;

/** With `--with-nth`, fzf prints a line as it came, less any colour codes under `--ansi`. */
function* originals(list: LineList, indices: Uint32Array, ending: number, ansi: boolean): Generator<Uint8Array> {
  const terminator = Uint8Array.of(ending);
  for (let first = 0; first < indices.length; first += BATCH_LINES) {
    const pieces: Uint8Array[] = [];
    for (const index of indices.subarray(first, first + BATCH_LINES)) {
      const line = list.bytes(index);
      pieces.push(ansi ? Buffer.from(stripAnsi(decode(line))) : line, terminator);
    }
    yield Buffer.concat(pieces);
  }
}

/**
 * Does what `fzf --filter` does, and returns its exit status. Input over a limit is cut there:
 * the matches so far are written, and then the `LimitError` is thrown.
 */
export async function filter(
  { match, filter: query = "", print0, printQuery, sync, headerLines }: Config,
  input: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  write: (bytes: Uint8Array) => void,
): Promise<number> {
  // fzf honours --no-sort only when it can print while it reads.
  const sort = match.sort !== false || match.tac === true || sync === true;
  // One search would be over before a worker had started.
  const list = new LineList({ ...match, sort }, { cache: false, threads: 1 });
  list.keepOnlyFor(query);
  const ending = print0 ? 0 : 10;
  if (printQuery) write(Buffer.from(query + String.fromCharCode(ending)));

  let overflow: LimitError | undefined;
  try {
    const header = new HeaderLines(headerLines, match.read0);
    for await (const chunk of input) list.write(header.strip(chunk));
    list.end();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    overflow = error;
  }
  const { total, indices } = await list.search(query);
  const blocks =
    match.withNth === undefined ? list.print(indices, ending) : originals(list, indices, ending, match.ansi === true);
  for (const block of blocks) write(block);
  if (overflow) throw overflow;
  return total > 0 ? 0 : 1;
}
