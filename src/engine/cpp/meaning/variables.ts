// Variables: their types, their initialisers, and those that outlive calls.
import { type Place, type Rejection, illFormed, notModelled } from '../rejection.ts';
import { type NamePart, type VariableSyntax, lastPart } from '../syntax/tree.ts';
import { checkConcrete, construct, defaultValue, operandsOf } from './initialise.ts';
import type { Code } from './code.ts';
import { variableDefinition } from './definitions.ts';
import type { Routine, Scope, StaticVariable, Type, VariableEntity } from './entities.ts';
import { bareTemplate, deduceAuto, deduceClass } from './guides.ts';
import { initialiseWith, listInitialise } from './lists.ts';
import { layoutOf } from './lookup.ts';
import { placeholderIn, resolveArguments, resolveType } from './resolve.ts';
import { innerScope, instantiating, newRoutine, probing, routineOf } from './scopes.ts';
import { chooseSpecialisation } from './specialisations.ts';
import { bindArguments } from './templates.ts';
import { fullId, referred, withConst } from './types.ts';

/** A variable's type, unless it takes its initialiser to know. */
export function writtenType({ type, specifiers }: VariableSyntax, scope: Scope): Type | undefined {
  if (placeholderIn(type) || (type.form === 'array' && !type.size) || bareTemplate(type, scope))
    return undefined;
  return specifiers.has('constexpr') ? withConst(resolveType(type, scope)) : resolveType(type, scope);
}

export function initialiseVariable(
  syntax: VariableSyntax,
  scope: Scope,
  isStatic: boolean,
): { type: Type; code: Code } {
  const { initialiser, specifiers, at } = syntax;
  const operands = operandsOf(initialiser?.args ?? [], scope);
  let [first] = operands;
  let type = writtenType(syntax, scope);
  if (!type && placeholderIn(syntax.type)) {
    if (first?.op === 'braces' && initialiser?.style === 'direct') [first] = first.items;
    if (!first) throw illFormed('auto needs an initialiser.', at);
    if (first.op === 'overloads') first = scope.unit.rules.onlyFunction(first, scope);
    type = deduceAuto(syntax.type, first, scope);
  } else if (!type) {
    const template = bareTemplate(syntax.type, scope);
    type = template
      ? withConst(deduceClass(template, operands, at), syntax.type.isConst === true)
      : resolveType(syntax.type, scope);
  }
  let code: Code;
  if (!initialiser) {
    if (type.kind === 'class') checkConcrete(layoutOf(type), at);
    code = defaultValue(type, scope, at, isStatic);
  } else if (initialiser.style === 'parentheses') code = construct(type, operands, scope, initialiser.at);
  else
    code =
      first.op === 'braces'
        ? listInitialise(first, type, scope, initialiser.style === 'direct')
        : initialiseWith(first, type, scope);
  const complete = type.kind === 'array' ? withConst(code.type, type.isConst === true) : type;
  return { type: specifiers.has('constexpr') ? withConst(complete) : complete, code };
}

export interface StaticInitialiser {
  routine: Routine;
  code: Code;
}

const initialisers = new WeakMap<StaticVariable, StaticInitialiser>();

/** For one in a function, which is initialised where it stands. A constant expression may need it before that. */
export function rememberInitialiser(variable: StaticVariable, initialiser: StaticInitialiser): void {
  initialisers.set(variable, initialiser);
}

function undefinedVariable({ name, syntax }: StaticVariable): Rejection {
  return notModelled(`${name} is declared here, and its definition is not among the files.`, syntax.at);
}

export function initialiserOf(variable: StaticVariable): StaticInitialiser {
  const known = initialisers.get(variable);
  if (known) return known;
  const { unit } = variable.scope;
  const definition = variableDefinition(variable.syntax, variable.scope);
  if (!definition) throw undefinedVariable(variable);
  const routine = newRoutine();
  const analyse = (): ReturnType<typeof initialiseVariable> =>
    initialiseVariable(definition.syntax, innerScope(definition.scope, 'block', routine), true);
  const { type, code } = instantiating(unit, variable.syntax.at, () => probing(unit, analyse, false));
  variable.type ??= type;
  initialisers.set(variable, { routine, code });
  return { routine, code };
}

export function staticVariable(
  entity: VariableEntity,
  part: NamePart | undefined,
  scope: Scope,
): StaticVariable {
  const { name, at } = lastPart(entity.syntax.name);
  const isTemplate = entity.syntax.heads.length > 0;
  const args = isTemplate
    ? bindArguments(
        name,
        entity.syntax.heads,
        resolveArguments(part?.args ?? [], scope),
        entity.scope,
        at,
      ).bindings.flat()
    : [];
  const key = args.map(fullId).join();
  const known = entity.instances.get(key);
  if (known) return known;
  const { syntax, scope: own } = isTemplate ? chooseSpecialisation(entity, args, at) : entity;
  const variable: StaticVariable = { name, syntax, scope: own, type: writtenType(syntax, own) };
  entity.instances.set(key, variable);
  return variable;
}

export function staticCode(variable: StaticVariable, scope: Scope, at: Place): Code {
  const type = variable.type ?? (initialiserOf(variable) && variable.type);
  if (!type) throw undefinedVariable(variable);
  routineOf(scope).statics.add(variable);
  return { op: 'static', variable, type: referred(type), category: 'lvalue', at };
}

/** Whether running code can change it. */
export function isMutable({ type, syntax }: StaticVariable): boolean {
  return syntax.at.text !== 'library' && !type?.isConst;
}
