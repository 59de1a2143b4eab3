// What must hold of the user's code before a copy that calls it compiles.
import { Unconvertible } from '../../cpp/meaning/calls.ts';
import { placeholder } from '../../cpp/meaning/code.ts';
import type { Callable, ClassType, Routine, Type as CppType, Unit } from '../../cpp/meaning/entities.ts';
import { construct } from '../../cpp/meaning/initialise.ts';
import { layoutOf, lineage } from '../../cpp/meaning/lookup.ts';
import { suspectInclude } from '../../cpp/meaning/missing.ts';
import { destructorTouchesState, reachedFrom } from '../../cpp/meaning/reach.ts';
import { bare, referenceTo, withConst } from '../../cpp/meaning/types.ts';
import {
  type Place,
  Rejection,
  type Remedy,
  compileError,
  notModelled,
  unlessRejected,
} from '../../cpp/rejection.ts';
import { lastPart } from '../../cpp/syntax/tree.ts';
import { NOWHERE } from '../../execute/lifetime.ts';
import {
  type Direction,
  FUNCTION_NAMES,
  findConversion,
  isJson,
  isOrderedJson,
} from '../../library/json/conversions.ts';
import { MOST_MACRO_MEMBERS } from '../../library/json/macros.ts';
import { compiles } from '../../library/std/traits.ts';
import type { Describer } from '../../model/describe.ts';
import { type Struct, type StructType, type Type, label, partsOf } from '../../model/types.ts';

/** A conversion that code asks the library for. */
export interface Need {
  direction: Direction;
  type: CppType;
  isOrdered: boolean;
  inPlace?: boolean;
}

/** Whether C++ that the user's compiler sees may be missing here. */
export function isIncomplete({ preprocessor }: Unit): boolean {
  return preprocessor.unseen.length > 0 || preprocessor.reached.size > 0;
}

/** That something is missing is no compile error while an include might hold it. */
export function unlessIncomplete(rejection: Rejection, unit: Unit, name: string = ''): Rejection {
  if (rejection.outcome !== 'compile-error' || !isIncomplete(unit)) return rejection;
  const suspect = suspectInclude(unit, name);
  return notModelled(
    suspect ? `${rejection.message} Or ${suspect}.` : rejection.message,
    rejection.place,
    rejection.remedy,
  );
}

function addMacro(struct: Struct): Remedy | undefined {
  const { syntax, cpp } = struct;
  const members = struct.members();
  if (!syntax?.body || members.length === 0 || members.length > MOST_MACRO_MEMBERS) return undefined;
  const { name } = lastPart(syntax.name);
  const list = [name, ...members.map((member) => member.name)].join(', ');
  const title = `Add the macro to ${name}`;
  const { closingBrace, end } = syntax.body;
  const isNested = cpp.kind === 'class' && cpp.info.entity.scope.layout !== undefined;
  if (syntax.heads.length > 0 || isNested || members.some(({ isPublic }) => !isPublic))
    return {
      action: 'insert',
      at: { ...closingBrace, end: closingBrace.start },
      text: `  NLOHMANN_DEFINE_TYPE_INTRUSIVE(${list})\n`,
      title,
    };
  return {
    action: 'insert',
    at: { ...end, start: end.end },
    text: `\nNLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(${list})`,
    title,
  };
}

function whyNoConversion(type: StructType, direction: Direction, describer: Describer): Rejection {
  const { definition } = type;
  const { unit, isOrdered } = describer;
  const name = FUNCTION_NAMES[direction];
  const at = definition.syntax?.at ?? type.at;
  const forOtherTree = unlessRejected(() =>
    findConversion(direction, definition.cpp, describer.forTree(!isOrdered).json, unit.std),
  );
  if (typeof forOtherTree === 'object') {
    const { via, at: own } = forOtherTree.callee.syntax;
    const origin = via?.name.startsWith('NLOHMANN_DEFINE')
      ? `The ${unit.library} macro defines`
      : `${label(type)} has a`;
    const [has, needs] = isOrdered ? ['json', 'ordered_json'] : ['ordered_json', 'json'];
    return compileError(
      `${origin} ${name} for nlohmann::${has} only, and the tree is ${needs}; change the tree in the options.`,
      own,
    );
  }
  const message = `${label(type)} has no ${name}, so the library cannot ${direction === 'writing' ? 'write' : 'read'} it`;
  if (!definition.syntax)
    return (definition.cpp.kind === 'enum' ? compileError : notModelled)(`${message}; write one.`, at);
  if (unlessRejected(() => (direction === 'writing' ? definition.reading() : definition.writing())))
    return compileError(`${message}; write one, or use a macro that defines both.`, at);
  return compileError(
    `${message}; add a macro such as NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE.`,
    at,
    addMacro(definition),
  );
}

export function noConversion(type: StructType, direction: Direction, describer: Describer): Rejection {
  return unlessIncomplete(whyNoConversion(type, direction, describer), describer.unit, type.name);
}

/** What a call of one of the library's functions converts. */
function needOf({ entity: { owner }, name, args, syntax }: Callable): Need | undefined {
  const isFree = syntax.at.text === 'library' && /^(to|from)_json$/.test(name) && !owner && args.length === 2;
  const [json, type] = (isFree ? args : [owner, args[0]]) as [ClassType | undefined, CppType | undefined];
  if (
    !json ||
    !type ||
    Array.isArray(type) ||
    !isJson(json) ||
    syntax.native === undefined ||
    isJson(bare(type))
  )
    return undefined;
  const writes = isFree ? name === 'to_json' : syntax.role === 'constructor';
  if (!writes && !/^(from_json|get|get_to|value|operator)$/.test(name)) return undefined;
  return {
    direction: writes ? 'writing' : 'reading',
    type: bare(type),
    isOrdered: isOrderedJson(json),
    inPlace: /get_to|from_json/.test(name),
  };
}

/** What is not modelled, and what a run would go through without noticing. */
export class Unnoticed extends Rejection {
  constructor(message: string, place?: Place) {
    super('refused', message, place);
  }
}

export class CodeChecks {
  /** All the code that has been checked, and so may run. */
  readonly routines = new Set<Routine>();

  constructor(
    private readonly unit: Unit,
    private readonly meet: (need: Need) => Type,
  ) {}

  check(callee: Callable): void {
    const { unit } = this;
    const { routines, calls } = reachedFrom([unit.rules.body(callee).routine], this.routines);
    for (const routine of routines) this.routines.add(routine);
    for (const { errors, callable } of routines)
      if (errors.length > 0 && callable?.syntax.at.text !== 'library') this.reject(errors[0]);
    for (const { callee: called, at, caller } of calls) {
      const need = needOf(called);
      if (need && called.name === 'value') this.checkCopyable(need.type, at);
      const type = need && this.meetIfModelled(need);
      if (need && type && caller) this.checkDeclaredBefore(type, need.direction, caller, at);
    }
  }

  /** get<T>() makes a T and returns it. */
  checkReturnable(type: StructType): void {
    const { cpp, syntax } = type.definition;
    const at = syntax?.at ?? type.at;
    if (!type.definition.isDefaultConstructible())
      throw unlessIncomplete(
        compileError(
          `${label(type)} has no default constructor; add one, or specialise adl_serializer with a from_json that returns the value.`,
          at,
        ),
        this.unit,
      );
    if (
      !compiles(this.unit.std, (scope) =>
        construct(cpp, [placeholder(referenceTo(cpp, true), NOWHERE)], scope, NOWHERE),
      )
    )
      throw unlessIncomplete(
        compileError(`${label(type)} can be neither copied nor moved, so get<T>() cannot return it.`, at),
        this.unit,
      );
    if (cpp.kind === 'class' && [...lineage(cpp)].some(destructorTouchesState))
      throw new Unnoticed(
        `The destructor of ${label(type)} uses variables that outlive it, and when the library ends its copies is not modelled.`,
        layoutOf(cpp).destructor?.syntax.at ?? at,
      );
  }

  private checkCopyable(type: CppType, at: Place): void {
    const original = placeholder(referenceTo(withConst(type)), NOWHERE);
    const isCopyable = unlessRejected(() =>
      compiles(this.unit.std, (scope) => construct(type, [original], scope, NOWHERE)),
    );
    if (isCopyable === false)
      throw unlessIncomplete(
        compileError(`value() copies its default, and ${label(type)} cannot be copied.`, at),
        this.unit,
      );
  }

  /** What is not modelled stops only a run that reaches it. */
  private meetIfModelled(need: Need): Type | undefined {
    try {
      return this.meet(need);
    } catch (error) {
      if (
        error instanceof Rejection &&
        error.outcome === 'refused' &&
        !error.remedy &&
        !(error instanceof Unnoticed)
      )
        return undefined;
      throw error;
    }
  }

  private reject(error: Rejection): void {
    if (error instanceof Unconvertible) {
      const { direction, type, json } = error.need;
      this.meet({ direction, type, isOrdered: isOrderedJson(json), inPlace: false });
    }
    if (!isIncomplete(this.unit)) throw error;
  }

  /** A function that is no template sees only the conversions before it. */
  private checkDeclaredBefore(used: Type, direction: Direction, caller: Callable, at: Place): void {
    if (
      caller.scope.isTemplated ||
      caller.entity.scope.kind !== 'namespace' ||
      !caller.syntax.body ||
      isIncomplete(this.unit)
    )
      return;
    // The library checks these parts at once. The others wait for the end of the file.
    const isEager = used.kind === 'range' || (direction === 'writing' && used.kind !== 'optional');
    for (const part of isEager ? partsOf(used) : []) this.checkDeclaredBefore(part, direction, caller, at);
    const { callee } = (used.kind === 'struct' && used.definition[direction]()) || {};
    const scope = callee?.entity.scope;
    const isLate =
      callee &&
      scope &&
      (scope.layout ? scope.layout.syntax.order : callee.entity.order) > caller.syntax.lastOrder;
    if (
      isLate &&
      !scope.names
        .get(callee.name)
        ?.some(
          (other) =>
            other !== callee.entity &&
            other.is === 'function' &&
            other.order < caller.syntax.lastOrder &&
            !other.syntax.body,
        )
    )
      throw compileError(
        `The ${FUNCTION_NAMES[direction]} of ${label(used)} is used before it is declared; move it up.`,
        at,
      );
  }
}
