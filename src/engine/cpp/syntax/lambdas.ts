// The two expressions that hold declarations: lambdas and requires-expressions.
import {
  functionLayer,
  inventParameters,
  parseParameter,
  parseTemplateHead,
  parseTypeId,
} from './declarators.ts';
import { parseExpression, parseInitialiser } from './expressions.ts';
import { deferredBody } from './functions.ts';
import { parseName } from './names.ts';
import type { Parser } from './parser.ts';
import { type Capture, type Expression, type FunctionSyntax, type Requirement, simpleName } from './tree.ts';

export function parseLambda(parser: Parser): Expression {
  const { next: start, order } = parser;
  parser.expect('[');
  let implicit: '=' | '&' | undefined;
  const captures = parser
    .list(']', (): Capture[] => {
      const { text, at } = parser.token;
      if ((text === '=' || text === '&') && /^[,\]]$/.test(parser.peek().text)) {
        implicit = text;
        parser.next++;
        return [];
      }
      const isByReference = parser.take('&');
      if (parser.take('this')) return [];
      const capture = { name: parser.identifier(), isByReference, initialiser: parseInitialiser(parser), at };
      parser.take('...');
      return [capture];
    })
    .flat();
  const head = parser.is('<') ? parseTemplateHead(parser) : undefined;
  const { at } = parser.token;
  const afterCaptures = parser.next;
  const written: FunctionSyntax['type'] = parser.is('(')
    ? functionLayer(parser)({ form: 'auto', at })
    : {
        form: 'function',
        returns: { form: 'auto', at },
        parameters: [],
        hasEllipsis: false,
        isConstMember: false,
        isNoexcept: false,
        at,
      };
  parser.take('mutable');
  if (parser.take('->')) written.returns = parseTypeId(parser);
  const isMutable = parser.tokens.slice(afterCaptures, parser.next).some(({ text }) => text === 'mutable');
  const requires = parser.take('requires') ? parser.grammar.constraint(parser) : undefined;
  const { type, invented } = inventParameters({ ...written, isConstMember: true });
  const parameters = [...(head?.parameters ?? []), ...invented];
  if (!parser.is('{')) throw parser.expected("'{'");
  const body = deferredBody(parser);
  const call: FunctionSyntax = {
    form: 'function',
    name: simpleName('operator()', at, order),
    role: 'plain',
    type,
    requires,
    body,
    heads: parameters.length > 0 ? [{ parameters, requires: head?.requires }] : [],
    access: 'public',
    specifiers: new Set(),
    order,
    lastOrder: parser.order,
    at,
  };
  return { form: 'lambda', implicit, captures, isMutable, call, at: parser.from(start) };
}

function parseRequirement(parser: Parser): Requirement {
  if (parser.take('requires')) return { form: 'nested', value: parseExpression(parser) };
  if (parser.is('typename')) return { form: 'type', type: parseTypeId(parser) };
  if (!parser.take('{')) return { form: 'expression', value: parseExpression(parser) };
  const value = parseExpression(parser);
  parser.expect('}');
  parser.take('noexcept');
  return { form: 'expression', value, returns: parser.take('->') ? parseName(parser) : undefined };
}

export function parseRequires(parser: Parser): Expression {
  const start = parser.next++;
  const parameters = parser.take('(') ? parser.list(')', () => parseParameter(parser)) : [];
  const requirements: Requirement[] = [];
  for (parser.expect('{'); !parser.take('}'); parser.expect(';')) requirements.push(parseRequirement(parser));
  return { form: 'requires', parameters, requirements, at: parser.from(start) };
}
