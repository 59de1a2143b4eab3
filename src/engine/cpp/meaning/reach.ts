// All the code that some code may run.
import { type Place, unlessRejected } from '../rejection.ts';
import { destructorOf } from './destructors.ts';
import type { Callable, ClassType, Routine, StaticVariable } from './entities.ts';
import { layoutOf } from './lookup.ts';
import { initialiserOf, isMutable } from './variables.ts';

export interface Reached {
  routines: Set<Routine>;
  statics: Set<StaticVariable>;
  /** Each call, with the user's line that leads to it and the function in which that stands. */
  calls: { callee: Callable; at: Place; caller?: Callable }[];
}

/** A template may ask for new instances of itself without end. */
const MOST_ROUTINES = 20_000;

function hasBody({ syntax, self }: Callable): boolean {
  const isHeldWhole = self && (self.info.captures || layoutOf(self).syntax.native !== undefined);
  return (
    syntax.native === undefined && syntax.special !== 'pure' && !(isHeldWhole && syntax.special === 'default')
  );
}

/** The conversions that the library calls in its turn, and virtual functions' overriders, are not followed. */
export function reachedFrom(roots: readonly Routine[], known: ReadonlySet<Routine> = new Set()): Reached {
  const reached: Reached = { routines: new Set(), statics: new Set(), calls: [] };
  const pending: { routine: Routine; at?: Place; caller?: Callable }[] = roots.map((routine) => ({
    routine,
  }));
  for (const { routine, ...from } of pending) {
    if (reached.routines.has(routine) || known.has(routine) || reached.routines.size > MOST_ROUTINES)
      continue;
    reached.routines.add(routine);
    for (const { callee, at } of routine.calls) {
      const site =
        at.text === 'library' ? { at: from.at ?? at, caller: from.caller } : { at, caller: routine.callable };
      reached.calls.push({ callee, ...site });
      if (hasBody(callee)) pending.push({ routine: callee.scope.unit.rules.body(callee).routine, ...site });
    }
    for (const variable of routine.statics) {
      reached.statics.add(variable);
      const initialiser = unlessRejected(() => initialiserOf(variable));
      if (initialiser) pending.push({ routine: initialiser.routine });
    }
  }
  return reached;
}

/** Whether code may use a variable that outlives calls and can change. */
export function touchesState(routine: Routine): boolean {
  return [...reachedFrom([routine]).statics].some(isMutable);
}

export function destructorTouchesState(type: ClassType): boolean {
  const destructor = destructorOf(type);
  return destructor !== undefined && touchesState(destructor.scope.unit.rules.body(destructor).routine);
}
