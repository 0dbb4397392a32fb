import { type Item, keyOf } from "../../contract/item.ts";
import type { Part } from "../../contract/provider.ts";
import { endOfRun } from "../../match/bisect.ts";
import type { ItemList } from "../list/item-list.ts";
import type { Bookmark, Listing } from "../list/listing.ts";

/** Lines that one part has added in a row. They start at `own` in its list, and at `joined` in the whole. */
interface Run {
  part: number;
  own: number;
  joined: number;
}

/** The last of the runs that starts at or before the index. */
function runAt(runs: Run[], side: "own" | "joined", index: number): Run {
  return runs[endOfRun(1, runs.length, (at) => runs[at]![side] <= index) - 1]!;
}

/** The lists of several parts under one numbering. No line is copied, so a raw or a resident list stays what it is. */
export class JoinedList implements Listing {
  readonly dropped = 0;
  readonly #runs: Run[] = [];
  readonly #numbered: { runs: Run[]; size: number }[];
  #size = 0;
  #holders = 1;

  /** @param lists one for each part, or none where that has nothing to show */
  constructor(
    readonly parts: readonly Part[],
    readonly lists: readonly (ItemList | undefined)[],
  ) {
    this.#numbered = lists.map(() => ({ runs: [], size: 0 }));
    for (const list of lists) list?.hold();
  }

  readonly lines: Listing["lines"] = {
    text: (index) => this.#at(index, ({ lines }, own) => lines.text(own)),
    bytes: (index) => this.#at(index, ({ lines }, own) => lines.bytes(own)),
    coloursBefore: (index) => this.#at(index, ({ lines }, own) => lines.coloursBefore(own)),
    transform: (line, index) => this.#at(index, ({ lines }, own) => lines.transform(line, own)),
    match: (query, index) => this.#at(index, ({ lines }, own) => lines.match(query, own)),
    reconfigure: async (change) => void (await Promise.all(this.lists.map((list) => list?.lines.reconfigure(change)))),
  };

  get size(): number {
    this.#numberNewLines();
    return this.#size;
  }

  /** The index here of a line of one part. */
  indexOf(part: number, own: number): number {
    const numbered = this.#numbered[part]!;
    if (own >= numbered.size) this.#numberNewLines();
    const run = runAt(numbered.runs, "own", own);
    return run.joined + own - run.own;
  }

  /** The reverse of that. */
  sourceOf(index: number): [part: number, own: number] {
    const run = runAt(this.#runs, "joined", index);
    return [run.part, run.own + index - run.joined];
  }

  item(index: number): Item {
    return this.#at(index, (list, own, part) => this.parts[part]!.rowOf(list.item(own)));
  }

  bookmark(index: number): Bookmark {
    const within = this.#at(index, (list, own, part) => ({ part, bookmark: list.bookmark(own) }));
    return { key: keyOf(this.item(index)), text: within.bookmark.text, within };
  }

  async find({ within }: Bookmark): Promise<number | undefined> {
    const own = within && (await this.lists[within.part]?.find(within.bookmark));
    return own === undefined ? undefined : this.indexOf(within!.part, own);
  }

  hold(): this {
    this.#holders++;
    return this;
  }

  release(): void {
    if (--this.#holders === 0) for (const list of this.lists) list?.release();
  }

  #at<Result>(index: number, read: (list: ItemList, own: number, part: number) => Result): Result {
    const [part, own] = this.sourceOf(index);
    return read(this.lists[part]!, own, part);
  }

  #numberNewLines(): void {
    for (const [part, numbered] of this.#numbered.entries()) {
      const added = (this.lists[part]?.size ?? 0) - numbered.size;
      if (added <= 0) continue;
      if (this.#runs.at(-1)?.part !== part) {
        this.#runs.push({ part, own: numbered.size, joined: this.#size });
        numbered.runs.push(this.#runs.at(-1)!);
      }
      numbered.size += added;
      this.#size += added;
    }
  }
}
