import { expect, test } from "vitest";
import type { Item } from "../../../src/contract/item.ts";
import { renderRow } from "../../../src/views/neovim/rows.ts";

test("a hit that scrolls into view keeps its file name and line", () => {
  const text = `deep/folder/name.c:12:40: ${"x".repeat(39)}needle`;
  const item = { text, path: "deep/folder/name.c", line: 12 };
  const { text: row, spans } = renderRow(item, text, [text.length - 6, text.length - 1], 30);
  expect(row).toBe(`de…r/name.c:12:…${"x".repeat(8)}needle`);
  expect(Buffer.from(row).toString("utf8", spans.at(-2)![0], spans.at(-1)![1])).toBe("needle");
});

test("a scrolled row keeps what names it, and a long suffix ends in an ellipsis", () => {
  const shown = (item: Item, wanted: string) => {
    const at = item.text.indexOf(wanted);
    return renderRow(
      item,
      item.text,
      Array.from(wanted, (_, i) => at + i),
      40,
    ).text;
  };
  const words = "one two three four five six seven eight nine ten";
  expect(shown({ text: `1a2b3c4 ${words}`, lead: 8 }, "ten")).toBe("1a2b3c4 …r five six seven eight nine ten");
  const hit = { text: `kernel/sched/deep/core.c:12: ${words}`, path: "kernel/sched/deep/core.c", line: 12 };
  expect(shown(hit, "three")).toBe("kern…eep/core.c:12: … two three four fi…");
  expect(shown(hit, "ten")).toBe("kern…eep/core.c:12: …even eight nine ten");
  expect(shown({ text: "main", suffix: [[`  ${words}`]] }, "main")).toBe("main  one two three four five six seven…");
});
