// Structured bindings.
import { illFormed, substituting } from '../rejection.ts';
import { type Expression, type Name, type VariableSyntax, simpleName } from '../syntax/tree.ts';
import { localCode } from './builtins.ts';
import { type Code, type Step, constantCode } from './code.ts';
import type { Local, Scope, Type } from './entities.ts';
import { codeOf } from './expressions.ts';
import { fieldCode } from './identifiers.ts';
import { findIn, layoutOf, lineage } from './lookup.ts';
import { binaryOperation, membersNamed } from './operators.ts';
import { bind, declareLocal, innerScope } from './scopes.ts';
import { instantiateClass } from './templates.ts';
import { constantOf, sizeType, unqualified } from './types.ts';

function isTupleLike(type: Type, scope: Scope): boolean {
  const [size] = findIn(scope.unit.std, 'tuple_size');
  const instance =
    size.is === 'class' ? instantiateClass(size, [unqualified(type)], size.syntax.at) : undefined;
  return instance?.kind === 'class' && substituting(() => layoutOf(instance)) !== undefined;
}

function byGet(whole: Local, index: number, { at }: VariableSyntax, outer: Scope): Code {
  const scope = innerScope(outer, 'block');
  scope.names.set('(whole)', [whole]);
  bind(scope, '(index)', constantOf(sizeType(scope.unit), index));
  const get: Name = {
    ...simpleName('get', at),
    parts: [{ name: 'get', args: [{ value: simpleName('(index)', at), isExpansion: false, at }], at }],
  };
  const object = simpleName('(whole)', at);
  const isMember = membersNamed(localCode(whole, at).type, 'get', at).length > 0;
  const call: Expression = isMember
    ? { form: 'call', callee: { form: 'member', object, isArrow: false, name: get, at }, args: [], at }
    : { form: 'call', callee: get, args: [object], at };
  return codeOf(call, scope);
}

/** Each name becomes a reference to a part of the whole. */
export function bindParts(whole: Local, syntax: VariableSyntax, scope: Scope): Step[] {
  const { bindings = [], at } = syntax;
  const object = localCode(whole, at);
  const { type } = object;
  const fields =
    type.kind === 'class' && !isTupleLike(type, scope)
      ? Array.from(lineage(type), (each) => layoutOf(each).fields).flat()
      : undefined;
  if (fields ? fields.length !== bindings.length : type.kind !== 'class' && type.kind !== 'array')
    throw illFormed(`${type.name} does not have ${bindings.length} parts.`, at);
  const parts = bindings.map((_, index) => {
    if (fields) return fieldCode(object, fields[index], at);
    return type.kind === 'array'
      ? binaryOperation('[]', object, constantCode(sizeType(scope.unit), index, at), scope, at)
      : byGet(whole, index, syntax, scope);
  });
  return parts.map((code, index) => ({
    op: 'declare',
    local: Object.assign(declareLocal(scope, bindings[index], code.type), { isBorrowed: true }),
    code,
    at,
  }));
}
