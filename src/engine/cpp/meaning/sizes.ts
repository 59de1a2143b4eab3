// sizeof, for the types whose layout every ABI of the modelled platforms agrees on.
import { type Place, notModelled } from '../rejection.ts';
import { isPolymorphic } from './classes.ts';
import type { Type, Unit } from './entities.ts';
import { layoutOf } from './lookup.ts';
import { libraryName } from './types.ts';

const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;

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
    layout.fields.some(({ syntax }) => syntax.bitWidth)
  )
    throw notModelled(`The size of ${type.name} is not modelled.`, at);
  let [size, alignment] = [0, 1];
  for (const field of layout.fields) {
    const own = extent(unit, field.type(), at);
    const needed = layout.syntax.isPacked ? 1 : own.alignment;
    size = layout.syntax.key === 'union' ? Math.max(size, own.size) : roundUp(size, needed) + own.size;
    alignment = Math.max(alignment, needed);
  }
  return { size: roundUp(Math.max(size, 1), alignment), alignment };
}

export function sizeOf(unit: Unit, type: Type, at: Place): number {
  return extent(unit, type.kind === 'reference' ? type.to : type, at).size;
}
