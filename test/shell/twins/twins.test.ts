// The executable and the real fzf get the same input, flags and keys, and must show and print the same.
import { expect, test } from "../../support/fixtures.ts";
import { seeds } from "../../support/seeds.ts";
import { behaviourCase, type Case, lookCase } from "./cases.ts";
import { compare } from "./twins.ts";

const PATIENCE_MS = 4000;

for (const [name, make] of Object.entries({ looks: lookCase, behaviour: behaviourCase })) {
  test.for(seeds({ few: 16, all: 48 }))(`${name}, with seed %i`, async (seed, { project }) => {
    const given = make(seed);
    const difference = await compare(given, project.folder, PATIENCE_MS);
    expect(difference?.tsfzf, `after ${difference?.after} keys of ${JSON.stringify(given)}`).toEqual(difference?.fzf);
  });
}

const CLICK = (row: number, column: number, button = 0) =>
  `\x1b[<${button};${column};${row}M\x1b[<${button};${column};${row}m`;
/** Presses at the first place, and drags through the others. */
const DRAG = (...places: [row: number, column: number][]) =>
  places.map(([row, column], i) => `\x1b[<${i === 0 ? 0 : 32};${column};${row}M`);
const bind = (actions: string) => `--bind=x:${actions}`;
const SHOW_CLICK = "transform-prompt(env | grep _CLICK_ | sort | cut -d= -f2 | xargs)";

const CHOSEN: Record<string, [flags: string[], keys: string[], input?: string]> = {
  "a colour that is left on holds for the next items": [[], ["\x1b[A", "1"], "open colours"],
  "Tab moves only if it has marked": [[], ["\x1b[Z", "\x1b[Z", "\r"]],
  "execute-multi gets the marks": [
    ["-m", bind("execute-multi(echo {} > $0.$PPID)+transform-header(cat $0.$PPID)")],
    ["\x1b[Z", "\x1b[Z", "x"],
  ],
  "change-multi keeps the marks": [
    ["-m", bind("change-multi")],
    ["\x1b[Z", "\x1b[Z", "x", "\r"],
  ],
  "marks count during reload-sync": [
    ["-m", bind("reload-sync(sleep 9)+accept")],
    ["\x1b[Z", "\x1b[Z", "x"],
  ],
  "toggle-all frees marks before it sets others": [
    ["-m2", bind("pos(4)+select+up+select+toggle-all")],
    ["x", "\r"],
  ],
  "a reload drops a search that is switched off": [["-q2", bind("disable-search+reload(seq 3)")], ["x"]],
  "a transform may start with a plus": [["--disabled", bind("transform:echo +search:2")], ["x"]],
  "put from a transform types the key": [["--bind=5:transform:echo put"], ["5"]],
  "change-preview opens a window": [[bind("change-preview(echo {})")], ["x"]],
  "a preview runs without a match": [["--bind=zero:preview(echo none)"], ["z"]],
  "a preview of the marks runs without a match": [
    ["-m", "--preview=echo {+}"],
    ["\t", "z"],
  ],
  "a transform runs without a match": [[bind("transform-query(echo was{})")], ["z", "x"]],
  "{n} counts the header's lines": [["--header-lines=2", bind("become(echo {n})")], ["x"]],
  "change knows the key that typed": [["--bind=change:become(echo $FZF_KEY $FZF_ACTION)"], ["5"]],
  "an empty choice of change-nth is the first --nth": [["-n2", "-q1", bind("change-nth(1|)")], ["x", "x"], "long"],
  "$FZF_ACTION has fzf's own names": [
    Object.entries({ a: "pos(2)", b: "toggle-in", c: "forward-subword", d: "put", e: "ignore" }).map(
      ([key, action]) => `--bind=${key}:${action}+transform-header(echo $FZF_ACTION)`,
    ),
    [..."abcde"],
  ],
  "{*} has every row under --raw": [["--raw", "-q7", bind("become(echo {*})")], ["x"]],
  "an excluded row stays under --raw, and does not match": [["--raw", bind("exclude")], ["x"]],
  "exclude causes the multi event": [["--bind=multi:change-prompt(m)", bind("exclude")], ["x"]],
  "{n} of --with-nth counts the lines that --tail dropped": [["--tail=5", "--with-nth={n}:{1}"], []],
  "a history action does nothing without --history": [[bind("prev-history+become(echo $FZF_ACTION {q})")], ["1", "x"]],
  "without a match, {*} and {r} are no word, and {} is an empty one": [
    [bind("become(printf %s. a {} b {*} c {r} d {q})")],
    ["z", "x"],
  ],
  "jump does nothing without a match": [[bind("jump")], ["z", "x", "1"]],
  "hide-preview does not hide a preview that comes later": [[bind("hide-preview+change-preview(echo {})")], ["x"]],
  "frozen fields that just fit give way to the ellipsis": [["--freeze-right=2", "--margin=0,15,0,14"], [], "long"],
  "a key of --expect cannot be unbound": [
    ["--expect=y", bind("unbind(y)")],
    ["x", "y"],
  ],
  "a line that becomes the header loses its mark": [
    ["-m", bind("change-header-lines(1)")],
    ["\x1b[Z", "x", "\r"],
  ],
  "a Tab that marks nothing is still the last action": [[bind("become(echo $FZF_ACTION)")], ["\t", "x"]],
  "--color=bw takes the prompt's own colours too": [["--color=bw", "--prompt=\x1b[35ma\x1b[m> "], []],
  "subwords end at capitals": [["-qfooBarBaz", bind("backward-kill-subword")], ["x"]],
  "yank brings back what cancel took": [
    ["-qab", bind("cancel")],
    ["x", "\x19"],
  ],
  "Esc can be unbound": [["--bind=start:unbind(esc)"], ["\x1b", "", "", "", "1"]],
  "--id-nth keeps cursor and marks over a reload": [
    ["-m", "--track", "--id-nth=1", bind("reload-sync(seq 9 -1 1)")],
    ["\x1b[Z", "\x1b[Z", "x", "\r"],
  ],
  "ALT with a digit does nothing": [[], ["\x1b1", "\x1b[99~", "\x1b[1;9X", "2", "\r"]],
  "keys with modifiers have fzf's names": [["--expect=ctrl-alt-shift-up"], ["\x1b[1;8A"]],
  "ALT and CTRL together": [["--expect=ctrl-alt-x,alt-enter"], ["\x1b\x18"]],
  "a paste is one change": [["--bind=change:transform-prompt(echo $FZF_PROMPT.)"], ["\x1b[200~12\x1b[201~"]],
  "a click moves the cursor": [["-m"], [CLICK(5, 4), CLICK(7, 4, 2), "\r"]],
  "a double click accepts": [
    ["--height=8", "--reverse"],
    [CLICK(5, 4), CLICK(5, 4)],
  ],
  "the wheel scrolls what it is over": [["--preview=seq 99"], ["\x1b[<64;4;5M", "\x1b[<65;40;5M"]],
  "a preview that just fills its window scrolls": [["--preview=seq 3", "--preview-window=down,3"], ["\x1b[1;2B"]],
  "dragging the preview's border resizes it, within bounds": [
    ["--preview=seq 99"],
    DRAG([5, 31], [5, 20], [9, 45], [3, 60], [3, 9]),
  ],
  "dragging the list's border resizes a preview above it": [
    ["--preview=seq 99", "--preview-window=up", "--list-border"],
    DRAG([8, 5], [5, 5], [9, 5], [1, 5]),
  ],
  "a preview that asks for all rows leaves the list some": [["--preview=seq 99", "--preview-window=down,99%"], []],
  "header lines keep the colours left on before them": [["--header-lines=2"], [], "open colours"],
  "a header that comes first lies outside the list's border": [["--list-border", "--header=h", "--header-first"], []],
  "so does one beside a prompt with a border": [
    ["--list-border", "--input-border=top", "--header-lines=1"],
    [],
    "long",
  ],
  "a click on the scrollbar scrolls": [[], [CLICK(3, 60)]],
  "a click in the prompt moves its cursor": [["-qabcd"], [CLICK(14, 5), "1"]],
  "a click on the header names its word": [
    ["--header=one two\nthree", `--bind=click-header:${SHOW_CLICK}`],
    [CLICK(11, 8)],
  ],
  "a click on the footer names its word": [["--footer=one two", `--bind=click-footer:${SHOW_CLICK}`], [CLICK(1, 4)]],
  "--info-command words the counter": [["--info-command=echo $FZF_POS: $FZF_INFO"], ["1", "\x1b[A"]],
  "--no-clear leaves the picker": [["--no-clear", "--height=5"], ["\r"]],
};

test.for([
  "--height=45% --border=sharp --info=inline --preview-window=down,30%,sharp",
  "--height=10% --min-height=20+ --border --preview-window=down,border-top",
  "--height=10% --min-height=4+ --preview-window=up",
  "--height=10% --style=full:line --header=h",
  "--border --header=h --header-border=horizontal --preview-window=right,50% --preview-border=line",
  "--height=10% --header-lines=2 --header-border=horizontal",
  "--height=10% --header-lines=2 --header-border=top --layout=reverse-list",
  "--border=right --preview-window=right,20,border-none",
  "--border --list-border --preview-window=right,border-top",
])("a preview is placed alike under %s", async (flags, { project }) => {
  const given: Case = {
    input: "numbers",
    flags: ["--preview=seq 99", ...flags.split(" ")],
    keys: [],
    rows: 40,
    columns: 60,
  };
  const difference = await compare(given, project.folder, PATIENCE_MS);
  expect(difference?.tsfzf).toEqual(difference?.fzf);
});

test.for(Object.keys(CHOSEN))("%s", async (name, { project }) => {
  const [flags, keys, input = "numbers"] = CHOSEN[name];
  const given: Case = { input, flags, keys, rows: 14, columns: 60 };
  const difference = await compare(given, project.folder, PATIENCE_MS);
  expect(difference?.tsfzf, `after ${difference?.after} keys`).toEqual(difference?.fzf);
});
