// Everything that the compiler decides, before any data is read.
import { checkWellFormed } from '../cpp/capabilities.ts';
import { contextOf, declaredTypes } from '../cpp/lookup.ts';
import { Rejection, type TextName, attempt, compileError } from '../cpp/rejection.ts';
import { Resolver } from '../cpp/resolver.ts';
import { parseHeader } from '../cpp/outline/declarations.ts';
import { parseTypeText } from '../cpp/outline/type-text.ts';
import type { Type } from '../cpp/types.ts';
import type { Dialect } from '../json/library.ts';
import type { Settings, Stage } from './request.ts';
import { ROUTE_DEFINITIONS, type RouteDefinition } from './routes/index.ts';
import { Requirements } from './routes/requirements.ts';

/** A copy that compiles. */
export interface Program {
  settings: Settings;
  dialect: Dialect;
  route: RouteDefinition;
  resolver: Resolver;
  source: Type;
  target: Type;
}

export interface Rejected {
  rejection: Rejection;
  stage: Stage;
}

export function dialectOf({ library, tree }: Settings): Dialect {
  return { library, ordered: tree === 'ordered_json' };
}

export function resolverFor(settings: Settings): Resolver {
  return new Resolver(parseHeader(settings.declarations), settings);
}

export function resolveText(resolver: Resolver, text: string, name: TextName): Type {
  resolver.resetCount();
  const syntax = parseTypeText(text, name);
  // The copy takes `const From&` in any case.
  const indirection =
    syntax.indirection === 'reference' && name === 'source' ? undefined : syntax.indirection;
  const type = {
    ...resolver.type({ ...syntax, indirection }, contextOf(resolver.header.global)),
    isConst: false,
  };
  checkWellFormed(type);
  return type;
}

/** A function that is no template must compile whether or not it is called. */
function checkUnusedConversions(resolver: Resolver): void {
  const { header, options } = resolver;
  resolver.conversions.candidates();
  const check = (work: () => void): void => {
    const result = attempt(work);
    if (result instanceof Rejection && result.outcome === 'compile-error') throw result;
  };
  const [plain, ordered] = [false, true].map(
    (isOrdered) => new Requirements({ library: options.library, ordered: isOrdered }),
  );
  for (const { name, entity } of declaredTypes(header.global)) {
    if (entity.is !== 'record' || entity.parameters || !resolver.conversions.mentions(entity)) continue;
    resolver.resetCount();
    const type = attempt(() => resolver.type(parseTypeText(name, 'declarations'), contextOf(header.global)));
    if (type instanceof Rejection || type.kind !== 'struct') continue;
    for (const direction of ['reading', 'writing'] as const) {
      const conversion = attempt(() => type.definition[direction]());
      if (conversion instanceof Rejection || !conversion || conversion.jsonType === 'any') continue;
      const requirements = conversion.jsonType === 'json' ? plain : ordered;
      check(() => {
        // Reading fills the members, which a set with no order or hash cannot be.
        const malformed = attempt(() => checkWellFormed(type));
        if (malformed instanceof Rejection) {
          if (direction === 'reading') throw malformed;
        } else if (direction === 'reading') requirements.readable(type, !('returnsValue' in conversion));
        else requirements.writable(type);
      });
    }
  }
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

function checkCopy({ route, dialect, resolver, source, target }: Program): Rejected | undefined {
  const copying = firstRejected([
    ['copy', () => route.usesTree && new Requirements(dialect).writable(source)],
    ['copy', () => route.check(source, target, new Requirements(dialect))],
  ]);
  const loading = firstRejected([['load', () => new Requirements(dialect).readable(source)]]);
  if (loading?.rejection.outcome === 'compile-error') {
    if (copying) return loading;
    const { message, place, remedy } = loading.rejection;
    const addition = 'The copy itself would compile: only loading the pasted data into the source does not.';
    return { stage: 'load', rejection: compileError(`${message} ${addition}`, place, remedy) };
  }
  if (copying?.rejection.outcome === 'compile-error') return copying;
  return loading ?? copying ?? firstRejected([['load', () => checkUnusedConversions(resolver)]]);
}

export function compile(
  settings: Settings,
  route: RouteDefinition = ROUTE_DEFINITIONS[settings.route],
): Program | Rejected {
  const resolver = attempt(() => resolverFor(settings));
  if (resolver instanceof Rejection) return { rejection: resolver, stage: 'load' };
  const macros = attempt(() => resolver.conversions.candidates());
  if (macros instanceof Rejection) return { rejection: macros, stage: 'load' };
  const source = attempt(() => resolveText(resolver, settings.source, 'source'));
  if (source instanceof Rejection) return { rejection: source, stage: 'load' };
  const target = attempt(() => resolveText(resolver, settings.target, 'target'));
  if (target instanceof Rejection) return { rejection: target, stage: 'copy' };
  const program = { settings, dialect: dialectOf(settings), route, resolver, source, target };
  return checkCopy(program) ?? program;
}

/** Why json(value) would not compile for a type, if it would not. */
export function whyNotWritable(type: Type, dialect: Dialect): Rejection | undefined {
  return firstRejected([['back', () => new Requirements(dialect).writable(type)]])?.rejection;
}
