// Deducing the type of a variable: `auto`, and a class template whose arguments are left out.
import { type Place, illFormed, substituting, unlessRejected } from '../rejection.ts';
import {
  type FunctionType,
  type TemplateParameter,
  type TypeSyntax,
  lastPart,
  simpleName,
} from '../syntax/tree.ts';
import { type Code, type Operand, isCode } from './code.ts';
import { Deduction } from './deduction.ts';
import type { ClassEntity, Scope, Type } from './entities.ts';
import { findIn } from './lookup.ts';
import { argumentNamed } from './names.ts';
import { describeArguments } from './overloads.ts';
import { parameterTypes, placeholderIn, resolveType } from './resolve.ts';
import { patternScope } from './scopes.ts';
import { instantiateClass } from './templates.ts';
import { decayed, referenceTo, unqualified, withConst } from './types.ts';

/** What `decltype((x))` gives. */
export function typeWithCategory({ type, category }: Code): Type {
  return category === 'prvalue' ? type : referenceTo(type, category === 'xvalue');
}

export function deduceAuto(syntax: TypeSyntax, operand: Operand, scope: Scope): Type {
  if (placeholderIn(syntax)?.isDecltype && isCode(operand))
    return operand.op === 'local' ? operand.local.type : typeWithCategory(operand);
  const parameters: TemplateParameter[] = [{ name: 'auto', isPack: false, at: syntax.at }];
  const [first] = operand.op === 'braces' ? operand.items : [];
  const [list] = first && isCode(first) ? findIn(scope.unit.std, 'initializer_list') : [];
  if (list?.is === 'class' && first && isCode(first)) {
    const type = instantiateClass(list, [decayed(first.type)], syntax.at);
    return syntax.form === 'reference' ? referenceTo(withConst(type), syntax.isRvalue) : type;
  }
  const deduction = new Deduction(parameters, scope);
  const bound =
    deduction.matchCall(resolveType(syntax, patternScope(scope, parameters)), operand) && deduction.finish();
  if (!bound) throw illFormed(`auto cannot be deduced from ${describeArguments([operand])}.`, syntax.at);
  return resolveType(syntax, bound.scope);
}

/** The class template that a type names without arguments, if it does. */
export function bareTemplate(syntax: TypeSyntax, scope: Scope): ClassEntity | undefined {
  if (syntax.form !== 'named' || syntax.name.parts.at(-1)?.args) return undefined;
  const argument = argumentNamed(syntax.name, scope, true);
  return argument?.kind === 'template' && argument.entity.is === 'class' ? argument.entity : undefined;
}

function byGuide(
  parameters: readonly TemplateParameter[],
  written: FunctionType['parameters'],
  args: Operand[],
  outer: Scope,
): Deduction | undefined {
  const pattern = unlessRejected(() =>
    parameterTypes(written, patternScope(outer, parameters)).map(([type]) => type),
  );
  const given = pattern?.filter((_, index) => index < args.length || !written[index].fallback);
  const deduction = new Deduction(parameters, outer);
  return given &&
    deduction.matchAll(given, args, (parameter, operand) => deduction.matchCall(parameter, operand))
    ? deduction
    : undefined;
}

function takesList({ parameters: [first] }: FunctionType): boolean {
  return first?.type.form === 'named' && lastPart(first.type.name).name === 'initializer_list';
}

/** Tries the guides that are written, then the constructors, then the members of an aggregate. */
export function deduceClass(entity: ClassEntity, operands: Operand[], at: Place): Type {
  const [first] = operands;
  const isBraced = operands.length === 1 && first.op === 'braces';
  const args = isBraced ? first.items : operands;
  if (
    args.length === 1 &&
    isCode(args[0]) &&
    args[0].type.kind === 'class' &&
    args[0].type.info.entity === entity
  )
    return unqualified(args[0].type);
  for (const list of isBraced ? [operands, args] : [args]) {
    for (const { syntax, scope } of entity.guides) {
      const bound = substituting(() =>
        byGuide(syntax.heads[0]?.parameters ?? [], syntax.type.parameters, list, scope)?.finish(),
      );
      const isForBraces = list !== operands || !isBraced || takesList(syntax.type);
      if (bound && isForBraces) return resolveType(syntax.type.returns, bound.scope);
    }
  }
  const own = entity.syntax.heads.at(-1)?.parameters ?? [];
  const members = entity.scope.unit.membersOf(entity.syntax);
  const constructors = members.flatMap((each) =>
    each.form === 'function' && each.role === 'constructor' ? each : [],
  );
  const fields = members.flatMap((each) =>
    each.form === 'variable' && !each.specifiers.has('static')
      ? [{ ...each, name: undefined, isPack: false, fallback: simpleName('', at) }]
      : [],
  );
  const bases = entity.syntax.bases.map(({ type, isExpansion }) => ({ type, isPack: isExpansion, at }));
  const ways =
    constructors.length > 0
      ? constructors.map(({ heads, type }) => [heads[0]?.parameters ?? [], type.parameters] as const)
      : [[[], [...bases, ...fields]] as const];
  for (const [more, written] of ways) {
    const bound = substituting(() => byGuide([...own, ...more], [...written], args, entity.scope)?.finish());
    if (bound) return instantiateClass(entity, bound.bindings.slice(0, own.length).flat(), at);
  }
  throw illFormed(`The template's arguments cannot be deduced from (${describeArguments(args)}).`, at);
}
