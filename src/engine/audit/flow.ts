// Follows a conversion's typed code down every branch at once, without data. What it finds is a guess until a run confirms it.
import type { Call, Code, Step } from '../cpp/meaning/code.ts';
import type { Callable, ClassType, Field, Routine, StaticVariable, Type } from '../cpp/meaning/entities.ts';
import { layoutOf, pathToBase } from '../cpp/meaning/lookup.ts';
import { bare, libraryName } from '../cpp/meaning/types.ts';
import { initialiserOf } from '../cpp/meaning/variables.ts';
import { type Place, Rejection, attempt, unlessRejected } from '../cpp/rejection.ts';
import { fromBytes, readable } from '../execute/strings.ts';
import { findConversion, isJson } from '../library/json/conversions.ts';
import { fieldsOf } from '../model/structs.ts';
import { type Walk, compare, holdsJson, jsonCall } from './json-calls.ts';
import { libraryCall } from './library-calls.ts';
import { type Known, Slot, joined, known } from './slots.ts';

/** Helpers that call each other twice over would take for ever. */
const MOST_EXPRESSIONS = 100_000;
const MOST_CALL_DEPTH = 24;

const isCode = (value: unknown): value is Code =>
  typeof value === 'object' && value !== null && 'category' in value;

export class Flow implements Walk {
  readonly root: Slot;
  /** The members that the code names at all. */
  readonly mentioned = new Set<string>();
  /** Every string literal that was met. */
  readonly texts = new Set<string>();
  /** The bodies that were followed. */
  readonly bodies: Place[] = [];
  /** Each `catch` that neither throws nor hands the exception on. */
  readonly silentCatches: Place[] = [];
  readonly defaulted: Walk['defaulted'] = [];
  readonly wrapped: Walk['wrapped'] = [];
  /** Some of the code could not be followed. */
  isPartial = false;
  private readonly fields: Field[];
  private readonly frames = new Map<Routine, Known[]>();
  private readonly cells = new Map<string | StaticVariable, Known>();
  private readonly calls: { callee: Callable; results: Known[] }[] = [];
  private site: Place;
  /** A call that hands a member or a key to a helper. The helper serves many, so its own lines say little. */
  private helperCall?: Place;
  private expressions = 0;
  /** Counts what a `catch` might tell somebody with. */
  private reports = 0;

  constructor(
    callee: Callable,
    private readonly subject: Type,
    private readonly json: ClassType,
  ) {
    this.site = callee.syntax.at;
    this.root = new Slot(callee.name === 'from_json', this.site);
    this.fields = unlessRejected(() => fieldsOf(subject)) ?? [];
    this.enter(callee, known(), [known({ slots: [this.root] }), known()]);
  }

  placeOf({ at }: Pick<Code, 'at'>): Place {
    return this.helperCall ?? (at.text === 'library' ? this.site : at);
  }

  assign(target: Known, value: Known, at: Place): void {
    const { home: member } = target;
    const inputs = [...value.from, ...value.slots.filter(({ isInput }) => isInput)];
    if (member !== undefined) for (const slot of inputs) slot.transfers.push({ member, at });
    Object.assign(
      target,
      joined([target, value]),
      member === undefined ? {} : { constants: [], members: [member] },
    );
  }

  convert(name: 'from_json' | 'to_json', json: Known, object: Known, type: Type, at: Place): void {
    const base = this.isBase(type) ? this.conversionOf(name, type) : undefined;
    if (base) return void this.enter(base, known(), [json, object]);
    for (const slot of json.slots) {
      slot.types.push(type);
      if (name === 'to_json') slot.transfers.push(...object.members.map((member) => ({ member, at })));
    }
    if (name === 'to_json') return;
    const isMap = /map$/.test(libraryName(type) ?? '');
    const holdsElements = holdsJson(type) && (isMap || libraryName(type) === 'std::vector');
    for (const slot of json.slots) slot.isKeyed ||= holdsElements && isMap;
    const slots = isJson(type)
      ? json.slots
      : holdsElements
        ? json.slots.map((slot) => slot.child(null, at))
        : [];
    this.assign(object, known({ from: isJson(type) ? [] : json.slots, slots }), at);
  }

  value(code: Code): Known {
    if (++this.expressions > MOST_EXPRESSIONS) return this.lost();
    const value = this.evaluate(code);
    return value.slots.length === 0 || holdsJson(code.type)
      ? value
      : { ...value, slots: [], from: [...value.from, ...value.slots.filter(({ isInput }) => isInput)] };
  }

  private lost(): Known {
    this.isPartial = true;
    this.reports++;
    return known();
  }

  private isBase(type: Type): boolean {
    return type.id !== this.subject.id && unlessRejected(() => pathToBase(this.subject, type)) !== undefined;
  }

  private conversionOf(name: string, type: Type): Callable | undefined {
    const direction = name === 'from_json' ? 'reading' : 'writing';
    const found = unlessRejected(() =>
      findConversion(direction, type, this.json, this.json.info.entity.scope),
    );
    return typeof found === 'object' ? found.callee : undefined;
  }

  private frame(routine: Routine): Known[] {
    const frame = this.frames.get(routine) ?? [];
    this.frames.set(routine, frame);
    return frame;
  }

  /** Any object of the converted type stands for the one that is converted, since code often builds a copy first. */
  private part(object: Known, field: Field | undefined): Known {
    if (!field) return object;
    const isWithin = object.home !== undefined && field.syntax.at.text !== 'library';
    if (!isWithin && !this.fields.includes(field)) return object;
    const home = isWithin ? `${object.home}.${field.name}` : field.name;
    const cell = this.cells.get(home) ?? known({ home, members: [home] });
    this.mentioned.add(home);
    this.cells.set(home, cell);
    return cell;
  }

  private build(type: Type, parts: readonly (Code | undefined)[]): Known {
    const fields = type.kind === 'class' ? (unlessRejected(() => layoutOf(type).fields) ?? []) : [];
    const values = parts.map((part, slot) => {
      const value = part ? this.value(part) : known();
      const field = fields.find((each) => each.slot === slot && this.fields.includes(each));
      const isFromInput = value.from.length + value.slots.length > 0;
      if (field && part && isFromInput) this.assign(this.part(known(), field), value, this.placeOf(part));
      return value;
    });
    return joined(values);
  }

  private evaluate(code: Code): Known {
    switch (code.op) {
      case 'constant':
        return known({ constants: code.type.kind === 'bool' ? [] : [Number(code.value)] });
      case 'string': {
        const text = readable(fromBytes(Uint8Array.from(code.units.slice(0, -1))));
        this.texts.add(text);
        return known({ constants: [text] });
      }
      case 'local':
        return (this.frame(code.local.routine)[code.local.slot] ??= code.local.initial
          ? this.value(code.local.initial)
          : known());
      case 'static':
        return this.staticValue(code.variable);
      case 'part':
        return this.part(this.value(code.object), code.field);
      case 'member-pointer':
        return this.part(known(), code.field);
      case 'apply-member':
        return (this.value(code.object), this.value(code.pointer));
      case 'call':
        return this.call(code);
      case 'aggregate':
        return this.build(code.type, code.parts);
      case 'assign': {
        const [value, target] = [this.value(code.value), this.value(code.target)];
        this.assign(target, value, this.placeOf(code));
        return target;
      }
      case 'let':
        this.frame(code.local.routine)[code.local.slot] = this.value(code.value);
        return this.value(code.body);
      case 'lambda':
        for (const { local, value } of code.captures)
          this.frame(local.routine)[local.slot] = this.value(value);
        return known();
      case 'conditional': {
        const test = { ...this.value(code.test), constants: [], slots: [] };
        return joined([test, this.value(code.chosen), this.value(code.otherwise)]);
      }
      case 'compare':
      case 'binary': {
        const sides = [this.value(code.left), this.value(code.right)];
        if (code.op === 'compare') compare(sides[0], sides[1], /^[=!]=$/.test(code.operator));
        return { ...joined(sides), constants: [] };
      }
      case 'cast': {
        const value = this.value(code.operand);
        if (code.type.kind === 'enum')
          for (const slot of value.from)
            for (const each of code.type.enumerators.values()) slot.names.add(Number(each));
        return value;
      }
      case 'obstacle':
      case 'unknown':
      case 'call-pointer':
        return this.lost();
      default: {
        if (code.op === 'throw') this.reports++;
        const values = Object.values(code)
          .flat()
          .filter(isCode)
          .map((inner) => this.value(inner));
        if (code.op === 'unary') return { ...values[0], constants: [] };
        return values.length === 1 ? values[0] : joined(values);
      }
    }
  }

  private staticValue(variable: StaticVariable): Known {
    const cell = this.cells.get(variable) ?? known();
    if (this.cells.has(variable)) return cell;
    this.cells.set(variable, cell);
    const code = unlessRejected(() => initialiserOf(variable))?.code;
    return code ? Object.assign(cell, joined([this.value(code)])) : cell;
  }

  private call(call: Call): Known {
    const { callee } = call;
    const { name, syntax, entity, self } = callee;
    if (entity.owner && isJson(entity.owner)) return jsonCall(call, this);
    const object = call.object ? this.value(call.object) : known();
    const args = call.args.map((arg) => this.value(arg));
    const at = this.placeOf(call);
    const isLibrary = syntax.at.text === 'library';
    const converter = /^(from|to)_json/.exec(
      isLibrary && name === 'operator()' && self ? self.name.replace(/^.*:_*/, '') : name,
    );
    if (converter && args.length === 2 && isJson(call.args[0].type)) {
      const [direction, type] = [converter[0] as 'from_json' | 'to_json', bare(call.args[1].type)];
      if (isLibrary || this.conversionOf(direction, type) === callee)
        return (this.convert(direction, args[0], args[1], type, at), known());
    }
    if (/print|log|warn|error|what|^operator<<$/i.test(name)) this.reports++;
    const takesLambda = call.args.some(({ type }) => type.kind === 'class' && type.info.captures);
    const isOwn = !isLibrary && !syntax.special && !entity.isImplicit;
    if (!isOwn && !(takesLambda && syntax.body)) return libraryCall(call, object, args, this);
    this.isPartial ||= call.isVirtual === true;
    // A table that is handed over with a value most likely holds it.
    const all = joined([object, ...args]);
    if (all.from.length === 1)
      compare(all, known({ constants: all.constants.filter((each) => typeof each === 'string') }), false);
    const { site, helperCall } = this;
    this.site = at;
    if (args.some(({ home, constants }) => home !== undefined || typeof constants[0] === 'string'))
      this.helperCall = at;
    const result = this.enter(callee, object, args);
    [this.site, this.helperCall] = [site, helperCall];
    return isOwn ? result : joined([result, ...args]);
  }

  private enter(callee: Callable, object: Known, args: Known[]): Known {
    if (this.calls.some((each) => each.callee === callee)) return joined(args);
    const body =
      this.calls.length < MOST_CALL_DEPTH ? attempt(() => callee.scope.unit.rules.body(callee)) : undefined;
    if (!body || body instanceof Rejection) return joined([this.lost(), ...args]);
    const byValue = (arg: Known, index: number): Known =>
      /reference|pointer/.test(callee.parameters[index]?.kind ?? '') ? arg : joined([arg]);
    this.frames.set(body.routine, [object, ...args.map(byValue)]);
    const results: Known[] = [];
    this.calls.push({ callee, results });
    this.bodies.push(body.step.at);
    if (body.delegate) results.push(this.value(body.delegate));
    if (body.parts && callee.entity.owner) results.push(this.build(callee.entity.owner, body.parts));
    this.step(body.step);
    this.calls.pop();
    if (callee.syntax.role === 'constructor') results.push(object);
    return results.length === 1 ? results[0] : joined(results);
  }

  private step(step: Step): void {
    switch (step.op) {
      case 'declare': {
        const value = this.value(step.code);
        const { routine, slot, type, name } = step.local;
        const isCounter = type.kind === 'integer' && !type.isConst;
        const isAlias = /reference|pointer/.test(type.kind) || name.startsWith('(');
        this.frame(routine)[slot] = isAlias
          ? value
          : { ...joined([value]), ...(isCounter && { constants: [] }) };
        return;
      }
      case 'declare-static':
        return void this.cells.set(step.variable, joined([this.value(step.code)]));
      case 'return':
        if (step.code) this.calls.at(-1)?.results.push(this.value(step.code));
        return;
      case 'switch': {
        const constants = step.steps.flatMap((each) =>
          each.op === 'case' && each.value !== undefined ? Number(each.value) : [],
        );
        const value = this.value(step.value);
        compare(value, known({ constants }), true);
        this.calls.at(-1)?.results.push(known({ members: value.members }));
        return step.steps.forEach((each) => this.step(each));
      }
      case 'try':
        this.step(step.body);
        for (const { body, at } of step.catchers) {
          const before = this.reports;
          this.step(body);
          if (this.reports === before) this.silentCatches.push(at);
        }
        return;
      case 'block':
        return step.steps.forEach((each) => this.step(each));
      case 'if':
        this.value(step.test);
        this.step(step.chosen);
        return step.otherwise && this.step(step.otherwise);
      case 'loop':
        if (step.test) this.value(step.test);
        return this.step(step.body);
      case 'evaluate':
        return void this.value(step.code);
      default:
    }
  }
}

const flows = new WeakMap<Callable, Flow>();

export function flowOf(callee: Callable, subject: Type, json: ClassType): Flow {
  const flow = flows.get(callee) ?? new Flow(callee, subject, json);
  flows.set(callee, flow);
  return flow;
}
