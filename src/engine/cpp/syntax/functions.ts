// What follows a function's declarator. Its body is only marked out here.
import { lazy } from '../rejection.ts';
import { MACRO_LIKE } from './declarators.ts';
import type { Parser } from './parser.ts';
import type { FunctionSyntax } from './tree.ts';

/** Passes over member initialisers, a body and its handlers. */
export function deferredBody(parser: Parser): FunctionSyntax['body'] {
  const start = parser.next;
  const hasHandlers = parser.take('try');
  if (parser.take(':')) {
    do {
      while (!parser.is('(') && !parser.is('{')) parser.advance();
      parser.skip();
      parser.take('...');
    } while (parser.take(','));
  }
  if (!parser.is('{')) throw parser.expected("'{'");
  parser.skip();
  while (hasHandlers && parser.take('catch')) {
    parser.skip();
    parser.skip();
  }
  const end = parser.next;
  return {
    get tokens() {
      return parser.tokens.slice(start, end);
    },
    parse: lazy(() => parser.grammar.functionBody(parser.within(start, end))),
  };
}

type Ending = Pick<FunctionSyntax, 'requires' | 'special' | 'native' | 'body'> & { isOverride: boolean };

export function parseFunctionEnding(parser: Parser): Ending {
  const ending: Ending = { isOverride: false };
  while (
    /^(override|final)$/.test(parser.text) ||
    (MACRO_LIKE.test(parser.text) && !parser.token.startsLine)
  ) {
    if (/^(override|final)$/.test(parser.advance().text)) ending.isOverride = true;
    if (parser.is('(')) parser.skip();
  }
  parser.skipAttributes();
  if (parser.take('requires')) ending.requires = parser.grammar.constraint(parser);
  if (parser.take('=')) {
    const { text, spelled } = parser.advance();
    if (text === 'native' && spelled.text === 'library') ending.native = Number(parser.advance().text);
    else if (text === 'default' || text === 'delete') ending.special = text;
    else ending.special = 'pure';
  } else if (/^(\{|:|try)$/.test(parser.text)) ending.body = deferredBody(parser);
  return ending;
}
