// The signature of a function. Its body is kept as tokens, and read only if a chosen type needs it.
import { Rejection, attempt } from '../rejection.ts';
import type { FunctionSyntax, TemplateParameter } from './ast.ts';
import { Cursor } from './cursor.ts';
import { parseBaseType, parseTemplateDefault, parseType } from './expressions.ts';

export type Signature = Pick<
  FunctionSyntax,
  'parameters' | 'qualifiers' | 'body' | 'special' | 'initialisers'
>;

export function skipAttributes(cursor: Cursor): void {
  for (;;) {
    if (cursor.is('alignas', '__attribute__', '__declspec')) cursor.next();
    else if (!cursor.is('[') || cursor.peek(1).text !== '[') return;
    cursor.skip();
  }
}

function parseParameters(cursor: Cursor): FunctionSyntax['parameters'] {
  if (cursor.is('void') && cursor.tokens.length === 1) return [];
  return cursor.list('', () => {
    skipAttributes(cursor);
    const type = attempt(() => parseType(cursor));
    const name = cursor.peek().kind === 'word' ? cursor.next().text : undefined;
    const [sign, ...value] = cursor.until(',');
    return {
      type: type instanceof Rejection ? undefined : type,
      name,
      fallback: sign?.text === '=' ? value : undefined,
    };
  });
}

function parseInitialisers(cursor: Cursor): FunctionSyntax['initialisers'] {
  return cursor.list('{', () => {
    const { parts } = parseBaseType(cursor);
    const start = cursor.index;
    cursor.skip();
    return { name: parts[parts.length - 1].name, value: cursor.tokens.slice(start, cursor.index) };
  });
}

/** Reads from the opening parenthesis to the end of the declaration. */
export function parseSignature(cursor: Cursor): Signature {
  const { at } = cursor.peek();
  const parameters = parseParameters(new Cursor(cursor.group(), at));
  const qualifiers = cursor.until('{', ';', '=', ':').map(({ text }) => text);
  const initialisers = cursor.take(':') ? parseInitialisers(cursor) : [];
  if (cursor.is('{')) return { parameters, qualifiers, initialisers, body: cursor.group() };
  const special = cursor.until(';')[1]?.text;
  cursor.expect(';');
  return {
    parameters,
    qualifiers,
    initialisers,
    special: special === 'default' || special === 'delete' ? special : special === '0' ? 'pure' : undefined,
  };
}

/** Reads `<class T, int N = 3>`. */
export function parseTemplateParameters(cursor: Cursor): TemplateParameter[] {
  cursor.expect('<');
  const parameters = cursor.list('>', (): TemplateParameter => {
    const isValue = !cursor.take('class') && !cursor.take('typename');
    if (isValue) parseType(cursor);
    const name = cursor.peek().kind === 'word' ? cursor.next().text : '';
    return { name, isValue, fallback: cursor.take('=') ? parseTemplateDefault(cursor) : undefined };
  });
  cursor.expect('>');
  return parameters;
}
