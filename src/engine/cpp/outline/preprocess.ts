// As much of the preprocessor as headers of plain data need: conditions and object-like macros.
import { LIMITS } from '../../limits.ts';
import { evaluateArithmetic } from '../constants.ts';
import { Rejection, attempt, compileError, notModelled } from '../rejection.ts';
import { parseExpression, parseWhole } from './expressions.ts';
import { type Token, tokenize } from './tokens.ts';

const PREDEFINED = {
  __cplusplus: '202002L',
  __linux__: '1',
  __GNUC__: '12',
  __x86_64__: '1',
  NLOHMANN_JSON_NAMESPACE: 'nlohmann',
  NLOHMANN_JSON_NAMESPACE_BEGIN: 'namespace nlohmann {',
  NLOHMANN_JSON_NAMESPACE_END: '}',
};
/** The headers that portable code asks about, and that are surely there. */
const HAS_INCLUDE =
  /__has_include\s*\(\s*<(any|compare|concepts|filesystem|optional|ranges|span|string_view|variant|version|nlohmann\/json\.hpp)>\s*\)/g;
/** Settings that change what the library does. */
const LIBRARY_SETTING = /^JSON_(DIAGNOSTIC|USE_IMPLICIT|DISABLE_ENUM|NOEXCEPTION|USE_LEGACY|THROW_USER)/;

export interface Preprocessed {
  tokens: Token[];
  hasLocalIncludes: boolean;
  /** The macros with parameters. They are never expanded. */
  functionMacros: ReadonlySet<string>;
}

class Preprocessor {
  readonly output: Token[] = [];
  hasLocalIncludes = false;
  readonly functionMacros = new Set<string>();
  /** A function-like macro has no tokens here: it is known, and never expanded. */
  private readonly macros = new Map<string, Token[] | undefined>([['__has_include', undefined]]);
  private readonly conditions: { opener: Token; active: boolean; settled: boolean }[] = [];
  private expansions = 0;

  constructor(private readonly text: string) {
    for (const [name, value] of Object.entries(PREDEFINED))
      this.macros.set(name, tokenize(value, 'declarations'));
  }

  run(): void {
    for (const token of tokenize(this.text, 'declarations')) {
      if (token.kind === 'directive') this.directive(token);
      else if (!this.active) continue;
      else if (token.kind === 'sign' && /["']$/.test(token.text))
        throw compileError('This quote is never closed.', token.at);
      else this.expand(token, this.output, []);
    }
    const unclosed = this.conditions.pop();
    if (unclosed) throw compileError('This condition has no #endif.', unclosed.opener.at);
  }

  private get active(): boolean {
    return this.conditions.at(-1)?.active ?? true;
  }

  private expand(token: Token, output: Token[], inside: string[]): void {
    const body = inside.includes(token.text) ? undefined : this.macros.get(token.text);
    if (!body) return void output.push(token);
    this.expansions += body.length;
    if (inside.length > LIMITS.typeDepth || this.expansions > LIMITS.typeNodes) {
      throw notModelled('This macro expands too far.', token.at);
    }
    for (const each of body) this.expand({ ...each, at: token.at }, output, [...inside, token.text]);
  }

  private directive(line: Token): void {
    const name = /^#\s*(\w*)/.exec(line.text)?.[1] ?? '';
    const operands = (): Token[] =>
      tokenize(line.text.slice(1).replace(HAS_INCLUDE, '1'), 'source')
        .slice(1)
        .map((token) => ({ ...token, at: line.at }));
    if (/^(if|el|endif)/.test(name)) return this.condition(name, line, operands);
    if (!this.active) return;
    if (name === 'include') this.hasLocalIncludes ||= /"(?!(.*\/)?json(_fwd)?\.hpp")./.test(line.text);
    else if (name === 'error') {
      throw this.hasLocalIncludes
        ? notModelled('Whether this #error is reached may depend on an included file; remove it.', line.at)
        : compileError('The preprocessor stops at this #error.', line.at);
    } else if (name === 'undef') this.macros.delete(operands()[0]?.text);
    else if (name === 'define') {
      const [macro, ...body] = operands();
      if (!macro) throw compileError('This #define has no name.', line.at);
      if (LIBRARY_SETTING.test(macro.text)) {
        throw notModelled(
          `${macro.text} changes the library, and only its default settings are modelled.`,
          line.at,
        );
      }
      const takesParameters = body[0]?.text === '(' && body[0].isGlued === true;
      if (takesParameters) this.functionMacros.add(macro.text);
      this.macros.set(macro.text, takesParameters ? undefined : body);
    }
  }

  private condition(name: string, line: Token, operands: () => Token[]): void {
    if (name.startsWith('if')) this.conditions.push({ opener: line, active: false, settled: !this.active });
    const current = name === 'endif' ? this.conditions.pop() : this.conditions.at(-1);
    if (!current) throw compileError(`This #${name} has no #if.`, line.at);
    if (name === 'endif') return;
    current.active = !current.settled && (name === 'else' || this.holds(name, operands(), line));
    current.settled ||= current.active;
  }

  private holds(name: string, operands: Token[], line: Token): boolean {
    if (name.endsWith('def')) return this.macros.has(operands[0]?.text) !== name.endsWith('ndef');
    const number = (value: boolean): Token => ({ ...line, kind: 'number', text: String(Number(value)) });
    const expanded: Token[] = [];
    for (let index = 0; index < operands.length; index++) {
      if (operands[index].text === 'defined') {
        const inParentheses = operands[index + 1]?.text === '(';
        expanded.push(number(this.macros.has(operands[index + (inParentheses ? 2 : 1)]?.text)));
        index += inParentheses ? 3 : 1;
      } else this.expand(operands[index], expanded, []);
    }
    const value = attempt(() => {
      // The library's own macros, its version among them, are defined but not known here.
      if (expanded.some(({ text }) => /^(NLOHMANN|JSON|__cpp)_/.test(text))) throw notModelled('');
      const tokens = expanded.map((token) => (token.kind === 'word' ? number(token.text === 'true') : token));
      return evaluateArithmetic(parseWhole(tokens, line.at, parseExpression), () => undefined);
    });
    if (value instanceof Rejection)
      throw notModelled('This condition cannot be worked out here; remove it.', line.at);
    return Number(value.value) !== 0;
  }
}

export function preprocess(text: string): Preprocessed {
  const preprocessor = new Preprocessor(text);
  preprocessor.run();
  const { output, hasLocalIncludes, functionMacros } = preprocessor;
  return { tokens: output, hasLocalIncludes, functionMacros };
}
