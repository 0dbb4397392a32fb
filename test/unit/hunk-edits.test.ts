import {
  discardHunks,
  endsOfIndex,
  readHunks,
  refit,
  stageHunks,
  unstageHunks,
} from "../../src/providers/git/hunk-edits.ts";
import type { Hunk } from "../../src/providers/git/patch.ts";
import { Repository } from "../../src/providers/git/repository.ts";
import { seeded } from "../bench/measure.ts";
import { expect, test } from "../support/repository.ts";

const FILES = 60;
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** The model: the old text, with each of the hunks' line ranges taken from the new one. */
function withHunks(before: string, after: string, hunks: Hunk[]): string {
  const lines = linesOf(before);
  for (const hunk of hunks.toReversed()) {
    const taken = linesOf(after).slice(hunk.new.line - 1, hunk.new.line - 1 + hunk.new.count);
    lines.splice(hunk.old.line - 1, hunk.old.count, ...taken);
  }
  return lines.join("");
}

test.for(["stage", "unstage", "discard"] as const)(
  "%s changes exactly the chosen hunks",
  async (verb, { git, project }) => {
    const random = seeded(verb.length);
    const files = Array.from({ length: FILES }, (_, i) => {
      const block = Array.from({ length: 7 + random(6) }, () => ["a\n", "b\n", "\n", "c\r\n"][random(4)]);
      const lines = Array.from({ length: 2 + random(6) }, () => block).flat();
      const before = lines.join("") + ["", "end"][random(2)];
      const [offset, added] = [random(block.length), ["new\n", "a\n"][random(2)]];
      for (let at = lines.length - block.length; at >= 0; at -= block.length) {
        if (random(3) > 0) lines.splice(at + offset, random(4) === 0 ? 1 : 0, added);
      }
      const top = random(2) ? "top\n".repeat(block.length) : "";
      return { name: `f${i}`, before, after: top + lines.join("") + ["", "end"][random(2)] };
    });
    git.commit("base", Object.fromEntries(files.map(({ name, before }) => [name, before])));
    project.write(Object.fromEntries(files.map(({ name, after }) => [name, after])));
    const staged = verb === "unstage";
    if (staged) git.run("add", "--all");

    const repository = new Repository(project.folder);
    const all = await readHunks(repository, endsOfIndex(staged), []);
    const chosen = all.filter(() => random(2));
    expect(chosen.length).toBeGreaterThan(FILES / 2);
    const change = { stage: stageHunks, unstage: unstageHunks, discard: discardHunks }[verb];
    await change(await refit(chosen.toReversed(), repository, staged, []), repository);

    git.run("checkout-index", "--all", "--prefix=../index/");
    for (const { name, before, after } of files) {
      const kept = all.filter((hunk) => hunk.path === name && chosen.includes(hunk) === (verb === "stage"));
      const changed = withHunks(before, after, kept);
      const wanted = verb === "discard" ? [before, changed] : [changed, after];
      expect([git.read(`../index/${name}`), git.read(name)], name).toEqual(wanted);
    }
  },
);
