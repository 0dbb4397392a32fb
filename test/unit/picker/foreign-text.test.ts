import { expect, test } from "vitest";
import { emptyConfig } from "../../../src/options/config.ts";
import { foreignText } from "../../../src/system/foreign-text.ts";
import { latin1, utf16 } from "../../support/places.ts";

async function read(bytes: Buffer, size: number): Promise<[Buffer, string | undefined]> {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const status = new Map<string, string>();
  const parts = [];
  for await (const part of foreignText(chunks(), { config: emptyConfig(), status })) parts.push(part);
  return [Buffer.concat(parts), status.get("input")];
}

test.for([1, 2, 3, 5, 100])("chunks of %i bytes give the same lines", async (size) => {
  const text = "é文😀\na\rb\n😀";
  const dos = text.replaceAll("\n", "\r\n");
  for (const saved of [Buffer.from(text), Buffer.from(`\ufeff${dos}`), utf16(dos), utf16(text).swap16()]) {
    expect(await read(saved, size)).toEqual([Buffer.from(text), undefined]);
  }
  expect(await read(latin1("a\ncafé"), size)).toEqual([latin1("a\ncafé"), expect.stringContaining("not UTF-8")]);
});
