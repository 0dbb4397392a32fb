// fzf's behaviour where the executable draws in a float. `x` is the bound key, and the input is `seq 9` unless given.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { quote } from "../../src/options/placeholders.ts";
import { expect, root, test } from "../support/fixtures.ts";

interface Case {
  flags: string[];
  /** A command that ends in a pipe, or none for the executable's own walk. */
  input?: string;
  /** Keys, what the screen must show before the next ones, a file to wait for, or a text to click on. */
  steps: (string | RegExp | { file: string } | { click: string })[];
  /** Its lines, joined by blanks. */
  prints: string;
}

const x = (actions: string) => `--bind=x:${actions}`;
const PAST = "printf 'aa\\nbb\\ncc\\n' > past; seq 9 |";

const CASES: Record<string, Case> = {
  "Tab moves only if it marked": { flags: [], steps: ["<S-Tab><S-Tab><CR>"], prints: "1" },
  "execute-multi gets every mark": {
    flags: ["-m", x("execute-multi(echo {} > got)+become(cat got)")],
    steps: ["<S-Tab><S-Tab>x"],
    prints: "1 2",
  },
  "change-multi keeps the marks": { flags: ["-m", x("change-multi")], steps: ["<S-Tab><S-Tab>x<CR>"], prints: "1 2" },
  "the marks count until reload-sync ends": {
    flags: ["-m", x("reload-sync(sleep 30; seq 9)")],
    steps: ["<S-Tab><S-Tab>x<CR>"],
    prints: "1 2",
  },
  "toggle-all frees marks before it sets others": {
    flags: ["-m2", x("pos(4)+select+up+select+toggle-all")],
    steps: ["x<CR>"],
    prints: "1 2",
  },
  "a reload after disable-search is not filtered": {
    flags: ["-q2", x("disable-search+reload(seq 3)")],
    steps: ["x", / 3\/3 /, "<CR>"],
    prints: "1",
  },
  "a transform searches under --disabled": {
    flags: ["--disabled", x("transform:echo +search:2")],
    steps: ["x", / 1\/9 /, "<CR>"],
    prints: "2",
  },
  "a transform's put types the key": { flags: ["--bind=5:transform:echo put"], steps: ["5<CR>"], prints: "5" },
  "change-preview needs no --preview": {
    flags: [x("change-preview(echo seen{})")],
    steps: ["x", /seen1/, "<CR>"],
    prints: "1",
  },
  "zero can preview": { flags: ["--bind=zero:preview(echo none)"], steps: ["z", /none/, "<CR>"], prints: "" },
  "a preview with {q} runs with no match": {
    flags: ["--preview=echo seen{q}"],
    steps: ["z", /seenz/, "<CR>"],
    prints: "",
  },
  "a preview with {+} runs with no match": {
    flags: ["-m", "--preview=echo seen{+}$FZF_MATCH_COUNT"],
    steps: ["<Tab>z", /seen10/, "<CR>"],
    prints: "1",
  },
  "transform-query runs with no match": {
    flags: ["--print-query", x("transform-query(echo was{})")],
    steps: ["zx<CR>"],
    prints: "was",
  },
  "{n} counts the header's lines": { flags: ["--header-lines=2", x("become(echo {n})")], steps: ["x"], prints: "2" },
  "a typed key is named": {
    flags: ["--bind=change:become(echo $FZF_KEY $FZF_ACTION)"],
    steps: ["5"],
    prints: "5 char",
  },
  "change-nth comes round to --nth": {
    input: "printf 'a b\\nb a\\n' |",
    flags: ["-n2", "-qa", x("change-nth(1|)")],
    steps: ["x", /▌ a b/, "x", /▌ b a/, "<CR>"],
    prints: "b a",
  },
  "typing keeps the place in the history": {
    input: PAST,
    flags: ["--history=past", "--print-query"],
    steps: ["<C-p><C-p>z<C-p><CR>"],
    prints: "aa",
  },
  "subwords end at capitals": {
    flags: ["-qfooBarBaz", "--print-query", x("backward-kill-subword")],
    steps: ["x<CR>"],
    prints: "fooBar",
  },
  "yank brings back what cancel cut": { flags: ["-q5", x("cancel")], steps: ["x", / 9\/9 /, "<C-y><CR>"], prints: "5" },
  "CTRL-C ends only the command of execute-silent": {
    // One process does both, since a shell overlooks a signal that comes between two commands.
    flags: [
      x(`execute-silent[exec node -e "fs.writeFileSync('began', ''); setTimeout(Date, 60000)"]+change-prompt(ended)`),
    ],
    steps: ["x", { file: "began" }, "<C-c>", /ended/, "5", / 1\/9 /, "<CR>"],
    prints: "5",
  },
  "an unbound Esc does nothing": { flags: ["--bind=start:unbind(esc)"], steps: ["<Esc>", "5<CR>"], prints: "5" },
  "a walked name with a newline is one item": {
    input: "mkdir in; cd in; touch 'a\nb';",
    flags: [],
    steps: [/ 1\/1 /, "<CR>"],
    prints: "a b",
  },
  "--raw keeps the rows that do not match": {
    flags: ["--raw"],
    steps: ["5", / 1\/9 /, "<C-p>", /▌ 5.*\n.* 4/, "<Up><CR>"],
    prints: "6",
  },
  "--no-input takes no text": { flags: ["--no-input", "--print-query"], steps: ["5<Up><CR>"], prints: " 2" },
  "show-input takes text again": { flags: ["--no-input", x("show-input")], steps: ["4x5<CR>"], prints: "5" },
  "wait holds back the rest of a chain": {
    flags: [x("reload(sleep 0.2; seq 20)+wait+last+accept")],
    steps: ["x"],
    prints: "20",
  },
  "a key that ends a wait still runs its other actions": {
    flags: [x("reload-sync(sleep 30)+wait+accept"), "--bind=esc:cancel+last"],
    steps: ["x", /\(\.\.\)/, "<Esc>", /▌ 9/, "<CR>"],
    prints: "9",
  },
  "a wait ignores keys until Esc ends it, and the picker stays": {
    flags: [x("reload-sync(sleep 30)+wait+accept")],
    steps: ["x", /\(\.\.\)/, "7<CR><Esc>", /9\/9 │/, "5", / 1\/9 /, "<CR>"],
    prints: "5",
  },
  "a click on the header names its word": {
    flags: ["--header=one two", "--bind=click-header:become(echo $FZF_CLICK_HEADER_WORD $FZF_CLICK_HEADER_COLUMN)"],
    steps: [{ click: "two" }],
    prints: "two 5",
  },
  "a NUL in a row takes no cell": {
    input: "printf 'a\\0b\\n' |",
    flags: [],
    steps: [/▌ ab /, "<CR>"],
    prints: "a\0b",
  },
  "a newline in a --read0 row is shown": {
    input: "printf 'a\\nb\\0' |",
    flags: ["--read0"],
    steps: [/▌ a␊b /, "<CR>"],
    prints: "a b",
  },
};

test.for(Object.entries(CASES))("%s", async ([, { input, flags, steps, prints }], { editor, picker, project }) => {
  const command = [join(root, "dist/cli.cjs"), ...flags].map((word) => quote(word, "sh")).join(" ");
  const [draft, output] = ["../draft", "../output"].map((name) => quote(project.path(name), "sh"));
  project.write({ "../run": `${input ?? "seq 9 |"} TSFZF_FLOAT=1 ${command} > ${draft}; mv ${draft} ${output}; cat` });
  await editor.type(":terminal sh ../run<CR>i");
  await editor.sees(/[^⠀-⣿] \d+\/[1-9] /);
  expect(await picker.isOpen()).toBe(true);
  const appears = (name: string) => expect.poll(() => existsSync(project.path(name))).toBe(true);
  for (const step of steps) {
    if (typeof step === "string") await editor.type(step);
    else if (step instanceof RegExp) await editor.sees(step);
    else if ("file" in step) await appears(step.file);
    else {
      const { row, column } = editor.grid.find(step.click);
      await editor.request("nvim_input_mouse", "left", "press", "", 0, row, column);
    }
  }
  await appears("../output");
  expect(project.read("../output").replace(/\n$/, "").replaceAll("\n", " ")).toBe(prints);
});
