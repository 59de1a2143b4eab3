// Making, copying and ending objects of any type.
import type { Name } from '../cpp/syntax/tree.ts';
import { callCandidate, resolveCall } from '../cpp/meaning/calls.ts';
import { type Code, placeholder } from '../cpp/meaning/code.ts';
import { destructorOf, hasDestructor } from '../cpp/meaning/destructors.ts';
import type { Argument, ClassType, Layout, Scope, Type, Unit } from '../cpp/meaning/entities.ts';
import { construct, defaultValue } from '../cpp/meaning/initialise.ts';
import { layoutOf } from '../cpp/meaning/lookup.ts';
import { applyEntity, argumentNamed, resolveName } from '../cpp/meaning/names.ts';
import { newLocal, scratchScope } from '../cpp/meaning/scopes.ts';
import { fullId, isType, referenceTo, unqualified, withConst } from '../cpp/meaning/types.ts';
import { type Place, Rejection, attempt } from '../cpp/rejection.ts';
import type { Machine } from './machine.ts';
import { Opaque, poison } from './unknown.ts';
import { Handle, Pointer } from './pointers.ts';
import {
  type CopyItem,
  type Frame,
  Instance,
  List,
  Scalar,
  Text,
  UNSET,
  type Value,
  sameItem,
} from './values.ts';
import { isArithmetic } from '../cpp/numbers.ts';

export const NOWHERE: Place = { text: 'library', start: 0, end: 0 };

export function libraryPath(path: string): Name {
  return {
    form: 'name',
    parts: path.split('::').map((name) => ({ name, at: NOWHERE })),
    isGlobal: true,
    order: Infinity,
    at: NOWHERE,
  };
}

export function namedType(unit: Unit, path: string): ClassType {
  return argumentNamed(libraryPath(path), unit.global, true) as ClassType;
}

/** An object on which no constructor has run. Its scalars are zero or uninitialised. */
export function blank(type: Type, isZeroed: boolean, machine: Machine): Value {
  switch (type.kind) {
    case 'pointer':
      return type.to.kind === 'function' ? new Handle() : new Pointer(undefined, isZeroed ? 0 : -1);
    case 'nullptr':
      return new Pointer();
    case 'member-pointer':
      return new Handle();
    case 'reference':
      return blank(type.to, isZeroed, machine);
    case 'array': {
      const { size = 0, element } = type;
      machine.checkSize(size);
      if (element.id === 'char')
        return Object.assign(new Text((isZeroed ? '\0' : UNSET).repeat(size)), { isArray: true });
      machine.charge(size);
      return new List(Array.from({ length: size }, () => blank(element, isZeroed, machine)));
    }
    case 'class':
      return blankObject(layoutOf(type), isZeroed, machine);
    default:
      return new Scalar(isZeroed ? 0 : undefined);
  }
}

/** The same, for a place that makes many. */
export function blankMaker(type: Type, isZeroed: boolean, machine: Machine): () => Value {
  if (isArithmetic(type) || type.kind === 'enum') return () => new Scalar(isZeroed ? 0 : undefined);
  if (type.kind !== 'class') return () => blank(type, isZeroed, machine);
  let layout: Layout | undefined;
  return () => blankObject((layout ??= layoutOf(type)), isZeroed, machine);
}

function blankObject(layout: Layout, isZeroed: boolean, machine: Machine): Value {
  if (layout.syntax.native !== undefined)
    return machine.natives.classes[layout.syntax.native](layout.type, machine);
  const instance = new Instance(layout);
  for (const { type, slot } of layout.bases)
    instance.parts[slot] = Object.assign(blank(type, isZeroed, machine), { outer: instance });
  for (const field of layout.fields) {
    const type = attempt(field.type);
    instance.parts[field.slot] =
      type instanceof Rejection || type.kind === 'reference'
        ? new Opaque(type instanceof Rejection ? type : unbound(field.syntax.at))
        : blank(type, isZeroed, machine);
  }
  return instance;
}

const unbound = (at: Place): Rejection =>
  new Rejection('refused', 'What this reference is bound to is not known.', at);

const ownConstructors = new WeakMap<Layout, boolean>();

function hasOwnConstructor(layout: Layout): boolean {
  let has = ownConstructors.get(layout);
  if (has === undefined) {
    has =
      layout.syntax.at.text !== 'library' &&
      !layout.constructors.some(
        ({ syntax }) => syntax.special === 'default' && syntax.type.parameters.length === 0,
      );
    ownConstructors.set(layout, has);
  }
  return has;
}

/** Value-initialisation. What a constructor of the user's leaves unset stays so: g++ optimises that zeroing away. */
export function zeroFill(value: Value): void {
  if (value.obstacle) return;
  if (value instanceof Scalar) value.value ??= 0;
  else if (value instanceof Text) {
    if (value.isArray) value.value = value.value.replaceAll(UNSET, '\0');
  } else if (value instanceof List) for (const item of value.items) zeroFill(item);
  else if (value instanceof Pointer && value.index < 0 && !value.base) value.index = 0;
  else if (value instanceof Instance && !hasOwnConstructor(value.layout))
    for (const part of value.parts) zeroFill(part);
}

/** A function of objects of the given types, whose body is built by meaning's own rules. */
export function synthesise(
  machine: Machine,
  types: Type[],
  build: (args: Code[], scope: Scope) => Code,
): (...args: Value[]) => Value {
  const scope = scratchScope(machine.unit.std);
  const args = types.map((type): Code => ({
    ...placeholder(type, NOWHERE),
    op: 'local',
    local: newLocal(scope, '', type),
    hops: 0,
  }));
  const run = machine.compiler.code(build(args, scope), machine);
  const size = 1 + types.length;
  return (...values) => {
    const frame: Frame = new Array<Value>(size);
    for (let index = 0; index < values.length; index++) frame[index + 1] = values[index];
    return run(frame);
  };
}

/** A function of the library, for arguments of these types. A plain name is one of namespace std. */
export function libraryFunction(
  machine: Machine,
  name: string,
  types: Type[],
  explicit?: Argument[],
): (...args: Value[]) => Value {
  return machine.memo(`${name}<${explicit?.map(fullId).join()}>(${types.map(fullId).join()})`, () =>
    synthesise(machine, types, (args, scope) =>
      callCandidate(
        resolveCall(
          name,
          [resolveName(libraryPath(name.includes('::') ? name : `std::${name}`), scope).entities],
          { args, explicit, scope, at: NOWHERE },
        ),
      ),
    ),
  );
}

/** `T()`. */
export function creator(type: Type, machine: Machine): () => Value {
  if (isArithmetic(type) || type.kind === 'enum') return blankMaker(type, true, machine);
  return machine.memo(`create ${type.id}`, () =>
    synthesise(machine, [], (_, scope) => defaultValue(unqualified(type), scope, NOWHERE, true)),
  );
}

export function memberType(type: ClassType, name: string): Type | undefined {
  const { scope } = layoutOf(type);
  const [entity] = scope.names.get(name) ?? [];
  const argument = entity && applyEntity(entity, { name, at: NOWHERE }, scope);
  return argument && isType(argument) ? argument : undefined;
}

/** Keeps an unknown value unknown, where copying it would look at it. */
export function cloned(value: Value, type: Type, copyItem: CopyItem, machine: Machine): Value {
  return value.obstacle && !(value instanceof Opaque)
    ? poison(blank(type, true, machine), value.obstacle)
    : value.clone(copyItem);
}

/** Copies the elements of an array, or of one of the library's classes. */
export function itemCopier(type: Type, machine: Machine, isMove: boolean = false): CopyItem {
  const known: ((value: Value) => Value)[] = [];
  const typeAt = (tag: number): Argument =>
    type.kind === 'array'
      ? type.element
      : type.kind === 'class'
        ? (memberType(type, 'value_type') ?? type.args[tag])
        : type;
  return (item, tag) => {
    machine.charge(1);
    return (known[tag] ??= copier(typeAt(tag) as Type, machine, isMove))(item);
  };
}

export function copier(type: Type, machine: Machine, isMove: boolean = false): (value: Value) => Value {
  const plain = unqualified(type);
  if (isArithmetic(plain) || plain.kind === 'enum')
    return (value) =>
      value instanceof Scalar && !value.obstacle ? value.clone() : cloned(value, plain, sameItem, machine);
  if (plain.kind !== 'class') {
    const copyItem = itemCopier(plain, machine, isMove);
    return (value) => cloned(value, plain, copyItem, machine);
  }
  const source = isMove ? referenceTo(plain, true) : referenceTo(withConst(plain));
  return machine.memo(`copy ${source.id}`, () =>
    synthesise(machine, [source], (args, scope) => construct(plain, args, scope, NOWHERE)),
  );
}

export function destroy(value: Value, machine: Machine): void {
  if (!(value instanceof Instance) || !hasDestructor(value.layout.type)) return;
  const { type, fields, bases } = value.layout;
  const destructor = destructorOf(type);
  if (destructor) machine.call(destructor, value);
  for (const field of fields.toReversed())
    if (value.parts[field.slot] instanceof Instance && field.type().kind !== 'reference')
      destroy(value.parts[field.slot], machine);
  for (const { slot } of bases.toReversed()) destroy(value.parts[slot], machine);
}
