import { expect, test } from "vitest";
import { parseAnsi } from "../../../src/system/ansi.ts";
import { Previews } from "../../../src/views/neovim/previews.ts";

test("a read that never ends, as on a stalled mount, gets a note and holds up no other preview", async () => {
  const shown: string[][] = [];
  const preview = ({ text }: { text: string }) => (text === "stalled" ? new Promise(() => {}) : { lines: [text] });
  const editor = { tell: (_: string, frame: { lines: string[] }) => shown.push(frame.lines) };
  const previews = new Previews({ preview } as never, { editor, options: {} } as never);
  const request = { query: "", signal: new AbortController().signal };
  previews.showItem({ text: "stalled" }, request, { previewRows: 10 } as never);
  await expect.poll(() => shown).toEqual([["Reading…"]]);
  previews.showItem({ text: "fine" }, request, { previewRows: 10 } as never);
  await expect.poll(() => shown.at(-1)).toEqual(["fine"]);
});

test("colour codes become spans, carry over lines, and other codes vanish", () => {
  const output = "a\x1b[1;31mb\nc\x1b[22;48;5;200md\x1b[38;2;1;2;255;49me\x1b[0m\x1b[K\x1b]8;;url\x07f\x1b[104mg\r\n";
  expect(parseAnsi(output)).toEqual({
    lines: ["ab", "cdefg"],
    spans: [
      [[1, 2, "TsfzfAnsi.1..b"]],
      [
        [0, 1, "TsfzfAnsi.1..b"],
        [1, 2, "TsfzfAnsi.1.200."],
        [2, 3, "TsfzfAnsi.x0102ff.."],
        [4, 5, "TsfzfAnsi..12."],
      ],
    ],
  });
});
