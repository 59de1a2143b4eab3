// Tokens in, syntax trees out. The bodies of functions and classes are parsed when they are first needed.
import { encodeUtf8 } from '../../json/buffers.ts';
import { LIMITS, formatSize } from '../../limits.ts';
import type { Token } from '../preprocess/tokens.ts';
import { IllFormed, type Place, attempt, compileError, notModelled } from '../rejection.ts';
import { parseDeclaration } from './declarations.ts';
import { parseTypeId } from './declarators.ts';
import { parseAssignment, parseConditional, parseConstraint, parseExpression } from './expressions.ts';
import { parseLambda, parseRequires } from './lambdas.ts';
import { type Grammar, Parser, forParsing } from './parser.ts';
import { parseDeclarations } from './recovery.ts';
import { parseFunctionBody } from './statements.ts';
import type { Declaration, TypeSyntax } from './tree.ts';

const GRAMMAR: Grammar = {
  assignment: parseAssignment,
  constant: parseConditional,
  constraint: (parser) => parseConstraint(parser),
  expression: parseExpression,
  typeId: parseTypeId,
  lambda: parseLambda,
  requires: parseRequires,
  functionBody: parseFunctionBody,
  declaration: parseDeclaration,
};

export function checkTextSize(text: string, place: Place): void {
  if (text.length > LIMITS.declarationBytes || encodeUtf8(text).length > LIMITS.declarationBytes)
    throw notModelled(`This C++ text is longer than ${formatSize(LIMITS.declarationBytes)}.`, place);
}

/** `firstOrder` is the position of the first token in its translation unit. */
export function parseTranslationUnit(
  tokens: readonly Token[],
  firstOrder: number,
  typeNames: Set<string> = new Set(),
  className?: string,
): Declaration[] {
  const parser = new Parser(GRAMMAR, forParsing(tokens), typeNames, firstOrder, {
    text: 'declarations',
    start: 0,
    end: 0,
  });
  return parseDeclarations(parser, { place: className ? 'class' : 'namespace', className });
}

/** A type that stands alone, so that whatever is wrong with it is certain. */
export function parseType(tokens: readonly Token[], start: Place): TypeSyntax {
  if (tokens.length === 0)
    throw compileError(`The ${start.text} type is empty; write one, such as std::vector<int>.`, start);
  const parser = new Parser(GRAMMAR, forParsing(tokens), new Set(), Infinity, start);
  const type = attempt(() => {
    const result = parseTypeId(parser);
    if (!parser.isDone) throw parser.expected('the end of the type');
    return result;
  });
  if (type instanceof Error) throw type instanceof IllFormed ? compileError(type.message, type.place) : type;
  return type;
}
