import { type Place, Rejection, attempt } from '../rejection.ts';
import type { Expression } from './ast.ts';
import { Cursor } from './cursor.ts';
import { parseExpression, parseWhole } from './expressions.ts';
import type { Token } from './tokens.ts';

export type Statement =
  | { form: 'expression' | 'return'; value: Expression; at: Place }
  | { form: 'if'; condition: Expression; whenTrue: Statement[]; whenFalse: Statement[]; at: Place }
  | { form: 'other'; at: Place };

function parseKnown(cursor: Cursor): Statement[] {
  const first = cursor.peek();
  if (cursor.take(';')) return [];
  if (cursor.take('{')) {
    const block: Statement[] = [];
    while (!cursor.done && !cursor.take('}')) block.push(...cursor.nested(() => parseKnown(cursor)));
    return block;
  }
  if (cursor.take('if')) {
    const condition = parseWhole(cursor.group(), first.at, parseExpression);
    const at = cursor.since(first);
    const whenTrue = cursor.nested(() => parseKnown(cursor));
    const whenFalse = cursor.take('else') ? cursor.nested(() => parseKnown(cursor)) : [];
    return [{ form: 'if', condition, whenTrue, whenFalse, at }];
  }
  const form = cursor.take('return') ? 'return' : 'expression';
  const value = parseExpression(cursor);
  cursor.expect(';');
  return [{ form, value, at: cursor.since(first) }];
}

/** A function's statements, up to and including the first that is of no known form. */
export function parseStatements(body: readonly Token[], near: Place): Statement[] {
  const cursor = new Cursor(body, near);
  const statements: Statement[] = [];
  while (!cursor.done) {
    const { index } = cursor;
    const first = cursor.peek();
    const known = attempt(() => parseKnown(cursor));
    if (known instanceof Rejection) {
      cursor.index = index;
      cursor.until(';', '{');
      return [...statements, { form: 'other', at: cursor.since(first) }];
    }
    statements.push(...known);
  }
  return statements;
}
