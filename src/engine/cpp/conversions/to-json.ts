import { literalJson } from '../initials.ts';
import { type Place, compileError } from '../rejection.ts';
import { type Expression, pathOf } from '../outline/ast.ts';
import type { Statement } from '../outline/statements.ts';
import type { Conversion, Struct, Write } from '../types.ts';
import { type Body, inherit, methodCall, sidesOf } from './body.ts';

export const TO_JSON_FORMS =
  'j = {{"k", x.m}, …}; j["k"] = x.m; j = x.m; if (x.m) j["k"] = *x.m; to_json(j, static_cast<const Base&>(x))';

function valueWrite(body: Body, key: string | undefined, value: Expression, at: Place): Write {
  const member = body.member(value);
  if (member !== undefined) return { key, member, at };
  const initial = body.initial(value);
  const literal = initial && literalJson(initial);
  if (literal === undefined) throw body.refuse(at);
  return { key, literal, at };
}

/** The pairs of `{{"k", v}, …}`, `json{…}`, `json({…})` and `json::object({…})`. */
function bracedPairs(value: Expression): Expression[] | undefined {
  if (value.form === 'list') return value.items.length > 0 ? value.items : undefined;
  if (value.form !== 'call' || value.args.length > 1) return undefined;
  const callee = pathOf(value.callee) ?? '';
  if (value.args.length === 0) return callee.endsWith('::object') ? [] : undefined;
  return /(::object|json)$/i.test(callee) ? bracedPairs(value.args[0]) : undefined;
}

function objectWrites(body: Body, pairs: Expression[]): Write[] {
  const writes = new Map<string, Write>();
  for (const pair of pairs) {
    const key = pair.form === 'list' && pair.items.length === 2 ? body.key(pair.items[0]) : undefined;
    if (key === undefined || pair.form !== 'list') throw body.refuse(pair.at);
    // In a braced list the first of two equal keys wins.
    if (!writes.has(key)) writes.set(key, valueWrite(body, key, pair.items[1], pair.at));
  }
  return [...writes.values()];
}

function baseWrites(body: Body, base: Struct, at: Place): Write[] {
  const writing = base.writing();
  if (!writing) throw compileError(`${base.name} has no to_json to call.`, at);
  return inherit(writing, base, body.struct).steps;
}

/** The key and the value of a branch that is just `j["k"] = value;`. */
function soleAssignment(body: Body, branch: Statement[]): { key?: string; value?: Expression } {
  const [statement] = branch;
  const [left, value] =
    branch.length === 1 && statement.form === 'expression' ? sidesOf(statement.value, '=') : [];
  return { key: left && body.indexedKey(left), value };
}

/** `if (x.m) j["k"] = *x.m;`, perhaps with `else j["k"] = nullptr;` */
function optionalWrite(
  body: Body,
  { condition, whenTrue, whenFalse, at }: Statement & { form: 'if' },
): Write {
  const member = body.member(methodCall(condition, 'has_value')?.object ?? condition);
  const { key, value } = soleAssignment(body, whenTrue);
  const held =
    value &&
    (value.form === 'unary' && value.operator === '*' ? value.operand : methodCall(value, 'value')?.object);
  const isOptional = member !== undefined && body.struct.members()[member].type.kind === 'optional';
  if (!isOptional || key === undefined || body.member(held) !== member) throw body.refuse(at);
  if (whenFalse.length === 0) return { key, member, whenEmpty: 'omitted', at };
  const otherwise = soleAssignment(body, whenFalse);
  if (otherwise.key !== key || !otherwise.value || pathOf(otherwise.value) !== 'nullptr')
    throw body.refuse(at);
  return { key, member, whenEmpty: 'null', at };
}

export function readToJson(body: Body): Omit<Conversion<Write>, 'jsonType'> {
  let steps: Write[] = [];
  let startsAsObject = false;
  for (const statement of body.statements()) {
    const { at } = statement;
    if (statement.form === 'if') {
      steps.push(optionalWrite(body, statement));
      continue;
    }
    if (statement.form !== 'expression') throw body.refuse(at);
    const [left, right] = sidesOf(statement.value, '=');
    const key = left && body.indexedKey(left);
    const base = body.baseCall(statement.value) ?? (body.isJson(left) ? body.baseCast(right) : undefined);
    // A base's to_json may assign the whole value, so it is only understood as the first statement.
    if (base && steps.length === 0) steps = baseWrites(body, base, at);
    else if (right && key !== undefined) steps.push(valueWrite(body, key, right, at));
    else if (right && body.isJson(left)) {
      const pairs = bracedPairs(right);
      startsAsObject = pairs !== undefined;
      steps = pairs ? objectWrites(body, pairs) : [valueWrite(body, undefined, right, at)];
    } else throw body.refuse(at);
  }
  if (steps.length > 1 && steps[0].key === undefined) throw body.refuse(steps[1].at);
  return { steps, startsAsObject };
}
