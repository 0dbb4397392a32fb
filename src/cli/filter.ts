import { parseDelimiter, parseTemplate } from "../match/fields.ts";
import { LimitError, LineList } from "../match/list.ts";
import { decode, stripAnsi } from "../match/rewrite.ts";
import type { Config } from "../options/config.ts";
import { Window } from "../picker/list/tail.ts";
import { HeaderLines } from "./header-lines.ts";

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

/** The report of --bench. */
async function timesOf(list: LineList, query: string, milliseconds: number, ingestion: number): Promise<string> {
  const times = { count: 0, sum: 0, min: Number.POSITIVE_INFINITY, max: 0 };
  let matches = 0;
  while (times.sum < milliseconds) {
    const start = performance.now();
    matches = (await list.search(query)).total;
    const time = performance.now() - start;
    Object.assign(times, {
      count: times.count + 1,
      sum: times.sum + time,
      min: Math.min(times.min, time),
      max: Math.max(times.max, time),
    });
  }
  const [avg, min, max, read, total, share] = [
    times.sum / times.count,
    times.min,
    times.max,
    ingestion,
    times.sum / 1000,
    (100 * matches) / (list.size || 1),
  ].map((figure) => figure.toFixed(2));
  return `  ${times.count} iterations  avg: ${avg}ms  min: ${min}ms  max: ${max}ms  total: ${total}s  items: ${list.size}  matches: ${matches} (${share}%)  ingestion: ${read}ms\n`;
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
  const { match, filter: query = "", print0, printQuery, sync, headerLines, acceptNth, tail, bench } = config;
  // fzf honours --no-sort only when it can print while it reads.
  const sort = match.sort !== false || match.tac === true || sync === true;
  // One search would be over before a worker had started.
  const list = new LineList({ ...match, sort }, { cache: false, threads: config.threads ?? (bench ? undefined : 1) });
  // {n} counts the lines that do not match as well.
  if (!acceptNth?.includes("{n}") && !bench) list.keepOnlyFor(query);
  const start = performance.now();
  const ending = print0 ? 0 : 10;
  if (printQuery) write(Buffer.from(query + String.fromCharCode(ending)));

  let overflow: LimitError | undefined;
  try {
    const header = new HeaderLines(headerLines, match.read0);
    // As in fzf, a filter that prints while it reads has no tail.
    const window = tail && sort ? new Window(tail, 0, match.read0 ? 0 : 10) : undefined;
    for await (const chunk of input) {
      if (window) window.add(header.strip(chunk));
      else list.write(header.strip(chunk));
    }
    if (window) list.write(window.end().bytes);
    list.end();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    overflow = error;
  }
  if (bench) {
    write(Buffer.from(await timesOf(list, query, bench, performance.now() - start)));
    return 0;
  }
  const { total, indices } = await list.search(query);
  const rewrite = rewriteOf(config);
  const blocks = rewrite ? rewritten(list, indices, ending, rewrite) : list.print(indices, ending);
  for (const block of blocks) write(block);
  if (overflow) throw overflow;
  return total > 0 ? 0 : 1;
}
