// List-initialisation: what braces mean for each kind of type.
import { label } from '../numbers.ts';
import { type Place, illFormed, substituting } from '../rejection.ts';
import { Unconvertible } from './calls.ts';
import { isAggregate, specialKind } from './classes.ts';
import { type BracedList, type Code, type Conversion, type Operand, Rank, isCode, seenAs } from './code.ts';
import { compareConversions, implicitConversion, numericCast } from './conversions.ts';
import type { ClassType, Field, FunctionEntity, Layout, Scope, Type } from './entities.ts';
import { patternOf } from './functions.ts';
import {
  assemble,
  checkConcrete,
  construct,
  constructWith,
  convert,
  defaultValue,
  gatherConstructors,
  isExplicit,
} from './initialise.ts';
import { layoutOf, pathToBase } from './lookup.ts';
import { bestOf, choose, describeArguments } from './overloads.ts';
import { arrayOf, bare, initializerElement, isIntegral, unqualified } from './types.ts';

function isAggregateType(type: Type): boolean {
  return type.kind === 'array' || (type.kind === 'class' && isAggregate(layoutOf(type)));
}

/** A character array takes a string literal as it stands. */
function fromLiteral(type: Type, operand: Operand): Code | undefined {
  if (type.kind !== 'array' || operand.op !== 'string' || !/char/.test(type.element.id)) return undefined;
  const size = type.size ?? operand.units.length;
  if (size < operand.units.length) throw illFormed('This string is too long for its array.', operand.at);
  const padded = {
    ...operand,
    units: [...operand.units, ...Array.from({ length: Math.min(size, 1e6) - operand.units.length }, () => 0)],
    type: arrayOf(type.element, size),
  };
  return { op: 'copy', operand: padded, type: padded.type, category: 'prvalue', at: operand.at };
}

/** Hands out the items of a list to the parts of an aggregate. A part without braces of its own takes several. */
class Distributor {
  private next = 0;

  constructor(
    private readonly items: readonly Operand[],
    private readonly scope: Scope,
    private readonly at: Place,
  ) {}

  get isDone(): boolean {
    return this.next >= this.items.length;
  }

  aggregate(type: Type): Code {
    const { scope, at } = this;
    if (type.kind === 'class') {
      const isUnion = layoutOf(type).syntax.key === 'union';
      return assemble(
        layoutOf(type),
        (slot, part) => (this.isDone || (isUnion && slot > 0) ? undefined : this.part(part())),
        scope,
        at,
        true,
      );
    }
    if (type.kind !== 'array') return this.part(type);
    const items: Code[] = [];
    while (!this.isDone && items.length < (type.size ?? Infinity)) items.push(this.part(type.element));
    const rest = items.length < (type.size ?? 0) ? defaultValue(type.element, scope, at, true) : undefined;
    return {
      op: 'elements',
      items,
      rest,
      type: arrayOf(type.element, type.size ?? items.length),
      category: 'prvalue',
      at,
    };
  }

  private part(type: Type): Code {
    const item = this.items[this.next];
    const isElided =
      isCode(item) &&
      !fromLiteral(type, item) &&
      isAggregateType(type) &&
      !implicitConversion(item, type, this.scope);
    if (isElided) return this.aggregate(type);
    this.next++;
    return initialiseWith(item, type, this.scope);
  }
}

export function initialiseWith(item: Operand, type: Type, scope: Scope): Code {
  return fromLiteral(type, item) ?? convert(item, type, scope);
}

/** The field of the class itself that holds a member of an unnamed union or struct. */
export const outermost = (field: Field): Field => (field.through ? outermost(field.through) : field);

function designated(layout: Layout, { items, designators = [], at }: BracedList, scope: Scope): Code {
  const fields = designators.map((name) => {
    const [field] = layout.scope.names.get(name) ?? [];
    if (field?.is !== 'field') throw illFormed(`${layout.type.name} has no member ${name}.`, at);
    return field;
  });
  const given = (slot: number, type: () => Type): Code | undefined => {
    const isHere = (_: unknown, index: number): boolean => outermost(fields[index]).slot === slot;
    const index = fields.findIndex(isHere);
    if (index < 0) return undefined;
    // The members of an unnamed union or struct are designated as if they were the class's own.
    const inner: BracedList = {
      op: 'braces',
      items: items.filter(isHere),
      designators: designators.filter(isHere),
      at,
    };
    return initialiseWith(fields[index].through ? inner : items[index], type(), scope);
  };
  return assemble(layout, given, scope, at, true);
}

function aggregateFrom(list: BracedList, type: Type, scope: Scope): Code {
  if (list.designators && type.kind === 'class') return designated(layoutOf(type), list, scope);
  const literal = list.items.length === 1 ? fromLiteral(type, list.items[0]) : undefined;
  if (literal) return literal;
  const distributor = new Distributor(list.items, scope, list.at);
  const code = distributor.aggregate(type);
  if (!distributor.isDone) throw illFormed(`These are too many values for ${label(type)}.`, list.at);
  return code;
}

function toInitializerList(
  { items, at }: BracedList,
  type: Type,
  element: Type,
  scope: Scope,
): Conversion | undefined {
  const conversions: Conversion[] = [];
  for (const item of items) {
    const conversion = implicitConversion(item, unqualified(element), scope);
    if (!conversion) return undefined;
    conversions.push(conversion);
  }
  const worst = conversions.reduce<Conversion | undefined>(
    (a, b) => (a && compareConversions(a, b) >= 0 ? a : b),
    undefined,
  );
  const apply = (): Code => ({
    op: 'elements',
    items: conversions.map((each) => each.apply()),
    type: unqualified(type),
    category: 'prvalue',
    at,
  });
  return { rank: worst?.rank ?? Rank.Exact, isToInitializerList: true, apply };
}

function takesList(entity: FunctionEntity): boolean {
  const written = entity.syntax.type.parameters[0]?.type;
  const named = written?.form === 'reference' ? written.to : written;
  const [first] =
    named?.form === 'named' && /list/.test(named.name.parts.at(-1)?.name ?? '') ? patternOf(entity) : [];
  const type = first && bare(first);
  return (
    type !== undefined &&
    (initializerElement(type) !== undefined ||
      (type.kind === 'specialisation' && type.template.name === 'std::initializer_list'))
  );
}

function byConstructor(
  list: BracedList,
  type: ClassType,
  scope: Scope,
  isDirect: boolean,
): Conversion | undefined {
  const { items, at } = list;
  const layout = layoutOf(type);
  const hasDefault =
    items.length === 0 && layout.constructors.some((entity) => specialKind(entity) === 'default');
  let gathered = hasDefault ? undefined : gatherConstructors(layout, { args: [list], scope, at }, takesList);
  if (!gathered?.candidates.length) {
    // In `T{{…}}`, the inner braces may not become a T only to be copied.
    const isNested = items.length === 1 && items[0].op === 'braces';
    const allowsUser = (entity: FunctionEntity): boolean =>
      !isNested || !/copy|move/.test(specialKind(entity) ?? '');
    const [only] = items.length === 1 ? items : [];
    if (only && isCode(only) && only.type.id === type.id) return implicitConversion(only, type, scope);
    gathered = gatherConstructors(layout, { args: items, scope, at, allowsUser });
  }
  const all = gathered;
  if (all.candidates.length === 0 && all.doubt) throw all.doubt;
  const [best] = bestOf(all.candidates);
  // The real library rules many of its explicit constructors out by constraints that the rows leave out.
  if (
    !best ||
    (!isDirect &&
      isExplicit(best.callable) &&
      (best.callable.syntax.at.text === 'library' || scope.unit.probing > 0))
  )
    return undefined;
  const apply = (): Code => {
    checkConcrete(layout, at);
    if (!isDirect && isExplicit(best.callable))
      throw illFormed(`This constructor of ${label(type)} is explicit.`, at);
    if (hasDefault) return defaultValue(type, scope, at, true);
    const code = constructWith(choose(all, label(type), at) ?? best, type);
    return code.op === 'call' ? { ...code, isLeftToRight: true } : code;
  };
  return { rank: Rank.User, user: best.callable, apply };
}

export function listConversion(
  list: BracedList,
  to: Type,
  scope: Scope,
  allowsUser: boolean,
  isDirect: boolean = false,
): Conversion | undefined {
  const { items, designators, at } = list;
  const [only] = items.length === 1 && !designators ? items : [];
  const element = initializerElement(to);
  if (element) return designators ? undefined : toInitializerList(list, to, element, scope);
  if (to.kind !== 'class' && to.kind !== 'array') {
    if (items.length === 0 && to.kind !== 'void')
      return { rank: Rank.Exact, apply: () => defaultValue(to, scope, at, true) };
    return only && only.op !== 'braces' ? implicitConversion(only, to, scope, allowsUser) : undefined;
  }
  if (to.kind === 'class' && !allowsUser) return undefined;
  if (!isAggregateType(to))
    return designators || to.kind !== 'class' ? undefined : byConstructor(list, to, scope, isDirect);
  if (only && isCode(only) && pathToBase(only.type, to)) return implicitConversion(only, to, scope);
  const code = substituting(() => aggregateFrom(list, unqualified(to), scope));
  return code && { rank: to.kind === 'class' ? Rank.User : Rank.Exact, apply: () => code };
}

export function listInitialise(list: BracedList, to: Type, scope: Scope, isDirect: boolean): Code {
  const { unit } = scope;
  const [only] = list.items.length === 1 && !list.designators ? list.items : [];
  if (to.kind === 'reference')
    return convert(
      only && isCode(only) && (only.type.id === to.to.id || pathToBase(only.type, to.to)) ? only : list,
      to,
      scope,
    );
  if (only && isCode(only) && isDirect && to.kind !== 'class' && to.kind !== 'array')
    return to.kind === 'enum' && isIntegral(only.type)
      ? numericCast(only, to)
      : construct(to, [only], scope, list.at);
  if (isAggregateType(to) && !(only && isCode(only) && pathToBase(only.type, to)))
    return aggregateFrom(list, unqualified(to), scope);
  unit.unconvertible = undefined;
  const code = listConversion(list, to, scope, true, isDirect)?.apply();
  if (code) return code.type.isConst ? seenAs(code, unqualified(code.type)) : code;
  throw unit.unconvertible
    ? new Unconvertible(unit.unconvertible, list.at)
    : illFormed(`{${describeArguments(list.items)}} does not seem to make a ${label(to)}.`, list.at);
}
