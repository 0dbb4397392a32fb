// Lists the symbols of an outline as a tree, in which a match keeps its parents.
import type { Item } from "../../contract/item.ts";
import type { Items, Ranked, Request } from "../../contract/provider.ts";

/** `parent` comes earlier in the same list. */
export type Node = Item & { parent?: Item };

/** Branches come in the order of their best matches, so the best of all is near the top. */
export async function rankAsTree<T extends Node>(list: Items<T>, _: unknown, request: Request): Promise<Ranked<T>> {
  const { size } = list.lines;
  const ranked = await list.rank({ ...request, limit: Math.max(1, size) });
  const indexOf = new Map<Item, number>();
  for (let index = 0; index < list.lines.size; index++) indexOf.set(list.item(index), index);

  const children = new Map<Item | undefined, T[]>();
  const listed = new Set<T>();
  for (const index of ranked.indices) {
    for (let node = list.item(index) as T | undefined; node && !listed.has(node); node = node.parent as T | undefined) {
      listed.add(node);
      (children.get(node.parent) ?? children.set(node.parent, []).get(node.parent)!).push(node);
    }
  }

  const order: number[] = [];
  const add = (parent: Item | undefined, indent: string) => {
    const nodes = children.get(parent) ?? [];
    for (const [i, node] of nodes.entries()) {
      const [branch, below] = !parent ? ["", ""] : i === nodes.length - 1 ? ["└╴", "  "] : ["├╴", "│ "];
      node.prefix = [[indent + branch, "TsfzfDim"]];
      order.push(indexOf.get(node)!);
      add(node, indent + below);
    }
  };
  add(undefined, "");
  return {
    ...ranked,
    among: { indices: Uint32Array.from(order), best: Math.max(0, order.indexOf(ranked.indices[0]!)) },
  };
}
