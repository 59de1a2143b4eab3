// Types and expressions. One grammar serves both, since a template argument may be either.
import { type Place, compileError, joinPlaces } from '../rejection.ts';
import type { Expression, Name, NamePart } from './ast.ts';
import { Cursor, typesTooDeep } from './cursor.ts';
import type { Token } from './tokens.ts';

const FUNDAMENTAL_WORDS = new Set(['signed', 'unsigned', 'short', 'long', 'int', 'char', 'double']);
const NOISE = new Set(['volatile', 'typename', 'struct', 'class', 'union', 'enum']);
const PRECEDENCE = new Map(
  ['=', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap(
    (operators, level) => operators.split(' ').map((operator): [string, number] => [operator, level]),
  ),
);
/** How far to look for the `>` that shows a `<` to open template arguments. */
const LOOK_AHEAD = 256;
/** A chain of operators makes a tree as deep as the chain is long. */
const LONGEST_CHAIN = 256;

/** One spelling for each type that several keywords name: `long unsigned int` is `unsigned long`. */
function fundamentalName(words: string[], at: Place): string {
  const isSign = (word: string): boolean => word.endsWith('signed');
  const signs = words.filter(isSign);
  const size = words
    .filter((word) => !isSign(word))
    .sort()
    .join(' ');
  if (signs.length === 0 && size.startsWith('double')) {
    if (size === 'double' || size === 'double long') return size === 'double' ? size : 'long double';
  } else if (signs.length <= 1) {
    if (size === 'char') return [...signs, 'char'].join(' ');
    const width = size.replace(/^int ?/, '') || 'int';
    if (/^(short|long|long long)?$/.test(size.replace(/^int ?/, '')))
      return signs[0] === 'unsigned' ? `unsigned ${width}` : width;
  }
  throw compileError(`'${words.join(' ')}' is not a type.`, at);
}

function opensTemplateArguments(cursor: Cursor): boolean {
  for (let ahead = 0, open = 0; ahead < LOOK_AHEAD; ahead++) {
    const { text, kind } = cursor.peek(ahead);
    if (text === '<') open++;
    else if (text === '>' && --open === 0) return ['(', '{', '::'].includes(cursor.peek(ahead + 1).text);
    else if (kind !== 'word' && kind !== 'number' && !['::', ',', '*', '&', '>', '+', '-'].includes(text))
      break;
  }
  return false;
}

function templateArgument(cursor: Cursor): Expression {
  const { kind, text } = cursor.peek();
  if (kind === 'end' || text === ',') throw cursor.expected('a type');
  if (kind !== 'word' && text !== '::') return binary(cursor, unary(cursor), 1, true);
  const start = cursor.index;
  const type = parseType(cursor);
  if (type.indirection === 'pointer' && !cursor.is(',', '>', '') && !type.parts.some((part) => part.args)) {
    // `N * 2` began like a pointer type.
    cursor.index = start;
    return binary(cursor, unary(cursor), 1, true);
  }
  if (cursor.is('[')) return { ...type, extents: parseExtents(cursor) };
  if (!cursor.is('(')) return binary(cursor, type, 1, true);
  // A function type, as in std::function<void(int)>, or sizeof: neither is modelled.
  cursor.skip();
  return { form: 'call', callee: type, args: [], at: type.at };
}

export function parseNamePart(cursor: Cursor, inExpression: boolean): NamePart {
  cursor.take('template');
  const { text: name, at } = cursor.word(inExpression ? 'a name' : 'a type');
  if (!cursor.is('<') || (inExpression && !opensTemplateArguments(cursor))) return { name, at };
  cursor.next();
  const args = cursor.list('>', () => templateArgument(cursor));
  if (cursor.peek(-1).text === ',') throw cursor.expected('a type');
  if (!cursor.take('>'))
    throw cursor.expected(args.length > 0 ? `',' or the '>' that closes ${name}<` : 'a type');
  return { name, args, at };
}

function parseName(cursor: Cursor, inExpression: boolean): Name {
  let isConst = false;
  const skipQualifiers = (): void => {
    while (cursor.is('const') || NOISE.has(cursor.peek().text))
      isConst = cursor.next().text === 'const' || isConst;
  };
  skipQualifiers();
  const first = cursor.peek();
  if (FUNDAMENTAL_WORDS.has(first.text)) {
    const words: string[] = [];
    let { at } = first;
    while (FUNDAMENTAL_WORDS.has(cursor.peek().text)) {
      words.push(cursor.next().text);
      at = cursor.since(first);
      skipQualifiers();
    }
    return { form: 'name', parts: [{ name: fundamentalName(words, at), at }], global: false, isConst, at };
  }
  const global = cursor.take('::');
  const parts = [parseNamePart(cursor, inExpression)];
  while (cursor.take('::')) parts.push(parseNamePart(cursor, inExpression));
  const at = cursor.since(first);
  while (cursor.is('const', 'volatile')) isConst = cursor.next().text === 'const' || isConst;
  return { form: 'name', parts, global, isConst, at };
}

/** A type without the `*` or `&` that may follow. */
export function parseBaseType(cursor: Cursor): Name {
  return parseName(cursor, false);
}

export function withIndirection(cursor: Cursor, type: Name): Name {
  let { indirection } = type;
  while (cursor.is('*', '&', '&&') || (indirection && cursor.is('const'))) {
    indirection = cursor.next().text === '*' || indirection === 'pointer' ? 'pointer' : 'reference';
  }
  return { ...type, indirection };
}

export function parseType(cursor: Cursor): Name {
  return withIndirection(cursor, parseBaseType(cursor));
}

export function parseExtents(cursor: Cursor): Expression[] | undefined {
  const extents: Expression[] = [];
  while (cursor.is('[') && cursor.peek(1).text !== '[') {
    cursor.next();
    extents.push(cursor.nested(() => parseExpression(cursor)));
    cursor.expect(']');
  }
  return extents.length > 0 ? extents : undefined;
}

function bracketed(cursor: Cursor, closer: string): Expression[] {
  cursor.next();
  const items = cursor.list(closer, () => parseExpression(cursor));
  cursor.expect(closer);
  return items;
}

function primary(cursor: Cursor): Expression {
  const first = cursor.peek();
  if (cursor.is('{')) return { form: 'list', items: bracketed(cursor, '}'), at: cursor.since(first) };
  if (cursor.take('(')) {
    const inner = cursor.nested(() => parseExpression(cursor));
    cursor.expect(')');
    return inner;
  }
  if (first.kind === 'word' || first.text === '::') return parseName(cursor, true);
  if (first.kind === 'sign' || first.kind === 'end') throw cursor.expected('a value');
  const tokens = [cursor.next()];
  while (first.kind === 'string' && cursor.peek().kind === 'string') tokens.push(cursor.next());
  if (first.kind === 'string') cursor.take('s');
  return { form: 'literal', tokens, at: cursor.since(first) };
}

function postfix(cursor: Cursor): Expression {
  const first = cursor.peek();
  let value = primary(cursor);
  for (let length = 0; length < LONGEST_CHAIN; length++) {
    if (cursor.is('('))
      value = { form: 'call', callee: value, args: bracketed(cursor, ')'), at: cursor.since(first) };
    else if (cursor.is('{') && value.form === 'name') {
      value = { form: 'list', type: value, items: bracketed(cursor, '}'), at: cursor.since(first) };
    } else if (cursor.take('.') || cursor.take('->')) {
      value = { form: 'member', object: value, part: parseNamePart(cursor, true), at: cursor.since(first) };
    } else if (cursor.take('[')) {
      const index = cursor.nested(() => parseExpression(cursor));
      value = { form: 'index', object: value, index, at: joinPlaces(first.at, cursor.expect(']').at) };
    } else return value;
  }
  throw typesTooDeep(first.at);
}

function unary(cursor: Cursor): Expression {
  if (!cursor.is('-', '+', '!', '~', '*')) return postfix(cursor);
  const first = cursor.next();
  return {
    form: 'unary',
    operator: first.text,
    operand: cursor.nested(() => unary(cursor)),
    at: cursor.since(first),
  };
}

function binary(cursor: Cursor, first: Expression, lowest: number, inTemplate: boolean): Expression {
  let left = first;
  for (let length = 0; length < LONGEST_CHAIN; length++) {
    const [sign, after] = [cursor.peek(), cursor.peek(1)];
    const isGlued = sign.text === '>' && ['>', '='].includes(after.text) && after.isGlued === true;
    const operator = isGlued ? sign.text + after.text : sign.text;
    const level = PRECEDENCE.get(operator) ?? -1;
    if (level < lowest || (inTemplate && sign.text === '>')) return left;
    cursor.index += isGlued ? 2 : 1;
    const right = binary(cursor, unary(cursor), level + 1, inTemplate);
    left = { form: 'binary', operator, left, right, at: joinPlaces(left.at, right.at) };
  }
  throw typesTooDeep(first.at);
}

export function parseExpression(cursor: Cursor): Expression {
  return binary(cursor, unary(cursor), 0, false);
}

export function parseTemplateDefault(cursor: Cursor): Expression {
  return templateArgument(cursor);
}

/** Reads all of `tokens` with `read`. */
export function parseWhole<T>(tokens: readonly Token[], near: Place, read: (cursor: Cursor) => T): T {
  const cursor = new Cursor(tokens, near);
  const result = read(cursor);
  if (!cursor.done)
    throw compileError(`'${cursor.peek().text.slice(0, 40)}' was not expected here.`, cursor.peek().at);
  return result;
}
