// Which part of a C++ type a pasted value goes into.
import type { Run } from '../../copy/run.ts';
import { compareJson } from '../../json/compare.ts';
import { MADE_UP, type Node, ValueKind, isStructured } from '../../json/kinds.ts';
import type { Tree } from '../../json/tree.ts';
import { hasStringKeys, typesWithin } from '../../model/capabilities.ts';
import { type StructType, type Type, label, readsOf, tupleOf } from '../../model/types.ts';

export type Side = 'source' | 'target';

/** A part of a type. Asking for the same part again gives the same slot. */
export class Slot {
  /** Behind any `optional`. */
  readonly type?: Type;
  private readonly parts: Slot[] = [];

  constructor(
    type: Type | undefined,
    /** The innermost member that holds it, as in `Row::id`. */
    readonly member?: string,
    /** It is a value of a map, so the key that it stands under is data. */
    readonly isMapped: boolean = false,
  ) {
    this.type = type;
    while (this.type?.kind === 'optional') this.type = this.type.value;
  }

  get struct(): StructType | undefined {
    return this.type?.kind === 'struct' ? this.type : undefined;
  }

  /** A struct's member, a tuple's item, or a container's element. */
  part(index: number): Slot {
    const isListed = this.type?.kind === 'struct' || this.type?.kind === 'tuple';
    return (this.parts[isListed ? index : 0] ??= this.makePart(index));
  }

  /** The member that a key is read into, as far as the struct's table says. */
  memberAt(key: string): Slot | undefined {
    const read = this.struct && readsOf(this.struct).find((each) => each.key === key);
    return read && this.part(read.member);
  }

  private makePart(index: number): Slot {
    const { type, member } = this;
    switch (type?.kind) {
      case 'struct': {
        const own = type.definition.members().at(index);
        return new Slot(own?.type, own ? `${label(type)}::${own.name}` : member);
      }
      case 'tuple':
        return new Slot(type.items[index], member);
      case 'range':
        return new Slot(type.element, member);
      case 'map':
        return hasStringKeys(type)
          ? new Slot(type.value, member, true)
          : new Slot(tupleOf([type.key, type.value], true), member);
      default:
        return type ? new Slot(undefined, member) : this;
    }
  }
}

/** Follows a C++ value back to the input, which tells where code put each value without a look at the code. */
function slotsByOrigin(tree: Tree, value: Node, root: Slot): (input: Node) => Slot | undefined {
  const slots: (Slot | undefined)[] = [undefined];
  const numbers = new Map<Slot, number>();
  const found = new Int32Array(tree.inputCount);
  const visit = (node: Node, slot: Slot): void => {
    const origin = tree.origin(node);
    const isScalar = !isStructured(tree.kind(node));
    const known = slots[found[origin]];
    // Of two members that hold one value, a finding is about the one that has changed it.
    const isBetter =
      known && isScalar && !isStructured(tree.kind(origin)) && compareJson(tree, node, origin) !== 0;
    if (!tree.has(node, MADE_UP) && (!known || isBetter)) {
      if (!numbers.has(slot)) numbers.set(slot, slots.push(slot) - 1);
      found[origin] = numbers.get(slot) as number;
    }
    if (isScalar) return;
    // Running code holds every map as a list of pairs.
    const holdsPairs = slot.part(0).isMapped && tree.kind(node) === ValueKind.Array;
    for (let index = 0; index < tree.size(node); index++) {
      const child = tree.child(node, index);
      const isPair = holdsPairs && isStructured(tree.kind(child)) && tree.size(child) === 2;
      visit(isPair ? tree.child(child, 1) : child, slot.part(index));
    }
  };
  visit(value, root);
  return (input) => slots[found[input]];
}

export interface Guide {
  /** What reads the input's root, if the input arrives there in its own shape. */
  root?: Slot;
  /** Where a pasted value is known to have ended up. */
  slotOf(input: Node): Slot | undefined;
}

export function guideTo(run: Run, side: Side): Guide {
  const { program, settings, views, wires, tree } = run;
  if (!program) return { slotOf: () => undefined };
  const root = new Slot(program[side]);
  const isReshaped = side === 'target' && program.route.usesTree && wires.length < settings.steps.length;
  const structsOf = (type: Type): StructType[] =>
    [...typesWithin(type)].filter((each) => each.kind === 'struct');
  const own = structsOf(program[side]);
  const runsCode = [...own, ...structsOf(program.source)].some(({ definition }) => definition.runsCode());
  const needsOrigins = own.length > 0 && (isReshaped || runsCode);
  const value = views[side];
  return {
    root: isReshaped ? undefined : root,
    slotOf: value !== undefined && needsOrigins ? slotsByOrigin(tree, value, root) : () => undefined,
  };
}
