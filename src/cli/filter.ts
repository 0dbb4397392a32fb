import { parseDelimiter, parseTemplate } from "../match/fields.ts";
import { LimitError, LineList } from "../match/list.ts";
import { decode, stripAnsi } from "../match/rewrite.ts";
import type { Config } from "../options/config.ts";
import { HeaderLines } from "../picker/list/header-lines.ts";

const BATCH_LINES = 2048;

type Rewrite = (line: Uint8Array, index: number) => Uint8Array;

/** What to print for a line as it came, unless that is the text that was matched. */
function rewriteOf({ match, acceptNth, headerLines = 0 }: Config): Rewrite | undefined {
  const plain = (line: Uint8Array) => (match.ansi ? stripAnsi(decode(line)) : decode(line));
  if (acceptNth !== undefined) {
    const splitter = parseDelimiter(match.delimiter);
    const fields = parseTemplate(acceptNth, splitter, false);
    return (line, index) => Buffer.from(splitter.stripDelimiter(fields(plain(line), headerLines + index)));
  }
  if (match.withNth === undefined) return undefined;
  return match.ansi ? (line) => Buffer.from(plain(line)) : (line) => line;
}

function* rewritten(list: LineList, indices: Uint32Array, ending: number, rewrite: Rewrite): Generator<Uint8Array> {
  const terminator = Uint8Array.of(ending);
  for (let first = 0; first < indices.length; first += BATCH_LINES) {
    const pieces: Uint8Array[] = [];
    for (const index of indices.subarray(first, first + BATCH_LINES)) {
      pieces.push(rewrite(list.bytes(index), index), terminator);
    }
    yield Buffer.concat(pieces);
  }
}

/**
 * Does what `fzf --filter` does, and returns its exit status. Input over a limit is cut there:
 * the matches so far are written, and then the `LimitError` is thrown.
 */
export async function filter(
  config: Config,
  input: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  write: (bytes: Uint8Array) => void,
): Promise<number> {
  const { match, filter: query = "", print0, printQuery, sync, headerLines, acceptNth } = config;
  // fzf honours --no-sort only when it can print while it reads.
  const sort = match.sort !== false || match.tac === true || sync === true;
  // One search would be over before a worker had started.
  const list = new LineList({ ...match, sort }, { cache: false, threads: 1 });
  // {n} counts the lines that do not match as well.
  if (!acceptNth?.includes("{n}")) list.keepOnlyFor(query);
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
  const rewrite = rewriteOf(config);
  const blocks = rewrite ? rewritten(list, indices, ending, rewrite) : list.print(indices, ending);
  for (const block of blocks) write(block);
  if (overflow) throw overflow;
  return total > 0 ? 0 : 1;
}
