/** Cuts a stream into records, a batch for each chunk. The last one needs no end. */
export async function* splitRecords(chunks: AsyncIterable<Buffer>, end: RegExp): AsyncGenerator<Buffer[]> {
  let rest = "";
  const bytesOf = (record: string) => Buffer.from(record, "latin1");
  for await (const chunk of chunks) {
    const records = (rest + chunk.toString("latin1")).split(end);
    rest = records.pop()!;
    yield records.map(bytesOf);
  }
  if (rest) yield [bytesOf(rest)];
}
