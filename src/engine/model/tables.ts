// Where typed code only moves members to keys and back, the table that it comes to. Tables run faster, and can be proved things of.
import { specialKind } from '../cpp/meaning/classes.ts';
import type { Call, Code, Step } from '../cpp/meaning/code.ts';
import type { Callable, ClassType, Field, Local } from '../cpp/meaning/entities.ts';
import { bare, libraryName } from '../cpp/meaning/types.ts';
import { fromBytes, readable } from '../execute/strings.ts';
import { firstInvalidUtf8 } from '../json/utf8.ts';
import { type Direction, findConversion, isJson } from '../library/json/conversions.ts';
import type { Read, Write } from './types.ts';

export interface Table<Row> {
  steps: Row[];
  isTable: boolean;
}

const JSON_SLOT = 1;
const SUBJECT_SLOT = 2;

/** A copy, a move or an assignment that the user did not write. */
const isPlainSpecial = ({ syntax, entity }: Callable): boolean =>
  (syntax.special === 'default' || syntax.at.text === 'library') &&
  /copy|move/.test(specialKind(entity) ?? '');

/** Looks through what leaves a value as it is. */
function plain(code: Code): Code {
  if (code.op === 'same' || code.op === 'load' || code.op === 'decay') return plain(code.operand);
  return code.op === 'call' && code.callee.syntax.role === 'constructor' && isPlainSpecial(code.callee)
    ? plain(code.args[0])
    : code;
}

function jsonCall(given: Code | undefined, name: RegExp): Call | undefined {
  const code = given && plain(given);
  if (code?.op !== 'call' || !code.callee.entity.owner || !isJson(code.callee.entity.owner)) return undefined;
  return name.test(code.callee.syntax.role === 'constructor' ? 'json' : code.callee.name) ? code : undefined;
}

function isSlot(given: Code | undefined, slot: number): boolean {
  const code = given?.op === 'same' ? given.operand : given;
  return code?.op === 'local' && code.hops === 0 && code.local.slot === slot;
}

function literalKey(given: Code | undefined): string | undefined {
  const code = given && plain(given);
  if (code?.op !== 'string' || code.units.indexOf(0) < code.units.length - 1) return undefined;
  const bytes = Uint8Array.from(code.units.slice(0, -1));
  return firstInvalidUtf8(bytes) < 0 ? readable(fromBytes(bytes)) : undefined;
}

/** The object that a chain of bases starts from. */
function rootOf(code: Code): Code {
  return code.op === 'same'
    ? rootOf(code.operand)
    : code.op === 'part' && !code.field
      ? rootOf(code.object)
      : code;
}

function isSamePlace(a: Code, b: Code): boolean {
  if (a.op === 'part' && b.op === 'part') return a.slot === b.slot && isSamePlace(a.object, b.object);
  return a.op === 'local' && b.op === 'local' && a.local === b.local;
}

function statementsOf(step: Step): Step[] {
  return step.op === 'block' ? step.steps.flatMap(statementsOf) : [step];
}

/** Whether code gives the same value wherever it stands. */
function isClosed(code: Code): boolean {
  const inner = plain(code);
  if (inner.op === 'cast' || inner.op === 'unary') return isClosed(inner.operand);
  if (inner.op === 'call')
    return (
      inner.callee.syntax.role === 'constructor' &&
      inner.callee.syntax.at.text === 'library' &&
      inner.args.every(isClosed)
    );
  return inner.op === 'elements'
    ? inner.items.every(isClosed) && !inner.rest
    : /^(constant|string|blank)$/.test(inner.op);
}

export class Deriver {
  private readonly defaults = new Map<Local, Code>();

  constructor(
    private readonly fields: readonly Field[],
    private readonly json: ClassType,
  ) {}

  reads(callee: Callable): Table<Read> {
    return this.table(callee, 'reading', (step) => this.read(step));
  }

  writes(callee: Callable): Table<Write> {
    let count = 0;
    return this.table(callee, 'writing', (step) => this.write(step, count++ === 0));
  }

  private table<Row>(
    callee: Callable,
    direction: Direction,
    derive: (step: Step) => Row[] | undefined,
  ): Table<Row> {
    const table: Table<Row> = { steps: [], isTable: false };
    const [json, subject] = callee.parameters;
    if (
      json?.kind !== 'reference' ||
      !isJson(json.to) ||
      subject?.kind !== 'reference' ||
      callee.syntax.type.isNoexcept
    )
      return table;
    for (const step of statementsOf(callee.scope.unit.rules.body(callee).step)) {
      const base = this.baseConversion(step, direction, callee);
      const inner = base ? this.table(base, direction, derive) : { steps: derive(step), isTable: true };
      if (!inner.steps) return table;
      for (const row of inner.steps) table.steps.push(row);
      if (!inner.isTable) return table;
    }
    return { ...table, isTable: true };
  }

  /** The conversion that a statement hands a base of the subject to. */
  private baseConversion(step: Step, direction: Direction, caller: Callable): Callable | undefined {
    const call = step.op === 'evaluate' && step.code.op === 'call' ? step.code : undefined;
    if (
      call?.args.length !== 2 ||
      !isSlot(call.args[0], JSON_SLOT) ||
      !isSlot(rootOf(call.args[1]), SUBJECT_SLOT)
    )
      return undefined;
    const base = bare(call.args[1].type);
    if (base.id === bare(caller.parameters[1]).id) return undefined;
    const found = findConversion(direction, base, this.json, caller.scope);
    const isThroughLibrary = call.callee.self && /_json_function$/.test(libraryName(call.callee.self) ?? '');
    const callee = typeof found === 'object' && !found.callee.entity.owner ? found.callee : undefined;
    return isThroughLibrary || call.callee === callee ? callee : undefined;
  }

  /** The index of the subject's member that code names. */
  private member(given: Code | undefined): number | undefined {
    const code = given && plain(given);
    const index =
      code?.op === 'part' && code.field && isSlot(rootOf(code.object), SUBJECT_SLOT)
        ? this.fields.indexOf(code.field)
        : -1;
    return index < 0 || this.fields[index].syntax.bitWidth ? undefined : index;
  }

  private source(code: Code | undefined): Pick<Read, 'access' | 'key'> | undefined {
    const call = jsonCall(code, /^(at|operator\[\])$/);
    const key =
      call && isSlot(call.object, JSON_SLOT) && call.object?.type.isConst
        ? literalKey(call.args[0])
        : undefined;
    return key === undefined ? undefined : { access: call?.callee.name === 'at' ? 'at' : 'index', key };
  }

  private fallback(given: Code, member: number): Read['fallback'] {
    const code = plain(given);
    if (this.member(code) === member) return 'current';
    const root = code.op === 'part' ? rootOf(code.object) : undefined;
    const object = root?.op === 'local' ? this.defaults.get(root.local) : undefined;
    const rebuilt = (part: Code): Code =>
      part.op === 'part' ? { ...part, object: rebuilt(part.object) } : (object ?? part);
    return object ? rebuilt(code) : isClosed(given) ? given : undefined;
  }

  private assigned(member: number, given: Code): Omit<Read, 'member' | 'at'> | undefined {
    const code = plain(given);
    if (code.type.id !== this.fields[member].type().id) return undefined;
    if (code.op === 'conditional') {
      const read = isSlot(jsonCall(code.test, /^is_null$/)?.object, JSON_SLOT)
        ? this.assigned(member, code.otherwise)
        : undefined;
      const [chosen, fallback] = [plain(code.chosen), jsonCall(code.otherwise, /^value$/)?.args[1]];
      const isSame = fallback !== undefined && isSamePlace(chosen, fallback);
      return read && isSame && this.fallback(chosen, member) ? { ...read, acceptsNull: true } : undefined;
    }
    const value = jsonCall(code, /^value$/);
    if (!value) return this.source(jsonCall(code, /^(get|operator)$/)?.object);
    const key = isSlot(value.object, JSON_SLOT) ? literalKey(value.args[0]) : undefined;
    const fallback = value.callee.args.length > 0 ? this.fallback(value.args[1], member) : undefined;
    return key === undefined || !fallback ? undefined : { access: 'value', key, fallback };
  }

  private read(step: Step): Read[] | undefined {
    const { at } = step;
    if (step.op === 'declare') {
      const { code, local } = step;
      const isDefault =
        code.op === 'call'
          ? code.args.length === 0 && code.callee.syntax.role === 'constructor'
          : code.op === 'aggregate' && code.isEmpty;
      return isDefault && !step.destructs && this.defaults.set(local, code) ? [] : undefined;
    }
    if (step.op === 'if') {
      const test = jsonCall(step.test, /^contains$/);
      const key =
        test && isSlot(test.object, JSON_SLOT) && !step.otherwise ? literalKey(test.args[0]) : undefined;
      const [only, more] = statementsOf(step.chosen);
      const read = key !== undefined && only && !more ? this.read(only)?.at(0) : undefined;
      return read && read.key === key ? [{ ...read, isGuarded: true }] : undefined;
    }
    if (step.op !== 'evaluate') return undefined;
    const { code } = step;
    const filling = jsonCall(code, /^get_to$/);
    const isAssignment =
      code.op === 'call' && code.callee.name === 'operator=' && isPlainSpecial(code.callee);
    const [target, value] =
      code.op === 'assign'
        ? [code.target, code.value]
        : isAssignment
          ? [code.object, code.args[0]]
          : [filling?.args[0]];
    const member = this.member(target);
    const read =
      member === undefined ? undefined : value ? this.assigned(member, value) : this.source(filling?.object);
    return read && member !== undefined
      ? [{ ...read, member, inPlace: filling !== undefined, at }]
      : undefined;
  }

  private written(key: Code | undefined, value: Code | undefined, at: Step['at']): Write | undefined {
    const made = jsonCall(value, /^json$/);
    const member = this.member(made?.callee.args.length === 1 ? made.args[0] : value);
    const text = literalKey(key);
    return member === undefined || text === undefined ? undefined : { key: text, member, at };
  }

  private write(step: Step, isFirst: boolean): Write[] | undefined {
    const assignment = step.op === 'evaluate' ? jsonCall(step.code, /^operator=$/) : undefined;
    const index = jsonCall(assignment?.object, /^operator\[\]$/);
    const itemsOf = (code: Code | undefined, name: RegExp): Code[] => {
      const [list] = jsonCall(code, name)?.args ?? [];
      return list?.op === 'elements' ? list.items : [];
    };
    const pairs =
      isFirst && isSlot(assignment?.object, JSON_SLOT) ? itemsOf(assignment?.args[0], /^(json|object)$/) : [];
    const writes = isSlot(index?.object, JSON_SLOT)
      ? [this.written(index?.args[0], assignment?.args[0], step.at)]
      : pairs.map((pair) => {
          const [key, value, more] = itemsOf(pair, /^json$/);
          return more ? undefined : this.written(jsonCall(key, /^json$/)?.args[0], value, pair.at);
        });
    return writes.length > 0 && writes.every((write) => write !== undefined) ? writes : undefined;
  }
}
