import { INDEX_BITS, type Node } from '../json/kinds.ts';

const PAGE_BITS = 12;
const IN_PAGE = (1 << PAGE_BITS) - 1;

/** A positive integer for some of a tree's nodes, and zero for the rest. A Map of so many costs ten times as much. */
export class NodeTable {
  private readonly pages: (Int32Array | undefined)[] = [];

  get(node: Node): number {
    const number = (node & INDEX_BITS) >> PAGE_BITS;
    const page = number < this.pages.length ? this.pages[number] : undefined;
    return page === undefined ? 0 : page[node & IN_PAGE];
  }

  set(node: Node, value: number): void {
    const { pages } = this;
    const number = (node & INDEX_BITS) >> PAGE_BITS;
    while (pages.length <= number) pages.push(undefined);
    (pages[number] ??= new Int32Array(IN_PAGE + 1))[node & IN_PAGE] = value;
  }
}
