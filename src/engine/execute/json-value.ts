// A basic_json in running code. It is a node of the tree until code reaches into it, and becomes a node again on demand.
import { escapeToken } from '../json/pointer.ts';
import { LIMITS } from '../limits.ts';
import { tooDeep } from '../json/errors.ts';
import { NONE, type Node, OPEN_ORDER, ValueKind, isStructured } from '../json/kinds.ts';
import { compareBytes } from '../json/sort.ts';
import { ELEMENT_COST, Value } from './values.ts';
import type { JsonStore } from './json-store.ts';
import { KeySet } from './key-set.ts';

const SHORT = 12;

export class Json extends Value {
  declare readonly store: JsonStore;
  declare readonly isOrdered: boolean;
  declare origin: Node;
  declare kind: ValueKind;
  declare private held: Node;
  declare private children?: Json[];
  /** An object's keys, unless they are those of `held`. */
  declare private names?: KeySet;
  /** The array or object that it was reached through, for the paths of JSON_DIAGNOSTICS. */
  declare parent?: Json;
  /** For a value that the library hands to a conversion: the path to it. */
  declare pathHere?: () => string;
  /** A C++ object that was handed out by reference, and now holds the value. */
  declare mirror?: { value: Value; toNode(): Node };

  /** With no node it is empty: null, or a container of nothing. */
  constructor(
    store: JsonStore,
    isOrdered: boolean,
    node: Node = NONE,
    kind: ValueKind = node === NONE ? ValueKind.Null : store.tree.kind(node),
  ) {
    super();
    this.store = store;
    this.isOrdered = isOrdered;
    this.children = this.names = this.parent = undefined;
    this.held = node;
    this.kind = kind;
    this.origin = store.originOf(node);
  }

  get isObject(): boolean {
    return this.kind === ValueKind.Object;
  }

  get isArray(): boolean {
    return this.kind === ValueKind.Array;
  }

  /** The node that it was made from, for pointing at. */
  get site(): Node {
    return this.held;
  }

  get length(): number {
    return this.children?.length ?? (this.held === NONE ? 0 : this.store.tree.size(this.held));
  }

  get items(): Json[] {
    return this.children ?? this.unfold();
  }

  keyAt(index: number): Node {
    return this.names ? this.names.keys[index] : this.store.tree.key(this.held, index);
  }

  /** The JSON Pointer from its root, as JSON_DIAGNOSTICS prints it. */
  path(): string {
    const { parent } = this;
    const index = parent?.children?.indexOf(this) ?? -1;
    if (!parent || index < 0) return this.pathHere?.() ?? '';
    return `${parent.path()}/${parent.isArray ? index : escapeToken(this.store.tree.text(parent.keyAt(index)))}`;
  }

  /** Another value of the same tree type. */
  sibling(node?: Node, kind?: ValueKind): Json {
    return new Json(this.store, this.isOrdered, node, kind);
  }

  /** Where a key is; if it is missing, the bitwise complement of where it belongs. */
  seek(key: Node): number {
    const { store, names, held, length, isOrdered } = this;
    if (isOrdered) store.budget.charge(length >> 5);
    if (length > 0 && (isOrdered || length <= SHORT)) {
      const found = names ? names.keys.indexOf(key) : store.tree.indexOfKey(store.tree.keysOf(held), key);
      if (found >= 0) return found;
    }
    if (isOrdered) return ~length;
    let low = 0;
    for (let high = length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.keyAt(middle) === key) return middle;
      if (compareBytes(store.tree, this.keyAt(middle), key) < 0) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }

  member(key: Node): Json | undefined {
    const index = this.isObject ? this.seek(key) : -1;
    return index < 0 ? undefined : this.items[index];
  }

  /** Adds an element. */
  insert(index: number, item: Json): void {
    const { items } = this;
    this.store.budget.charge(ELEMENT_COST + ((items.length - index) >> 5));
    item.parent = this;
    if (items.length - index > SHORT) return void items.splice(index, 0, item);
    for (let at = items.push(item) - 1; at > index; at--) items[at] = items[at - 1];
    items[index] = item;
  }

  /** Adds a member unless its key is there; with no `item`, a null. Returns its position. */
  emplace(key: Node, item?: Json): number {
    let next = this.names?.knownWith(key);
    const found = next ? ~next.addedAt : this.seek(key);
    if (found >= 0) return found;
    const names = this.keySet();
    next ??= names.knownWith(key) ?? names.with(key, ~found);
    this.insert(~found, item ?? this.sibling());
    this.names = next;
    return ~found;
  }

  remove(index: number, count: number = 1): void {
    this.store.budget.charge((this.length - index) >> 5);
    if (this.isObject) this.names = this.keySet().without(index, count);
    this.items.splice(index, count);
  }

  /** Makes it empty, of the given kind. */
  reset(kind: ValueKind): void {
    this.kind = kind;
    this.held = this.origin = NONE;
    this.children = this.names = undefined;
    if (this.mirror) this.mirror = undefined;
  }

  become(other: Json): void {
    this.kind = other.kind;
    this.held = other.mirror ? other.handle() : other.held;
    this.children = other.children;
    this.names = other.names;
    this.origin = other.origin;
    if (this.mirror) this.mirror = undefined;
    const { children } = this;
    if (children) for (let index = 0; index < children.length; index++) children[index].parent = this;
  }

  clone(): Json {
    return this.kind === ValueKind.Null ? this.sibling(this.held) : this.sibling(this.handle());
  }

  override take(): Json {
    const taken = this.sibling();
    taken.become(this);
    this.reset(ValueKind.Null);
    return taken;
  }

  toNode(): Node {
    const node = this.handle();
    this.store.watcher?.lookedAt(node);
    return node;
  }

  /** Its node, for those who only pass it on and do not look at what it holds. */
  handle(depth: number = 0, isFinal: boolean = false): Node {
    if (this.mirror) return this.mirror.toNode();
    return !this.children && this.held !== NONE ? this.held : this.fold(depth, isFinal);
  }

  private fold(depth: number, isFinal: boolean): Node {
    const { store, children = [], names, held, kind } = this;
    const { tree } = store;
    if (!isStructured(kind)) return (this.held = store.add(kind));
    if (depth > LIMITS.dataDepth) throw tooDeep({ node: store.anchor });
    const mark = store.open();
    let isSame = held !== NONE && tree.size(held) === children.length;
    for (let index = 0; index < children.length; index++) {
      const node = children[index].handle(depth + 1);
      isSame &&= node === tree.child(held, index) && (!names || names.keys[index] === tree.key(held, index));
      store.push(node);
    }
    if (isSame) {
      store.discard(mark);
      return held;
    }
    const keys = this.isArray
      ? NONE
      : names || held === NONE
        ? this.keySet().listIn(tree)
        : tree.keysOf(held);
    return (this.held = store.weigh(store.close(store.add(kind, this.origin), mark, keys), isFinal));
  }

  private unfold(): Json[] {
    const { store, held, length, isOrdered } = this;
    const { tree } = store;
    if (length === 0) return (this.children = []);
    if (length > 1 && this.isArray && tree.has(held, OPEN_ORDER)) store.sawOpenOrder = true;
    store.budget.charge(length);
    const children = new Array<Json>(length);
    for (let index = 0; index < length; index++) {
      const child = (children[index] = new Json(store, isOrdered, tree.child(held, index)));
      child.parent = this;
    }
    return (this.children = children);
  }

  private keySet(): KeySet {
    const { names, store, length } = this;
    if (names) return names;
    if (length === 0) return this.isOrdered ? store.noOrderedKeys : store.noSortedKeys;
    return new KeySet(
      Array.from({ length }, (_, index) => this.keyAt(index)),
      false,
    );
  }
}
