// The use of one of the library's macros that this version does not have, which breaks the whole header.
import type { Unit } from '../cpp/meaning/entities.ts';
import { compileError } from '../cpp/rejection.ts';
import { didYouMean } from '../cpp/suggest.ts';
import { ENUM_MACRO, structMacroNames } from '../library/json/macros.ts';
import { isIncomplete } from './routes/code-requirements.ts';

export function checkLibraryMacros(unit: Unit): void {
  if (isIncomplete(unit)) return;
  const { library, preprocessor } = unit;
  const newest = [...structMacroNames('3.12.0'), ENUM_MACRO];
  const tokens = preprocessor.tokens(({ calls }) => calls.some((name) => name.startsWith('NLOHMANN')));
  for (const [index, { text, at, gap }] of tokens.entries()) {
    if (gap?.rejection.outcome === 'compile-error' && gap.rejection.message.startsWith('NLOHMANN'))
      throw gap.rejection;
    if (!text.startsWith('NLOHMANN') || tokens[index + 1]?.text !== '(') continue;
    if (newest.includes(text))
      throw compileError(
        `nlohmann/json ${library} has no ${text}; choose 3.12.0, or list every member in a plain macro.`,
        at,
      );
    const meant = didYouMean(text, newest);
    if (meant)
      throw compileError(`The library has no ${text}. Did you mean ${meant}?`, at, {
        action: 'replace',
        at,
        text: meant,
      });
  }
}
