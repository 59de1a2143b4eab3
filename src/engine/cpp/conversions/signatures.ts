// What a conversion's signature and its position say, whatever its body does.
import type { Context } from '../lookup.ts';
import { notModelled } from '../rejection.ts';
import type { Resolver } from '../resolver.ts';
import { type FunctionSyntax, type Name, type Scope, enclosingNamespace, pathOf } from '../outline/ast.ts';
import type { Conversion } from '../types.ts';

const isWritable = (type: Name | undefined): boolean => type?.indirection === 'reference' && !type.isConst;

/** Any other way of passing the two values loses the result, or hides the function from the library. */
function checkPassing({ name, parameters, at }: FunctionSyntax, isTemplate: boolean): void {
  const [json, subject] = parameters.map(({ type }) => type);
  const isUsual =
    name === 'to_json'
      ? isWritable(json) && !isWritable(subject)
      : json?.indirection === 'reference' &&
        (json.isConst || isTemplate) &&
        (!subject || isWritable(subject));
  if (isUsual) return;
  const usual = name === 'to_json' ? 'json&, const T&' : 'const json&, T&';
  throw notModelled(`This ${name} does not take (${usual}), and no other parameters are modelled.`, at);
}

export function jsonTypeOf(
  resolver: Resolver,
  syntax: FunctionSyntax,
  context: Context,
): Conversion<never>['jsonType'] {
  const { parameters, templateParameters, name, at } = syntax;
  const written = parameters[0]?.type;
  const isTemplate =
    written !== undefined && (templateParameters ?? []).some((each) => each.name === pathOf(written));
  checkPassing(syntax, isTemplate);
  const catcher = syntax.qualifiers.find(
    (word) => word === 'try' || (word === 'noexcept' && name === 'from_json'),
  );
  if (catcher) throw notModelled(`What ${catcher} does to an exception in this ${name} is not modelled.`, at);
  if (isTemplate) return 'any';
  const type = written && resolver.type({ ...written, indirection: undefined }, context);
  if (type?.kind !== 'json') throw notModelled(`The first parameter of this ${name} is not a JSON type.`, at);
  return type.ordered ? 'ordered_json' : 'json';
}

/** Where the body of a function that is written at `offset` is compiled. In a class template, that is too late to matter. */
export function compiledAt(scope: Scope, offset: number): number {
  if (!scope.record || !scope.parent) return offset;
  return scope.record.parameters ? Infinity : compiledAt(scope.parent, scope.record.closingBrace.start);
}

/** Argument-dependent lookup searches the namespace of the type, and that of the JSON value. */
export function isFoundFor(ofFunction: Scope, ofType: Scope): boolean {
  const namespace = enclosingNamespace(ofFunction);
  return (
    namespace === enclosingNamespace(ofType) || (namespace.name === 'nlohmann' && !namespace.parent?.parent)
  );
}
