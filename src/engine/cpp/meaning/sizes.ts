// sizeof, for the types whose layout every ABI of the modelled platforms agrees on.
import { type Place, notModelled } from '../rejection.ts';
import { isPolymorphic } from './classes.ts';
import type { Layout, Type, Unit } from './entities.ts';
import { layoutOf } from './lookup.ts';
import { libraryName } from './types.ts';

const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;

/** Named bit-fields are laid out as the Linux ABIs agree. */
function hasOddBits(unit: Unit, { syntax, fields }: Layout): boolean {
  if (unit.membersOf(syntax).some(({ form }) => form === 'unnamed-bits')) return true;
  return (
    fields.some((field) => field.syntax.bitWidth) &&
    (syntax.isPacked === true || unit.platform.name === 'windows-x64')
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
  for (const field of layout.fields) {
    const own = extent(unit, field.type(), at);
    const needed = layout.syntax.isPacked ? 1 : own.alignment;
    const { bitWidth } = field.syntax;
    const width = bitWidth ? Number(unit.rules.constant(bitWidth, field.scope).id) / 8 : own.size;
    // A bit-field goes on where the last one ended, unless it would then straddle two of its type.
    const start = bitWidth && size + width <= roundUp(size, needed) ? size : roundUp(size, needed);
    size = layout.syntax.key === 'union' ? Math.max(size, width) : start + width;
    alignment = Math.max(alignment, needed);
  }
  return { size: roundUp(Math.max(size, 1), alignment), alignment };
}

export function sizeOf(unit: Unit, type: Type, at: Place): number {
  return extent(unit, type.kind === 'reference' ? type.to : type, at).size;
}
