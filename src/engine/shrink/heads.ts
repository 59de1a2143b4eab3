// What a part of C++ looks like from outside its brackets: its form, and the names that it seems to declare.
import type { Token } from '../cpp/preprocess/tokens.ts';
import type { Level } from './parts.ts';

export interface Head {
  form:
    | 'directive'
    | 'namespace'
    | 'class'
    | 'enum'
    | 'function'
    | 'variable'
    | 'macro'
    | 'control'
    | 'statement'
    | 'item'
    /** It gives its surroundings their shape, as a label or a `return` does. */
    | 'fixed';
  declares: string[];
  /** For what is found by type and not by name, such as a conversion: the words that may name that type. */
  subjects: string[];
}

const NOT_A_CALL = /^(decltype|alignas|noexcept|requires|explicit|sizeof|__attribute__|__declspec)$/;
const CONTROL = /^(if|for|while|do|switch|try|\{)$/;
const FIXED = /^(return|break|continue|goto|throw|case|default|public|private|protected|signals)$/;
const FOUND_BY_TYPE = /^((to|from)_json|operator)$/;

export const isMacroName = (text: string = ''): boolean => /^[A-Z][A-Z\d_]{2,}$/.test(text);

/** Leaves out template arguments and parameters, but for the `<` that opens them, and all after an `=`. */
function withoutAngles(tokens: Token[], outer: number[]): number[] {
  let [depth, isInitialiser] = [0, false];
  return outer.filter((at) => {
    const { text } = tokens[at];
    const isOperator = tokens[at - 1]?.text === 'operator';
    if (isInitialiser) return !(isInitialiser = text !== ',' && text !== ';');
    if (isOperator) return true;
    if (text === '<') return depth++ === 0 && tokens[at - 1]?.text !== 'template';
    if (depth > 0 && /^>>?$/.test(text)) return void (depth = Math.max(0, depth - text.length));
    isInitialiser = depth === 0 && text === '=';
    return depth === 0 && text !== 'template';
  });
}

/** `closer` gives the token that closes a bracket. */
export function headOf(tokens: Token[], outer: number[], level: Level, closer: (at: number) => number): Head {
  const words = (from: number, to: number): string[] =>
    tokens.slice(from, to).flatMap(({ kind, text }) => (kind === 'word' ? text : []));
  const head = (form: Head['form'], declares: string[] = [], subjects: string[] = []): Head => ({
    form,
    declares,
    subjects,
  });
  const [first, second, third] = outer.slice(0, 3).map((at) => tokens[at].text);
  if (first === '#') return head('directive', second === 'define' && third ? [third] : []);
  if (FIXED.test(first)) return head('fixed');
  if (level === 'block' && CONTROL.test(first)) return head('control');
  if (level !== 'block' && isMacroName(first) && (second ?? '(') === '(' && (third ?? ';') === ';')
    return second ? head('macro', [], words(outer[1], closer(outer[1]))) : head('fixed');

  const plain = withoutAngles(tokens, outer);
  const texts = plain.map((at) => tokens[at].text);
  const isWord = (index: number): boolean => tokens[plain[index]]?.kind === 'word';
  const namesBefore = (signs: RegExp, start: number = 0): string[] =>
    texts.filter(
      (text, index) => index >= start && isWord(index) && text !== 'final' && signs.test(texts[index + 1]),
    );
  const brace = texts.indexOf('{');
  const call = texts.findIndex((text, index) => text === '(' && !NOT_A_CALL.test(texts[index - 1]));
  const key = texts.findIndex((text) => /^(class|struct|union|enum)$/.test(text));

  if (texts[0] === 'static_assert') return head('statement');
  if (texts[0] === 'using' && !texts.includes('='))
    return head('statement', second === 'namespace' ? [] : namesBefore(/^;$/));
  if (brace > 0 && (texts.includes('namespace') || (first === 'extern' && brace === 2)))
    return head(
      'namespace',
      texts.slice(texts.indexOf('namespace') + 1, brace).filter((text) => /^\w+$/.test(text)),
    );
  if (key >= 0 && (brace > 0 ? call < 0 || call > brace : texts.length - key <= 3)) {
    const names = namesBefore(/^([{:;<]|final)$/, key + 1).slice(0, 1);
    const isSpecialisation = texts[texts.indexOf(names[0]) + 1] === '<';
    if (isSpecialisation) return head('class', [], words(outer[0], plain[brace] ?? outer.at(-1)));
    const variables = brace > 0 ? namesBefore(/^[;,=[]$/, brace) : [];
    return head(texts[key] === 'enum' ? 'enum' : 'class', [...names, ...variables]);
  }
  if (level === 'block') {
    // A declaration starts with a type, so a word follows another, or a `<`, `&` or `*` that does.
    const name = texts.findIndex(
      (text, index) => /^[=;,({[]$/.test(text) || (index > 0 && /^(\.|->)$/.test(text)),
    );
    const isDeclaration =
      name > 1 && isWord(name - 1) && (isWord(name - 2) || /^[<&*]$/.test(texts[name - 2]));
    const bound =
      texts[name] === '[' && texts.includes('auto') ? words(plain[name], closer(plain[name])) : [];
    return isDeclaration || bound.length > 0
      ? head('variable', [...bound, ...(bound.length > 0 ? [] : namesBefore(/^[=;,({[]$/))])
      : head('statement');
  }
  const equals = texts.indexOf('=');
  if (call > 0 && (equals < 0 || call < equals || texts.includes('operator')) && first !== 'typedef') {
    const at = texts[call - 1] === '<' ? call - 2 : call - 1;
    const name = texts.includes('operator') ? 'operator' : texts[at];
    const owner = texts[at - 1] === '~' ? at - 1 : at;
    if (!FOUND_BY_TYPE.test(name) && texts[owner - 1] !== '::') return head('function', [name]);
    const signature = words(outer[0], closer(plain[call]));
    return FOUND_BY_TYPE.test(name)
      ? head('function', [], signature)
      : head('function', [name], words(plain[Math.max(0, owner - 3)], plain[at]));
  }
  const pointers = first === 'typedef' && call > 0 ? words(plain[call], closer(plain[call])).slice(-1) : [];
  return head('variable', [
    ...pointers,
    ...namesBefore(/^([=;,{[:]|__attribute__)$/).filter((name) => name !== 'using'),
  ]);
}
