// Matching a template's arguments to its parameters, and the class types that come of it.
import { cast, isArithmetic } from '../numbers.ts';
import { type Place, compileError, illFormed } from '../rejection.ts';
import { outlineOf } from '../syntax/outlines.ts';
import { type TemplateHead, type TemplateParameter, lastPart } from '../syntax/tree.ts';
import type { Argument, Binding, ClassEntity, ClassInfo, ClassType, Scope, Type } from './entities.ts';
import { bind, innerScope } from './scopes.ts';
import { constantOf, fullId, fullName, isType, measure } from './types.ts';

/** Gives a value the type of its parameter. Substituting that type is also where `enable_if_t<…, int> = 0` fails. */
export function fitArgument(parameter: TemplateParameter, argument: Argument, scope: Scope): Argument {
  const { valueType } = parameter;
  if (argument.isDependent) return argument;
  if (!valueType && argument.kind === 'constant') throw illFormed('A type is needed here.', argument.at);
  if (!valueType || valueType.form === 'auto' || scope.unit.rules.namesConcept(valueType, scope))
    return argument;
  if (argument.kind !== 'constant') throw illFormed('A value is needed here.', argument.at);
  if (valueType.form === 'pointer' && valueType.to.form === 'auto') return argument;
  if (argument.code?.op === 'string') return scope.unit.rules.classConstant(valueType, argument, scope);
  if (argument.type.kind === 'class') return argument;
  const type = scope.unit.rules.type(valueType, scope);
  if (argument.code || !isArithmetic(type)) return argument;
  const value = argument.type.kind === 'float' ? argument.value : BigInt(argument.value);
  if (type.kind !== 'float' && cast(value, type) !== value)
    throw compileError(`${argument.name} does not fit the template's ${type.name}.`, argument.at);
  return constantOf(type, argument.value, argument.at);
}

export function defaultArgument({ fallback }: TemplateParameter, scope: Scope): Argument | undefined {
  return fallback && scope.unit.rules.templateArguments([fallback], scope)[0];
}

export interface Bound {
  scope: Scope;
  bindings: Binding[];
}

export function bindArguments(
  name: string,
  heads: readonly TemplateHead[],
  args: readonly Argument[],
  outer: Scope,
  at: Place,
): Bound {
  const [{ parameters }] = heads;
  const scope = innerScope(outer, 'template');
  const wrongCount = (problem: string): never => {
    const needed = parameters
      .filter(({ fallback }) => !fallback)
      .map((each) => each.name + (each.isPack ? '…' : ''));
    throw compileError(`${name} ${problem} template arguments: write ${name}<${needed.join(', ')}>.`, at);
  };
  if (args.length > parameters.length && !parameters.at(-1)?.isPack) wrongCount('has too many');
  const bindings = parameters.map((parameter, index): Binding => {
    const fit = (argument: Argument): Argument => fitArgument(parameter, argument, scope);
    const withDefault =
      heads.map((head) => head.parameters[index]).find((each) => each?.fallback) ?? parameter;
    const binding = parameter.isPack
      ? args.slice(index).map(fit)
      : fit(args[index] ?? defaultArgument(withDefault, scope) ?? wrongCount('needs more'));
    bind(scope, parameter.name, binding);
    return binding;
  });
  return { scope, bindings };
}

export function templateName({
  scope,
  syntax,
}: Pick<ClassEntity, 'scope'> & { syntax: Pick<ClassEntity['syntax'], 'name'> }): string {
  return scope.prefix + lastPart(syntax.name).name;
}

export function specialisationOf(template: Argument, args: readonly Argument[]): Type {
  const name = `${template.name}<${args.map(fullName).join(', ')}>`;
  return {
    kind: 'specialisation',
    template,
    args,
    name,
    id: `${template.id}<${args.map(fullId).join()}>`,
    isDependent: true,
  };
}

export function classTemplateArgument(entity: ClassEntity): Argument {
  return { kind: 'template', entity, name: templateName(entity), id: `template ${entity.id}` };
}

function instanceOf(
  entity: ClassEntity,
  name: string,
  args: readonly Argument[],
  measured: ReturnType<typeof measure>,
): ClassType {
  const key = args.map(fullId).join();
  const known = entity.instances.get(key);
  if (known) return args.length === 0 ? known.type : { ...known.type, name, args, ...measured };
  const info = { entity } as ClassInfo;
  info.type = { kind: 'class', info, args, name, id: `#${entity.scope.unit.nextId++}`, ...measured };
  entity.instances.set(key, info);
  return info.type;
}

/** The type of a class that is no template. */
export function plainClass(entity: ClassEntity): ClassType {
  return (
    entity.instances.get('')?.type ??
    instanceOf(entity, entity.scope.prefix + outlineOf(entity.syntax).name, [], measure([]))
  );
}

/** A class template with its arguments. Its members are not looked at until they are needed. */
export function instantiateClass(entity: ClassEntity, written: readonly Argument[], at: Place): Type {
  const name = templateName(entity);
  if (written.some(({ kind }) => kind === 'expansion'))
    return specialisationOf(classTemplateArgument(entity), written);
  const measured = measure(written, at);
  const heads = [entity.syntax, entity.first].flatMap((syntax) => syntax.heads.slice(-1));
  const args = bindArguments(name, heads, written, entity.scope, at).bindings.flat();
  if (measured.isDependent) return specialisationOf(classTemplateArgument(entity), args);
  return instanceOf(
    entity,
    `${name}<${args.slice(0, written.length).map(fullName).join(', ')}>`,
    args,
    measured,
  );
}

export function requireType(argument: Argument, at: Place): Type {
  if (isType(argument)) return argument;
  if (argument.kind === 'constant') throw illFormed('A type is needed here.', at);
  throw compileError(`${argument.name} needs its template arguments.`, at);
}
