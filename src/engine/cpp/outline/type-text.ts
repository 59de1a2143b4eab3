import { encodeUtf8 } from '../../json/buffers.ts';
import { LIMITS, formatSize } from '../../limits.ts';
import { type Place, type TextName, compileError, notModelled } from '../rejection.ts';
import type { Name } from './ast.ts';
import { checkBrackets } from './cursor.ts';
import { parseExtents, parseType, parseWhole } from './expressions.ts';
import { tokenize } from './tokens.ts';

export function checkTextSize(text: string, place: Place): void {
  if (text.length > LIMITS.declarationBytes || encodeUtf8(text).length > LIMITS.declarationBytes) {
    throw notModelled(`This C++ text is longer than ${formatSize(LIMITS.declarationBytes)}.`, place);
  }
}

export function parseTypeText(text: string, name: TextName): Name {
  const start = { text: name, start: 0, end: 0 };
  checkTextSize(text, start);
  const tokens = tokenize(text, name);
  if (tokens.length === 0)
    throw compileError(`The ${name} type is empty; write one, such as std::vector<int>.`, start);
  checkBrackets(tokens);
  return parseWhole(tokens, start, (cursor) => ({ ...parseType(cursor), extents: parseExtents(cursor) }));
}
