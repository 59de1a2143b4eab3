// The C++ type that holds a set of numbers.
import { INT, integerRange } from '../../cpp/numbers.ts';
import { compareScalars, exactNumber } from '../../json/compare.ts';
import { type Nodes, ValueKind } from '../../json/kinds.ts';
import { Tree } from '../../json/tree.ts';

const CONVENTIONAL = ['int', 'int64_t', 'uint64_t'];
const NARROWEST = ['int8_t', 'uint8_t', 'int16_t', 'uint16_t', 'int32_t', 'uint32_t', 'int64_t', 'uint64_t'];

/** Undefined if no arithmetic type holds them all exactly. */
export function numberTypeFor(tree: Tree, numbers: Nodes, narrowest: boolean): string | undefined {
  let min: number | bigint = 0;
  let max: number | bigint = 0;
  let hasFloats = false;
  for (const node of numbers) {
    const value = exactNumber(tree, node);
    if (tree.kind(node) === ValueKind.Float) hasFloats = true;
    else if (value < min) min = value;
    else if (value > max) max = value;
  }
  if (hasFloats) {
    const holdsAll = (round: (value: number) => number): boolean =>
      numbers.every((node) => !compareScalars(round(tree.number(node)), exactNumber(tree, node)));
    return narrowest && holdsAll(Math.fround) ? 'float' : holdsAll(Number) ? 'double' : undefined;
  }
  const holdsAll = (name: string): boolean => {
    const range = integerRange({
      ...INT,
      bits: Number(/\d+/.exec(name)?.[0] ?? INT.bits),
      signed: !name.startsWith('u'),
    });
    return range.min <= min && range.max >= max;
  };
  return (narrowest ? NARROWEST : CONVENTIONAL).find(holdsAll)?.replace(/^(?=.*_t)/, 'std::');
}
