import { expect } from "../support/fixtures.ts";
import { test } from "../support/terminals.ts";

const PYTHON = `class Demo:
    def total(numbers):
        text = """a

  b"""

        result = len(text)
        for n in numbers:

            result += n
# a comment
        return result
    if total([1]) < 0:
        pass

    else:
        print("else", "ran")
    print("total", total([
        10, 20,

    ]))
`;

test("blocks arrive whole in Python, Node and shells", async ({ editor, term, project }) => {
  project.write({
    "block.txt": PYTHON,
    "chain.js":
      "const sum = [1, 2]\n  .map((n) => n * 21)\n\n  .at(-1);\nconsole.log('sum', sum, `a\n  b\nc`.length)\n",
    "loop.sh": 'for n in 1 2; do\n\techo "n$n"\n\ndone\n',
    "columns.txt": "xx echo one; yy\nxx echo two; echo three\n    a\n      b\n",
  });
  await editor.command("edit block.txt");
  await editor.typed(":2,$Tsfzf term new --name=py python3<CR>");
  await term.prints("py", /else ran[\s\S]*total 36/);
  expect(await term.output("py")).not.toContain("Error");
  await term.run("hide");
  await term.run("send --name=py print(47 % 5, 'x' * 2)");
  await term.prints("py", "2 xx");
  await term.isIn("- n");

  await term.run("new! --silent --name=js node");
  await term.prints("js", /^>/m);
  await editor.typed(":edit chain.js<CR>:%Tsfzf term send<CR>");
  await term.prints("js", "sum 42 7");
  expect(await term.output("js")).not.toMatch(/Error|Invalid/);

  await editor.command("edit loop.sh");
  project.write({ "../home/.zshrc": "" });
  for (const shell of ["sh", "bash", "zsh"]) {
    await editor.typed(`:%Tsfzf term new --silent --name=${shell} --shell=${shell}<CR>`);
    await term.prints(shell, /n1\nn2/);
  }
  await term.run("new --silent --name=fish --shell=fish");
  await editor.lua(`require("tsfzf.term").send({ name = "fish", text = "for n in 1 2\\n\\techo n$n\\n\\nend\\n" })`);
  await term.prints("fish", /n1\nn2/);

  await term.run("new --silent --name=cat stty -echo; printf '\\033[?2004hready\\n'; cat -v");
  await editor.typed(":edit columns.txt<CR>w<C-v>j8l:Tsfzf term send<CR>");
  await term.prints("cat", /ready\n\^\[\[200~echo one;\necho two;\^\[\[201~$/);
  await editor.typed("gg0w<C-v>j$<Cmd>Tsfzf term send<CR>");
  await term.prints("cat", /~echo one; yy\necho two; echo three\^/);
  await editor.typed(":1,2Tsfzf term send<CR>:3,4Tsfzf! term send<CR>3G:Tsfzf term send<CR>");
  await term.prints("cat", /~xx echo one; yy\n.*\n.*~a\n {2}b\^.*\n {4}a$/);
  await editor.lua(`require("tsfzf.term").send({ text = "\\27" })`);
  await term.prints("cat", /\n\^\[$/);
  expect(await editor.messages()).toBe("");
});

test("Enter follows a block, though the prompt is being marked as fish marks it", async ({ editor, term, project }) => {
  // Until a TermRequest is handled, Neovim holds back its own pastes, but not what is written to the job.
  project.write({
    "asks.sh": String.raw`stty -echo
      printf '\033[?1004;20'; sleep 0.1; printf '04hready> '; read line
      printf '\033]133;A\007\033]133;B\007'; head -n 2 | cat -v
      printf '\033[?2004lplain> '; exec cat -v`,
  });
  await term.run("new --silent --name=asks sh asks.sh");
  await term.prints("asks", "ready>");
  await editor.lua(`
    local function send() require("tsfzf.term").send({ name = "asks", text = "a\\27\\nb" }) end
    vim.api.nvim_create_autocmd("TermRequest", { once = true, callback = send })
    require("tsfzf.term").send({ name = "asks", text = "go" })`);
  await term.prints("asks", "ready> ^[[200~a\nb^[[201~\nplain>");
  await editor.lua(`require("tsfzf.term").send({ name = "asks", text = "c\\nd" })`);
  await term.prints("asks", /plain> c\nd$/);
});
