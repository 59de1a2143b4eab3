import { LIMITS } from '../limits.ts';
import { type DataSite, dependsOnOpenOrder, libraryError, tooDeep } from './errors.ts';
import { MADE_UP, NONE, type Node, OPEN_ORDER, ValueKind, isStructured } from './kinds.ts';
import { arrayIndex } from './pointer.ts';
import { makeArray, makeObject, sortKeys } from './transform.ts';
import type { Tree } from './tree.ts';

/** A container that is open for change. `from` is the node that it stands for. */
export type Branch = { from: Node; items: Slot[] } | { from: Node; members: Map<Node, Slot> };
export type Slot = Node | Branch;

/** A place that holds a value: C++'s `json&`. */
export interface Reference {
  depth: number;
  get(): Slot;
  set(slot: Slot): void;
}

function depthOf(tree: Tree, node: Node): number {
  if (!isStructured(tree.kind(node))) return 0;
  let deepest = 0;
  for (let index = 0; index < tree.size(node); index++)
    deepest = Math.max(deepest, depthOf(tree, tree.child(node, index)));
  return deepest + 1;
}

/** Changes a value in place. Only the containers on the way to a change are copied, each once. */
export class Editor {
  readonly root: Reference;

  constructor(
    readonly tree: Tree,
    value: Node,
    private readonly ordered: boolean,
  ) {
    let held: Slot = value;
    this.root = { depth: 0, get: () => held, set: (slot) => (held = slot) };
  }

  /** The node that a place holds or stands for. */
  anchor(reference: Reference): Node {
    const slot = reference.get();
    return typeof slot === 'number' ? slot : slot.from;
  }

  site(reference: Reference): DataSite {
    return { node: this.anchor(reference) };
  }

  kind(reference: Reference): ValueKind {
    const slot = reference.get();
    return typeof slot === 'number'
      ? this.tree.kind(slot)
      : 'items' in slot
        ? ValueKind.Array
        : ValueKind.Object;
  }

  /** Opens a container. A null becomes a container of kind `ifNull`, as it does under operator[]. */
  open(reference: Reference, ifNull?: ValueKind, from: Node = this.anchor(reference)): Branch | undefined {
    const { tree } = this;
    const slot = reference.get();
    if (typeof slot !== 'number') return slot;
    const isNull = tree.kind(slot) === ValueKind.Null;
    const kind = isNull ? ifNull : tree.kind(slot);
    if (kind === undefined || !isStructured(kind)) return undefined;
    if (reference.depth >= LIMITS.dataDepth) throw tooDeep({ node: slot });
    if (kind === ValueKind.Array && tree.has(slot, OPEN_ORDER))
      throw dependsOnOpenOrder(slot, 'what this step does');
    const children = isNull ? [] : tree.children(slot);
    const branch: Branch =
      kind === ValueKind.Array
        ? { from, items: children }
        : { from, members: new Map(children.map((child, index) => [tree.key(slot, index), child])) };
    reference.set(branch);
    return branch;
  }

  /** operator[] by key or index: what is missing is made, as null. */
  child(parent: Reference, branch: Branch, token: string): Reference {
    const { tree } = this;
    const depth = parent.depth + 1;
    if ('members' in branch) return this.member(parent, branch, tree.keys.ofText(token));
    const { items } = branch;
    const index = arrayIndex(token, this.site(parent));
    if (index >= items.length) {
      tree.chargeMadeUp(index - items.length, branch.from);
      const padding = this.madeUpNull(branch);
      while (items.length <= index) items.push(padding);
    }
    return { depth, get: () => items[index], set: (slot) => (items[index] = slot) };
  }

  member(parent: Reference, branch: Branch & { members: Map<Node, Slot> }, key: Node): Reference {
    const { members } = branch;
    if (!members.has(key)) members.set(key, this.madeUpNull(branch));
    return {
      depth: parent.depth + 1,
      get: () => members.get(key) ?? NONE,
      set: (slot) => members.set(key, slot),
    };
  }

  /** `at(pointer)`. */
  at(tokens: readonly string[]): Reference {
    let reference = this.root;
    for (const token of tokens) {
      const branch = this.open(reference);
      const site = this.site(reference);
      if (!branch) throw libraryError(404, `unresolved reference token '${token}'`, site);
      if ('members' in branch) {
        if (!branch.members.has(this.tree.keys.ofText(token)))
          throw libraryError(403, `key '${token}' not found`, site);
      } else if (token === '-')
        throw libraryError(402, `array index '-' (${branch.items.length}) is out of range`, site);
      else if (arrayIndex(token, site) >= branch.items.length)
        throw libraryError(401, `array index ${token} is out of range`, site);
      reference = this.child(reference, branch, token);
    }
    return reference;
  }

  /** Checks that a value may stand at this depth. */
  fitting(value: Node, depth: number): Node {
    if (depth + depthOf(this.tree, value) > LIMITS.dataDepth) throw tooDeep({ node: value });
    return value;
  }

  assign(reference: Reference, value: Node): void {
    reference.set(this.fitting(value, reference.depth));
  }

  freeze(slot: Slot = this.root.get()): Node {
    if (typeof slot === 'number') return slot;
    if ('items' in slot)
      return makeArray(
        this.tree,
        slot.items.map((item) => this.freeze(item)),
        slot.from,
      );
    const links: Node[] = [];
    for (const [key, value] of slot.members) links.push(key, this.freeze(value));
    const object = makeObject(this.tree, links, slot.from);
    return this.ordered ? object : sortKeys(this.tree, object);
  }

  private madeUpNull({ from }: Branch): Node {
    return this.tree.derive(ValueKind.Null | MADE_UP, from);
  }
}
