// What running code can reach: the state of one run, and the library that it calls.
import { type Body, type Call, type Code } from '../cpp/meaning/code.ts';
import type { Callable, ClassType, StaticVariable, Type, Unit } from '../cpp/meaning/entities.ts';
import type { Arithmetic } from '../cpp/numbers.ts';
import { type Place, notModelled } from '../cpp/rejection.ts';
import type { Node } from '../json/kinds.ts';
import type { Tree } from '../json/tree.ts';
import { LIMITS, formatCount } from '../limits.ts';
import { JsonStore } from './json-store.ts';
import type { Json } from './json-value.ts';
import type { Thrown } from './signals.ts';
import { Tracing } from './tracing.ts';
import type { Frame, Scalar, Value } from './values.ts';

export type Run = (frame: Frame) => Value;

/** A function, ready to be called with its object in slot 0 and its arguments after that. */
export interface Entry {
  size: number;
  run: Run;
  direct?: Direct;
}

/** How a function of the library is called with no frame: with its object if it has one, its arguments and the machine. */
export interface Direct {
  native: (...args: (Value | Machine)[]) => Outcome;
  /** Makes an object of a result that is none. */
  finish(result: Exclude<Outcome, Value>, first?: Value, second?: Value): Value;
}

/** What a row gives back is made into an object of its declared type. */
export type Outcome = Value | string | number | bigint | boolean | undefined | void;

/** A row's implementation takes the object if it has one, the arguments (those of a pack as an array), and the machine. */
export type Native = (...args: never[]) => Outcome;

/** For a row that depends on its types: this is called once, and gives the implementation. */
export interface Typed {
  make(callee: Callable, machine: Machine): Native;
  /** A quicker way to the same result, for some of the ways in which the call can be written. */
  shortcut?: (call: Call, machine: Machine) => Run | undefined;
}

export interface Natives {
  functions: readonly (Native | Typed)[];
  /** How to make an empty object of each class whose values are not held member by member. */
  classes: readonly ((type: ClassType, machine: Machine) => Value)[];
}

/** The copy that the code is part of. It carries out the library's own conversions, and takes the findings. */
export interface Host {
  reader(type: Type, isOrdered: boolean): (json: Json) => Value;
  writer(type: Type, isOrdered: boolean): (value: Value) => Node;
  /** A conversion has changed a pasted value. */
  noteCast(before: Scalar, from: Arithmetic, to: Arithmetic, place: Place): void;
  /** An enum's table has no such name, or no name for such a value. */
  noteFallback(origin: Node): void;
  /** Runs one of the steps that are also members of basic_json. */
  step(op: string, value: Json, argument?: Json): Node;
  /** Calls a conversion of the user's, which fills `result`, one of its two arguments. */
  nested(call: (first: Value, second: Value) => Value, first: Value, second: Value, result: Value): void;
}

/** The parts of execution that refer to each other. They meet here, so that their files need not. */
export interface Compiler {
  code(code: Code, machine: Machine): Run;
  body(body: Body, machine: Machine): Run;
  entry(callee: Callable, machine: Machine): Entry;
}

export class Machine {
  declare readonly tree: Tree;
  declare readonly store: JsonStore;
  declare readonly tracing: Tracing;
  readonly statics = new Map<StaticVariable, Value | undefined>();
  /** The exceptions that are being handled, innermost last. */
  readonly handling: Thrown[] = [];
  /** How many `try` blocks are open. */
  trying = 0;
  /** The user's line that the library is working for. */
  site?: Place;
  /** What the latest `return` gave. */
  result!: Value;
  label = '';
  /** How many expressions have been compiled, which is how the cost of a loop's body is told. */
  compiled = 0;
  hasStartedUp = false;
  /** The code is running earlier than it would in C++, and so must not touch what outlives calls. */
  isAhead = false;
  /** Fills unordered containers the other way round, to see whether that matters. */
  isOrderReversed = false;
  /** std::hash gives a value only to a container, which keeps it to itself. */
  isHashing = false;
  readonly assumptions = new Set<string>();
  declare operationsLeft: number;
  private readonly entries = new Map<Callable, Entry>();
  private readonly memos = new Map<string, unknown>();

  constructor(
    readonly unit: Unit,
    readonly natives: Natives,
    readonly compiler: Compiler,
    tree: Tree,
    readonly host: Host,
  ) {
    this.tree = tree;
    this.tracing = new Tracing(tree.inputCount);
    this.store = new JsonStore(tree, this);
    this.operationsLeft = this.allowance;
  }

  get allowance(): number {
    return LIMITS.operations + LIMITS.operationsPerValue * this.tree.inputCount;
  }

  refill(): void {
    this.operationsLeft = this.allowance;
  }

  charge(operations: number): void {
    if ((this.operationsLeft -= operations) < 0)
      throw notModelled(
        `This code does not end within ${formatCount(this.allowance)} operations.`,
        this.site,
      );
  }

  /** A string or container is to grow to this size. */
  checkSize(size: number): void {
    if (size > LIMITS.madeUpValues + this.tree.inputSize)
      throw notModelled(
        `This code would make up more than ${formatCount(LIMITS.madeUpValues)} values that are not in the data.`,
        this.site,
      );
  }

  assume(assumption: string): void {
    this.assumptions.add(assumption);
  }

  entry(callee: Callable): Entry {
    let entry = this.entries.get(callee);
    if (!entry) this.entries.set(callee, (entry = this.compiler.entry(callee, this)));
    return entry;
  }

  call(callee: Callable, object: Value | undefined, ...args: Value[]): Value {
    return this.entry(callee).run([object as Value, ...args]);
  }

  /** Works something out once a run. */
  memo<T>(key: string, make: () => T): T {
    if (!this.memos.has(key)) this.memos.set(key, make());
    return this.memos.get(key) as T;
  }

  placeOf(at: Place): Place {
    return at.text === 'library' ? (this.site ?? at) : at;
  }
}
