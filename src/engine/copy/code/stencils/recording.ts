// Watches one conversion, and cuts a stencil from what it did.
import type { Acceptor, Watcher } from '../../../execute/watch.ts';
import {
  INDEX_BITS,
  MADE_UP,
  NONE,
  type Node,
  ValueKind,
  isStructured,
  lensOf,
} from '../../../json/kinds.ts';
import type { Tree } from '../../../json/tree.ts';
import type { FindingLog } from '../../findings.ts';
import { childrenOf } from '../accounting.ts';
import { type Design, type Found, type Part, type Reference, Stencil } from './stencil.ts';

export class Recording implements Watcher {
  /** By a node's index. */
  private readonly slots = new Map<number, number>();
  private readonly looked = new Set<number>();
  private readonly free: Design['free'] = [];
  private readonly parts: Part[] = [];
  private readonly firstNew: Node;
  private readonly firstFindings: number[];
  private isUsable: boolean;

  /** `logs` take the findings of reading and of writing. */
  constructor(
    private readonly tree: Tree,
    private readonly inputs: Node[],
    private readonly logs: [FindingLog, FindingLog],
  ) {
    for (const [slot, node] of inputs.entries()) this.slots.set(node & INDEX_BITS, slot);
    this.isUsable = this.slots.size === inputs.length;
    this.firstNew = tree.count;
    this.firstFindings = logs.map(({ length }) => length);
  }

  lookedAt(node: Node): void {
    const slot = this.slots.get(node & INDEX_BITS);
    if (slot !== undefined) this.looked.add(slot);
    for (const child of childrenOf(this.tree, node)) this.lookedAt(child);
  }

  follows(node: Node, acceptor: Acceptor): boolean {
    const slot = this.slots.get(node & INDEX_BITS);
    if (slot !== undefined) this.free.push({ slot, acceptor });
    return slot !== undefined;
  }

  stencil(shownNode: Node, writtenNode: Node): Stencil | undefined {
    const { tree, inputs, free, parts, looked } = this;
    const [shown, written] = [this.refer(shownNode), this.refer(writtenNode)];
    const [foundReading, foundWriting] = this.logs.map((log, index) =>
      this.found(log, this.firstFindings[index]),
    );
    const fixed = inputs.flatMap((model, slot) =>
      looked.has(slot) && !isStructured(tree.kind(model)) ? { slot, model } : [],
    );
    const design = {
      anchor: tree.origin(inputs[0]),
      fixed,
      free,
      parts,
      shown,
      written,
      foundReading,
      foundWriting,
    };
    return this.isUsable ? new Stencil(tree, design, inputs.length) : undefined;
  }

  private found(log: FindingLog, first: number): Found[] {
    return Array.from({ length: log.length - first }, (_, index) => [
      log.cause(first + index),
      this.refer(log.before(first + index)),
      this.refer(log.after(first + index)),
    ]);
  }

  private refer(node: Node): Reference {
    if (node === NONE) return NONE;
    const index = node & INDEX_BITS;
    let slot = this.slots.get(index);
    if (slot === undefined) {
      const part = index < this.firstNew ? this.sharedPart(index) : this.newPart(index);
      this.slots.set(index, (slot = this.inputs.length + this.parts.push(part) - 1));
    }
    return slot | lensOf(node);
  }

  /** A constant of the code's may be shared. A pasted value from elsewhere means that more than the shape matters. */
  private sharedPart(model: Node): Part {
    this.isUsable &&= this.tree.has(model, MADE_UP);
    return { model, isShared: true, children: undefined, keys: NONE };
  }

  private newPart(model: Node): Part {
    const { tree } = this;
    const kind = tree.kind(model);
    const sources = this.inputs.filter((input) => tree.origin(input) === tree.origin(model));
    this.isUsable &&= sources.length > 0;
    // Its value is fixed in the stencil, and may be a copy of theirs.
    if (!isStructured(kind) && !tree.has(model, MADE_UP))
      for (const source of sources) if (!isStructured(tree.kind(source))) this.lookedAt(source);
    const children = isStructured(kind) ? tree.children(model).map((child) => this.refer(child)) : undefined;
    return { model, isShared: false, children, keys: kind === ValueKind.Object ? tree.keysOf(model) : NONE };
  }
}
