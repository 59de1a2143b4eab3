// The outcome of one watched conversion, in a form that can be made again for another value of the same shape.
import type { Acceptor } from '../../../execute/watch.ts';
import { printsAlike } from '../../../json/compare.ts';
import { INDEX_BITS, NONE, type Node, lensOf, through } from '../../../json/kinds.ts';
import type { KeyList, Tree } from '../../../json/tree.ts';
import type { Tally } from '../../findings.ts';
import type { Pass } from '../../pass.ts';

/** A slot, with a lens; or NONE. The first slots hold the input's nodes, and each part fills one more. */
export type Reference = number;

export interface Part {
  /** The node of the watched conversion. */
  model: Node;
  /** It is older than the conversion, and so is used as it is. */
  isShared: boolean;
  /** Of a container. */
  children: Reference[] | undefined;
  keys: KeyList;
}

export type Found = [cause: Tally, before: Reference, after: Reference];

export interface Design {
  anchor: Node;
  /** Values that were looked at must be the same again. */
  fixed: { slot: number; model: Node }[];
  /** Those that were passed along must only fit their types. */
  free: { slot: number; acceptor: Acceptor }[];
  parts: Part[];
  shown: Reference;
  written: Reference;
  foundReading: Found[];
  foundWriting: Found[];
}

export class Stencil {
  private readonly slots: Int32Array;

  constructor(
    private readonly tree: Tree,
    readonly design: Design,
    private readonly inputCount: number,
  ) {
    this.slots = new Int32Array(inputCount + design.parts.length);
  }

  /** `nodes` are those of a value that has its shape. */
  fits(nodes: Int32Array): boolean {
    const { fixed, free } = this.design;
    for (const { slot, model } of fixed) if (!printsAlike(this.tree, model, nodes[slot])) return false;
    for (const { slot, acceptor } of free) if (!acceptor.accepts(nodes[slot])) return false;
    return true;
  }

  /** Makes its parts for a value that fits. They can then be asked for, until the next value. */
  apply(nodes: Int32Array): void {
    const { tree, slots, inputCount, design } = this;
    const shift = tree.origin(nodes[0]) - design.anchor;
    for (let slot = 0; slot < inputCount; slot++) slots[slot] = nodes[slot];
    for (let index = 0; index < design.parts.length; index++)
      slots[inputCount + index] = this.make(design.parts[index], shift);
  }

  nodeAt(reference: Reference): Node {
    return reference === NONE ? NONE : through(lensOf(reference), this.slots[reference & INDEX_BITS]);
  }

  note(found: Found[], pass: Pass): void {
    for (const [cause, before, after] of found) pass.note(cause, this.nodeAt(before), this.nodeAt(after));
  }

  private make({ model, isShared, children, keys }: Part, shift: number): Node {
    const { tree } = this;
    if (isShared) return model;
    const node = tree.add(tree.tag(model), tree.origin(model) + shift);
    if (children === undefined) return tree.setSpan(node, tree.start(model), tree.size(model));
    const start = keys === NONE ? tree.links.extend(children.length) : tree.reserveValues(keys);
    const { data } = tree.links;
    for (let index = 0; index < children.length; index++) data[start + index] = this.nodeAt(children[index]);
    return tree.setSpan(node, start, children.length);
  }
}
