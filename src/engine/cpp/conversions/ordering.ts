// The order that a struct has as the key of a set or map.
import { compileError, notModelled } from '../rejection.ts';
import { type Expression, type FunctionSyntax, type Header, pathOf, plainName } from '../outline/ast.ts';
import { parseStatements } from '../outline/statements.ts';
import type { Struct } from '../types.ts';
import { sidesOf } from './body.ts';

function comparedNames(side: Expression, owner: string | undefined): (string | undefined)[] {
  const items = side.form === 'call' && /^(std::)?tie$/.test(pathOf(side.callee) ?? '') ? side.args : [side];
  return items.map((item) => {
    if (item.form !== 'member') return owner === 'this' ? plainName(item) : undefined;
    return plainName(item.object) === owner ? item.part.name : undefined;
  });
}

function comparedMembers(operator: FunctionSyntax, struct: Struct): number[] | undefined {
  const members = struct.members();
  if (operator.special === 'default') return members.map((_, index) => index);
  const [statement] = parseStatements(operator.body ?? [], operator.at);
  const [left, right] = statement?.form === 'return' ? sidesOf(statement.value, '<') : [];
  if (!left || !right) return undefined;
  const owners = ['this', ...operator.parameters.map(({ name }) => name)].slice(-2);
  const names = comparedNames(left, owners[0]);
  const indices = names.map((name) => members.findLastIndex((member) => member.name === name));
  return names.join() === comparedNames(right, owners[1]).join() && !indices.includes(-1)
    ? indices
    : undefined;
}

export function readOrdering(header: Header, struct: Struct): number[] | undefined {
  const { syntax } = struct;
  const isOrdering = ({ name }: FunctionSyntax): boolean => name === 'operator<' || name === 'operator<=>';
  const takesStruct = ({ parameters }: FunctionSyntax): boolean =>
    parameters[0]?.type?.parts.at(-1)?.name === syntax.name;
  const operator =
    syntax.methods.find(isOrdering) ?? header.functions.find((each) => isOrdering(each) && takesStruct(each));
  // The first base's members come first, so its indices hold for the derived class too.
  if (!operator) return struct.bases()[0]?.ordering();
  if (operator.parameters.length === 1 && !operator.qualifiers.includes('const'))
    throw compileError(
      `This ${operator.name} must be const, since the keys of a container are.`,
      operator.at,
    );
  const compared = comparedMembers(operator, struct);
  if (compared) return compared;
  throw notModelled(
    'This ordering is not understood. These are: a defaulted <=>, a.m < b.m, and std::tie(…) < std::tie(…).',
    operator.at,
  );
}
