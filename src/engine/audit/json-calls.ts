// What a call of one of basic_json's members says about the document.
import type { Call, Code } from '../cpp/meaning/code.ts';
import type { Type } from '../cpp/meaning/entities.ts';
import { bare, isType, libraryName } from '../cpp/meaning/types.ts';
import type { Place } from '../cpp/rejection.ts';
import { isJson } from '../library/json/conversions.ts';
import { type Known, type Segment, Slot, joined, known } from './slots.ts';

/** The part of the walk that these calls need. */
export interface Walk {
  value(code: Code): Known;
  assign(target: Known, value: Known, at: Place): void;
  /** The library reads JSON into an object, or writes an object as JSON. */
  convert(name: 'from_json' | 'to_json', json: Known, object: Known, type: Type, at: Place): void;
  placeOf(code: Code): Place;
  /** Each `value()`, with the type that its default gives it. */
  defaulted: { slot: Slot; type: Type; at: Place }[];
  /** Braces around a part of the input. */
  wrapped: { slot: Slot; at: Place }[];
}

export function holdsJson(type: Type): boolean {
  if (type.kind === 'pointer' || type.kind === 'reference') return holdsJson(type.to);
  if (type.kind === 'array') return holdsJson(type.element);
  return type.kind === 'class' && (isJson(type) || type.args.filter(isType).some(holdsJson));
}

/** Looks through what leaves a value as it is. */
function undressed(code: Code): Code {
  return code.op === 'same' || code.op === 'load' || code.op === 'decay' || code.op === 'copy'
    ? undressed(code.operand)
    : code;
}

function itemsOf(code: Code | undefined): Code[] | undefined {
  const call = code && undressed(code);
  const list = call?.op === 'call' && call.args[0] ? undressed(call.args[0]) : undefined;
  return list?.op === 'elements' && libraryName(list.type) === 'std::initializer_list'
    ? list.items
    : undefined;
}

function reach(slots: Slot[], key: Known, keyType: Type, at: Place): Slot[] {
  const isPointer = libraryName(keyType) === 'nlohmann::json_pointer';
  const isIndex = keyType.kind === 'integer';
  const constants = key.constants.filter((each) => typeof each === (isIndex ? 'number' : 'string'));
  const segmentsOf = (constant: string | number): Segment[] =>
    isPointer
      ? String(constant)
          .split('/')
          .slice(1)
          .map((token) =>
            /^\d+$/.test(token) ? Number(token) : token.replaceAll('~1', '/').replaceAll('~0', '~'),
          )
      : [constant];
  const paths = constants.length > 0 && key.from.length === 0 ? constants.map(segmentsOf) : [[null]];
  for (const slot of slots) slot.isKeyed ||= !isIndex && paths[0][0] === null;
  return slots.flatMap((slot) =>
    paths.map((path) => path.reduce<Slot>((inner, segment) => inner.child(segment, at), slot)),
  );
}

function put(into: Slot[], value: Known, at: Place): void {
  for (const slot of into.filter(({ isInput }) => !isInput)) {
    for (const other of value.slots) slot.graft(other);
    if (value.slots.length === 0) slot.transfers.push(...value.members.map((member) => ({ member, at })));
  }
}

function fromBraces(call: Call, items: Code[], walk: Walk): Known {
  const at = walk.placeOf(call);
  const made = new Slot(false, at);
  const values = items.map((item) => walk.value(item));
  const pairs = values.map(({ slots: [slot], constants }, index) =>
    itemsOf(items[index])?.length === 2 && slot?.braces?.form === 'pair'
      ? { slot, key: constants[0] }
      : undefined,
  );
  if (call.callee.name !== 'array' && pairs.every((pair) => pair !== undefined)) {
    for (const { slot, key } of pairs) made.child(key, slot.at).graft(slot.child(1, at));
    return known({ slots: [made] });
  }
  for (const [index, value] of values.entries()) put([made.child(index, at)], value, at);
  const [first] = values;
  const isBare = call.callee.syntax.role === 'constructor';
  const startsWithKey = typeof first?.constants[0] === 'string' && !itemsOf(items[0]);
  if (isBare && values.length === 2 && startsWithKey) made.braces = { at, form: 'pair' };
  if (isBare && values.length === 1) {
    made.braces = { at, form: 'single' };
    for (const slot of first.slots.filter(({ isInput }) => isInput)) walk.wrapped.push({ slot, at });
  }
  const from = values.flatMap((value) => [...value.from, ...value.slots.filter(({ isInput }) => isInput)]);
  return known({ slots: [made], from, constants: made.braces?.form === 'pair' ? first.constants : [] });
}

function construct(call: Call, walk: Walk): Known {
  const items = itemsOf(call);
  if (items) return fromBraces(call, items, walk);
  const at = walk.placeOf(call);
  const value = joined(call.args.map((arg) => walk.value(arg)));
  const type = call.args[0]?.type;
  if (type && isJson(type) && value.slots.length > 0) return value;
  const made = known({ slots: [new Slot(false, at)], constants: value.constants, from: value.from });
  if (type) walk.convert('to_json', made, value, bare(type), at);
  return made;
}

function read(slots: Slot[], call: Call, walk: Walk): Known {
  const result = known();
  walk.convert('from_json', known({ slots }), result, bare(call.type), walk.placeOf(call));
  return result;
}

export function compare(left: Known, right: Known, isEquality: boolean): void {
  for (const [subject, { constants, from }] of [
    [left, right],
    [right, left],
  ]) {
    const slots = [...subject.from, ...subject.slots.filter(({ isInput }) => isInput)];
    for (const constant of from.length > 0 ? [] : constants) {
      for (const slot of slots) slot[isEquality && slots.length === 1 ? 'names' : 'hints'].add(constant);
      if (typeof constant === 'number') for (const slot of subject.sizeOf) slot.lengths.add(constant);
    }
  }
}

export function jsonCall(call: Call, walk: Walk): Known {
  const { name, syntax } = call.callee;
  if (syntax.role === 'constructor' || (!call.object && /^(array|object)$/.test(name)))
    return construct(call, walk);
  const at = walk.placeOf(call);
  const object = call.object ? walk.value(call.object) : known();
  const args = call.args.map((arg) => walk.value(arg));
  const { slots } = object;
  const keyed = (): Slot[] => reach(slots, args[0], call.args[0].type, at);
  const elements = (): Slot[] => slots.map((slot) => slot.child(null, at));
  if (/^(contains|count|find|value)$/.test(name)) for (const slot of keyed()) slot.tests.add('present');
  if (/^(at|operator\[\]|find)$/.test(name)) return known({ slots: keyed(), members: object.members });
  if (/^(c?r?begin|items|front|back)$/.test(name))
    return known({ slots: elements(), members: object.members });
  if (/^(get|get_ref|get_ptr|operator)$/.test(name)) return read(slots, call, walk);
  if (name === 'size') return known({ sizeOf: slots });
  if (name === 'dump') return known({ from: slots, members: object.members });
  if (name === 'parse') return known({ from: joined(args).from });
  if (name === 'value') {
    const reached = keyed();
    for (const slot of reached) for (const constant of args[1].constants) slot.hints.add(constant);
    for (const slot of reached) walk.defaulted.push({ slot, type: call.type, at });
    const result = read(reached, call, walk);
    return { ...result, from: [...result.from, ...args[1].from] };
  }
  if (name === 'get_to') {
    walk.convert('from_json', object, args[0], bare(call.args[0].type), at);
    return args[0];
  }
  if (name.startsWith('is_')) for (const slot of slots) slot.tests.add(name.slice(3));
  else if (/^operator[=!]=$/.test(name)) compare(object, args[0], true);
  else if (/^(operator=|update|merge_patch)$/.test(name)) {
    put(slots, args[0], at);
    const isInput = args[0].from.length > 0 || args[0].slots.some((slot) => slot.isInput);
    if (isInput) walk.assign(object, args[0], at);
    return object;
  } else if (name === 'emplace' && args.length === 2) put(keyed(), args[1], at);
  else if (/^(push_back|emplace_back|operator\+=)$/.test(name)) put(elements(), joined(args), at);
  return known();
}
