import { expect, test } from "vitest";
import { inColumns } from "../../../src/providers/editor/columns.ts";
import { asPattern } from "../../../src/providers/editor/history.ts";
import { parsePages } from "../../../src/providers/editor/man.ts";

test("columns align by screen cells, and an empty one takes no room", () => {
  const rows = inColumns([{ name: "文" }, { name: "abc" }], ({ name }) => [[name], [""], ["x", "Group"]]);
  expect(rows).toMatchObject([
    { text: "文   x", spans: [[4, 5, "Group"]] },
    { text: "abc  x", spans: [[5, 6, "Group"]] },
  ]);
});

test.for([
  ["man-db", "vi (1)               - edit - fast (really)\nview (1)  - edit - fast (really)"],
  ["macOS", "vi(1), view(1)   - edit - fast (really)\nvi(1) - edit - fast (really)"],
  ["mandoc", "vi, view, -x(1) - edit - fast (really)"],
])("the page list of %s is read", ([, listing]) => {
  const summary = "edit - fast (really)";
  expect(parsePages(listing)).toEqual(["vi", "view"].map((name) => ({ name, section: "1", summary })));
});

test.for([
  ["a/path", "a\\/path"],
  ["a\\/path", "a\\/path"],
  ["[/]x", "[/]x"],
  ["end/e+1", "end/e+1"],
])("the search %s is typed as %s", ([search, typed]) => {
  expect(asPattern(search)).toBe(typed);
});
