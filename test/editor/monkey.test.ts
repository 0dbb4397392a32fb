// Random keys, resizes, opens and closes. To explore: TSFZF_TEST_SEEDS=10-20.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { seeded } from "../bench/measure.ts";
import type { Editor } from "../support/editor.ts";
import { descendants, expect, NO_LEFTOVERS, PickerView, type Project, root, test } from "../support/fixtures.ts";
import { seeds } from "../support/seeds.ts";

type Keys = Record<string, string>;
const manifest: { keys: Keys; providers: Record<string, { name: string; internal: boolean; keys: Keys }> } = JSON.parse(
  readFileSync(join(root, "dist/manifest.json"), "utf8"),
);
const COMBINED = ["buffers+files+grep", "git_status+todo+args", "tabs+git_log_grep+lines", "git_hunks+quickfix+marks"];
const SINGLE = Object.values(manifest.providers).filter(({ internal }) => !internal);
const PROVIDERS = [
  ...SINGLE,
  ...COMBINED.map((name) => {
    const parts = SINGLE.filter((part) => name.split("+").includes(part.name));
    return { name, keys: Object.assign({}, ...parts.map(({ keys }) => keys)) as Keys };
  }),
];
/** So many providers share an editor, where each meets what the others have left. */
const TROOP = 12;
const RUNS = seeds({ all: 2 }).flatMap((seed) =>
  Array.from({ length: Math.ceil(PROVIDERS.length / TROOP) }, (_, index) => {
    const providers = PROVIDERS.slice(index * TROOP, (index + 1) * TROOP);
    return [seed, providers[0]!.name, providers.at(-1)!.name, providers] as const;
  }),
);

/** Their items lie in the project and run no command. All others are only browsed. */
const MAY_ACT =
  /^(files|smart|recent|filer|i?grep|todo|git_(?!worktrees).*|buffers|windows|tabs|args|messages|quickfix_history|tagstack|su(per|b)types|b?lines|marks|jumps|changes|quickfix|loclist|undo|spell|symbols|treesitter|tags|proj_tags|dumb_jump|terminals|scrollback|complete_.*)$/;
const ACTS = /^(accept|quickfix)/;
const LEAVES_THE_PROJECT = /ascend|parent|switch-provider/;
/** No slash, dot or tilde, so no typed name leads out of the project. `y` and `n` answer questions. */
const LETTERS = [..."aaeelty n'é文"];
const TERMINAL_VERBS = ["new", "toggle", "toggle", "show", "hide", "kill", "next", "prev", "first", "last", "zoom"];
const ALL_KEYS = [...new Set([manifest, ...PROVIDERS].flatMap(({ keys }) => Object.keys(keys)))];
/** Neovim's own words for a letter typed into a read-only window, and for a split on a tiny screen. */
const DESERVED = /^E21:|E36:/;
/** What Neovim prints when CTRL-C lands in a callback of its own. */
const ITS_OWN_INTERRUPT = /^.*runtime\/lua\/vim\/\S+ Keyboard interrupt\nstack traceback:(\n\t.*)*/gm;
const A_FAULT =
  /E\d+:|stack traceback|\.lua:\d+|TypeError|RangeError|AbortError|disposed|Warning:|the host (ended|froze)/;

function keysFor({ name, keys }: (typeof PROVIDERS)[number]): string[] {
  const acts = name.split("+").every((part) => MAY_ACT.test(part));
  const bound = Object.entries({ ...manifest.keys, ...keys });
  const allowed = bound.filter(([key, action]) =>
    acts ? !LEAVES_THE_PROJECT.test(action) : !ACTS.test(action) && !keys[key],
  );
  const often = allowed.filter(([key, action]) => keys[key] || /^(accept|help|reload|toggle|focus)/.test(action));
  return [...allowed, ...often, ...often].map(([key]) => key);
}

function furnish(project: Project): Record<string, string> {
  const code = "int late(int all) {\n  return all; // TODO: tell a tale\n}\n";
  project.write({
    "alpha.c": code,
    "lib/late.lua": "local function tale() end -- FIXME(é): late\n",
    "lib/é 文.txt": "a tale\n".repeat(300),
  });
  project.write({ "../home/.gitconfig": "[user]\nname = A\nemail = a@example.com\n" });
  const git = (...args: string[]) => project.run("git", "-c", "user.name=A", "-c", "user.email=a@example.com", ...args);
  for (const command of ["init -q", "add .", "commit -qm first", "tag early", "branch later"])
    git(...command.split(" "));
  project.write({ "alpha.c": `${code}// late\n`, "new.txt": "all new\n" });
  // Whatever is typed into a terminal is echoed, and never run.
  const shell = join(project.scratch, "shell");
  writeFileSync(shell, "#!/bin/sh\nexec cat\n", { mode: 0o755 });
  return { SHELL: shell };
}

/** Gives the editor's own lists something to show. */
async function stock(editor: Editor): Promise<void> {
  await editor.lua(`
    vim.cmd("silent! %argdelete | silent argadd alpha.c lib/* | tab split | tabfirst | echomsg 'a late tale'")
    local entries = { { filename = "alpha.c", lnum = 2, text = "all" }, { filename = "new.txt", lnum = 9, text = "late" } }
    vim.fn.setqflist(entries)
    vim.fn.setloclist(0, entries)
    vim.fn.settagstack(0, { items = { { tagname = "late", from = { vim.fn.bufnr(), 2, 3, 0 } } } }, "r")`);
}

async function serveTypes(editor: Editor, project: Project): Promise<void> {
  const range = { start: { line: 0, character: 4 }, end: { line: 0, character: 8 } };
  const uri = pathToFileURL(project.path("alpha.c")).href;
  const types = ["late", "tale"].map((name) => ({ name, kind: 5, uri, range, selectionRange: range }));
  await editor.command(`luafile ${join(root, "test/support/language-server.lua")}`);
  await editor.lua("start_server('types', 'utf-16', ...)", {
    "textDocument/prepareTypeHierarchy": types.slice(0, 1),
    "typeHierarchy/supertypes": types,
    "typeHierarchy/subtypes": types,
  });
}

/** Answers whatever asks, until the editor has worked through all keys. */
async function calm(editor: Editor): Promise<void> {
  const arrived = async () => {
    await editor.type("<Esc><C-\\><C-n><F21>");
    await sleep(10);
    const { mode, blocking } = await editor.request<{ mode: string; blocking: boolean }>("nvim_get_mode");
    const answer = !blocking && mode[0] === "n" && editor.eval("g:calm").catch(() => {});
    return (await Promise.race([answer, sleep(200)])) === 1;
  };
  await expect.poll(arrived, { timeout: 15_000 }).toBe(true);
}

test.for(RUNS)(
  "a monkey with seed %i causes no error and leaves nothing behind, from %s to %s",
  async (run, { launch, project, onTestFailed }) => {
    const [seed, , , providers] = run;
    const editor = await launch({ env: furnish(project), args: ["-n", "--cmd", "set nomore noautoread", "alpha.c"] });
    const picker = new PickerView(editor);
    // A key that misses the picker must not become a command, or edit the path that a question offers.
    for (const key of [...ALL_KEYS, ...LETTERS.map((letter) => letter.replace(" ", "<Space>"))]) {
      const modes = /^<(CR|Esc|C-c)>$/.test(key) ? "n" : /^<(?!Space)/.test(key) ? "nxic" : "nx";
      for (const mode of modes) await editor.command(`${mode}noremap ${key} <Cmd><CR>`);
    }
    // One key stands for each command, because a question would swallow the start of a typed one.
    for (const mode of "nxict") {
      await editor.command(`${mode}noremap <F20> <Cmd>execute remove(g:commands, 0)<CR>`);
      await editor.command(`${mode}noremap <F21> <Cmd>let g:calm = 1<CR>`);
    }
    await editor.command("autocmd FileChangedShell * let v:fcs_choice = 'reload'");
    await serveTypes(editor, project);
    const random = seeded(Math.imul(1000 * seed + PROVIDERS.indexOf(providers[0]!), 0x9e3779b1));
    const pick = <T>(choices: T[]) => choices[random(choices.length)]!;
    const host = await picker.hostPid();

    let story = "";
    onTestFailed(() => console.error(`${story}\nsignal: ${editor.child.signalCode}\n${editor.screen}`));
    for (const provider of providers) {
      await stock(editor);
      const keys = keysFor(provider);
      const open = () => `<Cmd>Tsfzf${pick(["", "", "!"])} ${provider.name}<CR>`;
      const steps: string[] = [];
      for (let step = 0; step < 24; step++) {
        const roll = step === 0 ? 0 : random(100);
        if (roll < 10) steps.push(open());
        else if (roll < 12) steps.push(`<Cmd>Tsfzf resume ${provider.name}<CR>`);
        else if (roll < 14) steps.push("<Cmd>lua require('tsfzf').close()<CR>");
        else if (roll < 19) steps.push(`<Cmd>Tsfzf term ${pick(TERMINAL_VERBS)}<CR>`);
        else if (roll < 21)
          steps.push(`<Cmd>silent! ${pick(["close", "wincmd w", "tabnew", "tabnext", "stopinsert"])}<CR>`);
        else if (roll < 26) steps.push(`resize ${pick([20, 45, 80, 160])} ${pick([5, 12, 24, 45])}`);
        else if (roll < 45) steps.push(`pause ${random(40)}`);
        else steps.push(pick(roll < 58 ? LETTERS : keys));
      }
      story = steps.join(" ");
      const commands = steps.flatMap((step) => /^<Cmd>(.*)<CR>$/.exec(step)?.[1] ?? []);
      await editor.lua("vim.g.commands, vim.g.calm = ..., 0", commands);
      for (const step of steps) {
        const [verb, first, second] = step.split(" ");
        if (verb === "pause") await sleep(Number(first));
        // An editor that is asking a question answers later.
        else if (verb === "resize") editor.resize(Number(first), Number(second)).catch(() => {});
        else await editor.type(step.startsWith("<Cmd>") ? "<F20>" : step);
      }
      await calm(editor);
      await editor.typed("<Cmd>lua require('tsfzf').close()<CR><C-\\><C-n><Cmd>Tsfzf! term hide<CR>");
      await editor.resize(160, 45);
      await editor.command("tabnew | Tsfzf log");
      // The log also has the tracebacks of fair refusals. Its "Error:" lines are what the user was told.
      const logged = (await editor.lines()).filter((line) => /Error:|Warning:|the host/.test(line));
      const said = [...logged, ...(await editor.messages()).replace(ITS_OWN_INTERRUPT, "").split("\n")];
      expect(said.filter((line) => A_FAULT.test(line) && !DESERVED.test(line))).toEqual([]);
      await editor.command(`close | tabonly! | cd ${project.folder} | edit! alpha.c | messages clear`);
      // An accepted commit is the user's to keep. Unlike the picker's buffers, it is listed.
      await editor.lua(`for _, info in ipairs(vim.fn.getbufinfo({ buflisted = 1 })) do
      if vim.bo[info.bufnr].buftype == "nofile" then vim.cmd.bwipeout(info.bufnr) end
    end`);
      await expect.poll(picker.leftovers).toEqual(NO_LEFTOVERS);
    }

    await editor.typed("<Cmd>Tsfzf! term kill<CR>");
    await expect
      .poll(() => editor.eval('filter(getbufinfo(), \'getbufvar(v:val.bufnr, "&bt") ==# "terminal"\')'))
      .toEqual([]);
    await expect
      .poll(() =>
        descendants(editor.child.pid!).filter(
          ({ pid, command }) => pid !== host && !command.includes("tsfzf-undertaker"),
        ),
      )
      .toEqual([]);
  },
);
