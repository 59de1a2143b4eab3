import { NodeTable } from '../../execute/node-table.ts';
import type { Value } from '../../execute/values.ts';
import { INDEX_BITS, type Node } from '../../json/kinds.ts';
import { IntList } from '../../json/buffers.ts';

/** The objects of running code that nodes stand for, each with the JSON that it was read from. */
export class Boxes {
  /** Counted from one. */
  private readonly numbers = new NodeTable();
  private readonly objects: Value[] = [];
  /** Two for each object: its node, and its source. */
  private readonly nodes = new IntList();

  set(node: Node, object: Value, from: Node): void {
    this.nodes.push(node & INDEX_BITS);
    this.nodes.push(from);
    this.numbers.set(node, this.objects.push(object));
  }

  get count(): number {
    return this.objects.length;
  }

  /** Lets go of all but the first objects. */
  keepOnly(count: number): void {
    while (this.objects.length > count) this.objects.pop();
    this.nodes.length = 2 * count;
  }

  objectOf(node: Node): Value | undefined {
    const index = this.numbers.get(node) - 1;
    const isHeld = index >= 0 && index < this.count && this.nodes.data[2 * index] === (node & INDEX_BITS);
    return isHeld ? this.objects[index] : undefined;
  }

  /** Only for a node that has an object. NONE if code made that. */
  sourceOf(node: Node): Node {
    return this.nodes.data[2 * this.numbers.get(node) - 1];
  }
}
