// What the copy knows of a class of the user's, or of any type that the user converts.
import { definitionOf } from '../cpp/meaning/definitions.ts';
import { isAggregate, specialKind } from '../cpp/meaning/classes.ts';
import { type Code, placeholder } from '../cpp/meaning/code.ts';
import type { Callable, ClassType, Field, Routine, Scope, Type as CppType } from '../cpp/meaning/entities.ts';
import { construct, contextualBool } from '../cpp/meaning/initialise.ts';
import { findIn, layoutOf, lineage } from '../cpp/meaning/lookup.ts';
import { binaryOperation } from '../cpp/meaning/operators.ts';
import { destructorTouchesState, reachedFrom, touchesState } from '../cpp/meaning/reach.ts';
import { routineOf, scratchScope } from '../cpp/meaning/scopes.ts';
import { instantiateClass } from '../cpp/meaning/templates.ts';
import { bare, referenceTo, withConst } from '../cpp/meaning/types.ts';
import type { Expansion } from '../cpp/preprocess/tokens.ts';
import { Rejection, attempt, lazy, unlessRejected } from '../cpp/rejection.ts';
import { NOWHERE } from '../execute/lifetime.ts';
import { type Direction, converts, findConversion, isJson } from '../library/json/conversions.ts';
import { compiles } from '../library/std/traits.ts';
import { Deriver, type Table } from './tables.ts';
import {
  type Conversion,
  type Member,
  type Read,
  type Struct,
  type Type,
  type Write,
  partsOf,
} from './types.ts';

export interface Describing {
  json: ClassType;
  /** Within running code, no table is used. */
  isInCode: boolean;
  describe(type: CppType): Type;
}

export const isUsersClass = (type: CppType): type is ClassType =>
  type.kind === 'class' && type.info.entity.syntax.at.text !== 'library';

/** The fields of a class, those of its bases first. The library's own are not shown. */
export function fieldsOf(type: CppType): Field[] {
  if (type.kind !== 'class') return [];
  const { bases, fields } = layoutOf(type);
  return [
    ...bases.flatMap((base) => fieldsOf(base.type)),
    ...fields.filter(({ name }) => !name.startsWith('__')),
  ];
}

/** Whether a standard policy, such as std::less, has a specialisation of the user's for a type. */
export function hasOwnPolicy(name: string, type: CppType, scope: Scope): boolean {
  const [entity] = findIn(scope.unit.std, name);
  const instance = entity.is === 'class' ? instantiateClass(entity, [bare(type)], NOWHERE) : undefined;
  return instance?.kind === 'class' && layoutOf(instance).syntax.at.text !== 'library';
}

function libraryMacro(via: Expansion | undefined): Expansion | undefined {
  return via?.name.startsWith('NLOHMANN_DEFINE_') ? via : undefined;
}

/** Whether making, copying and ending one leaves no trace that a table would miss. */
function hasPlainLifetime(type: CppType, scope: Scope): boolean {
  if (!isUsersClass(type)) return false;
  for (const each of lineage(type)) {
    const layout = layoutOf(each);
    const functions = [...layout.constructors, ...(layout.scope.names.get('operator=') ?? [])];
    const copiesByHand = functions.some(
      (entity) =>
        entity.is === 'function' && !entity.syntax.special && /copy|move/.test(specialKind(entity) ?? ''),
    );
    if (
      copiesByHand ||
      layout.bases.some(({ isVirtual }) => isVirtual) ||
      layout.syntax.key === 'union' ||
      layout.syntax.native !== undefined ||
      destructorTouchesState(each)
    )
      return false;
  }
  const inner = scratchScope(scope);
  unlessRejected(() => construct(type, [], inner, NOWHERE));
  const mayThrow = ({ callable }: Routine): boolean =>
    callable !== undefined &&
    callable.syntax.at.text !== 'library' &&
    (definitionOf(callable)?.syntax.body?.tokens.some(({ text }) => text === 'throw') ?? false);
  return !touchesState(routineOf(inner)) && ![...reachedFrom([routineOf(inner)]).routines].some(mayThrow);
}

/** Each member has one key, the same both ways. */
function agree(reads: Read[], writes: Write[]): boolean {
  const isOneEach = (steps: (Read | Write)[]): boolean =>
    [steps.map(({ key }) => key), steps.map(({ member }) => member)].every(
      (list) => new Set<unknown>(list).size === steps.length,
    );
  const [byMember, byKey] = [
    new Map(reads.map(({ member, key }) => [member, key])),
    new Map(reads.map(({ member, key }) => [key, member])),
  ];
  return (
    isOneEach(reads) &&
    isOneEach(writes) &&
    writes.every(
      ({ member, key }) => (byMember.get(member) ?? key) === key && (byKey.get(key) ?? member) === member,
    )
  );
}

/** Whether no code has to run for a struct or for anything that its tables reach. */
function runsByTables(root: Struct): boolean {
  const seen = new Set<Struct>([root]);
  const visit = (type: Type): boolean => {
    if ((type.kind === 'range' || type.kind === 'map') && (type.isComparedByCode || type.custom?.runsCode))
      return false;
    if (type.kind === 'struct') seen.add(type.definition);
    return partsOf(type).every(visit);
  };
  for (const struct of seen) {
    if (!struct.isPlain()) return false;
    const steps = [...(struct.reading()?.steps ?? []), ...(struct.writing()?.steps ?? [])];
    if (!steps.every(({ member }) => visit(struct.members()[member].type))) return false;
  }
  return true;
}

export function defineStruct(cpp: CppType, { json, isInCode, describe }: Describing): Struct {
  const { unit } = json.info.entity.scope;
  const { std } = unit;
  const fields = lazy(() => fieldsOf(cpp));
  const object = (isConst: boolean): Code => placeholder(referenceTo(withConst(cpp, isConst)), NOWHERE);

  function conversion<Step>(
    direction: Direction,
    derive: (deriver: Deriver, callee: Callable) => Table<Step>,
  ): Conversion<Step> | undefined {
    const found = findConversion(direction, cpp, json, std);
    if (typeof found !== 'object')
      return converts(direction, cpp, json, std) ? { steps: [], isTable: false } : undefined;
    const { callee, returnsValue } = found;
    const own = bare(callee.parameters[0]);
    const table =
      isUsersClass(cpp) && isJson(own)
        ? unlessRejected(() => derive(new Deriver(fields(), own as ClassType), callee))
        : undefined;
    return {
      callee,
      returnsValue,
      steps: [],
      isTable: false,
      ...table,
      convertsTree: own.id !== json.id,
      macro: libraryMacro(callee.syntax.via),
    };
  }

  function member(field: Field): Member {
    const { name, syntax } = field;
    const type = attempt(() => describe(field.type()));
    // A member that no conversion touches may be of any type.
    const opaque: Type | undefined =
      type instanceof Rejection
        ? { kind: 'opaque', name: '?', id: `? ${name}`, rejection: type, at: syntax.type.at }
        : undefined;
    return {
      name,
      field,
      type: opaque ?? (type as Type),
      isPublic: syntax.access === 'public',
      at: syntax.at,
    };
  }

  const struct: Struct = {
    cpp,
    name: cpp.name,
    syntax: isUsersClass(cpp) ? layoutOf(cpp).syntax : undefined,
    members: lazy(() => fields().map(member)),
    isDefaultConstructible: lazy(() => compiles(std, (scope) => construct(cpp, [], scope, NOWHERE))),
    isAssignable: lazy(() =>
      compiles(std, (scope) =>
        binaryOperation('=', object(false), placeholder(referenceTo(cpp, true), NOWHERE), scope, NOWHERE),
      ),
    ),
    isAggregate: () =>
      cpp.kind === 'class' &&
      isAggregate(layoutOf(cpp)) &&
      layoutOf(cpp).bases.length + layoutOf(cpp).conversions.length === 0,
    hasOrder: lazy(
      () =>
        hasOwnPolicy('less', cpp, std) ||
        compiles(std, (scope) =>
          contextualBool(binaryOperation('<', object(true), object(true), scope, NOWHERE), scope),
        ),
    ),
    hasHash: lazy(() => cpp.kind === 'enum' || hasOwnPolicy('hash', cpp, std)),
    reading: lazy(() => conversion('reading', (deriver, callee) => deriver.reads(callee))),
    writing: lazy(() => conversion('writing', (deriver, callee) => deriver.writes(callee))),
    isPlain: lazy(() => {
      const both = unlessRejected(() => [struct.reading(), struct.writing()] as const);
      const [reading, writing] = both ?? [];
      const areTables =
        both !== undefined &&
        [reading, writing].every((each) => !each || (each.isTable && each.steps.length > 0));
      return areTables && agree(reading?.steps ?? [], writing?.steps ?? []) && hasPlainLifetime(cpp, std);
    }),
    runsCode: lazy(() => isInCode || !runsByTables(struct)),
  };
  return struct;
}
