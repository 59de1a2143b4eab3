// Sorts the pasted values into patterns, such as /*/id: those that the types treat alike.
import type { Run } from '../../copy/run.ts';
import { NONE, type Node, ValueKind, isNumber, isStructured } from '../../json/kinds.ts';
import { escapeToken } from '../../json/pointer.ts';
import { asWritten } from '../../json/provenance.ts';
import type { Tree } from '../../json/tree.ts';
import { Extremes } from './extremes.ts';
import { type Guide, type Side, type Slot, guideTo } from './slots.ts';

const SIDES = ['source', 'target'] as const;
/** Their numbers take 16 bits. */
const MOST_PATTERNS = 0xffff;
/** With more different keys than this in one place, and no struct that reads them, the keys are data. */
const MOST_NAMES = 64;
/** Beside a struct's own keys, this many are told apart. */
const MOST_STRAY_KEYS = 500;
/** Stands for every index, or every key. */
const ANY = NONE;

export class Pattern {
  /** How many pasted values it stands for. */
  count = 0;
  /** Of the numbers among them. */
  readonly extremes = new Extremes();
  /** Its type holds more of its own kind, which it stands for too. */
  isRecursive = false;
  /** The patterns of its members, by key; and of its items, by index. */
  readonly members = new Map<Node, Pattern>();
  readonly items = new Map<number, Pattern>();
  /** A struct's table says that its keys are names. */
  readonly hasTable: boolean;
  /** How many of its first items have a type of their own. */
  readonly positions: number;

  constructor(
    readonly id: number,
    /** The first value that it stands for. */
    readonly first: Node,
    readonly slots: Partial<Record<Side, Slot>>,
    readonly parent?: Pattern,
    /** Undefined for any key or index. */
    readonly token?: string,
  ) {
    const types = SIDES.map((side) => slots[side]?.type);
    this.hasTable = types.some((type) => type?.kind === 'struct' && !type.definition.runsCode());
    this.positions = Math.max(...types.map((type) => (type?.kind === 'tuple' ? type.items.length : 0)));
  }

  /** A JSON Pointer in which `*` is any key or index, and `**` any number of levels. */
  get text(): string {
    const own = this.parent
      ? `${this.parent.text}/${this.token === undefined ? '*' : escapeToken(this.token)}`
      : '';
    return this.isRecursive ? `${own}/**` : own;
  }
}

function isSameStruct(first: Pattern['slots'], second: Pattern['slots']): boolean {
  return (
    SIDES.some((side) => first[side]?.struct) &&
    SIDES.every((side) => first[side]?.struct?.definition === second[side]?.struct?.definition)
  );
}

export class Patterns {
  private all: Pattern[] = [];
  private readonly numbers: Uint16Array;
  private readonly tree: Tree;
  private readonly guides: Record<Side, Guide>;
  /** The first value of each pattern whose keys proved to be data. */
  private readonly maps = new Set<Node>();

  constructor(run: Run) {
    const { input } = run.views;
    this.tree = run.tree;
    this.numbers = new Uint16Array(run.tree.inputCount);
    this.guides = { source: guideTo(run, 'source'), target: guideTo(run, 'target') };
    // What was found in a text that then failed to parse has no way to it from a root.
    if (input === undefined) {
      this.add(0, {}).isRecursive = true;
      return;
    }
    this.sort(input);
    // That keys are data shows only after many have been taken for names.
    if (this.maps.size > 0) this.sort(input);
  }

  /** The pattern of the pasted value that a node came from. */
  of(node: Node): Pattern {
    return this.all[this.numbers[this.tree.origin(node)]];
  }

  /** The part of a type that holds the pasted value which a node came from. Code may choose another for each value. */
  slotOf(node: Node, side: Side): Slot | undefined {
    return this.guides[side].slotOf(this.tree.origin(node)) ?? this.of(node).slots[side];
  }

  private sort(input: Node): void {
    this.all = [];
    this.visit(
      input,
      this.add(
        input,
        this.slotsOf(input, (side) => this.guides[side].root),
      ),
    );
  }

  private slotsOf(node: Node, byType: (side: Side) => Slot | undefined): Pattern['slots'] {
    const [source, target] = SIDES.map((side) => this.guides[side].slotOf(node) ?? byType(side));
    return { source, target };
  }

  private add(node: Node, slots: Pattern['slots'], parent?: Pattern, token?: string): Pattern {
    const pattern = new Pattern(this.all.length, node, slots, parent, token);
    this.all.push(pattern);
    return pattern;
  }

  /** `node` is the first value to stand in this place. */
  private childOf(
    parent: Pattern,
    node: Node,
    token: string | undefined,
    within: (slot: Slot) => Slot | undefined,
  ): Pattern {
    const slots = this.slotsOf(node, (side) => parent.slots[side] && within(parent.slots[side]));
    let same: Pattern | undefined = parent;
    while (same && !(this.tree.kind(node) === ValueKind.Object && isSameStruct(same.slots, slots)))
      same = same.parent;
    // Where no number is left for a new pattern, the parent stands for all that it holds.
    if (this.all.length === MOST_PATTERNS) same ??= parent;
    if (!same) return this.add(node, slots, parent, token);
    same.isRecursive = true;
    return same;
  }

  private itemOf(parent: Pattern, index: number, positions: number, node: Node): Pattern {
    const at = index < positions ? index : ANY;
    let pattern = parent.items.get(at);
    if (!pattern) {
      const token = at === ANY ? undefined : String(at);
      parent.items.set(
        at,
        (pattern = this.childOf(parent, node, token, (slot) => (slot.struct ? undefined : slot.part(index)))),
      );
    }
    return pattern;
  }

  private newMemberOf(parent: Pattern, key: Node, node: Node): Pattern {
    const { members, hasTable } = parent;
    const others = members.get(ANY);
    if (others && members.size === 1 && !hasTable) return others;
    const name = this.tree.text(key);
    const within = (slot: Slot): Slot | undefined => (slot.struct ? slot.memberAt(name) : slot.part(0));
    const slots = this.slotsOf(node, (side) => parent.slots[side] && within(parent.slots[side]));
    const isRead = SIDES.some((side) => parent.slots[side]?.memberAt(name));
    if (!hasTable && members.size === MOST_NAMES) this.maps.add(parent.first);
    const isData = hasTable
      ? members.size >= MOST_STRAY_KEYS
      : this.maps.has(parent.first) || (members.size === 0 && SIDES.some((side) => slots[side]?.isMapped));
    const isNamed = isRead || !isData;
    const pattern = (!isNamed && others) || this.childOf(parent, node, isNamed ? name : undefined, within);
    members.set(isNamed ? key : ANY, pattern);
    return pattern;
  }

  private visit(node: Node, pattern: Pattern): void {
    const { tree } = this;
    const kind = tree.kind(node);
    this.numbers[node] = pattern.id;
    pattern.count++;
    if (isNumber(kind)) pattern.extremes.add(tree, node);
    if (!isStructured(kind)) return;
    if (kind === ValueKind.Object) {
      const written = asWritten(tree, node);
      for (let index = 0; index < written.size; index++) {
        const [key, value] = [written.key(index), written.value(index)];
        this.visit(value, pattern.members.get(key) ?? this.newMemberOf(pattern, key, value));
      }
      return;
    }
    const { positions } = pattern;
    let item = pattern;
    for (let index = 0, size = tree.size(node); index < size; index++) {
      if (index <= positions) item = this.itemOf(pattern, index, positions, tree.child(node, index));
      this.visit(tree.child(node, index), item);
    }
  }
}
