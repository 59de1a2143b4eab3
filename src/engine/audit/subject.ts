// One type under audit: its code as it was followed, and a sample that it reads.
import type { Program } from '../copy/compile.ts';
import type { Settings } from '../copy/request.ts';
import type { Field, Type as CppType } from '../cpp/meaning/entities.ts';
import { bare } from '../cpp/meaning/types.ts';
import { type Place, unlessRejected } from '../cpp/rejection.ts';
import { fieldsOf } from '../model/structs.ts';
import type { StructType } from '../model/types.ts';
import { ANY_JSON, Trial, copyOf, isRejected } from './bench.ts';
import { type Data, type Path, edited, entriesOf, isRecord, isSame, valueAt } from './data.ts';
import { Draft } from './draft.ts';
import { type Flow, flowOf } from './flow.ts';
import { repaired } from './repair.ts';
import type { Slot } from './slots.ts';

/** Each is run a few times over. */
const MOST_SLOTS = 300;

export function keyName(slot: Slot): string {
  const path = slot.path.map((segment) => segment ?? '*');
  if (path.length === 0) return 'the whole value';
  if (path.length > 1) return `/${path.join('/')}`;
  return typeof path[0] === 'number' ? `element ${path[0]}` : JSON.stringify(path[0]);
}

/** What a member holds in an object that was read, or what the nearest member around it does. */
export function memberIn(object: Data | undefined, member: string): Data | undefined {
  return member
    .split('.')
    .reduce((outer, name) => (isRecord(outer) && name in outer ? outer[name] : outer), object);
}

/** Runs statements that make a value, and reads what it is written as. */
export function written(settings: Settings, expression: string, target: string): Trial | undefined {
  const program = copyOf(settings, ANY_JSON, target, [{ op: 'code', code: `j = ${expression};` }]);
  return isRejected(program) ? undefined : new Trial(program, null);
}

export class Subject {
  readonly reading?: Flow;
  readonly writing?: Flow;
  /** The run of a document with every member present. */
  readonly full?: Trial;
  /** One conversion is only that of a base, so the type was made for the other direction alone. */
  private readonly inheritsOneWay: boolean;
  private readonly draft?: Draft;
  private readonly trials = new Map<string, Trial>();

  constructor(
    readonly name: string,
    readonly type: StructType,
    readonly place: Place,
    readonly program: Program,
  ) {
    const { definition } = type;
    const callees = (['reading', 'writing'] as const).map(
      (direction) => unlessRejected(() => definition[direction]())?.callee,
    );
    [this.reading, this.writing] = callees.map(
      (callee) => callee && flowOf(callee, definition.cpp, program.describer.json),
    );
    const [readsBase, writesBase] = callees.map(
      (callee) => callee?.parameters[1] !== undefined && bare(callee.parameters[1]).id !== definition.cpp.id,
    );
    this.inheritsOneWay = readsBase !== writesBase;
    if (program.target.id !== type.id) return;
    this.draft = new Draft(type, program.describer);
    this.full = repaired(program, this.draft);
  }

  /** Whether what it writes can be run through its own from_json. */
  get goesRound(): boolean {
    return this.program.source.id === this.type.id && this.full?.isRead === true && !this.inheritsOneWay;
  }

  /** Where a slot stands in a document. */
  pathOf(slot: Slot, data: Data | undefined = this.full?.data): Path {
    return slot.path.reduce<Path>(
      (path, segment) => [...path, String(segment ?? entriesOf(valueAt(data, path))[0]?.[0] ?? 0)],
      [],
    );
  }

  valueOf(slot: Slot): Data | undefined {
    return valueAt(this.full?.data, this.pathOf(slot));
  }

  /** The parts of the sample that its own from_json names. */
  get slots(): Slot[] {
    const all = this.full?.isRead ? (this.reading?.root.all() ?? []) : [];
    return all.filter((slot) => this.valueOf(slot) !== undefined).slice(0, MOST_SLOTS);
  }

  /** The run of the sample with another value in one place, or with none. */
  with(slot: Slot, value: Data | undefined): Trial {
    const data = edited(this.full?.data, this.pathOf(slot), value);
    const key = JSON.stringify(data);
    const trial = this.trials.get(key) ?? new Trial(this.program, data);
    this.trials.set(key, trial);
    return trial;
  }

  /** The sample, and the same with other values in one place, in case the sample's is also the default. */
  *variants(slot: Slot): Generator<Trial> {
    const value = this.valueOf(slot);
    if (!this.full || value === undefined) return;
    yield this.full;
    const others = this.draft?.othersAt(this.pathOf(slot)).filter((other) => !isSame(other, value)) ?? [];
    const next = typeof value === 'boolean' ? [!value] : typeof value === 'number' ? [value + 1] : [];
    for (const other of [...others.slice(0, 2), ...next]) yield this.with(slot, other);
  }

  fieldOf(member: string): Field | undefined {
    let owner: CppType | undefined = this.type.definition.cpp;
    let field: Field | undefined;
    for (const name of member.split('.')) {
      const type: CppType | undefined = owner;
      field = type && unlessRejected(() => fieldsOf(type))?.find((each) => each.name === name);
      owner = field && unlessRejected(field.type);
    }
    return field;
  }

  /** The run of a new object, whose containers and optionals are empty. */
  blank(): Trial | undefined {
    return written(this.program.settings, `${this.name}()`, this.program.settings.target);
  }
}
