// Everything that the compiler decides, before any data is read.
import { newFunction } from '../cpp/meaning/declare.ts';
import type { Callable, Routine } from '../cpp/meaning/entities.ts';
import { plainCallable } from '../cpp/meaning/functions.ts';
import { Rejection, attempt, compileError, unlessRejected } from '../cpp/rejection.ts';
import { outlineOf } from '../cpp/syntax/outlines.ts';
import { PLATFORMS } from '../cpp/platform.ts';
import type { Dialect } from '../json/library.ts';
import type { Describer } from '../model/describe.ts';
import type { Type } from '../model/types.ts';
import { checkLibraryMacros } from './macro-slips.ts';
import type { Settings, Stage } from './request.ts';
import { isIncomplete } from './routes/code-requirements.ts';
import { ROUTE_DEFINITIONS, type RouteDefinition } from './routes/index.ts';
import { Requirements } from './routes/requirements.ts';
import { stepFunction } from './steps/code.ts';
import { describerFor, resolveText } from './units.ts';

/** A copy that compiles. */
export interface Program {
  settings: Settings;
  dialect: Dialect;
  route: RouteDefinition;
  describer: Describer;
  source: Type;
  target: Type;
  /** The function of each code step, by its index. */
  stepFunctions: Map<number, Callable>;
  /** The user's code that the copy may run. */
  routines: Set<Routine>;
}

export interface Rejected {
  rejection: Rejection;
  stage: Stage;
}

export function dialectOf({ library, tree, platform }: Settings): Dialect {
  return {
    library,
    ordered: tree === 'ordered_json',
    int64: PLATFORMS[platform].longBits === 64 ? 'long' : 'long long',
  };
}

const unusedErrors = new WeakMap<object, Rejection | undefined>();

/** A function that is no template must compile whether or not it is called. That is only judged where nothing is missing. */
function checkUnusedConversions({ dialect, describer }: Pick<Program, 'dialect' | 'describer'>): void {
  const { unit } = describer;
  const search = (): Rejection | undefined => {
    const { code } = new Requirements(dialect, describer);
    for (const name of isIncomplete(unit) ? [] : ['to_json', 'from_json'])
      for (const { syntax, scope } of unit.definitions.get(name) ?? []) {
        if (syntax.form !== 'function') continue;
        const outline = outlineOf(syntax);
        const isMacro = outline.macro?.startsWith('NLOHMANN_DEFINE') && !outline.isTemplate;
        const callee = isMacro ? unlessRejected(() => plainCallable(newFunction(syntax, scope))) : undefined;
        const result = callee && attempt(() => code.check(callee));
        if (result instanceof Rejection && result.outcome === 'compile-error') return result;
      }
    return undefined;
  };
  if (!unusedErrors.has(unit)) unusedErrors.set(unit, search());
  const error = unusedErrors.get(unit);
  if (error) throw error;
}

/** Of several rejections the first compile error counts, since it holds whatever the unmodelled parts do. */
function firstRejected(checks: [Stage, () => void][]): Rejected | undefined {
  let refused: Rejected | undefined;
  for (const [stage, check] of checks) {
    const rejection = attempt(check);
    if (!(rejection instanceof Rejection)) continue;
    if (rejection.outcome === 'compile-error') return { rejection, stage };
    refused ??= { rejection, stage };
  }
  return refused;
}

function checkCopy(program: Program): Rejected | undefined {
  const { route, dialect, describer, source, target, settings, stepFunctions, routines } = program;
  const fresh = (use: (requirements: Requirements) => void) => (): void => {
    const requirements = new Requirements(dialect, describer);
    use(requirements);
    for (const routine of requirements.code.routines) routines.add(routine);
  };
  const checkSteps = ({ code: checks }: Requirements): void => {
    for (const [index, { op, code }] of route.usesTree ? settings.steps.entries() : []) {
      if (op !== 'code' || code === undefined) continue;
      const callee = stepFunction(describer, code, index);
      stepFunctions.set(index, callee);
      checks.check(callee);
    }
  };
  const copying = firstRejected([
    ['copy', fresh((requirements) => route.usesTree && requirements.writable(source))],
    ['step', fresh(checkSteps)],
    ['copy', fresh((requirements) => route.check(source, target, requirements))],
  ]);
  const loading = firstRejected([['load', fresh((requirements) => requirements.readable(source))]]);
  if (loading?.rejection.outcome === 'compile-error') {
    if (copying) return loading;
    const { message, place, remedy } = loading.rejection;
    const addition = 'The copy itself would compile: only loading the pasted data into the source does not.';
    return { stage: 'load', rejection: compileError(`${message} ${addition}`, place, remedy) };
  }
  if (copying?.rejection.outcome === 'compile-error') return copying;
  return loading ?? copying ?? firstRejected([['load', () => checkUnusedConversions(program)]]);
}

export function compile(
  settings: Settings,
  route: RouteDefinition = ROUTE_DEFINITIONS[settings.route],
): Program | Rejected {
  const describer = attempt(() => describerFor(settings));
  if (describer instanceof Rejection) return { rejection: describer, stage: 'load' };
  const slip = attempt(() => checkLibraryMacros(describer.unit));
  if (slip instanceof Rejection) return { rejection: slip, stage: 'load' };
  const source = attempt(() => resolveText(describer, settings.source, 'source'));
  if (source instanceof Rejection) return { rejection: source, stage: 'load' };
  const target = attempt(() => resolveText(describer, settings.target, 'target'));
  if (target instanceof Rejection) return { rejection: target, stage: 'copy' };
  const program = {
    settings,
    dialect: dialectOf(settings),
    route,
    describer,
    source,
    target,
    stepFunctions: new Map(),
    routines: new Set<Routine>(),
  };
  return checkCopy(program) ?? program;
}

/** Why json(value) would not compile for a type, if it would not. */
export function whyNotWritable(type: Type, { dialect, describer }: Program): Rejection | undefined {
  return firstRejected([['back', () => new Requirements(dialect, describer).writable(type)]])?.rejection;
}
