// Qualified names, operator names and template arguments.
import { LIMITS } from '../../limits.ts';
import { type Place, type Rejection, notModelled } from '../rejection.ts';
import type { Parser } from './parser.ts';
import type { Name, NamePart, TemplateArgument, TypeSyntax } from './tree.ts';

export function typesTooDeep(at?: Place): Rejection {
  return notModelled(`Types are nested more than ${LIMITS.typeDepth} deep.`, at);
}

/** A type or a value that ends where `isEnd` holds. */
export function typeOrValue(parser: Parser, isEnd: () => boolean): TemplateArgument {
  const start = parser.next;
  const ending = <T>(result: T): T | undefined => (isEnd() ? result : undefined);
  const type = parser.attempt(() => ending(parser.grammar.typeId(parser)));
  const afterType = parser.next;
  let value: TemplateArgument['value'];
  if (type?.form === 'named') value = type.isConst || type.isElaborated ? undefined : type.name;
  else if (!type) value = parser.grammar.constant(parser);
  else if (type.form === 'function' || type.form === 'array') {
    parser.next = start;
    value = parser.attempt(() => ending(parser.grammar.constant(parser)));
    parser.next = afterType;
  }
  const at = parser.from(start);
  return { type, value, isExpansion: parser.take('...'), at };
}

export function templateArgument(parser: Parser): TemplateArgument {
  return parser.nested(() => typeOrValue(parser, () => /^(,|>|\.\.\.|)$/.test(parser.text)), true);
}

function templateArguments(parser: Parser): TemplateArgument[] {
  const start = parser.next;
  const known = parser.argumentLists.get(start);
  if (known) {
    parser.next = known.next;
    return known.args;
  }
  if (++parser.angleDepth > LIMITS.typeDepth) throw typesTooDeep(parser.token.at);
  try {
    parser.expect('<');
    const args = parser.list('>', () => templateArgument(parser));
    parser.argumentLists.set(start, { args, next: parser.next });
    return args;
  } finally {
    parser.angleDepth--;
  }
}

/** In an expression, `<` opens a list if one can be read, and what follows it could not go on with a comparison. */
function argumentsInExpression(parser: Parser): TemplateArgument[] | undefined {
  const start = parser.next;
  if (parser.argumentLists.has(start) && !parser.argumentLists.get(start)) return undefined;
  const args = parser.attempt(() => {
    const list = templateArguments(parser);
    const { kind, text, isSpaced } = parser.token;
    if (kind !== 'sign' && kind !== 'end' && !parser.isInConstraint) return undefined;
    if (/^>=?$/.test(text) && !isSpaced && parser.angleDepth === 0 && !parser.isInAngles) return undefined;
    const isLogical = list.some(
      ({ value }) => value?.form === 'binary' && /^(&&|\|\|)$/.test(value.operator),
    );
    return isLogical && /^([-+*&!~(]|\+\+|--)$/.test(text) ? undefined : list;
  });
  if (!args) parser.argumentLists.set(start, undefined);
  return args;
}

function operatorName(parser: Parser, conversionType: () => TypeSyntax): Pick<NamePart, 'name' | 'type'> {
  const { kind, text } = parser.token;
  if (kind === 'string') {
    parser.advance();
    return { name: `operator""${text.slice(2) || parser.advance().text}` };
  }
  if ((kind !== 'sign' || text === '::') && text !== 'new' && text !== 'delete')
    return { name: 'operator', type: conversionType() };
  let sign = parser.advance().text;
  if (sign === '(' || sign === '[' || (sign === '>' && /^>=?$/.test(parser.text)))
    sign += parser.advance().text;
  else if (kind === 'word' && parser.take('[')) sign += `[${parser.expect(']').text}`;
  return { name: `operator${sign}` };
}

/** The type of `operator T()` stops before the parentheses. */
function conversionType(parser: Parser): TypeSyntax {
  let end = 0;
  for (let depth = 0; parser.peek(end).kind !== 'end' && (depth > 0 || parser.peek(end).text !== '('); end++)
    depth += Number(parser.peek(end).text === '<') - Number(parser.peek(end).text === '>');
  const inner = parser.within(parser.next, parser.next + end);
  parser.next += end;
  return parser.grammar.typeId(inner);
}

function decltype(parser: Parser): TypeSyntax {
  const start = parser.next++;
  parser.expect('(');
  const operand = parser.take('auto') ? undefined : parser.nested(() => parser.grammar.expression(parser));
  parser.expect(')');
  const at = parser.from(start);
  return operand ? { form: 'decltype', operand, at } : { form: 'auto', isDecltype: true, at };
}

function namePart(parser: Parser, isInExpression: boolean): NamePart {
  const start = parser.next;
  const isTemplate = parser.take('template');
  let part: Pick<NamePart, 'name' | 'type'>;
  if (parser.is('decltype')) part = { name: 'decltype', type: decltype(parser) };
  else if (parser.take('operator')) part = operatorName(parser, () => conversionType(parser));
  else if (parser.take('~')) part = { name: parser.identifier() && '~' };
  else part = { name: parser.identifier() };
  const at = parser.from(start);
  if (!parser.is('<')) return { ...part, at };
  return {
    ...part,
    at,
    args: isInExpression && !isTemplate ? argumentsInExpression(parser) : templateArguments(parser),
  };
}

export function startsName(parser: Parser): boolean {
  return parser.isIdentifier() || parser.is('::') || parser.is('decltype');
}

export function parseName(parser: Parser, isInExpression: boolean = false): Name {
  const { next: start, order } = parser;
  const isGlobal = parser.take('::');
  const parts = [namePart(parser, isInExpression)];
  while (parser.is('::') && parser.peek().text !== '*') {
    parser.next++;
    parts.push(namePart(parser, isInExpression));
  }
  return { form: 'name', parts, isGlobal, order, at: parser.from(start) };
}
