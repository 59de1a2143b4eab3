// Finding the definition of a function or variable whose declaration stands apart from it.
import { type Place, type Rejection, notModelled, unlessRejected } from '../rejection.ts';
import { outlineOf } from '../syntax/outlines.ts';
import { type FunctionSyntax, type Name, type VariableSyntax, lastPart } from '../syntax/tree.ts';
import { Deduction } from './deduction.ts';
import type { Callable, Entity, Scope, Unit } from './entities.ts';
import { headOf, patternOf, returnTypeOf, signatureKey } from './functions.ts';
import { layoutOf } from './lookup.ts';
import { applyEntity, resolveName } from './names.ts';
import { parameterTypes, resolveArguments, resolveType } from './resolve.ts';
import { boundScope, innerScope, namespaceAround, patternScope } from './scopes.ts';
import { type Subject, subjectOf, subjectOfType } from './subjects.ts';
import { fullId } from './types.ts';

export interface Definition<Syntax> {
  syntax: Syntax;
  scope: Scope;
}

type Any = Definition<FunctionSyntax | VariableSyntax>;

/** The namespace or class that a definition is a member of. For a member of a class template, the template. */
function homeOf({ syntax, scope }: Any): Scope | Entity | undefined {
  const { isQualified, isFriend } = outlineOf(syntax);
  if (!isQualified) return isFriend ? namespaceAround(scope) : scope;
  const { name, heads } = syntax;
  const qualifier: Name = { ...name, parts: name.parts.slice(0, -1) };
  const [entity] = resolveName(qualifier, scope, true).entities;
  if (entity?.is === 'namespace') return entity.scope;
  if (entity?.is === 'class' && lastPart(qualifier).args && heads[0]?.parameters.length) return entity;
  const type = entity && applyEntity(entity, lastPart(qualifier), scope);
  return type?.kind === 'class' ? layoutOf(type).scope : undefined;
}

/** A definition sees its home's names, and those that were opened where it stands. */
function scopeAt(home: Scope, standing: Scope): Scope {
  if (home === standing || standing.layout) return standing;
  const around: Scope[] = [];
  for (let at: Scope | undefined = home; at; at = at.parent) around.push(at);
  return around.includes(standing) ? home : { ...innerScope(home, 'block'), opened: [standing] };
}

interface Index {
  size: number;
  /** By home, then by signature. Each has its position among all of its name. */
  homes: Map<object, Map<string, [number, Any][]>>;
  /** Those that are plainly for one class or enum get their signature only once that is asked about. */
  waiting: Map<Subject | undefined, [number, Any][]>;
}

const indices = new WeakMap<object, Index>();
const UNKEYED = '';

function keyOf({ syntax, scope }: Any, home: Scope | Entity): string {
  if (syntax.form === 'variable' || 'is' in home || syntax.heads.length > 0) return UNKEYED;
  return signatureKey(
    parameterTypes(syntax.type.parameters, scopeAt(home, scope)).map(([type]) => type),
    syntax,
  );
}

function file({ homes }: Index, entry: [number, Any]): void {
  const [, definition] = entry;
  const own = unlessRejected(() => homeOf(definition));
  const signature = own && unlessRejected(() => keyOf(definition, own));
  if (!own || signature === undefined) return;
  const signatures: Map<string, [number, Any][]> = homes.get(own) ?? new Map();
  homes.set(own, signatures);
  if (!signatures.get(signature)?.push(entry)) signatures.set(signature, [entry]);
}

function plainSubjectOf({ syntax, scope }: Any): Subject | undefined {
  return syntax.form === 'function' && !outlineOf(syntax).isQualified ? subjectOf(syntax, scope) : undefined;
}

function candidates(unit: Unit, name: string, home: object, key: string, subject?: Subject): Any[] {
  const all = unit.definitions.get(name) ?? [];
  const index: Index = indices.get(all) ?? { size: 0, homes: new Map(), waiting: new Map() };
  indices.set(all, index);
  while (index.size < all.length) {
    const entry: [number, Any] = [index.size, all[index.size++]];
    const own = plainSubjectOf(entry[1]);
    if (!own) file(index, entry);
    else if (!index.waiting.get(own)?.push(entry)) index.waiting.set(own, [entry]);
  }
  for (const entry of index.waiting.get(subject)?.splice(0) ?? []) file(index, entry);
  return (index.homes.get(home)?.get(key) ?? [])
    .toSorted(([a], [b]) => a - b)
    .map(([, definition]) => definition);
}

/** The definitions for a scope's members, each with the scope that it is read in. */
function definitionsIn(
  home: Scope,
  name: string,
  key: string,
  subject?: Subject,
): (Any & { ownHeads: number })[] {
  const { unit, layout } = home;
  const own = [...new Set([key, UNKEYED])].flatMap((each) => candidates(unit, name, home, each, subject));
  const generic =
    layout && layout.type.args.length > 0 ? candidates(unit, name, layout.type.info.entity, UNKEYED) : [];
  return [
    ...own.map(({ syntax, scope }) => ({
      syntax,
      scope: scopeAt(home, scope),
      ownHeads: syntax.heads.length,
    })),
    ...generic.flatMap(({ syntax, scope }) => {
      const { parameters } = syntax.heads[0];
      const deduction = new Deduction(parameters, scopeAt(home, scope));
      const pattern = resolveArguments(syntax.name.parts.at(-2)?.args ?? [], patternScope(scope, parameters));
      const args = layout?.type.args ?? [];
      const bound =
        deduction.matchAll(
          pattern,
          pattern.at(-1)?.kind === 'expansion' ? args : args.slice(0, pattern.length),
        ) && deduction.finish();
      return bound ? [{ syntax, scope: bound.scope, ownHeads: syntax.heads.length - 1 }] : [];
    }),
  ];
}

function isSpecialisationFor(callable: Callable, syntax: FunctionSyntax, scope: Scope): boolean {
  const written = resolveArguments(lastPart(syntax.name).args ?? [], scope);
  const actual = callable.args.flat();
  const parameters = parameterTypes(syntax.type.parameters, scope).map(([type]) => type);
  return (
    written.every((each, index) => index < actual.length && fullId(each) === fullId(actual[index])) &&
    signatureKey(parameters, syntax) === signatureKey(callable.parameters, callable.syntax) &&
    (written.length > 0 || fullId(resolveType(syntax.type.returns, scope)) === fullId(returnTypeOf(callable)))
  );
}

function findAmongRead(
  callable: Callable,
  home: Scope,
  name: string,
): Definition<FunctionSyntax> | undefined {
  const { entity, args } = callable;
  const isTemplate = headOf(entity) !== undefined;
  const key = signatureKey(isTemplate ? patternOf(entity) : callable.parameters, entity.syntax);
  let general: Definition<FunctionSyntax> | undefined;
  for (const { syntax, scope, ownHeads } of definitionsIn(
    home,
    name,
    key,
    subjectOfType(callable.parameters.at(-1)),
  )) {
    if (syntax.form !== 'function') continue;
    const head = ownHeads > 0 ? headOf({ syntax }) : undefined;
    if (
      isTemplate &&
      !head &&
      ownHeads > 0 &&
      unlessRejected(() => isSpecialisationFor(callable, syntax, scope))
    )
      return { syntax, scope };
    if (general || isTemplate !== (head !== undefined) || (head && head.parameters.length !== args.length))
      continue;
    const parameters = unlessRejected(() =>
      parameterTypes(syntax.type.parameters, head ? patternScope(scope, head.parameters) : scope),
    );
    if (
      !parameters ||
      signatureKey(
        parameters.map(([type]) => type),
        syntax,
      ) !== key
    )
      continue;
    if (
      syntax.role === 'conversion' &&
      !head &&
      fullId(resolveType(syntax.type.returns, scope)) !== fullId(returnTypeOf(callable))
    )
      continue;
    const found = { syntax, scope: head ? boundScope(scope, head.parameters, args) : scope };
    if (!entity.syntax.body || (!head && entity.scope.isTemplated)) general = found;
  }
  return general;
}

function ownerName({ layout }: Scope): string | undefined {
  return layout && lastPart(layout.syntax.name).name;
}

const known = new WeakMap<Callable, Definition<FunctionSyntax>>();

/** Undefined if the body is not among the files. */
export function definitionOf(callable: Callable): Definition<FunctionSyntax> | undefined {
  const { entity, syntax } = callable;
  const isDefined =
    syntax.body !== undefined ||
    syntax.native !== undefined ||
    (syntax.special !== undefined && syntax.special !== 'pure');
  const own = isDefined ? { syntax, scope: callable.scope } : undefined;
  if (own && (!callable.scope.isTemplated || syntax.at.text === 'library' || entity.owner?.info.captures))
    return own;
  const home = syntax.specifiers.has('friend') ? namespaceAround(entity.scope) : entity.scope;
  const name = syntax.role === 'constructor' ? '(constructor)' : callable.name;
  let found = known.get(callable) ?? findAmongRead(callable, home, name) ?? own;
  while (
    !found &&
    home.unit.seekDefinition(
      syntax.role === 'plain' ? callable.name : (ownerName(home) ?? ''),
      ownerName(home),
      syntax.at,
    )
  )
    found = findAmongRead(callable, home, name);
  if (found) known.set(callable, found);
  return found;
}

export function variableDefinition(
  syntax: VariableSyntax,
  home: Scope,
): Definition<VariableSyntax> | undefined {
  const { name } = lastPart(syntax.name);
  const isDefined =
    syntax.initialiser ||
    syntax.specifiers.has('inline') ||
    (!home.layout && !syntax.specifiers.has('extern'));
  if (isDefined) return { syntax, scope: home };
  do {
    for (const each of definitionsIn(home, name, UNKEYED))
      if (
        each.syntax.form === 'variable' &&
        (each.syntax.initialiser || !each.syntax.specifiers.has('extern'))
      )
        return { syntax: each.syntax, scope: each.scope };
  } while (home.unit.seekDefinition(name, ownerName(home), syntax.at));
  return undefined;
}

export function missingBody(name: string, at: Place): Rejection {
  return notModelled(`${name} is declared here, and its body is not among the files.`, at);
}
