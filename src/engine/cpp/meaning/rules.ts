// Syntax in, typed code out. This ties together the rules that refer to each other.
import { functionConversion, onlyFunction } from './addresses.ts';
import { bodyOf } from './bodies.ts';
import { completeClass } from './classes.ts';
import type { Rules } from './code.ts';
import { satisfies } from './constraints.ts';
import { classConstant, constantValue, declaredType, operandOf } from './expressions.ts';
import { construct, convert, userConversion } from './initialise.ts';
import { closureConversion } from './lambdas.ts';
import { listConversion, listInitialise } from './lists.ts';
import { namesConcept, resolveArguments, resolveType } from './resolve.ts';

/** Running code is a later stage's work, so the way to evaluate a constant is handed in. */
export function rulesWith(evaluate: Rules['evaluate']): Rules {
  return {
    type: resolveType,
    templateArguments: resolveArguments,
    namesConcept,
    layout: completeClass,
    operand: operandOf,
    declaredType,
    constant: constantValue,
    classConstant,
    satisfies,
    userConversion: (from, to, scope) => closureConversion(from, to) ?? userConversion(from, to, scope),
    listConversion,
    listInitialise,
    functionConversion,
    onlyFunction,
    convert,
    construct,
    body: bodyOf,
    evaluate,
  };
}
