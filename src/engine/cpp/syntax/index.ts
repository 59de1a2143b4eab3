// Tokens in, syntax trees out. The bodies of functions and classes are parsed when they are first needed.
import { encodeUtf8 } from '../../json/buffers.ts';
import { LIMITS, formatSize } from '../../limits.ts';
import { type Token, widthOf } from '../preprocess/tokens.ts';
import { IllFormed, type Place, attempt, compileError, notModelled } from '../rejection.ts';
import { parseDeclaration } from './declarations.ts';
import { parseTypeId } from './declarators.ts';
import { parseAssignment, parseConditional, parseConstraint, parseExpression } from './expressions.ts';
import { parseLambda, parseRequires } from './lambdas.ts';
import { declarationsIn } from './folded.ts';
import { type Folds, type Grammar, Parser, type TypeNames, forParsing } from './parser.ts';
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
  const mayGrow = text.length <= LIMITS.declarationBytes && /[\u0080-\uffff]/.test(text);
  if ((mayGrow ? encodeUtf8(text) : text).length > LIMITS.declarationBytes)
    throw notModelled(`This C++ text is longer than ${formatSize(LIMITS.declarationBytes)}.`, place);
}

const START: Place = { text: 'declarations', start: 0, end: 0 };

/** `firstOrder` is the position of the first token in its translation unit. */
export function parseTranslationUnit(
  tokens: readonly Token[],
  firstOrder: number,
  typeNames: TypeNames = new Set(),
  className?: string,
): Declaration[] {
  const parser = new Parser(GRAMMAR, forParsing(tokens), typeNames, firstOrder, START);
  return parseDeclarations(parser, { place: className ? 'class' : 'namespace', className });
}

/** Each round unfolds a little more. After this many, all is unfolded. */
const MOST_ROUNDS = 5;

/** For tokens of which some are folded. One that turns out not to stand between two sound declarations is unfolded, and all is parsed again. */
export function parseFolded(
  given: readonly Token[],
  firstOrder: number,
  typeNames: Set<string>,
): Declaration[] {
  const namesBefore = typeNames.size;
  for (let round = 1, tokens = forParsing(given); ; round++) {
    const orders = [firstOrder];
    for (const [index, token] of tokens.entries()) orders.push(orders[index] + widthOf(token));
    const [taken, spoilt] = [new Uint8Array(tokens.length), new Uint8Array(tokens.length)];
    const folds: Folds = {
      orders,
      take(parser) {
        const { token, order } = parser;
        const declarations =
          token.folded && declarationsIn(token.folded, order, typeNames, parseTranslationUnit);
        taken[parser.next++] = Number(declarations !== undefined);
        return declarations ?? [];
      },
      spoil: (index) => void (spoilt[index] = 1),
    };
    const declarations = parseDeclarations(new Parser(GRAMMAR, tokens, typeNames, firstOrder, START, folds), {
      place: 'namespace',
    });
    const isSound = ({ folded }: Token, index: number): boolean => !folded || taken[index] > spoilt[index];
    if (tokens.every(isSound)) return declarations;
    tokens = tokens.flatMap((token, index) =>
      !token.folded || (round < MOST_ROUNDS && isSound(token, index))
        ? token
        : forParsing(token.folded.tokens),
    );
    for (const name of [...typeNames].slice(namesBefore)) typeNames.delete(name);
  }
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
