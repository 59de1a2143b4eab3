import { exactNumber } from '../../json/compare.ts';
import { NONE, type Node } from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';

/** The least and the greatest of some numbers, exactly. Both are NONE until there is one. */
export class Extremes {
  least = NONE;
  greatest = NONE;
  private low: number | bigint = Infinity;
  private high: number | bigint = -Infinity;

  add(tree: Tree, node: Node): void {
    if (node === NONE) return;
    const value = exactNumber(tree, node);
    if (value <= this.low) {
      this.low = value;
      this.least = node;
    }
    if (value >= this.high) {
      this.high = value;
      this.greatest = node;
    }
  }

  merge(tree: Tree, { least, greatest }: Extremes): void {
    this.add(tree, least);
    this.add(tree, greatest);
  }
}
