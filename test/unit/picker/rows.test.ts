import { expect, test } from "vitest";
import { renderRow } from "../../../src/picker/rows.ts";

test("a hit that scrolls into view keeps its file name and line", () => {
  const text = `deep/folder/name.c:12:40: ${"x".repeat(39)}needle`;
  const item = { text, path: "deep/folder/name.c", line: 12 };
  const { text: row, spans } = renderRow(item, text, [text.length - 6, text.length - 1], 30);
  expect(row).toBe(`name.c:12:…${"x".repeat(13)}needle`);
  expect(Buffer.from(row).toString("utf8", spans.at(-2)![0], spans.at(-1)![1])).toBe("needle");
});
