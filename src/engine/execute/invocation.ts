// Evaluates a call's operands in g++'s order, and passes them on. Calls with few operands each have a closure of their own.
import type { Call } from '../cpp/meaning/code.ts';
import type { Place } from '../cpp/rejection.ts';
import type { Entry, Machine, Run } from './machine.ts';
import { takesObject } from './natives.ts';
import { Operand, siteOf } from './operands.ts';
import type { Frame, Value } from './values.ts';

interface Plan {
  /** The object if there is one, then the arguments. */
  operands: Operand[];
  /** Their indices, in the order of evaluation. */
  order: number[];
  /** The slot of the first operand. */
  start: number;
  /** The user's line that makes the call. */
  site: Place | undefined;
  /** The callee is looked at only when it is first called. */
  find: () => Entry;
}

function withAny({ operands, order, start, site, find }: Plan, machine: Machine): Run {
  let entry: Entry | undefined;
  return (frame) => {
    entry ??= find();
    const inner: Frame = new Array<Value>(Math.max(entry.size, start + operands.length));
    for (let at = 0; at < order.length; at++) inner[start + order[at]] = operands[order[at]].of(frame);
    if (site !== undefined) machine.site = site;
    return entry.run(inner);
  };
}

function withNone({ site, find }: Plan, machine: Machine): Run {
  let entry: Entry | undefined;
  return () => {
    const { direct, size, run } = (entry ??= find());
    if (site !== undefined) machine.site = site;
    if (direct === undefined) return run(new Array<Value>(size));
    const result = direct.native(machine);
    return typeof result === 'object' ? result : direct.finish(result);
  };
}

function withOne({ operands: [only], start, site, find }: Plan, machine: Machine): Run {
  let entry: Entry | undefined;
  return (frame) => {
    const { direct, size, run } = (entry ??= find());
    const value = only.of(frame);
    if (site !== undefined) machine.site = site;
    if (direct !== undefined) {
      const result = direct.native(value, machine);
      return typeof result === 'object' ? result : direct.finish(result, value);
    }
    const inner: Frame = new Array<Value>(size);
    inner[start] = value;
    return run(inner);
  };
}

function withTwo({ operands, order, start, site, find }: Plan, machine: Machine): Run {
  const [earlier, later] = order.map((index) => operands[index]);
  const isReversed = order[0] === 1;
  let entry: Entry | undefined;
  return (frame) => {
    const { direct, size, run } = (entry ??= find());
    const one = earlier.of(frame);
    const other = later.of(frame);
    const first = isReversed ? other : one;
    const second = isReversed ? one : other;
    if (site !== undefined) machine.site = site;
    if (direct !== undefined) {
      const result = direct.native(first, second, machine);
      return typeof result === 'object' ? result : direct.finish(result, first, second);
    }
    const inner: Frame = new Array<Value>(size);
    inner[start] = first;
    inner[start + 1] = second;
    return run(inner);
  };
}

const BY_COUNT = [withNone, withOne, withTwo];

export function invocation(call: Call, find: () => Entry, machine: Machine): Run {
  const { callee, object, args, isLeftToRight } = call;
  const operands = [...(object ? [object] : []), ...args].map((each) => new Operand(each, machine));
  const start = object ? 0 : 1;
  const order = args.map((_, index) => index + 1 - start);
  if (!isLeftToRight) order.reverse();
  // The right side of an assignment comes first; otherwise the object does.
  if (object) order.splice(/^operator([-+*/%&|^]|<<|>>)?=$/.test(callee.name) ? order.length : 0, 0, 0);
  const isRegular =
    takesObject(callee) === (object !== undefined) && args.length === callee.parameters.length;
  const make = (isRegular && BY_COUNT[operands.length]) || withAny;
  return make({ operands, order, start, site: siteOf(call), find }, machine);
}
