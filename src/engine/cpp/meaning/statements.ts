// From statements to typed steps. One that cannot be typed becomes an obstacle, which stops only a run that reaches it.
import { BOOL } from '../numbers.ts';
import { IllFormed, type Place, Rejection, attempt, illFormed, notModelled } from '../rejection.ts';
import {
  type Condition,
  type Declaration,
  type Expression,
  type Handler,
  type Statement,
  type VariableSyntax,
  lastPart,
  simpleName,
} from '../syntax/tree.ts';
import { bindParts } from './bindings.ts';
import { asScalar, localCode } from './builtins.ts';
import { type Catcher, type Code, type Operand, type Step, isCode, seenAs } from './code.ts';
import { numericCast } from './conversions.ts';
import { declare, declareVariable } from './declare.ts';
import { checkTemporary, hasDestructor } from './destructors.ts';
import type { Scope, StaticVariable, Type } from './entities.ts';
import { codeOf, constantValue, operandOf } from './expressions.ts';
import { isDeducedReturn, returnTypeOf } from './functions.ts';
import { deduceAuto } from './guides.ts';
import { contextualBool, convert } from './initialise.ts';
import { membersNamed } from './operators.ts';
import { resolveType } from './resolve.ts';
import { declareLocal, innerScope, routineOf } from './scopes.ts';
import { VOID, isScalar, promoted } from './types.ts';
import { initialiseVariable, rememberInitialiser, writtenType } from './variables.ts';

type Of<Form extends Statement['form']> = Statement & { form: Form };

const block = (steps: Step[], at: Place): Step => ({ op: 'block', steps, at });

export function obstacle(rejection: Rejection, scope: Scope, at: Place): Code {
  const routine = routineOf(scope);
  (rejection instanceof IllFormed ? routine.errors : routine.obstacles).push(rejection);
  return { op: 'obstacle', rejection, type: VOID, category: 'prvalue', at };
}

function staticLocal(syntax: VariableSyntax, scope: Scope): Step[] {
  const variable: StaticVariable = {
    name: lastPart(syntax.name).name,
    syntax,
    scope,
    type: writtenType(syntax, scope),
  };
  declareVariable(syntax, scope)?.instances.set('', variable);
  const { type, code } = initialiseVariable(syntax, scope, true);
  variable.type = type;
  rememberInitialiser(variable, { routine: routineOf(scope), code });
  return [{ op: 'declare-static', variable, code, at: syntax.at }];
}

function localVariable(syntax: VariableSyntax, scope: Scope): Step[] {
  const { name, at } = lastPart(syntax.name);
  if (syntax.specifiers.has('static') || syntax.specifiers.has('thread_local'))
    return staticLocal(syntax, scope);
  // A variable is in scope in its own initialiser, where a lambda may name it.
  const known = syntax.bindings ? undefined : writtenType(syntax, scope);
  const early = known && declareLocal(scope, name, known);
  const { type, code } = initialiseVariable(syntax, scope, false);
  const local = early ?? declareLocal(scope, name, type);
  if (type.isConst && (isScalar(type) || syntax.specifiers.has('constexpr'))) local.initial = code;
  return [
    {
      op: 'declare',
      local,
      code,
      destructs: hasDestructor(code.category === 'prvalue' ? code.type : type),
      at,
    },
    ...(syntax.bindings ? bindParts(local, syntax, scope) : []),
  ];
}

function localDeclaration(syntax: Declaration, scope: Scope): Step[] {
  if (syntax.form === 'static-assert') {
    const holds = attempt(() => constantValue(syntax.test, scope, BOOL));
    if (!(holds instanceof Rejection) && holds.id === '0')
      throw illFormed('This static_assert does not hold.', syntax.at);
  } else if (syntax.form === 'variable' && !syntax.specifiers.has('extern')) {
    const steps = attempt(() => localVariable(syntax, scope));
    if (!(steps instanceof Rejection)) return steps;
    for (const name of syntax.bindings ?? [lastPart(syntax.name).name])
      scope.names.set(name, [{ is: 'unknown', rejection: steps }]);
    throw steps;
  } else if (syntax.form !== 'variable') declare(syntax, scope);
  return [];
}

/** The steps that come before a condition, and its value. */
function conditionOf(syntax: Condition, scope: Scope): [Step[], Code] {
  if (syntax.form !== 'variable') return [[], codeOf(syntax, scope)];
  const steps = localVariable(syntax, scope);
  return [steps, codeOf(syntax.name, scope)];
}

function before(first: Statement | undefined, scope: Scope): Step[] {
  return first ? stepsOf(first, scope) : [];
}

function ifStep({ isConstexpr, first, test, chosen, otherwise, at }: Of<'if'>, outer: Scope): Step {
  const scope = innerScope(outer, 'block');
  const start = before(first, scope);
  if (isConstexpr && test.form !== 'variable') {
    const taken = constantValue(test, scope, BOOL).id === '1' ? chosen : otherwise;
    return block([...start, ...(taken ? [stepOf(taken, scope)] : [])], at);
  }
  const [declared, value] = conditionOf(test, scope);
  const step: Step = {
    op: 'if',
    test: contextualBool(value, scope),
    chosen: stepOf(chosen, scope),
    otherwise: otherwise && stepOf(otherwise, scope),
    at,
  };
  return start.length + declared.length === 0 ? step : block([...start, ...declared, step], at);
}

function loopStep({ first, test, step, body, testsLast, at }: Of<'loop'>, outer: Scope): Step {
  const scope = innerScope(outer, 'block');
  const start = before(first, scope);
  const [declared, value] = test ? conditionOf(test, scope) : [[]];
  const holds = value && contextualBool(value, scope);
  const loop = {
    op: 'loop' as const,
    step: step && codeOf(step, scope),
    body: stepOf(body, scope),
    testsLast,
    at,
  };
  if (!holds || declared.length === 0) return block([...start, { ...loop, test: holds }], at);
  const guarded: Step = { op: 'if', test: holds, chosen: loop.body, otherwise: { op: 'break', at }, at };
  return block([...start, { ...loop, body: block([...declared, guarded], at) }], at);
}

/** As the standard defines it: by a range, two iterators and a plain loop. */
function rangeFor({ first, variable, range, body, at }: Of<'range-for'>, outer: Scope): Step {
  const scope = innerScope(outer, 'block');
  const auto = { form: 'auto' as const, at };
  const hidden = (name: string, value: Expression, type: VariableSyntax['type'] = auto): Step[] =>
    localVariable(
      {
        ...variable,
        specifiers: new Set(),
        bindings: undefined,
        name: simpleName(name, at),
        type,
        initialiser: { style: 'copy', args: [value], at },
      },
      scope,
    );
  const [whole, current, end] = ['(range)', '(current)', '(end)'].map((name) => simpleName(name, range.at));
  const start = [
    ...before(first, scope),
    ...hidden('(range)', range, { form: 'reference', to: auto, isRvalue: true, at }),
  ];
  const { type } = codeOf(whole, scope);
  const hasMembers = membersNamed(type, 'begin', at).length > 0;
  const bound = (which: string): Expression => {
    const name = simpleName(which, range.at);
    if (type.kind === 'array') name.parts.unshift({ name: 'std', at: range.at });
    return hasMembers
      ? { form: 'call', callee: { form: 'member', object: whole, isArrow: false, name, at }, args: [], at }
      : { form: 'call', callee: name, args: [whole], at };
  };
  start.push(...hidden('(current)', bound('begin')), ...hidden('(end)', bound('end')));
  const item: VariableSyntax = {
    ...variable,
    initialiser: { style: 'copy', args: [{ form: 'unary', operator: '*', operand: current, at }], at },
  };
  const loop: Statement = {
    form: 'loop',
    test: { form: 'binary', operator: '!=', left: current, right: end, order: Infinity, at },
    step: { form: 'unary', operator: '++', operand: current, at },
    body: { form: 'block', statements: [{ form: 'declarations', declarations: [item], at }, body], at },
    at,
  };
  return block([...start, loopStep(loop, scope)], at);
}

function holdsCase(statement: Statement | undefined): boolean {
  if (statement?.form === 'block')
    return statement.statements.some((each) => each.form === 'case' || holdsCase(each));
  return statement?.form === 'if'
    ? holdsCase(statement.chosen) || holdsCase(statement.otherwise)
    : statement?.form === 'loop' && holdsCase(statement.body);
}

function switchStep({ first, test, body, at }: Of<'switch'>, outer: Scope): Step {
  const scope = innerScope(outer, 'block');
  const start = before(first, scope);
  const [declared, given] = conditionOf(test, scope);
  const scalar = asScalar(given, scope);
  if (!isScalar(scalar.type)) throw illFormed('A switch needs a whole number or an enum.', at);
  const statements = body.form === 'block' ? body.statements : [body];
  // A label that could not be read may be the one that is taken.
  for (const each of statements) if (each.form === 'unread') throw each.rejection;
  if (statements.some(holdsCase)) throw notModelled('A case inside another statement is not modelled.', at);
  const type = scalar.type.kind === 'enum' ? scalar.type : promoted(scalar.type);
  const steps = statements.flatMap((each): Step[] => {
    if (each.form !== 'case') return stepsOf(each, scope);
    const label = each.value && constantValue(each.value, scope, type.kind === 'enum' ? undefined : type);
    return [{ op: 'case', value: label?.kind === 'constant' ? label.value : undefined, at: each.at }];
  });
  return block(
    [...start, ...declared, { op: 'switch', value: numericCast(scalar, type, true), steps, at }],
    at,
  );
}

/** A local that is returned is moved, or is itself the result. */
function returned(operand: Operand, type: Type, scope: Scope): Code {
  const isOwnLocal =
    isCode(operand) &&
    operand.op === 'local' &&
    operand.hops === 0 &&
    operand.local.type.kind === 'class' &&
    operand.local.slot > 0 &&
    !operand.local.isBorrowed;
  if (!isOwnLocal || type.kind === 'reference') return convert(operand, type, scope);
  if (operand.type.id === type.id && !operand.local.isParameter && !hasDestructor(type))
    return seenAs(operand, type, 'prvalue');
  const moved = attempt(() => convert(seenAs(operand, operand.type, 'xvalue'), type, scope));
  return moved instanceof Rejection ? convert(operand, type, scope) : moved;
}

function returnStep({ value, at }: Of<'return'>, scope: Scope): Step {
  const routine = routineOf(scope);
  const { callable } = routine;
  if (!value || !callable) return { op: 'return', at };
  const operand = isDeducedReturn(callable) ? codeOf(value, scope) : operandOf(value, scope);
  if (isDeducedReturn(callable))
    routine.returns ??=
      isCode(operand) && operand.type.kind === 'void'
        ? VOID
        : deduceAuto(callable.syntax.type.returns, operand, scope);
  const type = routine.returns ?? returnTypeOf(callable);
  return {
    op: 'return',
    code: type.kind === 'void' && isCode(operand) ? operand : returned(operand, type, scope),
    at,
  };
}

function catcher({ parameter, body, at }: Handler, outer: Scope): Catcher[] {
  const scope = innerScope(outer, 'block');
  const type = parameter && attempt(() => resolveType(parameter.type, scope));
  // Nothing that is modelled throws a type that is not, unless that is a base of the user's own.
  if (type instanceof Rejection) return [];
  const local = type && declareLocal(scope, parameter?.name ?? '', type);
  const sliced: Step[] =
    local && type.kind === 'class'
      ? [{ op: 'declare', local, code: convert(localCode(local, at), type, scope), at }]
      : [];
  return [{ type, local, body: block([...sliced, stepOf(body, scope)], at), at }];
}

function analyse(syntax: Statement, scope: Scope): Step | Step[] {
  const { at } = syntax;
  switch (syntax.form) {
    case 'expression':
      return { op: 'evaluate', code: checkTemporary(codeOf(syntax.value, scope)), at };
    case 'declarations':
      return syntax.declarations.flatMap((each) => localDeclaration(each, scope));
    case 'block': {
      const inner = innerScope(scope, 'block');
      return block(
        syntax.statements.flatMap((each) => stepsOf(each, inner)),
        at,
      );
    }
    case 'if':
      return ifStep(syntax, scope);
    case 'loop':
      return loopStep(syntax, scope);
    case 'range-for':
      return rangeFor(syntax, scope);
    case 'switch':
      return switchStep(syntax, scope);
    case 'return':
      return returnStep(syntax, scope);
    case 'try':
      return {
        op: 'try',
        body: stepOf(syntax.body, scope),
        catchers: syntax.handlers.flatMap((each) => catcher(each, scope)),
        at,
      };
    case 'label':
    case 'goto':
      return { op: syntax.form, label: syntax.label, at };
    case 'break':
    case 'continue':
      return { op: syntax.form, at };
    case 'case':
      throw illFormed('This case stands in no switch.', at);
    case 'unread':
      // Text that the parser cannot read most likely holds a macro that is not among the files.
      throw notModelled(syntax.rejection.message, syntax.rejection.place);
  }
}

function stepsOf(syntax: Statement, scope: Scope): Step[] {
  const steps = attempt(() => analyse(syntax, scope));
  return steps instanceof Rejection
    ? [{ op: 'evaluate', code: obstacle(steps, scope, syntax.at), at: syntax.at }]
    : [steps].flat();
}

export function stepOf(syntax: Statement, scope: Scope): Step {
  const steps = stepsOf(syntax, syntax.form === 'declarations' ? innerScope(scope, 'block') : scope);
  return steps.length === 1 && steps[0].op !== 'declare' ? steps[0] : block(steps, syntax.at);
}
