import { BOOL, DOUBLE, FLOAT, UNSIGNED_LONG_LONG, integerRange } from '../numbers.ts';
import { readNumber, readQuoted } from '../preprocess/literals.ts';
import type { Token } from '../preprocess/tokens.ts';
import { type Place, illFormed, notModelled } from '../rejection.ts';
import { simpleName } from '../syntax/tree.ts';
import { callCandidate, resolveCall } from './calls.ts';
import { type Code, constantCode } from './code.ts';
import { nullPointer } from './conversions.ts';
import type { Scope, Type } from './entities.ts';
import { resolveName } from './names.ts';
import { NULLPTR, arrayOf, fundamental, sizeType, withConst } from './types.ts';

const CHARACTERS: Record<string, string> = {
  '': 'char',
  u8: 'char8_t',
  u: 'char16_t',
  U: 'char32_t',
  L: 'wchar_t',
};

function userDefined(suffix: string, args: Code[], scope: Scope, at: Place): Code {
  const name = `operator""${suffix}`;
  const { entities } = resolveName(simpleName(name, at), scope);
  if (entities.length === 0) throw notModelled(`The suffix ${suffix} is not known.`, at);
  return callCandidate(resolveCall(name, [entities], { args, scope, at }));
}

function numberLiteral(text: string, scope: Scope, at: Place): Code {
  const { value, suffix = '', isDecimal } = readNumber(text) ?? {};
  if (value === undefined) throw illFormed(`${text.slice(0, 40)} is no number.`, at);
  if (typeof value === 'number') {
    if (suffix === 'f') return constantCode(FLOAT, Math.fround(value), at);
    if (suffix === 'l' && !Number.isInteger(value * 1024))
      throw notModelled('This long double has more digits than the model holds.', at);
    if (suffix === '' || suffix === 'l')
      return constantCode(suffix ? fundamental(scope.unit, 'long double', at) : DOUBLE, value, at);
    return userDefined(
      suffix,
      [constantCode(fundamental(scope.unit, 'long double', at), value, at)],
      scope,
      at,
    );
  }
  if (!/^(u?(l{0,2}|z)|(l{1,2}|z)u)$/.test(suffix))
    return userDefined(suffix, [constantCode(UNSIGNED_LONG_LONG, value, at)], scope, at);
  const widths = suffix.includes('z')
    ? ['long']
    : ['int', 'long', 'long long'].slice(suffix.split('l').length - 1);
  const signs = suffix.includes('u') ? ['unsigned '] : isDecimal ? [''] : ['', 'unsigned '];
  const types = widths.flatMap((width) => signs.map((sign) => fundamental(scope.unit, sign + width)));
  const type = types.find((each) => each.kind === 'integer' && value <= integerRange(each).max);
  if (!type) throw notModelled(`${text.slice(0, 40)} is too large for its type.`, at);
  return { op: 'constant', value, isLiteral: true, type, category: 'prvalue', at };
}

export function stringCode(units: number[], character: Type, at: Place): Code {
  return {
    op: 'string',
    units: [...units, 0],
    type: arrayOf(withConst(character), units.length + 1),
    category: 'lvalue',
    at,
  };
}

export function literalCode(tokens: readonly Token[], scope: Scope, at: Place): Code {
  const [{ kind, text }] = tokens;
  if (kind === 'word')
    return text === 'nullptr'
      ? nullPointer(NULLPTR, { at })
      : constantCode(BOOL, Number(text === 'true'), at);
  if (kind === 'number') return numberLiteral(text, scope, at);
  const pieces = tokens.map((token) => readQuoted(token.text));
  const character = fundamental(scope.unit, CHARACTERS[pieces.find(({ prefix }) => prefix)?.prefix ?? '']);
  const units = pieces.flatMap((piece) => piece.units);
  if (character.kind === 'integer' && character.bits === 16 && units.some((unit) => unit > 0xffff))
    throw notModelled('A literal with surrogate pairs is not modelled.', at);
  if (kind === 'char') {
    if (units.length !== 1) throw notModelled('A character literal of several bytes is not modelled.', at);
    return constantCode(
      character,
      character.id === 'char' && character.kind === 'integer' && character.signed
        ? (units[0] << 24) >> 24
        : units[0],
      at,
    );
  }
  const { suffix } = pieces.find((piece) => piece.suffix) ?? {};
  const code = stringCode(units, character, at);
  return suffix
    ? userDefined(suffix, [code, constantCode(sizeType(scope.unit), units.length, at)], scope, at)
    : code;
}
