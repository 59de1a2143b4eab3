// Choosing among the specialisations of a class or variable template.
import { type Place, Rejection, attempt, illFormed, substituting } from '../rejection.ts';
import { type ClassSyntax, type VariableSyntax, lastPart } from '../syntax/tree.ts';
import { constraintsOf } from './constraints.ts';
import { Deduction } from './deduction.ts';
import type { Argument, Scope } from './entities.ts';
import { resolveArguments } from './resolve.ts';
import { patternScope, probing, scratchScope } from './scopes.ts';
import { bindArguments } from './templates.ts';
import { fullId } from './types.ts';

interface Declared<Syntax> {
  syntax: Syntax;
  scope: Scope;
}

type Template<Syntax> = Declared<Syntax> & { specialisations: Declared<Syntax>[]; first?: Syntax };

interface Index<Syntax> {
  size: number;
  explicit: Map<string, Declared<Syntax>>;
  partial: (Declared<Syntax> & { pattern: Argument[] })[];
}

const indices = new WeakMap<object, Index<ClassSyntax | VariableSyntax>>();
const keyOf = (args: readonly Argument[]): string => args.map(fullId).join();

/** A specialisation's arguments, with the primary template's defaults after them. */
function argumentsOf<Syntax extends ClassSyntax | VariableSyntax>(
  template: Template<Syntax>,
  syntax: Syntax,
  scope: Scope,
): Argument[] {
  const { name, args = [], at } = lastPart(syntax.name);
  const written = resolveArguments(args, scope);
  if (written.some(({ kind }) => kind === 'expansion')) return written;
  const heads = [template.syntax, template.first ?? template.syntax].flatMap((each) => each.heads.slice(-1));
  return bindArguments(name, heads, written, template.scope, at).bindings.flat();
}

/** Explicit ones are found by their key, so that thousands of them cost no more each than one. */
function indexOf<Syntax extends ClassSyntax | VariableSyntax>(template: Template<Syntax>): Index<Syntax> {
  const index: Index<Syntax> = (indices.get(template) as Index<Syntax> | undefined) ?? {
    size: 0,
    explicit: new Map(),
    partial: [],
  };
  indices.set(template, index);
  while (index.size < template.specialisations.length) {
    const declared = template.specialisations[index.size++];
    const parameters = declared.syntax.heads.at(-1)?.parameters ?? [];
    // One for a type that is not known cannot be for a type that is.
    const pattern = attempt(() =>
      argumentsOf(template, declared.syntax, patternScope(declared.scope, parameters)),
    );
    if (pattern instanceof Rejection) continue;
    if (parameters.length > 0) index.partial.push({ ...declared, pattern });
    else if (declared.syntax.form !== 'class' || declared.syntax.body)
      index.explicit.set(keyOf(pattern), declared);
  }
  return index;
}

/** The definition for these arguments, and the scope in which its parameters are bound. */
export function chooseSpecialisation<Syntax extends ClassSyntax | VariableSyntax>(
  template: Template<Syntax>,
  args: readonly Argument[],
  at: Place,
): Declared<Syntax> {
  const { unit } = template.scope;
  const { explicit, partial } = indexOf(template);
  const key = keyOf(args);
  const exact = explicit.get(key);
  if (exact) return exact;
  const deduction = ({ syntax, scope }: Declared<Syntax>): Deduction =>
    new Deduction(syntax.heads.at(-1)?.parameters ?? [], scope);
  const matches = partial.flatMap((each) => {
    const fits = (): Scope | undefined => {
      const deduced = deduction(each);
      const scope = deduced.matchAll(each.pattern, args) ? deduced.finish()?.scope : undefined;
      const isSame = scope && keyOf(argumentsOf(template, each.syntax, scope)) === key;
      return isSame && unit.rules.satisfies(each.syntax.heads.at(-1), undefined, scratchScope(scope))
        ? scope
        : undefined;
    };
    const bound = probing(unit, () => substituting(fits));
    return bound ? [{ ...each, bound }] : [];
  });
  type Match = (typeof matches)[number];
  const covers = (general: Match, special: Match): boolean =>
    deduction(general).matchAll(general.pattern, special.pattern);
  const weight = ({ syntax, scope }: Match): number =>
    constraintsOf(syntax.heads.at(-1), undefined, scope).size;
  const beats = (a: Match, b: Match): boolean => covers(b, a) && (!covers(a, b) || weight(a) > weight(b));
  const best = matches.find((a) => matches.every((b) => a === b || beats(a, b)));
  if (best) return { syntax: best.syntax, scope: best.bound };
  if (matches.length > 0)
    throw illFormed(
      `More than one specialisation of ${lastPart(template.syntax.name).name} fits.`,
      matches[1].syntax.at,
    );
  const { syntax } = template;
  return {
    syntax,
    scope: bindArguments(lastPart(syntax.name).name, syntax.heads.slice(-1), args, template.scope, at).scope,
  };
}
