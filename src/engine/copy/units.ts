// The C++ of a request, read once for as long as it stays the same.
import { areSameFiles } from '../cpp/headers.ts';
import type { Unit } from '../cpp/meaning/entities.ts';
import { resolveType } from '../cpp/meaning/resolve.ts';
import { unqualified } from '../cpp/meaning/types.ts';
import { tokenize } from '../cpp/preprocess/tokens.ts';
import { checkProjectSize } from '../cpp/project.ts';
import { type Rejection, type TextName, attempt } from '../cpp/rejection.ts';
import { checkTextSize, parseType } from '../cpp/syntax/index.ts';
import { type Build, readUnit } from '../library/unit.ts';
import { checkWellFormed } from '../model/capabilities.ts';
import { Describer } from '../model/describe.ts';
import type { Type } from '../model/types.ts';
import type { Settings } from './request.ts';

/** A page asks for a few at once: the other platforms, and each fix that it tries. */
const REMEMBERED = 6;
const recent: { build: Build; describer: Describer | Rejection }[] = [];

function isSameBuild(a: Build, b: Build): boolean {
  return (
    (['declarations', 'library', 'platform', 'optionalAdapter'] as const).every(
      (field) => a[field] === b[field],
    ) &&
    a.defines.join('\n') === b.defines.join('\n') &&
    areSameFiles(a.files, b.files)
  );
}

export function describerFor(settings: Build & Pick<Settings, 'tree'>): Describer {
  const index = recent.findIndex(({ build }) => isSameBuild(build, settings));
  const read = (): Describer => {
    checkProjectSize(settings.files);
    return new Describer(readUnit(build), false);
  };
  // A copy, since the caller may change its own.
  const build =
    index < 0
      ? { ...settings, files: { ...settings.files }, defines: [...settings.defines] }
      : recent[index].build;
  const entry = index < 0 ? { build, describer: attempt(read) } : recent.splice(index, 1)[0];
  recent.splice(0, 0, entry);
  recent.length = Math.min(recent.length, REMEMBERED);
  if (entry.describer instanceof Error) throw entry.describer;
  return entry.describer.forTree(settings.tree === 'ordered_json');
}

export function cppTypeOf(unit: Unit, text: string, name: TextName): ReturnType<typeof resolveType> {
  const start = { text: name, start: 0, end: 0 };
  checkTextSize(text, start);
  const type = resolveType(
    parseType(unit.preprocessor.expand(tokenize(text, { text: name })), start),
    unit.global,
  );
  // The copy takes `const From&` in any case.
  return unqualified(type.kind === 'reference' && name === 'source' ? type.to : type);
}

export function resolveText(describer: Describer, text: string, name: TextName): Type {
  const type = describer.describe(cppTypeOf(describer.unit, text, name));
  checkWellFormed(type);
  return type;
}
