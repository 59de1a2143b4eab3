// Overload resolution.
import { DOUBLE, label } from '../numbers.ts';
import { type Place, Rejection, attempt, illFormed, unlessRejected } from '../rejection.ts';
import { outlineOf } from '../syntax/outlines.ts';
import { type Code, type Conversion, type Operand, Rank, isCode } from './code.ts';
import { constraintsOf } from './constraints.ts';
import { compareConversions, implicitConversion, load, numericCast, subobject } from './conversions.ts';
import { Deduction } from './deduction.ts';
import type { Argument, Callable, Entity, FunctionEntity, Scope, Type } from './entities.ts';
import { headOf, instantiateFunction, patternOf, plainCallable, signatureKey } from './functions.ts';
import { pathToBase } from './lookup.ts';
import { type Subject, mayBecome, subjectOf, subjectOfType } from './subjects.ts';
import { bare, fullName, isNumeric, promoted, withConst } from './types.ts';

export interface Request {
  args: Operand[];
  object?: Code;
  explicit?: readonly Argument[];
  scope: Scope;
  at: Place;
  /** Only what is declared before this position counts. */
  order?: number;
  /** Whether an argument may take a conversion of the user's. */
  allowsUser?(callable: FunctionEntity): boolean;
}

export interface Candidate {
  callable: Callable;
  request: Request;
  /** The object's first, if the request has one; undefined there for a static function. */
  conversions: (Conversion | undefined)[];
  /** For a conversion function: from what it returns to what is wanted. */
  result?: Conversion;
}

function objectConversion({ owner, syntax }: FunctionEntity, object: Code): Conversion | undefined {
  const { isConstMember, referenceQualifier } = syntax.type;
  const slots = owner && pathToBase(object.type, owner);
  if (!slots || (object.type.isConst && !isConstMember)) return undefined;
  const isLvalue = object.category === 'lvalue';
  if (referenceQualifier === '&&' ? isLvalue : referenceQualifier === '&' && !isLvalue && !isConstMember)
    return undefined;
  // Without a qualifier, it ties with whatever the other candidate does for a temporary.
  const binding = {
    to: withConst(object.type, isConstMember),
    isRvalueReference: referenceQualifier ? referenceQualifier === '&&' : !isLvalue && !isConstMember,
  };
  return { rank: Rank.Exact, binding, apply: () => subobject(object, slots) };
}

function ellipsisConversion(operand: Operand): Conversion | undefined {
  if (!isCode(operand)) return undefined;
  const { type } = operand;
  const apply = (): Code =>
    isNumeric(type)
      ? numericCast(operand, type.id === 'float' ? DOUBLE : promoted(type), true)
      : type.kind === 'class'
        ? operand
        : load(operand);
  return { rank: Rank.Ellipsis, apply };
}

function takes({ syntax: { type } }: FunctionEntity, count: number): boolean {
  const { parameters, hasEllipsis } = type;
  const required = parameters.filter(({ fallback, isPack }) => !fallback && !isPack).length;
  return (
    count >= required &&
    (count <= parameters.length || hasEllipsis || parameters.some(({ isPack }) => isPack))
  );
}

function deduce(entity: FunctionEntity, { args, explicit, at }: Request): Callable | undefined {
  const deduction = new Deduction(headOf(entity)?.parameters ?? [], entity.scope);
  if (explicit && !deduction.give(explicit)) return undefined;
  const pattern = patternOf(entity);
  const given =
    pattern.at(-1)?.kind === 'expansion' && args.length >= pattern.length - 1
      ? pattern
      : pattern.slice(0, args.length);
  const used = given.at(-1)?.kind === 'expansion' ? args : args.slice(0, given.length);
  const matches = deduction.matchAll(given, used, (parameter, operand) =>
    deduction.matchCall(parameter, operand),
  );
  return matches ? instantiateFunction(entity, deduction, at) : undefined;
}

export function viableWith(callable: Callable, request: Request): Candidate | undefined {
  const { entity, parameters, written, syntax } = callable;
  const { args, object, scope } = request;
  if (
    args.length > parameters.length
      ? !syntax.type.hasEllipsis
      : written.slice(args.length).some(({ fallback }) => !fallback)
  )
    return undefined;
  const conversions: Candidate['conversions'] = [];
  if (object) conversions.push(callable.self && objectConversion(entity, object));
  if (object && callable.self && !conversions[0]) return undefined;
  const allowsUser = request.allowsUser?.(entity) ?? true;
  for (const [index, operand] of args.entries()) {
    const conversion =
      index < parameters.length
        ? implicitConversion(operand, parameters[index], scope, allowsUser)
        : ellipsisConversion(operand);
    if (!conversion) return undefined;
    conversions.push(conversion);
  }
  return { callable, request, conversions };
}

function viable(entity: FunctionEntity, request: Request): Candidate | undefined {
  const isTemplate = headOf(entity) !== undefined;
  if (!takes(entity, request.args.length) || (request.explicit && !isTemplate)) return undefined;
  if (
    request.object &&
    entity.owner &&
    !entity.syntax.specifiers.has('static') &&
    !objectConversion(entity, request.object)
  )
    return undefined;
  const callable = isTemplate ? deduce(entity, request) : plainCallable(entity);
  return callable && viableWith(callable, request);
}

const LARGE_SET = 12;

interface Index {
  size: number;
  /** By the class or enum of the last parameter. */
  bySubject: Map<Subject | string, FunctionEntity[]>;
  /** Of those that name it outright. */
  subjects: Map<Entity, Subject>;
  general: FunctionEntity[];
}

const indices = new WeakMap<readonly Entity[], Index>();

/** The instances of a template are told apart by their ids. */
function keyOf(given: Type | undefined): Subject | string | undefined {
  const type = given && bare(given);
  return type?.kind === 'class' && type.info.entity.syntax.heads.length > 0 ? type.id : subjectOfType(type);
}

function indexOf(set: readonly Entity[]): Index {
  const index: Index = indices.get(set) ?? {
    size: 0,
    bySubject: new Map(),
    subjects: new Map(),
    general: [],
  };
  indices.set(set, index);
  while (index.size < set.length) {
    const entity = set[index.size++];
    if (entity.is !== 'function') continue;
    const subject = subjectOf(entity.syntax, entity.scope);
    if (subject) index.subjects.set(entity, subject);
    const key =
      subject ??
      (entity.syntax.type.parameters.at(-1)?.fallback
        ? undefined
        : keyOf(unlessRejected(() => patternOf(entity).at(-1))));
    if (!key) index.general.push(entity);
    else if (!index.bySubject.get(key)?.push(entity)) index.bySubject.set(key, [entity]);
  }
  return index;
}

export interface Gathered {
  candidates: Candidate[];
  /** Why a function that might have been one could not be judged. */
  doubt?: Rejection;
}

const isExact = ({ conversions }: Candidate): boolean =>
  conversions.every((each) => !each || each.rank === Rank.Exact);

/** `onlyRelated` passes over functions for other classes, which could take the last argument only by converting it. */
export function gather(
  sets: readonly (readonly Entity[])[],
  request: Request,
  onlyRelated: boolean = false,
): Gathered {
  const gathered: Gathered = { candidates: [] };
  const seen = new Set<Entity>();
  const consider = (entity: Entity): void => {
    if (entity.is === 'unknown') gathered.doubt ??= entity.rejection;
    if (entity.is !== 'function' || seen.has(entity)) return;
    if (entity.scope.kind === 'namespace' && entity.order > (request.order ?? Infinity)) return;
    seen.add(entity);
    const candidate = attempt(() => viable(entity, request));
    if (candidate instanceof Rejection) gathered.doubt ??= candidate;
    else if (candidate) gathered.candidates.push(candidate);
  };
  const last = request.args.at(-1);
  const isIndexed = (set: readonly Entity[]): boolean =>
    set.length > LARGE_SET && set[0].is === 'function' && !outlineOf(set[0].syntax).isLibrary;
  // A header may hold thousands of to_json. Those for other classes cannot beat one that matches exactly.
  for (const set of sets) {
    if (!last || !isCode(last) || !isIndexed(set)) set.forEach(consider);
    else
      [...indexOf(set).general, ...(indexOf(set).bySubject.get(keyOf(last.type) ?? '') ?? [])].forEach(
        consider,
      );
  }
  if (onlyRelated || gathered.candidates.some(isExact) || !last || !isCode(last)) return gathered;
  for (const set of sets.filter(isIndexed)) {
    const [{ subjects }, fits] = [indexOf(set), mayBecome(last.type)];
    for (const entity of set) {
      const subject = subjects.get(entity);
      if (!subject || fits(subject)) consider(entity);
    }
  }
  return gathered;
}

function coversPattern(general: FunctionEntity, special: FunctionEntity, count: number): boolean {
  const stripped = (entity: FunctionEntity): Argument[] =>
    patternOf(entity)
      .filter(({ kind }, index) => index < count || kind === 'expansion')
      .map((type) =>
        type.kind === 'expansion' && type.pattern.kind === 'reference'
          ? { ...type, pattern: bare(type.pattern) }
          : bare(type),
      );
  const deduction = new Deduction(headOf(general)?.parameters ?? [], general.scope);
  const [patterns, actuals] = [stripped(general), stripped(special)];
  if (patterns.at(-1)?.kind !== 'expansion' && actuals.at(-1)?.kind === 'expansion') actuals.splice(count);
  return deduction.matchAll(
    patterns,
    actuals,
    (pattern, actual) =>
      actual.kind !== 'expansion' &&
      ((!pattern.isDependent && !actual.isDependent) || deduction.match(pattern, actual)),
  );
}

/** Partial ordering. Negative if `a` is the more specialised. */
function compareTemplates(a: Candidate, b: Candidate): number {
  const [left, right] = [a.callable.entity, b.callable.entity];
  const count = a.request.args.length;
  if (count !== b.request.args.length) return 0;
  const order = Number(coversPattern(left, right, count)) - Number(coversPattern(right, left, count));
  if (order !== 0) return order;
  const strictness = (entity: FunctionEntity): number =>
    patternOf(entity).reduce(
      (sum, type) =>
        sum +
        (type.kind === 'reference'
          ? Number(!type.isRvalue) + Number(type.to.isConst === true)
          : type.kind === 'expansion'
            ? -4
            : 0),
      0,
    );
  const isAlike = (type: Type, index: number): boolean =>
    type.kind === 'expansion' ||
    (type.kind === 'reference') === (patternOf(right)[index]?.kind === 'reference');
  return patternOf(left).every(isAlike) ? strictness(right) - strictness(left) : 0;
}

function compareConstraints(a: Callable, b: Callable): number {
  const [left, right] = [a, b].map(({ entity, syntax }) =>
    constraintsOf(headOf(entity), syntax.requires, entity.scope),
  );
  const includes = (large: Set<unknown>, small: Set<unknown>): boolean =>
    [...small].every((atom) => large.has(atom));
  return Number(includes(right, left)) - Number(includes(left, right));
}

function isBetter(a: Candidate, b: Candidate): boolean {
  let isAhead = false;
  for (const [index, mine] of a.conversions.entries()) {
    const theirs = b.conversions[index];
    const order = mine && theirs ? compareConversions(mine, theirs) : 0;
    if (order > 0) return false;
    isAhead ||= order < 0;
  }
  if (isAhead) return true;
  const [left, right] = [a, b].map(({ callable }) => Number(headOf(callable.entity) !== undefined));
  const order =
    (a.result && b.result ? compareConversions(a.result, b.result) : 0) ||
    left - right ||
    (left ? compareTemplates(a, b) : 0) ||
    compareConstraints(a.callable, b.callable);
  return order < 0;
}

function isRedeclaration({ callable: a }: Candidate, { callable: b }: Candidate): boolean {
  const isDeclarationOnly = !a.syntax.body || !b.syntax.body;
  return (
    isDeclarationOnly &&
    a.syntax.role === 'plain' &&
    signatureKey(a.parameters, a.syntax) === signatureKey(b.parameters, b.syntax)
  );
}

/** The candidates that no other beats: one, unless the call is ambiguous. */
export function bestOf(candidates: Candidate[]): Candidate[] {
  if (candidates.length < 2) return candidates;
  const unbeaten = candidates.filter((a) => !candidates.some((b) => b !== a && isBetter(b, a)));
  const [first] = unbeaten;
  // The library's rows are looser than the real thing, and are listed in the order in which they should win.
  const usesJson = ({ conversions }: Candidate): boolean =>
    conversions.some((each) => each?.user?.syntax.role === 'conversion' && each.user.args.length > 0);
  const isLibrary = (each: Candidate): boolean =>
    each.callable.syntax.at.text === 'library' &&
    each.callable.syntax.role !== 'conversion' &&
    !usesJson(each);
  return unbeaten.every(isLibrary)
    ? unbeaten.slice(0, 1)
    : unbeaten.filter((each) => each === first || !isRedeclaration(first, each));
}

export function describeArguments(args: readonly Operand[]): string {
  return args
    .map((each) =>
      isCode(each) ? label({ name: fullName(each.type) }) : each.op === 'braces' ? '{…}' : each.name,
    )
    .join(', ');
}

/** Undefined if none is viable. */
export function choose({ candidates, doubt }: Gathered, name: string, at: Place): Candidate | undefined {
  const best = bestOf(candidates);
  if (doubt && !(best.length === 1 && isExact(best[0]))) throw doubt;
  if (best.length > 1)
    throw illFormed(
      `This use of ${name} with (${describeArguments(best[0].request.args)}) seems ambiguous.`,
      at,
    );
  return best[0];
}
