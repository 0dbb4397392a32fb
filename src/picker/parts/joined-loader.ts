import type { Item } from "../../contract/item.ts";
import type { Context, Part, PartRow, Provider, Ranked, Request } from "../../contract/provider.ts";
import { messageOf } from "../../system/errors.ts";
import { pointsIn } from "../../system/text.ts";
import type { ItemList } from "../list/item-list.ts";
import type { Loading, Reload } from "../list/listing.ts";
import { Loader } from "../list/loader.ts";
import type { ResidentLists } from "../list/resident.ts";
import { JoinedList } from "./joined-list.ts";
import { merge, type Order } from "./merge.ts";

/**
 * A part's old rows stay this long into a load, so that the list does not flicker. Nothing can be chosen meanwhile,
 * so after that they go, and a slow part does not hold up the others.
 */
const GRACE_MS = 150;
/**
 * What a character of the query scores in a row that the matcher has not found, such as a hit of grep. It puts the
 * row after names that have the query at the start of a word, and before most of those that have it scattered.
 */
const UNMATCHED_SCORE = 20;

/** Loads the parts of a combined picker side by side. */
export class JoinedLoader implements Loading {
  list: JoinedList;
  readonly #loaders: Loader<Item, unknown>[];
  #grace: NodeJS.Timeout | undefined;

  constructor(
    readonly provider: Provider,
    readonly context: Context,
    residents: ResidentLists,
    readonly onChange: () => void,
    onRevision: () => void,
  ) {
    const { parts = [] } = provider;
    this.#loaders = parts.map(
      (part) => new Loader(part.provider, part.context, residents, () => this.#changed(), onRevision),
    );
    this.list = new JoinedList(parts, []);
  }

  get loading(): boolean {
    return this.#loaders.some(({ loading }) => loading);
  }

  get outdated(): Loading["outdated"] {
    const states = this.#loaders.map(({ outdated }, part) => this.list.lists[part] && outdated);
    return (["previous", "resident", "valid"] as const).find((state) => states.includes(state)) ?? false;
  }

  get error(): unknown {
    const failed = this.#loaders.filter(({ error }) => error !== undefined);
    const causes = failed.map(({ context, error }) => `${context.name}: ${messageOf(error)}`);
    return causes.length > 0 ? new Error(causes.join("; ")) : undefined;
  }

  get finished(): Promise<unknown> {
    return Promise.all(this.#loaders.map(({ finished }) => finished));
  }

  get replacement(): undefined {
    return undefined;
  }

  set replacement(_: Loading["replacement"]) {
    throw new Error("a command cannot take the place of a combined picker's parts");
  }

  of(part: Part): Loading {
    return this.#loaders[this.list.parts.indexOf(part)]!;
  }

  load(query: string, { part, ...how }: Reload = {}): void {
    for (const loader of part ? [this.of(part)] : this.#loaders) {
      // Rows that answer something else do not become valid by staying.
      loader.load(query, { ...how, whole: how.whole && loader.outdated !== "previous" });
    }
    clearTimeout(this.#grace);
    this.#grace = setTimeout(() => {
      this.#grace = undefined;
      if (this.outdated === "previous") this.#changed();
    }, GRACE_MS);
    this.#join();
  }

  async rank(list: JoinedList, request: Request & { limit: number }): Promise<Ranked> {
    const ofParts = await Promise.all(list.lists.map((own, part) => this.#rankPart(part, own, request)));
    return {
      total: ofParts.reduce((sum, { total }) => sum + total, 0),
      indices: merge(ofParts, request.limit, (part, own) => list.indexOf(part, own)),
      positions(index) {
        const [part, own] = list.sourceOf(index);
        return ofParts[part]!.positions(own);
      },
      refine(row) {
        const { part, item } = (row as PartRow).from;
        const refined = ofParts[part]!.refine?.(item);
        return refined ? list.parts[part]!.rowOf(refined) : row;
      },
      status: [...new Set(ofParts.flatMap(({ status }) => status || []))].join(" · "),
    };
  }

  stop(): void {
    clearTimeout(this.#grace);
    for (const loader of this.#loaders) loader.stop();
    this.list.release();
  }

  async #rankPart(
    part: number,
    list: ItemList | undefined,
    request: Request & { limit: number },
  ): Promise<Ranked & Order> {
    if (!list) return { total: 0, indices: new Uint32Array(), positions: () => [], scoreOf: () => 0 };
    const loader = this.#loaders[part]!;
    const isLive = loader.provider.live?.(loader.context);
    const ranked = await loader.rank(list, isLive ? { ...request, query: "" } : request);
    const { query } = request;
    const unmatched = UNMATCHED_SCORE * pointsIn(query.replaceAll(" ", ""));
    const scoreOf = (index: number) => (isLive ? undefined : list.lines.match(query, index)?.score) ?? unmatched;
    return { ...ranked, scoreOf: this.context.config.match.sort === false ? () => 0 : scoreOf };
  }

  #changed(): void {
    this.#join();
    this.onChange();
  }

  #join(): void {
    const old = this.list;
    const isStale = ({ outdated }: Loading) => outdated === "previous";
    const keepsAll = this.#loaders.every(isStale);
    const lists = this.#loaders.map((loader, part) =>
      !isStale(loader) || keepsAll || (this.#grace && old.lists[part]) ? loader.list : undefined,
    );
    if (lists.every((list, part) => list === old.lists[part])) return;
    this.list = new JoinedList(old.parts, lists);
    old.release();
  }
}
