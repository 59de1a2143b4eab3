// sizeof, for the types whose layout every ABI of the modelled platforms agrees on.
import { type Place, notModelled } from '../rejection.ts';
import { isPolymorphic } from './classes.ts';
import type { Layout, Type, Unit } from './entities.ts';
import { layoutOf } from './lookup.ts';
import { libraryName } from './types.ts';

const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;

interface Slice {
  type: Type;
  /** In bytes, for a bit-field. */
  width?: number;
  isNamed: boolean;
}

/** What takes room in a class, in order. */
function slicesOf(unit: Unit, { syntax, fields, scope }: Layout): Slice[] {
  const gaps = unit.membersOf(syntax).filter((member) => member.form === 'unnamed-bits');
  return [
    ...fields.map((field) => ({ ...field.syntax, type: field.type(), isNamed: true })),
    ...gaps.map((gap) => ({ ...gap, type: unit.rules.type(gap.type, scope), isNamed: false })),
  ]
    .sort((a, b) => a.order - b.order)
    .map(({ type, bitWidth, isNamed }) => ({
      type,
      width: bitWidth && Number(unit.rules.constant(bitWidth, scope).id) / 8,
      isNamed,
    }));
}

/** Bit-fields are laid out as the Linux ABIs agree. */
function hasOddBits(unit: Unit, layout: Layout): boolean {
  const slices = slicesOf(unit, layout);
  const isAlignedByName = ({ type }: Slice): boolean =>
    slices.some((each) => each.isNamed && each.type.id === type.id);
  return slices.some(
    (slice) =>
      slice.width !== undefined &&
      (layout.syntax.isPacked || unit.platform.name === 'windows-x64' || !isAlignedByName(slice)),
  );
}

function extent(unit: Unit, type: Type, at: Place): { size: number; alignment: number } {
  const plain = (size: number): { size: number; alignment: number } => ({ size, alignment: size });
  if (type.kind === 'bool') return plain(1);
  if (type.kind === 'integer' || type.kind === 'float') return plain(type.bits === 80 ? 16 : type.bits / 8);
  if (type.kind === 'enum') return extent(unit, type.underlying, at);
  if (type.kind === 'pointer' || type.kind === 'nullptr') return plain(unit.platform.pointerBits / 8);
  if (type.kind === 'array' && type.size !== undefined) {
    const { size, alignment } = extent(unit, type.element, at);
    return { size: size * type.size, alignment };
  }
  const layout =
    type.kind === 'class' && /^(std::array|std::pair)?$/.test(libraryName(type) ?? '')
      ? layoutOf(type)
      : undefined;
  if (
    !layout ||
    unit.preprocessor.mayPack ||
    layout.bases.length > 0 ||
    isPolymorphic(layout) ||
    hasOddBits(unit, layout)
  )
    throw notModelled(`The size of ${type.name} is not modelled.`, at);
  let [size, alignment] = [0, 1];
  for (const { type: held, width: bits } of slicesOf(unit, layout)) {
    const own = extent(unit, held, at);
    const needed = layout.syntax.isPacked ? 1 : own.alignment;
    const width = bits ?? own.size;
    // A bit-field goes on where the last one ended, unless it would then straddle two of its type.
    const start = bits && size + bits <= roundUp(size, needed) ? size : roundUp(size, needed);
    size = layout.syntax.key === 'union' ? Math.max(size, width) : start + width;
    alignment = Math.max(alignment, needed);
  }
  return { size: roundUp(Math.max(size, 1), alignment), alignment };
}

export function sizeOf(unit: Unit, type: Type, at: Place): number {
  return extent(unit, type.kind === 'reference' ? type.to : type, at).size;
}
