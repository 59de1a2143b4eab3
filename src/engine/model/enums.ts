// The names of an enum, where its conversions only look them up in one table, as NLOHMANN_JSON_SERIALIZE_ENUM's do.
import type { Callable } from '../cpp/meaning/entities.ts';
import { unlessRejected } from '../cpp/rejection.ts';
import { NO_HOST, newMachine } from '../execute/index.ts';
import type { Json } from '../execute/json-value.ts';
import { staticValue } from '../execute/statics.ts';
import type { Instance, List, Scalar } from '../execute/values.ts';
import { dump } from '../json/dump.ts';
import { ValueKind } from '../json/kinds.ts';
import { Tree } from '../json/tree.ts';
import { NATIVES } from '../library/install.ts';
import type { EnumType } from './types.ts';

export function enumTable(callee: Callable): ReturnType<EnumType['mapping']> {
  const { unit } = callee.scope;
  const { step } = unit.rules.body(callee);
  const [table, search, more] = step.op === 'block' ? step.steps : [];
  const searches =
    search?.op === 'evaluate' &&
    search.code.op === 'call' &&
    /^__(read|write)_enum$/.test(search.code.callee.name);
  if (table?.op !== 'declare-static' || !searches || more) return undefined;
  const tree = new Tree();
  const pairs = unlessRejected(
    () => (staticValue(table.variable, newMachine(unit, NATIVES, tree, NO_HOST)) as List).items as Instance[],
  );
  const names = pairs?.map(({ parts }) => parts as [Scalar, Json]);
  // Only these come back from text as the very same value.
  const isSimple = ([, json]: [Scalar, Json]): boolean =>
    json.kind === ValueKind.String
      ? !tree.text(json.toNode()).includes('\ufffd')
      : [ValueKind.Null, ValueKind.Boolean, ValueKind.Integer].includes(json.kind);
  return names?.every(isSimple)
    ? names.map(([value, json]) => ({ value: BigInt(value.exact), json: dump(tree, json.toNode()) }))
    : undefined;
}
