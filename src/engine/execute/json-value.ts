// A basic_json in running code. It is a node of the tree until code reaches into it, and becomes a node again on demand.
import { firstInvalidUtf8 } from '../json/utf8.ts';
import { escapeToken } from '../json/pointer.ts';
import { LIMITS } from '../limits.ts';
import { tooDeep } from '../json/errors.ts';
import { MADE_UP, NONE, type Node, OPEN_ORDER, ValueKind, isStructured } from '../json/kinds.ts';
import { compareBytes } from '../json/sort.ts';
import type { Tree } from '../json/tree.ts';
import { fromBytes } from './strings.ts';
import { ELEMENT_COST, Value } from './values.ts';

interface Budget {
  charge(operations: number): void;
  checkSize(size: number): void;
}

/** What all the JSON values of one run share. */
export class JsonStore {
  /** The input value that made-up nodes are placed at. */
  anchor: Node = 0;
  /** Whether code went through an array whose order C++ leaves open. */
  sawOpenOrder = false;
  /** Whether code made a string or a key that is no UTF-8, which dump() rejects. */
  madeBadText = false;
  private readonly keys = new Map<string, Node>();
  private readonly texts = new Map<Node, string>();

  /** How many values stand below a node that holds containers. Copies share nodes, so the tree's size does not say. */
  private readonly weights = new Map<Node, number>();

  constructor(
    readonly tree: Tree,
    readonly budget: Budget,
  ) {}

  /** A new array or object. An object's links are its keys and values in turn. */
  container(kind: ValueKind, origin: Node, links: Node[]): Node {
    const { tree, weights } = this;
    const node = tree.setLinks(this.add(kind, origin), links);
    let below = 0;
    for (const link of links)
      if (isStructured(tree.kind(link))) below += weights.get(link) ?? tree.size(link);
    if (below > 0) weights.set(node, below + tree.size(node));
    this.budget.checkSize(below);
    this.budget.charge(links.length);
    return node;
  }

  /** A new node for a value with this origin. */
  add(kind: ValueKind, origin: Node = NONE): Node {
    return origin === NONE ? this.tree.add(kind | MADE_UP, this.anchor) : this.tree.add(kind, origin);
  }

  originOf(node: Node): Node {
    return node === NONE || this.tree.has(node, MADE_UP) ? NONE : this.tree.origin(node);
  }

  string(text: string, origin: Node, kind: ValueKind = ValueKind.String): Node {
    const { bytes } = this.tree;
    bytes.byte(0);
    const start = bytes.length;
    this.append(text);
    return this.tree.setSpan(this.add(kind, origin), start, text.length);
  }

  textOf(node: Node): string {
    const start = this.tree.start(node);
    return fromBytes(this.tree.bytes.data, start, start + this.tree.size(node));
  }

  key(text: string): Node {
    let key = this.keys.get(text);
    if (key === undefined) {
      const { bytes } = this.tree;
      this.append(text);
      this.keys.set(text, (key = this.tree.keys.ofSpan(bytes.length - text.length, text.length)));
    }
    return key;
  }

  private append(text: string): void {
    const { bytes } = this.tree;
    bytes.ascii(text);
    this.madeBadText ||= /[^\t-~]/.test(text) && firstInvalidUtf8(bytes.view().subarray(-text.length)) >= 0;
  }

  keyText(key: Node): string {
    let text = this.texts.get(key);
    if (text === undefined) this.texts.set(key, (text = this.textOf(key)));
    return text;
  }
}

const SHORT = 12;

export class Json extends Value {
  origin: Node;
  kind: ValueKind;
  private held: Node;
  private children?: Json[];
  private names?: Node[];
  /** The array or object that it was reached through, for the paths of JSON_DIAGNOSTICS. */
  parent?: Json;
  /** For a value that the library hands to a conversion: the path to it. */
  declare pathHere?: () => string;
  /** A C++ object that was handed out by reference, and now holds the value. */
  declare mirror?: { value: Value; toNode(): Node };

  /** With no node it is empty: null, or a container of nothing. */
  constructor(
    readonly store: JsonStore,
    readonly isOrdered: boolean,
    node: Node = NONE,
    kind: ValueKind = node === NONE ? ValueKind.Null : store.tree.kind(node),
  ) {
    super();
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
    if (this.children) return this.children;
    const { store, held, length } = this;
    if (length > 1 && this.isArray && store.tree.has(held, OPEN_ORDER)) store.sawOpenOrder = true;
    store.budget.charge(length);
    const children: Json[] = [];
    for (let index = 0; index < length; index++)
      children.push(this.adopt(new Json(store, this.isOrdered, store.tree.child(held, index))));
    if (this.isObject) this.names = children.map((_, index) => store.tree.key(held, index));
    return (this.children = children);
  }

  get keys(): Node[] {
    return (this.items && this.names) ?? [];
  }

  /** The JSON Pointer from its root, as JSON_DIAGNOSTICS prints it. */
  path(): string {
    const { parent } = this;
    const index = parent?.children?.indexOf(this) ?? -1;
    if (!parent || index < 0) return this.pathHere?.() ?? '';
    return `${parent.path()}/${parent.isArray ? index : escapeToken(this.store.tree.text(parent.keys[index]))}`;
  }

  /** Another value of the same tree type. */
  sibling(node?: Node, kind?: ValueKind): Json {
    return new Json(this.store, this.isOrdered, node, kind);
  }

  /** Where a key is; if it is missing, the bitwise complement of where it belongs. */
  seek(key: Node): number {
    const { keys } = this;
    if (this.isOrdered) this.store.budget.charge(keys.length >> 5);
    const found = this.isOrdered || keys.length <= SHORT ? keys.indexOf(key) : -1;
    if (found >= 0 || this.isOrdered) return found >= 0 ? found : ~keys.length;
    let [low, high] = [0, keys.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (keys[middle] === key) return middle;
      if (compareBytes(this.store.tree, keys[middle], key) < 0) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }

  member(key: Node): Json | undefined {
    const index = this.isObject ? this.seek(key) : -1;
    return index < 0 ? undefined : this.items[index];
  }

  insert(index: number, item: Json, key?: Node): Json {
    const { items, keys } = this;
    this.store.budget.charge(ELEMENT_COST + ((items.length - index) >> 5));
    if (index === items.length) items.push(this.adopt(item));
    else items.splice(index, 0, this.adopt(item));
    if (key !== undefined) keys.splice(index, 0, key);
    return item;
  }

  /** Adds a member unless its key is there. Returns its position. */
  emplace(key: Node, item: Json): number {
    const index = this.seek(key);
    if (index < 0) this.insert(~index, item, key);
    return index < 0 ? ~index : index;
  }

  remove(index: number, count: number = 1): void {
    this.store.budget.charge((this.length - index) >> 5);
    this.items.splice(index, count);
    this.names?.splice(index, count);
  }

  /** Makes it empty, of the given kind. */
  reset(kind: ValueKind): void {
    this.become(this.sibling(NONE, kind));
  }

  become(other: Json): void {
    this.kind = other.kind;
    this.held = other.mirror ? other.toNode() : other.held;
    this.children = other.children;
    this.names = other.names;
    this.origin = other.origin;
    if (this.mirror) this.mirror = undefined;
    if (this.children) for (const child of this.children) child.parent = this;
  }

  clone(): Json {
    return this.kind === ValueKind.Null ? this.sibling(this.held) : this.sibling(this.toNode());
  }

  override take(): Json {
    const taken = this.sibling();
    taken.become(this);
    this.reset(ValueKind.Null);
    return taken;
  }

  toNode(depth: number = 0): Node {
    const { store, children, names, held, kind } = this;
    const { tree } = store;
    if (this.mirror) return this.mirror.toNode();
    if (!children && held !== NONE) return held;
    if (kind !== ValueKind.Object && kind !== ValueKind.Array) return (this.held = store.add(kind));
    if (depth > LIMITS.dataDepth) throw tooDeep({ node: store.anchor });
    const nodes: Node[] = [];
    let isSame = held !== NONE && tree.size(held) === children?.length;
    for (const [index, child] of children?.entries() ?? []) {
      const node = child.toNode(depth + 1);
      isSame &&= node === tree.child(held, index) && (!names || names[index] === tree.key(held, index));
      if (names) nodes.push(names[index]);
      nodes.push(node);
    }
    return isSame ? held : (this.held = store.container(kind, this.origin, nodes));
  }

  private adopt(child: Json): Json {
    child.parent = this;
    return child;
  }
}
