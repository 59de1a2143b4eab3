// From the syntax of an expression to its typed code.
import { checkTemporary } from './destructors.ts';
import { BOOL } from '../numbers.ts';
import { type Place, illFormed, notModelled } from '../rejection.ts';
import { type Expression, type TemplateArgument, type TypeSyntax, namesIn } from '../syntax/tree.ts';
import { onlyFunction, soleFunction } from './addresses.ts';
import { addressOf, asScalar } from './builtins.ts';
import { callLibrary, checkAccess } from './calls.ts';
import { castCode } from './casts.ts';
import { isPolymorphic } from './classes.ts';
import { type Code, type Operand, constantCode, isCode, seenAs } from './code.ts';
import { meetsRequirements } from './constraints.ts';
import { decay, nullPointer } from './conversions.ts';
import type { Argument, Constant, Scope, Type } from './entities.ts';
import { bareTemplate, deduceClass, typeWithCategory } from './guides.ts';
import { type Meaning, memberMeaning, nameMeaning, thisObject } from './identifiers.ts';
import {
  construct,
  contextualBool,
  convert,
  defaultValue,
  initialiseFrom,
  operandsOf,
} from './initialise.ts';
import { applyMember, callFunctions, callType, callUndeclared, callValue } from './invocation.ts';
import { lambdaCode } from './lambdas.ts';
import { listInitialise } from './lists.ts';
import { literalCode, stringCode } from './literals.ts';
import { layoutOf } from './lookup.ts';
import { missingValue } from './missing.ts';
import { resolveName } from './names.ts';
import { binaryOperation, conditional, throughArrow, unaryOperation } from './operators.ts';
import { asTypeArgument, resolveType } from './resolve.ts';
import { boundEntity, expandPacks, scratchScope } from './scopes.ts';
import { sizeOf } from './sizes.ts';
import { requireType } from './templates.ts';
import {
  VOID,
  arrayOf,
  bare,
  constantOf,
  decayed,
  fundamental,
  isNumeric,
  memberPointerTo,
  pointerTo,
  sizeType,
  withConst,
} from './types.ts';

type Of<Form extends Expression['form']> = Expression & { form: Form };

export function codeOf(syntax: Expression, scope: Scope): Code {
  const operand = operandOf(syntax, scope);
  if (operand.op === 'braces') throw illFormed('Braces have no type of their own.', syntax.at);
  return isCode(operand) ? operand : onlyFunction(operand, scope);
}

function meaningOf(syntax: Expression, scope: Scope): Meaning | undefined {
  if (syntax.form === 'name') return nameMeaning(syntax, scope);
  if (syntax.form === 'parenthesised' && syntax.operand.form === 'name')
    return meaningOf(syntax.operand, scope);
  if (syntax.form !== 'member') return codeOf(syntax, scope);
  const object = codeOf(syntax.object, scope);
  return memberMeaning(
    syntax.isArrow ? throughArrow(object, scope, syntax.at) : object,
    syntax.name,
    scope,
    syntax.at,
  );
}

function named(syntax: Of<'name' | 'member'>, scope: Scope): Operand {
  const meaning = meaningOf(syntax, scope);
  if (!meaning) throw missingValue(scope.unit, syntax.form === 'name' ? syntax : syntax.name, false);
  if (meaning.op === 'type')
    throw illFormed(`${meaning.argument.name} is a type, and a value is needed here.`, syntax.at);
  return meaning.op === 'overloads' ? (soleFunction(meaning, scope) ?? meaning) : meaning;
}

function call({ callee, args: written, at }: Of<'call'>, scope: Scope): Code {
  const meaning = meaningOf(callee, scope);
  const args = operandsOf(written, scope);
  if (!meaning)
    return callUndeclared(
      (callee.form === 'parenthesised' ? callee.operand : callee) as Of<'name'>,
      args,
      scope,
      at,
    );
  if (meaning.op === 'type') return callType(meaning.argument, args, scope, at);
  return meaning.op === 'overloads'
    ? callFunctions(meaning, args, scope, at)
    : callValue(meaning, args, scope, at);
}

function unary({ operator, operand, at, form }: Of<'unary' | 'postfix'>, scope: Scope): Operand {
  if (operator === 'noexcept') throw notModelled('noexcept as a question is not modelled.', at);
  if (operator === '&' && operand.form === 'name') {
    const [field] = operand.parts.length > 1 ? resolveName(operand, scope).entities : [];
    if (field?.is === 'field' && !field.through) {
      checkAccess(field.owner, field.syntax.access, field.name, scope, at);
      return {
        op: 'member-pointer',
        field,
        type: memberPointerTo(field.type(), field.owner),
        category: 'prvalue',
        at,
      };
    }
  }
  const value = operator === '&' ? operandOf(operand, scope) : codeOf(operand, scope);
  if (!isCode(value) || (value.op === 'function' && value.category === 'prvalue')) return value;
  return operator === 'delete'
    ? seenAs(value, VOID, 'prvalue')
    : unaryOperation(operator, value, form === 'postfix', scope, at);
}

function operate(operator: string, left: Code, right: Operand, scope: Scope, at: Place): Code {
  if (isCode(right) && (operator === '.*' || operator === '->*'))
    return applyMember(operator === '.*' ? left : throughArrow(left, scope, at), right, at);
  return binaryOperation(operator, left, right, scope, at);
}

function fold({ operator, left, right, at }: Of<'fold'>, scope: Scope): Code {
  const holdsPack = (side: Expression | undefined): side is Expression =>
    side !== undefined && [...namesIn(side)].some((name) => boundEntity(scope, name)?.is === 'pack');
  const isFromLeft = !holdsPack(left);
  const [pattern, initial] = isFromLeft ? [right, left] : [left, right];
  const items = expandPacks(pattern ?? {}, scope, at).scopes.map((inner) =>
    codeOf(pattern as Expression, inner),
  );
  if (initial) items.splice(isFromLeft ? 0 : items.length, 0, codeOf(initial, scope));
  if (items.length === 0 && /^(&&|\|\||,)$/.test(operator))
    return seenAs(constantCode(BOOL, Number(operator === '&&'), at), operator === ',' ? VOID : BOOL);
  if (items.length === 0) throw illFormed('This pack is empty.', at);
  return isFromLeft
    ? items.reduce((a, b) => operate(operator, a, b, scope, at))
    : items.reduceRight((b, a) => operate(operator, a, b, scope, at));
}

function constructed({ form, type: written, initialiser, at }: Of<'construct' | 'new'>, scope: Scope): Code {
  if (form === 'new' && written.form === 'array' && written.size) {
    const element = resolveType(written.element, scope);
    const count = convert(codeOf(written.size, scope), sizeType(scope.unit), scope);
    const items =
      initialiser?.args[0]?.form === 'braces'
        ? operandsOf(initialiser.args[0].items, scope).map((item) => convert(item, element, scope))
        : [];
    return decay({
      op: 'elements',
      items,
      count,
      rest: defaultValue(element, scope, at, initialiser !== undefined),
      type: arrayOf(element),
      category: 'prvalue',
      at,
    });
  }
  const template = bareTemplate(written, scope);
  const args = template && operandsOf(initialiser?.args ?? [], scope);
  const type = template && args ? deduceClass(template, args, at) : resolveType(written, scope);
  let code: Code;
  if (!initialiser) code = defaultValue(type, scope, at, false);
  else if (initialiser.style === 'parentheses')
    code =
      type.kind === 'void' && initialiser.args.length === 0
        ? nullPointer(VOID, { at })
        : callType(type, args ?? operandsOf(initialiser.args, scope), scope, at);
  else
    code =
      args?.[0].op === 'braces'
        ? listInitialise(args[0], type, scope, true)
        : initialiseFrom(type, initialiser, scope);
  return form === 'new'
    ? { op: 'address', operand: checkTemporary(code), type: pointerTo(type), category: 'prvalue', at }
    : code;
}

/** The operand of `sizeof` or `typeid`. */
function typeOrCode(operand: TemplateArgument, scope: Scope): { type: Type; code?: Code } {
  const argument = asTypeArgument(operand, scope);
  if (argument && argument.kind !== 'constant') return { type: requireType(argument, operand.at) };
  const code = codeOf(operand.value as Expression, scope);
  return { type: code.type, code };
}

function typeInfo({ operand, at }: Of<'sizeof' | 'typeid'>, scope: Scope): Code {
  const { type, code } = typeOrCode(operand, scope);
  const character = fundamental(scope.unit, 'char');
  const identity: Code =
    code && type.kind === 'class' && isPolymorphic(layoutOf(type))
      ? {
          op: 'type-id',
          operand: code,
          type: pointerTo({ ...character, isConst: true }),
          category: 'prvalue',
          at,
        }
      : stringCode(
          Array.from(bare(type).id, (letter) => letter.charCodeAt(0)),
          character,
          at,
        );
  return callLibrary('__type_info', [identity], scope, at);
}

export function operandOf(syntax: Expression, scope: Scope): Operand {
  const { at } = syntax;
  switch (syntax.form) {
    case 'name':
    case 'member':
      return named(syntax, scope);
    case 'literal':
      return literalCode(syntax.tokens, scope, at);
    case 'braces':
      return { op: 'braces', items: operandsOf(syntax.items, scope), designators: syntax.designators, at };
    case 'this': {
      const object = thisObject(scope, at);
      if (!object) throw illFormed('There is no `this` here.', at);
      return addressOf(object, at);
    }
    case 'parenthesised':
      return operandOf(syntax.operand, scope);
    case 'unary':
    case 'postfix':
      return unary(syntax, scope);
    case 'binary':
      return operate(syntax.operator, codeOf(syntax.left, scope), operandOf(syntax.right, scope), scope, at);
    case 'index':
      return binaryOperation('[]', codeOf(syntax.object, scope), operandOf(syntax.index, scope), scope, at);
    case 'conditional':
      return conditional(
        codeOf(syntax.test, scope),
        codeOf(syntax.chosen, scope),
        codeOf(syntax.otherwise, scope),
        scope,
        at,
      );
    case 'call':
      return call(syntax, scope);
    case 'cast':
      return castCode(
        syntax.style,
        operandOf(syntax.operand, scope),
        resolveType(syntax.type, scope),
        scope,
        at,
      );
    case 'construct':
    case 'new':
      return constructed(syntax, scope);
    case 'sizeof':
      return constantCode(
        sizeType(scope.unit),
        sizeOf(scope.unit, typeOrCode(syntax.operand, scratchScope(scope)).type, at),
        at,
      );
    case 'typeid':
      return typeInfo(syntax, scope);
    case 'pack-size': {
      const pack = boundEntity(scope, syntax.name);
      if (pack?.is !== 'pack' || pack.isOpen) throw illFormed(`${syntax.name} is no pack.`, at);
      return constantCode(sizeType(scope.unit), pack.items.length, at);
    }
    case 'fold':
      return fold(syntax, scope);
    case 'throw': {
      const value = syntax.operand && codeOf(syntax.operand, scope);
      return {
        op: 'throw',
        operand: value && construct(decayed(value.type), [value], scope, at),
        type: VOID,
        category: 'prvalue',
        at,
      };
    }
    case 'lambda':
      return lambdaCode(syntax, scope);
    case 'requires':
      return constantCode(BOOL, Number(meetsRequirements(syntax, scope)), at);
    case 'expansion':
      throw illFormed('A pack cannot be expanded here.', at);
    case 'unread':
      throw syntax.rejection;
  }
}

export function declaredType(syntax: Expression, outer: Scope): Type {
  const code = codeOf(syntax, scratchScope(outer));
  if (syntax.form !== 'name' && syntax.form !== 'member') return typeWithCategory(code);
  if (code.op === 'local') return code.local.type;
  if (code.op === 'static') return code.variable.type ?? code.type;
  return code.op === 'part' && code.field ? code.field.type() : code.type;
}

export function constantValue(syntax: Expression, outer: Scope, type?: Type): Argument {
  const scope = scratchScope(outer);
  let code = codeOf(syntax, scope);
  if (type) code = type.kind === 'bool' ? contextualBool(code, scope) : convert(code, type, scope);
  if (code.type.kind === 'class') code = asScalar(code, scope);
  if (isNumeric(code.type) || code.type.kind === 'enum')
    return constantOf(
      code.type,
      code.op === 'constant' ? code.value : scope.unit.rules.evaluate(code),
      syntax.at,
    );
  const target = unwrapped(code);
  if (target.op === 'string') {
    const name = JSON.stringify(String.fromCharCode(...target.units.slice(0, -1).slice(0, 4096)));
    return { kind: 'constant', type: code.type, value: 1, code, name, id: target.units.join() };
  }
  if (target.op === 'blank') return { ...constantOf(code.type, 0), code };
  if (target.op !== 'member-pointer' && target.op !== 'function' && target.op !== 'static')
    throw notModelled('This kind of template argument is not modelled.', syntax.at);
  const subject =
    target.op === 'function' ? target.callee : target.op === 'static' ? target.variable : target.field;
  const id = `&${identities.get(subject) ?? identities.set(subject, scope.unit.nextId++).get(subject)}`;
  return {
    kind: 'constant',
    type: decayed(code.type),
    value: 1,
    code: decay(code),
    name: `&${subject.name}`,
    id,
  };
}

const identities = new WeakMap<object, number>();

function unwrapped(code: Code): Code {
  return code.op === 'same' || code.op === 'load' || code.op === 'address' ? unwrapped(code.operand) : code;
}

export function classConstant(written: TypeSyntax, literal: Constant, outer: Scope): Constant {
  const [scope, args, { at }] = [scratchScope(outer), [literal.code as Code], written];
  const template = bareTemplate(written, scope);
  const type = template ? deduceClass(template, args, at) : resolveType(written, scope);
  return { ...literal, type: withConst(type), code: construct(type, args, scope, at) };
}
