// Initialisation: by default, by value, from arguments, and by a conversion of the user's.
import { BOOL, label } from '../numbers.ts';
import {
  IllFormed,
  type Place,
  Rejection,
  attempt,
  compileError,
  illFormed,
  substituting,
} from '../rejection.ts';
import type { Initialiser, Expression } from '../syntax/tree.ts';
import { Unconvertible, callCandidate, checkExplicitJson, noMatch } from './calls.ts';
import { isAggregate, pureFunctions, specialKind } from './classes.ts';
import { type Code, type Conversion, type Operand, Rank, isCode, placeholder, seenAs } from './code.ts';
import { implicitConversion, numericCast, truth } from './conversions.ts';
import { Deduction } from './deduction.ts';
import type { Callable, ClassType, Field, FunctionEntity, Layout, Scope, Type } from './entities.ts';
import { headOf, instantiateFunction, plainCallable, returnPatternOf, returnTypeOf } from './functions.ts';
import { layoutOf, lineage, pathToBase } from './lookup.ts';
import {
  type Candidate,
  type Gathered,
  type Request,
  bestOf,
  choose,
  describeArguments,
  gather,
  viableWith,
} from './overloads.ts';
import { declareLocal, expandPacks, innerScope, instantiating } from './scopes.ts';
import { bare, fullName, isNumeric, isScalar, referred, unqualified } from './types.ts';

export function isExplicit({ syntax, scope }: Pick<Callable, 'syntax' | 'scope'>): boolean {
  return (
    syntax.specifiers.has('explicit') &&
    (!syntax.explicitIf || scope.unit.rules.satisfies(undefined, syntax.explicitIf, scope))
  );
}

export function constructorsOf(layout: Layout): FunctionEntity[] {
  if (!layout.inheritsConstructors) return layout.constructors;
  const inherited = layout.bases.flatMap(({ type }) => constructorsOf(layoutOf(type)));
  return [...layout.constructors, ...inherited.filter((entity) => !specialKind(entity))];
}

/** A list of arguments, with its packs expanded. */
export function operandsOf(list: readonly Expression[], scope: Scope): Operand[] {
  const { rules } = scope.unit;
  return list.flatMap((item) =>
    item.form === 'expansion'
      ? expandPacks(item.pattern, scope, item.at).scopes.map((inner) => rules.operand(item.pattern, inner))
      : rules.operand(item, scope),
  );
}

export function convert(from: Operand, to: Type, scope: Scope): Code {
  const { unit } = scope;
  unit.unconvertible = undefined;
  const conversion = implicitConversion(from, to, scope);
  if (conversion) return conversion.apply();
  if (unit.unconvertible) throw new Unconvertible(unit.unconvertible, from.at);
  checkExplicitJson([from], scope);
  throw illFormed(
    `${describeArguments([from])} does not seem to convert to ${label({ name: fullName(to) })}.`,
    from.at,
  );
}

export function initialiseFrom(type: Type, { style, args, at }: Initialiser, scope: Scope): Code {
  const operands = operandsOf(args, scope);
  const [first] = operands;
  if (style === 'parentheses') return construct(type, operands, scope, at);
  if (first.op === 'braces') return scope.unit.rules.listInitialise(first, type, scope, style === 'direct');
  return convert(first, type, scope);
}

/** Stores into a bit-field, which keeps only its low bits. */
export function narrowed(value: Code, field: Field | undefined): Code {
  const width = field?.syntax.bitWidth && field.scope.unit.rules.constant(field.syntax.bitWidth, field.scope);
  const plain = value.type.kind === 'enum' ? value.type.underlying : value.type;
  if (!width || plain.kind !== 'integer' || Number(width.id) >= plain.bits) return value;
  const narrow = {
    ...plain,
    bits: Number(width.id),
    id: `${plain.id}:${width.id}`,
    name: `${plain.name} : ${width.id}`,
  };
  return seenAs(numericCast(value, narrow), value.type);
}

/** What a field holds if nothing else sets it. What is not known of it matters only once it is looked at. */
export function fieldDefault(field: Field, scope: Scope, isZeroed: boolean): Code {
  const { initialiser, at } = field.syntax;
  const inner = innerScope(field.scope, 'block', scope.routine);
  inner.names.set('this', scope.names.get('this') ?? []);
  const type = attempt(() => field.type());
  if (type instanceof Rejection)
    return { op: 'unknown', rejection: type, type: field.owner, category: 'prvalue', at, isOpaque: true };
  if (!initialiser && (type.kind === 'reference' || (type.isConst && isScalar(type) && !isZeroed)))
    throw compileError(`${field.name} must be initialised.`, at);
  const code = attempt(() =>
    initialiser
      ? narrowed(initialiseFrom(type, initialiser, inner), field)
      : defaultValue(type, inner, at, isZeroed),
  );
  if (!(code instanceof Rejection))
    return initialiser && code.category === 'prvalue'
      ? { op: 'tentative', operand: code, type: code.type, category: 'prvalue', at }
      : code;
  if (!initialiser && code instanceof IllFormed) throw code;
  return { op: 'unknown', rejection: code, type: referred(type), category: 'prvalue', at };
}

/** An object whose parts are given one by one; the rest get their defaults. */
export function assemble(
  layout: Layout,
  given: (slot: number, type: () => Type, scope: Scope) => Code | undefined,
  outer: Scope,
  at: Place,
  isZeroed: boolean,
): Code {
  const scope = innerScope(outer, 'block');
  const self = declareLocal(scope, 'this', layout.type);
  const givenBases = layout.bases.map(({ type, slot }) => given(slot, () => type, outer));
  const bases = layout.bases.map(
    ({ type, slot }) => givenBases[slot] ?? defaultValue(type, outer, at, isZeroed),
  );
  const chosen = layout.fields.map((field) => {
    const code = given(field.slot, field.type, outer);
    return code && narrowed(code, field);
  });
  const isUnion = layout.syntax.key === 'union';
  const active = isUnion ? Math.max(0, chosen.findIndex(Boolean)) : -1;
  const fields = layout.fields.map(
    (field, index) =>
      chosen[index] ?? (isUnion && index !== active ? undefined : fieldDefault(field, scope, isZeroed)),
  );
  return {
    op: 'aggregate',
    parts: [...bases, ...fields],
    self,
    isEmpty: ![...givenBases, ...chosen].some(Boolean),
    type: layout.type,
    category: 'prvalue',
    at,
  };
}

/** Calls the constructor that was chosen, which may be one that is inherited. */
export function constructWith(candidate: Candidate, type: ClassType): Code {
  const { callable, request } = candidate;
  const call = callCandidate(candidate);
  const through = (owner: ClassType, [slot, ...rest]: number[]): Code => {
    if (slot === undefined) return { ...call, type: unqualified(owner) };
    const layout = layoutOf(owner);
    return assemble(
      layout,
      (each) => (each === slot ? through(layout.bases[slot].type, rest) : undefined),
      request.scope,
      request.at,
      false,
    );
  };
  return through(type, (callable.self && pathToBase(type, callable.self)) ?? []);
}

/** A class's own constructor hides an inherited one that is as good. */
export function gatherConstructors(
  layout: Layout,
  request: Request,
  keep?: (entity: FunctionEntity) => boolean,
): Gathered {
  const all = constructorsOf(layout);
  const gathered = gather([keep ? all.filter(keep) : all], request);
  if (!layout.inheritsConstructors) return gathered;
  const best = bestOf(gathered.candidates);
  const own = best.filter(({ callable }) => callable.self?.id === layout.type.id);
  return { ...gathered, candidates: own.length > 0 ? own : best };
}

export function checkConcrete(layout: Layout, at: Place): void {
  if (pureFunctions(layout).length > 0)
    throw compileError(
      `${label(layout.type)} is abstract, so it has no default constructor or any other to call.`,
      at,
    );
}

export function constructClass(type: ClassType, args: Operand[], scope: Scope, at: Place): Code {
  const layout = layoutOf(type);
  const request = { args, scope, at };
  scope.unit.unconvertible = undefined;
  const candidate = choose(gatherConstructors(layout, request), label(type), at);
  if (candidate) return constructWith(candidate, type);
  // Since C++20, parentheses can initialise an aggregate too.
  const isCopy = args.length === 1 && isCode(args[0]) && pathToBase(args[0].type, type);
  if (
    args.length > 0 &&
    !isCopy &&
    isAggregate(layout) &&
    args.length <= layout.bases.length + layout.fields.length
  )
    return assemble(
      layout,
      (slot, part) => args[slot] && convert(args[slot], part(), scope),
      scope,
      at,
      true,
    );
  if (args.length === 0) throw illFormed(`${label(type)} has no default constructor.`, at);
  throw noMatch(`constructor of ${label(type)}`, [layout.constructors], request);
}

/** `T x;`, or with `isZeroed`, `T()`. */
export function defaultValue(type: Type, scope: Scope, at: Place, isZeroed: boolean): Code {
  const typed = { type: unqualified(type), category: 'prvalue' as const, at };
  if (type.kind === 'reference' || type.kind === 'function')
    throw illFormed('A reference must be initialised.', at);
  if (type.kind === 'array' && type.element.id !== 'char')
    return { op: 'elements', items: [], rest: defaultValue(type.element, scope, at, isZeroed), ...typed };
  if (type.kind !== 'class') return { op: 'blank', isZeroed, ...typed };
  const code = instantiating(scope.unit, at, () => constructClass(type, [], scope, at));
  return code.op === 'call' && isZeroed && code.callee.syntax.special === 'default'
    ? { ...code, zeroes: true }
    : code;
}

/** Direct initialisation, as in `T x(a, b)`. */
export function construct(type: Type, args: Operand[], scope: Scope, at: Place): Code {
  const [first] = args;
  if (type.kind === 'class') checkConcrete(layoutOf(type), at);
  if (!first) return defaultValue(type, scope, at, true);
  const only = args.length === 1 && isCode(first) ? first : undefined;
  if (type.kind === 'class')
    return only?.type.id === type.id && only.category === 'prvalue'
      ? only
      : constructClass(type, args, scope, at);
  if (args.length > 1) throw illFormed(`${label(type)} takes one value.`, at);
  if (only?.type.kind === 'nullptr' && type.kind === 'bool') return truth(only);
  const explicit =
    only?.type.kind === 'class' && type.kind !== 'reference'
      ? userConversion(only, type, scope, true)
      : undefined;
  return explicit ? explicit.apply() : convert(first, type, scope);
}

function conversionFunction(entity: FunctionEntity, to: Type, at: Place): Callable | undefined {
  const head = headOf(entity);
  if (!head) return plainCallable(entity);
  const deduction = new Deduction(head.parameters, entity.scope);
  return deduction.match(bare(returnPatternOf(entity)), bare(to))
    ? instantiateFunction(entity, deduction, at)
    : undefined;
}

function conversionCandidates(from: Code, to: Type, scope: Scope, isDirect: boolean): Candidate[] {
  if (from.type.kind !== 'class') return [];
  return Array.from(lineage(from.type), (type) => layoutOf(type).conversions)
    .flat()
    .flatMap((entity) => {
      const callable = conversionFunction(entity, to, from.at);
      const candidate = callable && viableWith(callable, { args: [], object: from, scope, at: from.at });
      if (!candidate) return [];
      const returned = returnTypeOf(callable);
      const result = implicitConversion(placeholder(returned, from.at), to, scope, false);
      return result && (!isExplicit(callable) || (isDirect && bare(returned).id === to.id))
        ? { ...candidate, result }
        : [];
    });
}

/** By a constructor of the target or a conversion function of the source. `isDirect` admits explicit ones of the latter. */
export function userConversion(
  from: Code,
  to: Type,
  scope: Scope,
  isDirect: boolean = false,
): Conversion | undefined {
  const target = bare(to);
  const takesTemporary = to.kind !== 'reference' || to.isRvalue || to.to.isConst;
  const request = { args: [from], scope, at: from.at, allowsUser: () => false };
  const layout = target.kind === 'class' && takesTemporary ? substituting(() => layoutOf(target)) : undefined;
  const constructors = layout
    ? gatherConstructors(layout, request, (entity) => !entity.isImplicit)
    : { candidates: [] };
  const converting = constructors.candidates.filter(({ callable }) => !isExplicit(callable));
  const best = bestOf([...converting, ...conversionCandidates(from, to, scope, isDirect)]);
  if (best.length === 0) return undefined;
  const [chosen] = best;
  const apply = (): Code => {
    if (best.length > 1)
      throw illFormed(`The conversion of ${label(from.type)} to ${label(target)} seems ambiguous.`, from.at);
    if (target.kind === 'class' && !chosen.result) return constructWith(chosen, target);
    const call = callCandidate(chosen);
    return (implicitConversion(call, to, scope, false) ?? chosen.result)?.apply() ?? call;
  };
  return { rank: Rank.User, user: chosen.callable, after: chosen.result, apply };
}

/** As the condition of an `if`. */
export function contextualBool(code: Code, scope: Scope): Code {
  return isNumeric(code.type) || /pointer|nullptr|array/.test(code.type.kind)
    ? truth(code)
    : construct(BOOL, [code], scope, code.at);
}
