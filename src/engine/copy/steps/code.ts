// A step of the user's own statements.
import { newFunction } from '../../cpp/meaning/declare.ts';
import type { Callable } from '../../cpp/meaning/entities.ts';
import { plainCallable } from '../../cpp/meaning/functions.ts';
import { bind, innerScope } from '../../cpp/meaning/scopes.ts';
import { tokenize } from '../../cpp/preprocess/tokens.ts';
import { compileError } from '../../cpp/rejection.ts';
import { checkTextSize, parseTranslationUnit } from '../../cpp/syntax/index.ts';
import type { Describer } from '../../model/describe.ts';
import type { StepDefinition } from './step.ts';

/** The statements as the body of a function, in which `json` is the tree's type. */
export function stepFunction({ unit, json }: Describer, code: string, step: number): Callable {
  const at = { text: 'step' as const, step, start: 0, end: code.length };
  checkTextSize(code, at);
  const around = (text: string): ReturnType<typeof tokenize> =>
    tokenize(text, at).map((token) => ({ ...token, at }));
  const statements = unit.preprocessor.expand(tokenize(code, { text: 'step', step }));
  const [syntax, more] = parseTranslationUnit(
    [...around('void step(json& j) {'), ...statements, ...around('}')],
    Number.MAX_SAFE_INTEGER / 2,
  );
  if (syntax?.form !== 'function' || more) throw compileError('The braces of this code do not match.', at);
  const scope = innerScope(unit.global, 'block');
  bind(scope, 'json', json);
  return plainCallable(newFunction(syntax, scope)) as Callable;
}

export const codeStep: StepDefinition = {
  op: 'code',
  title: 'code',
  summary: 'Your own statements on json& j',
  group: 'Reshape',
  template: { code: 'j["checked"] = true;' },
  run: ({ pass, index, value }) => pass.ledger.runtime.step(pass, index, value),
  cpp: ({ json, code }) => `{\n    using json = ${json};\n    [](json& j) {\n${code}\n    }(tree);\n  }`,
};
