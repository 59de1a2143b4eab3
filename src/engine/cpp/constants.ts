// Constant expressions over numbers: array sizes, enumerators, default values.
import { cast } from './arithmetic.ts';
import { type Place, type Rejection, notModelled } from './rejection.ts';
import {
  BOOL,
  CHAR,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  LONG_LONG,
  UNSIGNED,
  UNSIGNED_LONG,
  UNSIGNED_LONG_LONG,
} from './scalars.ts';
import { type Expression, plainName } from './outline/ast.ts';
import { type Token, literalText } from './outline/tokens.ts';
import { type Arithmetic, type Constant, integerRange } from './types.ts';

/** Evaluates names, casts and calls, which need a scope. */
export type Outside = (expression: Expression) => Constant | undefined;

export function notConstant(at?: Place): Rejection {
  return notModelled(
    'This value cannot be worked out: only literals, constants, enumerators and arithmetic on them are understood.',
    at,
  );
}

export function convertConstant(constant: Constant, type: Constant['type'], at?: Place): Constant {
  const value = cast(constant.value, type.kind === 'enum' ? type.underlying : type);
  if (value === undefined) throw notConstant(at);
  return { type, value };
}

function truth(holds: boolean): Constant {
  return { type: BOOL, value: holds ? 1n : 0n };
}

function literal(token: Token): Constant | undefined {
  if (token.kind === 'char') {
    const text = literalText(token);
    return text?.length === 1 && text < '\x80'
      ? { type: CHAR, value: BigInt(text.charCodeAt(0)) }
      : undefined;
  }
  const text = token.text.replaceAll("'", '').toLowerCase();
  if (token.kind !== 'number' || text.length > 400) return undefined;
  const whole = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)([ulz]*)$/.exec(text);
  if (whole) {
    const [, digits, suffix] = whole;
    const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
    const candidates = suffix.includes('ll')
      ? [LONG_LONG, UNSIGNED_LONG_LONG]
      : [...(/[lz]/.test(suffix) ? [] : [INT, UNSIGNED]), LONG, UNSIGNED_LONG];
    const type = candidates.find(
      (each) =>
        (suffix.includes('u') ? !each.signed : each.signed || digits[0] === '0') &&
        value <= integerRange(each).max,
    );
    return type && { type, value };
  }
  const real = /^((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(f?)$/.exec(text);
  if (!real) return undefined;
  return real[2]
    ? { type: FLOAT, value: Math.fround(Number(real[1])) }
    : { type: DOUBLE, value: Number(real[1]) };
}

function promoted({ type }: Constant): Exclude<Arithmetic, { kind: 'bool' }> {
  const plain = type.kind === 'enum' ? type.underlying : type;
  return plain.kind === 'bool' || plain.bits < 32 || (type.kind === 'enum' && plain.id === UNSIGNED.id)
    ? INT
    : plain;
}

/** The usual arithmetic conversions. */
function commonType(left: Constant, right: Constant): Arithmetic {
  const rank = (type: ReturnType<typeof promoted>): number =>
    type.bits + (type.kind === 'float' ? 100 : Number(!type.signed));
  return rank(promoted(left)) >= rank(promoted(right)) ? promoted(left) : promoted(right);
}

const COMPARISONS: Record<string, (a: number | bigint, b: number | bigint) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '&&': (a, b) => Boolean(a && b),
  '||': (a, b) => Boolean(a || b),
};

const ON_INTEGERS: Record<string, (a: bigint, b: bigint) => bigint | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b ? a / b : undefined),
  '%': (a, b) => (b ? a % b : undefined),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => (b >= 0n && b < 64n ? a << b : undefined),
  '>>': (a, b) => (b >= 0n && b < 64n ? a >> b : undefined),
};

const ON_FLOATS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

function operate(operator: string, left: Constant, right: Constant, at: Place): Constant {
  const type = operator === '<<' || operator === '>>' ? promoted(left) : commonType(left, right);
  const [a, b] = [left, right].map((operand) => convertConstant(operand, type, at).value);
  if (operator in COMPARISONS) return truth(COMPARISONS[operator](a, b));
  const value =
    typeof a === 'bigint' ? ON_INTEGERS[operator]?.(a, BigInt(b)) : ON_FLOATS[operator]?.(a, Number(b));
  if (value === undefined) throw notConstant(at);
  return convertConstant({ type, value }, type, at);
}

export function evaluateArithmetic(expression: Expression, outside: Outside): Constant {
  const { at } = expression;
  const inner = (operand: Expression): Constant => evaluateArithmetic(operand, outside);
  if (expression.form === 'binary') {
    const { operator } = expression;
    const left = inner(expression.left);
    if (operator === (left.value ? '||' : '&&')) return truth(Boolean(left.value));
    return operate(operator, left, inner(expression.right), at);
  }
  if (expression.form === 'unary' && expression.operator !== '*') {
    const { operator } = expression;
    const operand = inner(expression.operand);
    if (operator === '!') return truth(!operand.value);
    return operate(
      operator === '~' ? '^' : '*',
      operand,
      { type: INT, value: operator === '+' ? 1n : -1n },
      at,
    );
  }
  const name = plainName(expression);
  if (name === 'true' || name === 'false') return truth(name === 'true');
  const constant = expression.form === 'literal' ? literal(expression.tokens[0]) : outside(expression);
  if (!constant) throw notConstant(at);
  return constant;
}
