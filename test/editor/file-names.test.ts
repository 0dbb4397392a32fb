import { existsSync } from "node:fs";
import { encodeBytes } from "../../src/system/bytes.ts";
import { expect, test } from "../support/fixtures.ts";

const NAMES = [
  "pages/[id].tsx",
  "($lang).ts",
  "$HOME",
  "a%b#c",
  "%",
  "+x",
  "-x",
  "-",
  "~",
  "~root/y",
  "log_09:15.py",
  `it's "quoted"`,
  "two\nlines",
  "bad\udcff\udce9byte",
  "`touch ran`",
  "a|b !touch ran",
  "*",
  "back\\slash",
  " spaced ",
  "esc\x1b[31mape",
];

test("any name is one row, is previewed and opens; nothing in it is expanded or run", async ({
  editor,
  project,
  picker,
}) => {
  for (const [i, name] of NAMES.entries()) project.write({ [`${i}/${name}`]: `content ${i}.\n` });
  for (const [i, name] of NAMES.entries()) {
    await editor.command(`cd ${project.path(`${i}`)}`);
    for (const command of ["files", "files --sink=edit"]) {
      await picker.open(command, "1/1");
      await expect.poll(picker.preview).toEqual([`content ${i}.`]);
      expect(await picker.rows()).toHaveLength(1);
      await editor.type("<CR>");
      await expect.poll(editor.lines, { message: name }).toEqual([`content ${i}.`]);
      await expect.poll(picker.isOpen).toBe(false);
      const opened = await editor.lua(
        `return (vim.api.nvim_buf_get_name(0):gsub(".", function(c) return ("%02x"):format(c:byte()) end))`,
      );
      expect(opened, name).toBe(encodeBytes(project.path(`${i}/${name}`)).toString("hex"));
      await editor.command("bwipeout");
    }
    expect(existsSync(project.path(`${i}/ran`))).toBe(false);
  }
  expect(await editor.messages()).not.toMatch(/E\d+|tsfzf:/);
});

test("control characters and stray bytes are shown as symbols, also for buffers", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ "two\nlines\udcff": "x\n" });
  await picker.open("files", "1/1");
  expect(await picker.rows()).toEqual(["two␊lines\ufffd"]);
  await editor.type("<CR>");
  await picker.open("buffers", "1/1");
  expect(await picker.rows()).toEqual([expect.stringMatching(/% two␊lines\ufffd$/)]);
});

test("a composed é finds a name that holds e plus an accent, and opens its bytes", async ({
  editor,
  project,
  picker,
}) => {
  project.write({ "cafe\u0301.txt": "decomposed\n", "cafx.txt": "" });
  await picker.open("files", "2/2");
  await editor.type("caf\u00e9");
  await picker.counts("1/2");
  await editor.type("<CR>");
  await expect.poll(editor.bufferName).toBe("cafe\u0301.txt");
});

const SOURCE = `${"\n".repeat(11)}é日本xyz\n`;

test.for([
  ["src/a.c:12:5", [12, 5]],
  ["src/a.c:12:", [12, 1]],
  ["./src/a.c", [1, 1]],
  ["FOLDER/src/a.c:12:5", [12, 5]],
  ["a.c:999:999", [12, 6]],
] as const)("typing %s opens the file at %j", async ([query, position], { editor, project }) => {
  project.write({ "src/a.c": SOURCE, "src/abc.cc": "", "lib/src/a.c": "" });
  await editor.type(`:Tsfzf<CR>${query.replace("FOLDER", project.folder)}<CR>`);
  await expect.poll(editor.bufferName).toBe("src/a.c");
  expect(await editor.eval("[line('.'), charcol('.')]")).toEqual(position);
});

test("a real name with colons wins over a position", async ({ editor, project }) => {
  project.write({ "a.c": SOURCE, "a.c:12": "one\ntwo\n" });
  await editor.type(":Tsfzf<CR>a.c:12<CR>");
  await expect.poll(editor.bufferName).toBe("a.c:12");
  await editor.type(":bwipeout<CR>:Tsfzf<CR>a.c:12:2<CR>");
  await expect.poll(() => editor.eval("[bufname(), line('.')]")).toEqual(["a.c:12", 2]);
});
