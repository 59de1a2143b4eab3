// What a to_json or a code step did to the data, told by setting what it wrote beside what was read.
import type { Machine } from '../../execute/machine.ts';
import { Mark } from '../../execute/tracing.ts';
import { compareJson, printsAlike } from '../../json/compare.ts';
import {
  INDEX_BITS,
  Lens,
  MADE_UP,
  NONE,
  type Node,
  OPEN_ORDER,
  ValueKind,
  isNumber,
  isStructured,
  lensOf,
} from '../../json/kinds.ts';
import type { Kind } from '../kinds.ts';
import { withMerged } from './snapshot.ts';
import { type Note, droppedKind, findGone } from './accounting.ts';
import { eachOrigin, firstOrigin, isSameValue, keysByOrigin, partnersOf } from './pairing.ts';

/** Sets what code wrote beside what it had read, and notes each difference that has no finding yet. */
export class Comparison {
  private readonly removed: [node: Node, parent: Node][] = [];
  /** Values that stand in another place, each with what stood there before. */
  private readonly arrived: [node: Node, displaced: Node][] = [];
  private readonly reasons = new Map<string, string>();
  private readonly defaultings = new Map<Node, string>();
  private firstOwn: Node = INDEX_BITS;
  private differs = false;
  private isExplained = false;

  constructor(
    private readonly machine: Machine,
    /** As in "The conversion of S". */
    private readonly subject: string,
    private readonly sink: Note,
  ) {}

  /** Returns `after`, with each value that is as it was standing for its original again. Nodes from `firstOwn` on are changed in place. */
  run(before: Node, after: Node, firstOwn: Node = INDEX_BITS): Node {
    this.firstOwn = firstOwn;
    if (this.removed.length + this.arrived.length > 0) this.removed.length = this.arrived.length = 0;
    this.differs = this.isExplained = false;
    const result = this.visit(before, after, NONE);
    if (!this.differs) return result;
    this.reportArrived(before, result);
    this.reportRemoved(result);
    if (!this.isExplained) this.note('computed', 'gives this value another form', before, result);
    return result;
  }

  private note(kind: Kind, deed: string, before: Node, after: Node, written: Node = after): void {
    this.isExplained = true;
    let reason = this.reasons.get(deed);
    if (reason === undefined) this.reasons.set(deed, (reason = `${this.subject} ${deed}.`));
    this.sink(kind, reason, before, after, this.machine.tracing.writtenAt(written));
  }

  private has(node: Node, marks: number): boolean {
    return this.machine.tracing.has(this.machine.store.originOf(node), marks);
  }

  private isNoted(node: Node): boolean {
    const isNoted = this.has(node, Mark.Noted);
    this.isExplained ||= isNoted;
    return isNoted;
  }

  /** How a value compares with itself through a lens is settled by how it was read. */
  private compares(one: Node, other: Node): void {
    const { watcher } = this.machine.store;
    if (watcher === undefined || (one & INDEX_BITS) === (other & INDEX_BITS)) return;
    watcher.lookedAt(one);
    watcher.lookedAt(other);
  }

  private standingFor(after: Node, before: Node): Node {
    const { tree } = this.machine;
    return tree.origin(after) === tree.origin(before) &&
      tree.has(after, MADE_UP) === tree.has(before, MADE_UP)
      ? after
      : tree.restate(after, before);
  }

  private visit(before: Node, after: Node, parent: Node): Node {
    const { tree, store } = this.machine;
    if (isSameValue(before, after)) return after;
    const kind = tree.kind(before);
    const newKind = tree.kind(after);
    if (isStructured(kind) && kind === newKind)
      return this.paired(before, after, partnersOf(before, after, this.machine));
    this.compares(before, after);
    if (
      printsAlike(tree, before, after) ||
      (isNumber(kind) &&
        isNumber(newKind) &&
        !this.has(before, Mark.Noted) &&
        compareJson(tree, before, after) === 0)
    )
      return this.standingFor(after, before);
    this.differs = true;
    const origin = store.originOf(after);
    const isOther = origin !== NONE && origin !== store.originOf(before);
    if (
      isOther ||
      (isStructured(newKind) && origin === NONE) ||
      (isStructured(kind) && tree.size(before) > 0)
    ) {
      this.removed.push([before, parent]);
      this.added(after, before, NONE);
      return after;
    }
    if (this.isNoted(before)) return this.standingFor(after, before);
    const isUnknownName =
      origin === NONE &&
      kind === ValueKind.String &&
      newKind === kind &&
      this.has(before, Mark.Tested) &&
      !this.has(before, Mark.Matched | Mark.Reached);
    if (isUnknownName)
      this.note(
        'enum-fallback',
        'writes another name here, since this one matched none that is known',
        before,
        after,
      );
    else if (isStructured(kind))
      this.note('retyped', 'does not write this empty container as one', before, after);
    else
      this.note(
        'computed',
        origin === NONE ? 'writes a value of its own here' : 'writes a value that is computed from this one',
        before,
        after,
      );
    return this.standingFor(after, before);
  }

  private paired(before: Node, after: Node, partners?: number[]): Node {
    const { tree, store } = this.machine;
    const isObject = tree.kind(after) === ValueKind.Object;
    const size = tree.size(after);
    const mark = store.open();
    let isChanged = false;
    // A plain loop, since data at the nesting limit leaves no room on the stack for callbacks.
    for (let index = 0; index < size; index++) {
      const child = tree.child(after, index);
      const partner = partners ? partners[index] : index;
      let placed = child;
      if (partner >= 0) placed = this.visit(tree.child(before, partner), child, before);
      else {
        this.added(child, NONE, isObject ? tree.key(after, index) : NONE);
        if (tree.has(child, MADE_UP)) placed = tree.restate(child, before, MADE_UP);
      }
      store.push(placed);
      isChanged ||= placed !== child;
    }
    let result = after;
    if (after >= this.firstOwn && lensOf(after) === Lens.None) store.refill(after, mark, before);
    else if (isChanged)
      result = store.close(
        tree.derive(tree.tag(after) & ~MADE_UP, before),
        mark,
        isObject ? tree.keysOf(after) : NONE,
      );
    else {
      store.discard(mark);
      result = this.standingFor(after, before);
    }
    if (partners) this.checkOrder(before, isChanged ? result : after, result, partners);
    return result;
  }

  /** Finds the children that are gone, and whether the rest keep their order. */
  private checkOrder(before: Node, after: Node, result: Node, partners: number[]): void {
    const { tree } = this.machine;
    const size = tree.size(before);
    const kept = partners.filter((partner) => partner >= 0);
    if (kept.length < size) {
      const isKept = new Set(kept);
      for (let position = 0; position < size; position++)
        if (!isKept.has(position)) this.removed.push([tree.child(before, position), before]);
    }
    this.differs ||= kept.length < Math.max(partners.length, size);
    const isReordered = kept.some((partner, position) => position > 0 && partner < kept[position - 1]);
    if (isReordered && !this.isNoted(before))
      this.note(
        tree.has(after, OPEN_ORDER) ? 'unordered' : 'reordered',
        'writes these in another order',
        before,
        result,
        after,
      );
  }

  private added(node: Node, displaced: Node, key: Node): void {
    const { tree, tracing, store } = this.machine;
    if (firstOrigin(node, this.machine) === NONE) {
      if (displaced !== NONE && this.isNoted(displaced)) return;
      if (tracing.missed.has(key)) this.note('member-defaulted', this.defaulting(key), NONE, node);
      else this.note('computed', 'writes a value of its own here', NONE, node);
    } else if (store.originOf(node) !== NONE) this.arrived.push([node, displaced]);
    else
      for (const [index, child] of tree.children(node).entries())
        this.added(child, NONE, tree.kind(node) === ValueKind.Object ? tree.key(node, index) : NONE);
  }

  private defaulting(key: Node): string {
    let deed = this.defaultings.get(key);
    if (deed === undefined)
      this.defaultings.set(
        key,
        (deed = `writes the default of "${this.machine.tree.text(key)}", which the data lacks`),
      );
    return deed;
  }

  private reportArrived(root: Node, result: Node): void {
    const { tree, store } = this.machine;
    if (this.arrived.length === 0) return;
    const keys = [keysByOrigin(root, this.machine), keysByOrigin(result, this.machine)];
    const originals = new Map<Node, Node>();
    eachOrigin(root, this.machine, (origin, node) => originals.set(origin, originals.get(origin) ?? node));
    const displacedBy = new Map(
      this.arrived.map(([node, displaced]) => [store.originOf(node), store.originOf(displaced)]),
    );
    for (const [node, displaced] of this.arrived) {
      const origin = store.originOf(node);
      const original = originals.get(origin) ?? node;
      this.compares(original, node);
      const isSame =
        compareJson(tree, original, node) === 0 ||
        this.has(node, Mark.Noted) ||
        isStructured(tree.kind(node));
      const [from, to] = keys.map((each) => each.get(origin));
      const renaming =
        from !== undefined &&
        to !== undefined &&
        from !== to &&
        `writes what was read from "${tree.text(from)}" under "${tree.text(to)}"`;
      if (displaced !== NONE && displacedBy.get(store.originOf(displaced)) === origin)
        this.note(
          'swapped',
          renaming || 'writes this value in the place of another, and that one here',
          original,
          node,
        );
      else if (isSame)
        this.note(
          'moved',
          renaming || 'writes this value in another place than it was read from',
          original,
          node,
        );
      else
        this.note(
          'computed',
          'writes a value that is computed from this one, in another place',
          original,
          node,
        );
    }
  }

  private reportRemoved(result: Node): void {
    const { machine } = this;
    const { tree, store } = machine;
    if (this.removed.length === 0) return;
    const present = new Set<Node>();
    eachOrigin(result, this.machine, (origin) =>
      withMerged(origin, machine, (each) => present.size < present.add(each).size),
    );
    const isKept = (node: Node): boolean => tree.has(node, MADE_UP) || present.has(store.originOf(node));
    const isSettled = (node: Node): boolean => this.has(node, Mark.Dropped) && this.isNoted(node);
    const gone = (node: Node, parent: Node): void => {
      if (this.has(node, Mark.Keyed)) this.note('moved', 'writes this value as a key', node, NONE);
      else this.note(droppedKind(machine, node, parent), 'does not write this value', node, NONE);
    };
    for (const [node, parent] of this.removed)
      if (findGone(tree, node, isKept, isSettled, gone)) gone(node, parent);
  }
}
