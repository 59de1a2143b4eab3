import { passedParameter } from '../construction.ts';
import { constructorsOf } from '../custom-containers.ts';
import { readInitialiser } from '../initials.ts';
import { type Place, compileError } from '../rejection.ts';
import { STRING } from '../scalars.ts';
import { type Expression, pathOf } from '../outline/ast.ts';
import type { Statement } from '../outline/statements.ts';
import { type Conversion, type Initial, type Read, type Type, isArithmetic } from '../types.ts';
import { type Body, inherit, methodCall, sidesOf } from './body.ts';

export const FROM_JSON_FORMS =
  'j.at("k").get_to(x.m); x.m = j.at("k").get<T>(); x.m = j.value("k", constant); if (j.contains("k")) …; ' +
  'from_json(j, static_cast<Base&>(x)); return T{j.at("k").get<U>(), …}';

type Source = Omit<Read, 'member' | 'at'>;

/** `j`, `j.at("k")` or `j["k"]`. */
function jsonAccess(body: Body, expression: Expression): Pick<Read, 'access' | 'key'> | undefined {
  if (body.isJson(expression)) return { access: 'whole', key: '' };
  const call = methodCall(expression, 'at');
  const key = call && body.isJson(call.object) ? body.key(call.args[0]) : body.indexedKey(expression);
  return key === undefined ? undefined : { access: call ? 'at' : 'index', key };
}

/** `value()` reads the type of its default, whatever it is then assigned to. */
function typeOfDefault(initial: Initial): Type | undefined {
  if (initial.form === 'constant') return initial.constant.type;
  return initial.form === 'text' ? STRING : initial.form === 'list' ? initial.type : undefined;
}

function typeArgument(body: Body, argument: Expression, member: Type): Type {
  return argument.form === 'call' && pathOf(argument.callee) === 'decltype'
    ? member
    : body.resolver.type(argument, body.context);
}

/** Where the right-hand side of an assignment takes its value from. `member` is -1 for a parameter. */
function sourceOf(body: Body, value: Expression, member: number, type: Type): Source | undefined {
  const call = methodCall(value, 'get', 'value');
  const [argument] = call?.method.args ?? [];
  const named = argument && typeArgument(body, argument, type);
  if (call?.method.name === 'get') {
    const access = jsonAccess(body, call.object);
    return access && named && { ...access, via: named };
  }
  if (call) {
    const key = body.isJson(call.object) ? body.key(call.args[0]) : undefined;
    const fallback = body.member(call.args[1]) === member ? 'current' : body.initial(call.args[1]);
    const via = named ?? (fallback === 'current' ? type : fallback && typeOfDefault(fallback));
    return key !== undefined && fallback && via ? { access: 'value', key, via, fallback } : undefined;
  }
  const access = jsonAccess(body, value);
  // Assigning a json to a container is often ambiguous in C++, so only scalars are taken this way.
  if (access)
    return isArithmetic(type) || /^(enum|json)$/.test(type.kind) || type.id === STRING.id
      ? { ...access, via: type }
      : undefined;
  const fallback = body.initial(value);
  return fallback && { access: 'fallback', key: '', via: type, fallback };
}

function expressionReads(body: Body, value: Expression, at: Place): Read[] {
  const base = body.baseCall(value);
  if (base) {
    const reading = base.reading();
    if (!reading) throw compileError(`${base.name} has no from_json to call.`, at);
    return inherit(reading, base, body.struct).steps;
  }
  const getTo = methodCall(value, 'get_to');
  const [left, right] = sidesOf(value, '=');
  const member = body.member(getTo ? getTo.args[0] : left);
  if (member === undefined) throw body.refuse(at);
  const { type } = body.struct.members()[member];
  const access = getTo && jsonAccess(body, getTo.object);
  const source = access
    ? { ...access, via: type, inPlace: true }
    : right && sourceOf(body, right, member, type);
  if (!source) throw body.refuse(at);
  return [{ ...source, member, at }];
}

/** The key in `j.contains("k")`, `j.count("k")` or `j.find("k") != j.end()`. */
function testedKey(body: Body, condition: Expression): string | undefined {
  const [found, end] = sidesOf(condition, '!=');
  const call =
    found && end && methodCall(end, 'end')
      ? methodCall(found, 'find')
      : methodCall(condition, 'contains', 'count');
  return call && body.isJson(call.object) ? body.key(call.args[0]) : undefined;
}

function guardOf(body: Body, condition: Expression, at: Place): { key: string; needsNonNull: boolean } {
  const [first, second] = sidesOf(condition, '&&');
  const key = testedKey(body, first ?? condition);
  const nullTest =
    second?.form === 'unary' && second.operator === '!' ? methodCall(second.operand, 'is_null') : undefined;
  if (key === undefined || (second && (!nullTest || jsonAccess(body, nullTest.object)?.key !== key)))
    throw body.refuse(at);
  return { key, needsNonNull: second !== undefined };
}

function statementReads(body: Body, statement: Statement): Read[] {
  if (statement.form === 'expression') return expressionReads(body, statement.value, statement.at);
  if (statement.form !== 'if') throw body.refuse(statement.at);
  const guard = guardOf(body, statement.condition, statement.at);
  const branch = (statements: Statement[], runsIf: boolean): Read[] =>
    statements
      .flatMap((each) => statementReads(body, each))
      .map((read) => {
        if (read.guard) throw body.refuse(read.at);
        return { ...read, guard: { ...guard, runsIf } };
      });
  return [...branch(statement.whenTrue, true), ...branch(statement.whenFalse, false)];
}

/** `return T{a, b};`: each argument must reach one member, directly or through a plain constructor. */
function returnedReads(body: Body, value: Expression, at: Place): Read[] {
  const members = body.struct.members();
  const isConstruction = value.form === 'call' && value.callee.form === 'name';
  const args = value.form === 'list' ? value.items : isConstruction ? value.args : [value];
  const read = (member: number, argument: Expression, parameter?: Type): Read => {
    const type = members[member]?.type;
    const source = type && sourceOf(body, argument, -1, parameter ?? type);
    // Two conversions in a row, to the parameter and then to the member, are not modelled.
    if (!source || (parameter && parameter.id !== type.id && parameter.id !== source.via.id))
      throw body.refuse(at);
    return { ...source, member, at };
  };
  if (body.struct.isAggregate()) return args.map((argument, index) => read(index, argument));

  const candidates = constructorsOf(body.struct.syntax).filter(
    ({ parameters, special }) => parameters.length === args.length && !special,
  );
  const [constructor] = candidates;
  if (candidates.length !== 1 || constructor.body?.length !== 0) throw body.refuse(at);
  const inside = { ...body.context, scope: body.struct.syntax.scope };
  const reads = constructor.initialisers.map(({ name, value: tokens }): [number, Read] => {
    const member = members.findLastIndex((each) => each.name === name);
    const index = passedParameter(constructor, tokens);
    const type = constructor.parameters[index]?.type;
    if (type)
      return [
        index,
        read(
          member,
          args[index],
          body.resolver.type({ ...type, indirection: undefined, isConst: false }, inside),
        ),
      ];
    if (member < 0) throw body.refuse(at);
    const fallback = readInitialiser(body.resolver, tokens, constructor.at, inside);
    return [args.length, { member, access: 'fallback', key: '', via: members[member].type, fallback, at }];
  });
  if (!args.every((_, index) => reads.some(([position]) => position === index))) throw body.refuse(at);
  const inOrder = reads.sort(([a], [b]) => a - b).map(([, each]) => each);
  // g++ evaluates the arguments of a call from the right.
  return isConstruction ? inOrder.reverse() : inOrder;
}

export function readFromJson(body: Body): Omit<Conversion<Read>, 'jsonType'> {
  const statements = body.statements();
  if (body.syntax.parameters.length === 2)
    return { steps: statements.flatMap((each) => statementReads(body, each)) };
  const [first] = statements;
  if (first?.form !== 'return') throw body.refuse(first?.at ?? body.syntax.at);
  return { steps: returnedReads(body, first.value, first.at), returnsValue: true };
}
