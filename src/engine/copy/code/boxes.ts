import { NodeTable } from '../../execute/node-table.ts';
import type { Value } from '../../execute/values.ts';
import type { Node } from '../../json/kinds.ts';

/** The objects of running code that nodes stand for, each with the JSON that it was read from. */
export class Boxes {
  /** Counted from one. */
  private readonly numbers = new NodeTable();
  private readonly objects: Value[] = [];
  private readonly sources: Node[] = [];

  set(node: Node, object: Value, from: Node): void {
    this.sources.push(from);
    this.numbers.set(node, this.objects.push(object));
  }

  objectOf(node: Node): Value | undefined {
    const number = this.numbers.get(node);
    return number === 0 ? undefined : this.objects[number - 1];
  }

  /** Only for a node that has an object. NONE if code made that. */
  sourceOf(node: Node): Node {
    return this.sources[this.numbers.get(node) - 1];
  }
}
