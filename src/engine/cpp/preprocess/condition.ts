// The arithmetic of #if, on tokens whose macros are already expanded.
import { LIMITS } from '../../limits.ts';
import { readNumber, readQuoted } from './literals.ts';
import type { Token } from './tokens.ts';

/** Undefined stands for a value that cannot be known. It matters only if the result depends on it. */
type Value = { number: bigint; isUnsigned: boolean } | undefined;

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((signs, level) => signs.split(' ').map((sign) => [sign, level])));
const WORDS = new Map([
  ['and', '&&'],
  ['or', '||'],
  ['not', '!'],
]);

const OPERATIONS: Record<string, (a: bigint, b: bigint) => bigint | boolean | undefined> = {
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b ? a / b : undefined),
  '%': (a, b) => (b ? a % b : undefined),
};

function valueOf(result: bigint | boolean | undefined, isUnsigned: boolean = false): Value {
  if (typeof result === 'boolean') return { number: BigInt(result), isUnsigned: false };
  if (result === undefined) return undefined;
  return { number: isUnsigned ? BigInt.asUintN(64, result) : BigInt.asIntN(64, result), isUnsigned };
}

function operate(sign: string, left: Value, right: Value): Value {
  if (sign === '&&' || sign === '||') {
    const decisive = sign === '||';
    if ([left, right].some((side) => side && Boolean(side.number) === decisive)) return valueOf(decisive);
    return left && right && valueOf(!decisive);
  }
  if (!left || !right) return undefined;
  const isUnsigned = left.isUnsigned || right.isUnsigned;
  const [a, b] = [left, right].map(({ number }) => (isUnsigned ? BigInt.asUintN(64, number) : number));
  return valueOf(OPERATIONS[sign](a, b), isUnsigned);
}

class Condition {
  isMalformed = false;
  private next = 0;
  private depth = 0;

  constructor(private readonly tokens: Token[]) {}

  get sign(): string {
    const text = this.tokens[this.next]?.text ?? '';
    return WORDS.get(text) ?? text;
  }

  conditional(): Value {
    const test = this.binary(0);
    if (!this.take('?')) return test;
    const chosen = this.nested(() => this.conditional());
    this.isMalformed ||= !this.take(':');
    const otherwise = this.nested(() => this.conditional());
    return test && (test.number ? chosen : otherwise);
  }

  private take(sign: string): boolean {
    return this.sign === sign && ++this.next > 0;
  }

  private nested(read: () => Value): Value {
    this.isMalformed ||= this.depth > LIMITS.syntaxDepth;
    if (this.isMalformed) return undefined;
    this.depth++;
    const value = read();
    this.depth--;
    return value;
  }

  private binary(lowest: number): Value {
    let left = this.nested(() => this.unary());
    for (let { sign } = this; (PRECEDENCE.get(sign) ?? -1) >= lowest; sign = this.sign) {
      this.next++;
      left = operate(sign, left, this.binary((PRECEDENCE.get(sign) ?? 0) + 1));
    }
    return left;
  }

  private unary(): Value {
    const { sign } = this;
    const token = this.tokens[this.next++];
    if (sign === '(') {
      const value = this.conditional();
      this.isMalformed ||= !this.take(')');
      return value;
    }
    if (/^[-+!~]$/.test(sign)) {
      const operand = this.nested(() => this.unary());
      if (sign === '!') return operate('==', operand, valueOf(0n));
      return operate(sign === '~' ? '^' : '*', operand, valueOf(sign === '+' ? 1n : -1n));
    }
    if (token?.kind === 'char') return valueOf(BigInt(readQuoted(sign).units[0] ?? 0));
    if (token?.kind === 'word') return this.sign === '(' ? this.unknownCall() : valueOf(sign === 'true');
    if (token?.kind === 'gap') return undefined;
    const { value, suffix = '' } = (token?.kind === 'number' && readNumber(sign)) || {};
    if (typeof value === 'bigint') return valueOf(value, suffix.includes('u') || value >= 2n ** 63n);
    this.isMalformed = true;
    return undefined;
  }

  /** The use of a macro that was never seen. */
  private unknownCall(): Value {
    let depth = 0;
    do depth += Number(this.sign === '(') - Number(this.sign === ')');
    while (++this.next < this.tokens.length && depth > 0);
    return undefined;
  }
}

/** Undefined if it cannot be judged. */
export function judgeCondition(tokens: Token[]): boolean | undefined {
  const condition = new Condition(tokens);
  const value = condition.conditional();
  return value && !condition.isMalformed && condition.sign === '' ? value.number !== 0n : undefined;
}
