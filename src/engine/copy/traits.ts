// What a run can tell from its types before it looks at any data.
import { unlessRejected } from '../cpp/rejection.ts';
import { typesWithin } from '../model/capabilities.ts';
import { C_ARRAY } from '../model/containers.ts';
import { type StructType, type Type, partsOf, readsOf, writesOf } from '../model/types.ts';
import type { Program } from './compile.ts';
import { mayBecomeObject } from './convert/to-json.ts';

/** Whether json(value) can differ from what a type was read from, by more than order. */
export function writingMaySurprise(root: Type): boolean {
  for (const type of typesWithin(root)) {
    if (type.kind === 'tuple' && (type.items.length === 0 || mayBecomeObject(type.items))) return true;
    if (type.kind === 'map' && (!type.container.unique || mayBecomeObject(partsOf(type)))) return true;
    if (type.kind === 'enum' && type.underlying.bits === 64) return true;
    if (type.kind === 'range' && type.container === C_ARRAY && type.element.id === 'char') return true;
    if (type.kind === 'struct' && (type.definition.runsCode() || !isReadWhole(type))) return true;
  }
  return false;
}

/** Whether every member is both read and written, so that none is left as the constructor made it. */
function isReadWhole(type: StructType): boolean {
  const [reads, { length }] = [readsOf(type), type.definition.members()];
  return (
    reads.length === length &&
    writesOf(type).length === length &&
    reads.every(({ inPlace, isGuarded }) => inPlace && !isGuarded)
  );
}

/** Code makes its values anew, where tables share most of theirs. */
export function mayRunCode({ source, target, stepFunctions }: Program): boolean {
  const isCoded = (type: Type): boolean => type.kind === 'struct' && type.definition.runsCode();
  return (
    stepFunctions.size > 0 ||
    [source, target].some((root) => unlessRejected(() => Array.from(typesWithin(root)).some(isCoded)))
  );
}
