// static_cast between arithmetic types, with a finding wherever the value changes.
import type { Dialect } from '../../json/library.ts';
import { cast } from '../../cpp/numbers.ts';
import {
  type Arithmetic,
  type FloatType,
  type IntegerType,
  type Type,
  integerRange,
  label,
} from '../../model/types.ts';
import { KIND_BITS, Lens, type Node, ValueKind, WIDE, isNumber, through } from '../../json/kinds.ts';
import type { Convert } from '../../json/transform.ts';
import type { Pass } from '../pass.ts';

export interface CastOptions {
  /** Takes whatever is no number, booleans too unless `takesBoolean`. */
  otherwise?: Convert;
  takesBoolean?: boolean;
  /** The type to name in findings, if not the arithmetic type itself. */
  blame?: Type;
  /** A long double is held as an integer where a double could not, and still converts as floating point. */
  fromLongDouble?: boolean;
}

function booleanCast(
  pass: Pass,
  kind: ValueKind,
  { otherwise, takesBoolean }: CastOptions,
  blame: Type,
): Convert {
  const { tree } = pass;
  const retyped = pass.cause('retyped', `${label(blame)} holds true as 1 and false as 0.`, blame);
  return (node) => {
    if (otherwise && !(takesBoolean && tree.kind(node) === ValueKind.Boolean)) return otherwise(node);
    return pass.note(retyped, node, tree.setNumber(tree.derive(kind, node), tree.number(node)));
  };
}

function integerCast(pass: Pass, type: IntegerType, options: CastOptions): Convert {
  const { tree } = pass;
  const { blame = type } = options;
  const range = integerRange(type);
  const holds = `${label(blame)} holds ${range.min} to ${range.max}`;
  const wrapped = pass.cause('wrapped', `${holds}; any other integer wraps around.`, blame);
  const truncated = pass.cause(
    'truncated',
    `${label(blame)} holds whole numbers, so the fraction is cut off.`,
    blame,
  );
  const undefinedReason = `${holds}. Converting a floating-point value outside that range is undefined behaviour.`;
  const { signed } = type;
  const kind = signed ? ValueKind.Integer : ValueKind.Unsigned;
  const min = Math.max(Number(range.min), Number.MIN_SAFE_INTEGER);
  const max = Math.min(Number(range.max), Number.MAX_SAFE_INTEGER);
  const unusedBits = 32 - type.bits;
  const notNumber = booleanCast(pass, kind, options, blame);

  const exactly = (node: Node): Node => {
    if (!isNumber(tree.kind(node))) return notNumber(node);
    const isFloat = tree.kind(node) === ValueKind.Float;
    const before = isFloat ? tree.number(node) : tree.integer(node);
    const value = cast(before, type);
    if (value === undefined || (options.fromLongDouble && !isFloat && value !== before))
      return pass.isUndefined(node, blame, undefinedReason);
    if (value === before && tree.kind(node) === kind) return node;
    const result = tree.setInteger(tree.derive(kind, node), BigInt(value));
    return isFloat || value === before ? result : pass.note(wrapped, node, result);
  };

  /** A number that was pasted as an integer still is one, whatever lens it has been seen through. */
  const holding = (node: Node, value: number): Node => {
    const stored = through(Lens.None, node);
    if (tree.kind(stored) !== ValueKind.Float && tree.narrowNumber(stored) === value) {
      if (signed) return through(Lens.Signed, node);
      if (tree.kind(stored) === kind) return stored;
    }
    return tree.setNumber(tree.derive(kind, node), value);
  };

  // Doubles settle all but the 64-bit edges, which are left to `exactly` and its bigints.
  return (node) => {
    const tag: ValueKind = tree.tag(node) & (KIND_BITS | WIDE);
    const value = tree.narrowNumber(node);
    if (tag === ValueKind.Unsigned || tag === ValueKind.Integer) {
      if (value >= min && value <= max) {
        if (signed) return through(Lens.Signed, node);
        return tag === kind ? node : holding(node, value);
      }
      if (unusedBits < 0) return exactly(node);
      const reduced = signed ? (value << unusedBits) >> unusedBits : (value << unusedBits) >>> unusedBits;
      return pass.note(wrapped, node, tree.setNumber(tree.derive(kind, node), reduced));
    }
    // Adding zero turns -0 into 0.
    const whole = Math.trunc(value) + 0;
    if (tag !== ValueKind.Float || !(whole >= min && whole <= max)) return exactly(node);
    if (whole === value) return holding(node, whole);
    return pass.note(truncated, node, tree.setNumber(tree.derive(kind, node), whole));
  };
}

function floatCast(pass: Pass, type: FloatType, options: CastOptions): Convert {
  const { tree } = pass;
  const { blame = type } = options;
  const isSingle = type.bits === 32;
  const precision = isSingle ? 'about 7 significant digits' : 'integers exactly only up to 2⁵³';
  const rounded = pass.cause(
    'rounded',
    `${label(type)} holds ${precision}, so the nearest ${label(type)} is another number.`,
    blame,
  );
  const overflowed = pass.cause(
    'overflowed',
    'float ends near 3.4e38; anything larger becomes infinity, which dump() prints as null.',
    blame,
  );
  const notNumber = booleanCast(pass, ValueKind.Float, options, blame);

  const fromWide = (node: Node): Node => {
    if (type.bits === 80) return node;
    const value = Number(cast(tree.integer(node), type));
    const result = tree.setNumber(tree.derive(ValueKind.Float, node), value);
    return BigInt(value) === tree.integer(node) ? result : pass.note(rounded, node, result);
  };

  return (node) => {
    const tag: ValueKind = tree.tag(node) & (KIND_BITS | WIDE);
    if (!isNumber(tag)) return tag & WIDE ? fromWide(node) : notNumber(node);
    if (!isSingle) return tag === ValueKind.Float ? node : through(Lens.Double, node);
    const value = tree.narrowNumber(node);
    const nearest = Math.fround(value);
    const result = through(Lens.Single, node);
    if (nearest === value || Number.isNaN(value)) return result;
    return pass.note(Number.isFinite(nearest) ? rounded : overflowed, node, result);
  };
}

function boolCast(pass: Pass, type: Type): Convert {
  const { tree } = pass;
  const retyped = pass.cause('retyped', 'bool holds zero as false and every other number as true.', type);
  return (node) => {
    if (tree.kind(node) === ValueKind.Boolean) return node;
    return pass.note(
      retyped,
      node,
      tree.setNumber(tree.derive(ValueKind.Boolean, node), Number(tree.number(node) !== 0)),
    );
  };
}

export function numberCast(pass: Pass, type: Arithmetic, options: CastOptions = {}): Convert {
  if (type.kind === 'bool') return boolCast(pass, type);
  return type.kind === 'integer' ? integerCast(pass, type, options) : floatCast(pass, type, options);
}

/** The library has overloads of its own for its three number types, and those refuse booleans. */
export function readsBooleans(type: IntegerType | FloatType, { int64 = 'long' }: Dialect): boolean {
  return ![int64, `unsigned ${int64}`, 'double'].includes(type.id);
}
