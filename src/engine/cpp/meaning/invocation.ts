// Call expressions: of named functions, of members, of objects and of pointers.
import { asForC } from './c-math.ts';
import { type Place, illFormed } from '../rejection.ts';
import type { Expression } from '../syntax/tree.ts';
import { argumentSets, callCandidate, resolveCall } from './calls.ts';
import { castCode } from './casts.ts';
import { type Code, type Operand, isCode, resultOf } from './code.ts';
import { decay, subobject } from './conversions.ts';
import type { Argument, Scope, Type } from './entities.ts';
import { deduceClass } from './guides.ts';
import type { Functions } from './identifiers.ts';
import { construct, convert } from './initialise.ts';
import { pathToBase } from './lookup.ts';
import { missingValue } from './missing.ts';
import { membersNamed } from './operators.ts';
import { describeArguments } from './overloads.ts';
import { resolveArguments } from './resolve.ts';
import { requireType } from './templates.ts';
import { isType, withConst } from './types.ts';

export function callFunctions(functions: Functions, args: Operand[], scope: Scope, at: Place): Code {
  const { name, object, explicit, isQualified, order } = functions;
  const isMember = functions.sets[0]?.some((entity) => entity.is === 'function' && entity.owner);
  const found = isMember || isQualified ? [] : argumentSets(name, args);
  // A template's calls are settled at the end of the file, and a member's at the end of its class.
  const seesAll = scope.isTemplated || scope.routine?.callable?.entity.scope.layout !== undefined;
  const request = {
    args: asForC(functions, args, scope),
    object,
    explicit,
    scope,
    at,
    order: seesAll ? Infinity : order,
  };
  return callCandidate(resolveCall(name, [...functions.sets, ...found], request), !isQualified);
}

/** A name that only its arguments' namespaces declare. */
export function callUndeclared(
  name: Expression & { form: 'name' },
  args: Operand[],
  scope: Scope,
  at: Place,
): Code {
  const [part] = name.parts;
  if (argumentSets(part.name, args).length === 0) throw missingValue(scope.unit, name, true);
  const explicit = part.args && resolveArguments(part.args, scope);
  return callFunctions(
    { op: 'overloads', name: part.name, sets: [], explicit, isQualified: false, order: name.order, at },
    args,
    scope,
    at,
  );
}

/** `T(a, b)`. */
export function callType(argument: Argument, args: Operand[], scope: Scope, at: Place): Code {
  const type =
    argument.kind === 'template' && argument.entity.is === 'class'
      ? deduceClass(argument.entity, args, at)
      : requireType(argument, at);
  return args.length === 1 && isCode(args[0])
    ? castCode('c', args[0], type, scope, at)
    : construct(type, args, scope, at);
}

function callPointer(
  pointer: Code,
  type: Type,
  object: Code | undefined,
  args: Operand[],
  scope: Scope,
  at: Place,
): Code {
  if (type.kind !== 'function' || type.parameters.length !== args.length)
    throw illFormed(
      `${describeArguments([pointer])} cannot be called with (${describeArguments(args)}).`,
      at,
    );
  const converted = type.parameters
    .filter(isType)
    .map((parameter, index) => convert(args[index], parameter, scope));
  return { op: 'call-pointer', pointer, object, args: converted, ...resultOf(type.returns, at) };
}

export function callValue(callee: Code, args: Operand[], scope: Scope, at: Place): Code {
  if (callee.op === 'apply-member' && callee.type.kind === 'function')
    return callPointer(callee.pointer, callee.type, callee.object, args, scope, at);
  if (callee.type.kind === 'class')
    return callCandidate(
      resolveCall('operator()', [membersNamed(callee.type, 'operator()', at)], {
        args,
        object: callee,
        scope,
        at,
      }),
    );
  const pointer = decay(callee);
  return callPointer(
    pointer,
    pointer.type.kind === 'pointer' ? pointer.type.to : pointer.type,
    undefined,
    args,
    scope,
    at,
  );
}

/** `object.*pointer`. */
export function applyMember(object: Code, pointer: Code, at: Place): Code {
  const slots =
    pointer.type.kind === 'member-pointer' ? pathToBase(object.type, pointer.type.owner) : undefined;
  if (!slots || pointer.type.kind !== 'member-pointer')
    throw illFormed(`.* does not take (${describeArguments([object, pointer])}).`, at);
  const type = object.type.isConst ? withConst(pointer.type.to) : pointer.type.to;
  return {
    op: 'apply-member',
    object: subobject(object, slots),
    pointer,
    type,
    category: object.category === 'lvalue' ? 'lvalue' : 'xvalue',
    at,
  };
}
