// Writes statements and expressions by the rules of the grammar. In a rule:
//   $kind    an expression of that kind          $I $R $N   an integer, real or any number type, the same throughout the rule
//   #kind    a variable, the same throughout     @kind      one that may be changed, and that no expression of the rule reads
//   %kind    a new variable                      ^kind      a new constant
//   $block $loop $function   statements in braces           LOG(x)     shows x in the result
// `doc` is the json that is being read. A rule that starts with ! may throw.
import type { Random } from '../../../src/engine/testing/random.ts';
import { CHOICES, LEAVES, RULES } from './expressions.ts';
import {
  CARELESS,
  COMPOUND,
  DECLARATIONS,
  IN_FUNCTION,
  IN_LOOP,
  ON_CLASSES,
  ON_JSON,
  SIMPLE,
  THROWS,
} from './statements.ts';
import { INTEGER_TYPES, KINDS, REAL_TYPES, TYPES, shown } from './vocabulary.ts';

export interface Variable {
  name: string;
  kind: string;
  isConst: boolean;
}

/** Text, and the statements within it, which a shrinker may take out. */
export interface Statement {
  parts: (string | Statement)[];
  declares: string[];
}

interface Context {
  variables: Variable[];
  /** How much deeper expressions, or blocks, may nest. */
  depth: number;
  mayThrow: boolean;
  isInLoop?: boolean;
}

const rulesOf = (text = ''): string[] =>
  text
    .split(/[¦\n]/)
    .map((rule) => rule.trim())
    .filter(Boolean);

const VARIABLE = new RegExp(`([#@%^])(${[...KINDS, 'doc', 'num'].join('|')})\\b`, 'g');
const HOLE = /\$([a-z]\w*)/;
const BLOCKS = ['block', 'loop', 'function'];
const PLAIN_DECLARATIONS = KINDS.flatMap(
  (kind) => `${kind === 'int' ? '$I' : kind === 'real' ? '$R' : TYPES[kind][0]} %${kind} = $${kind};`,
);

function fits(rule: string, { variables, mayThrow }: Context): boolean {
  if (rule.startsWith('! ') && !mayThrow) return false;
  return [...rule.matchAll(VARIABLE)].every(
    ([, sign, kind]) =>
      '%^'.includes(sign) || variables.some((each) => each.kind === kind && (sign === '#' || !each.isConst)),
  );
}

export class Writer {
  private names = 0;

  /** `log` is a json array that no rule can name otherwise. */
  constructor(
    private readonly random: Random,
    private readonly log: string,
  ) {}

  expression(kind: string, context: Context): string {
    const { random } = this;
    const variables = context.variables.filter((each) => each.kind === kind);
    const isLeaf = !(kind in CHOICES) && (!(kind in RULES) || context.depth <= 0 || random.chance(0.15));
    if (isLeaf && variables.length > 0 && random.chance(0.7)) return random.pick(variables).name;
    const all = rulesOf(isLeaf ? LEAVES[kind] : (CHOICES[kind] ?? RULES[kind])).filter((rule) =>
      fits(rule, context),
    );
    const reads = all.filter((rule) => rule.includes('#doc'));
    const rule = random.pick(reads.length > 0 && random.chance(0.2) ? reads : all);
    const depth = context.depth - Number(!(kind in CHOICES));
    const { text, rest } = this.bind(rule, context);
    return this.fill<never>(
      text,
      { ...context, variables: rest, depth },
      rule.startsWith('! '),
      () => [],
    ).join('');
  }

  /** Statements, which end by showing the variables that they declared. */
  statements(count: number, outer: Context, isOutermost = false): Statement[] {
    const { random } = this;
    const context = { ...outer };
    const result = random.times(count, (): Statement => {
      if (random.chance(0.22)) {
        context.mayThrow = random.chance(isOutermost ? 0.3 : 0.7);
        return this.statement([...rulesOf(DECLARATIONS), ...PLAIN_DECLARATIONS], context);
      }
      context.mayThrow = true;
      const isCompound = context.depth > 0 && random.chance(0.3);
      const exits = context.isInLoop ? [IN_LOOP] : isOutermost ? [] : [IN_FUNCTION];
      const table = isCompound
        ? COMPOUND
        : random.chance(0.02)
          ? CARELESS
          : random.pick([
              SIMPLE,
              SIMPLE,
              SIMPLE,
              SIMPLE,
              ON_CLASSES,
              ON_CLASSES,
              ON_JSON,
              ON_JSON,
              ON_JSON,
              ...exits,
            ]);
      const statement = this.statement(rulesOf(table), context);
      // Most exceptions are caught at once, or little of a body would ever run.
      if (!isOutermost || random.chance(0.1)) return statement;
      return {
        parts: [
          'try { ',
          statement,
          `} catch (const std::exception& e) { ${this.log}.push_back(e.what()); }\n`,
        ],
        declares: [],
      };
    });
    const isNew = ({ name }: Variable): boolean => !outer.variables.some((each) => each.name === name);
    return [...result, ...context.variables.filter(isNew).map((variable) => this.showing(variable))];
  }

  private showing({ kind, name }: Variable): Statement {
    return { parts: [`${this.log}.push_back(${shown(kind, name)});\n`], declares: [] };
  }

  /** Adds what the statement declares to the context. */
  private statement(rules: string[], context: Context): Statement {
    const rule = this.random.pick(rules.filter((each) => fits(each, context)));
    const { text, rest, fresh, read, changed } = this.bind(rule, context);
    const hasBlock = BLOCKS.some((name) => rule.includes(`$${name}`));
    // What a reference or an iterator points into must stay as it is.
    const isHeld = hasBlock || rule.includes('&');
    const held = rest.map((each) => (read.has(each.name) ? { ...each, isConst: true } : each));
    const after = [...(isHeld ? held : context.variables), ...fresh];
    const block = (name: string): Statement['parts'] => {
      const isInLoop = name === 'loop' || (name === 'block' && context.isInLoop);
      const inner = { ...context, variables: after, depth: context.depth - 1, isInLoop };
      return [
        '{\n',
        ...fresh.map((each) => this.showing(each)),
        ...this.statements(1 + this.random.below(2), inner),
        '}',
      ];
    };
    const depth = 1 + this.random.below(3);
    const parts = this.fill(text, { ...context, variables: rest, depth }, rule.startsWith('! '), block);
    if (hasBlock || fresh.length === 0)
      return { parts: [...parts, '\n', ...changed.map((each) => this.showing(each))], declares: [] };
    context.variables = after;
    return { parts: [...parts, '\n'], declares: fresh.map(({ name }) => name) };
  }

  /** Chooses the rule's types and variables. */
  private bind(rule: string, { variables }: Context) {
    const { random } = this;
    const types = {
      I: random.pick(INTEGER_TYPES),
      R: random.pick(REAL_TYPES),
      N: random.pick([...INTEGER_TYPES, ...REAL_TYPES, ...REAL_TYPES]),
    };
    const chosen = new Map<string, Variable>();
    const choose = (sign: string, kind: string): Variable => {
      if ('#@'.includes(sign))
        return random.pick(variables.filter((each) => each.kind === kind && (sign === '#' || !each.isConst)));
      const number = REAL_TYPES.includes(types.N) ? 'real' : 'int';
      return { name: `v${++this.names}`, kind: kind === 'num' ? number : kind, isConst: sign === '^' };
    };
    const text = rule
      .replace(/^! /, '')
      .replace(/\$([IRN])\b/g, (_, letter: 'I' | 'R' | 'N') => types[letter])
      .replace(VARIABLE, (whole, sign: string, kind: string) => {
        const variable = chosen.get(whole) ?? choose(sign, kind);
        chosen.set(whole, variable);
        return variable.name;
      })
      .replaceAll('LOGGED', this.log)
      .replaceAll('LOG(', `${this.log}.push_back(`);
    const having = (signs: string): Variable[] =>
      [...chosen].filter(([key]) => signs.includes(key[0])).map(([, variable]) => variable);
    const changed = having('@');
    const rest = variables.filter((each) => !changed.includes(each));
    return { text, rest, changed, fresh: having('%^'), read: new Set(having('#').map(({ name }) => name)) };
  }

  /** C++ leaves the order of operands open, so only one of a rule's may throw: the first, if the rule itself may. */
  private fill<Block>(
    text: string,
    context: Context,
    throwsItself: boolean,
    block: (name: string) => (string | Block)[],
  ): (string | Block)[] {
    const pieces = text.split(HOLE);
    const thrower = throwsItself ? 1 : 1 + 2 * this.random.below((pieces.length - 1) / 2);
    return pieces.flatMap((piece, index) => {
      if (index % 2 === 0) return piece;
      if (BLOCKS.includes(piece)) return block(piece);
      const inner = { ...context, mayThrow: context.mayThrow && index === thrower };
      if (piece !== 'throw') return this.expression(piece, inner);
      const rule = this.random.pick(rulesOf(THROWS).filter((each) => fits(each, inner)));
      return this.fill(this.bind(rule, inner).text, inner, true, block);
    });
  }
}
