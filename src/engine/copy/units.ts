// The C++ of a request, read once for as long as it stays the same.
import type { Unit } from '../cpp/meaning/entities.ts';
import { resolveType } from '../cpp/meaning/resolve.ts';
import { unqualified } from '../cpp/meaning/types.ts';
import { tokenize } from '../cpp/preprocess/tokens.ts';
import { checkProjectSize } from '../cpp/project.ts';
import { type Rejection, type TextName, attempt } from '../cpp/rejection.ts';
import { type Inquiries, snapshotOf } from '../cpp/snapshot.ts';
import { checkTextSize, parseType } from '../cpp/syntax/index.ts';
import { type Build, readUnit } from '../library/unit.ts';
import { checkWellFormed } from '../model/capabilities.ts';
import { Describer } from '../model/describe.ts';
import type { Type } from '../model/types.ts';
import type { Settings } from './request.ts';

/** A page asks for a few at once: the other platforms, and each fix that it tries. */
const REMEMBERED = 6;
/** A token that has been parsed holds on to some 300 bytes. The latest two units stay in any case. */
const MOST_TOKENS = 1_000_000;
const recent: { build: Build; describer: Describer | Rejection }[] = [];

function isSameBuild(a: Build, b: Build): boolean {
  return (
    (['declarations', 'library', 'platform', 'optionalAdapter'] as const).every(
      (field) => a[field] === b[field],
    ) &&
    a.defines.join('\n') === b.defines.join('\n') &&
    a.files === b.files
  );
}

function forgetOldest(): void {
  let tokens = 0;
  const excess = recent.findIndex(({ describer }, index) => {
    tokens += describer instanceof Error ? 0 : describer.unit.preprocessor.order;
    return index >= REMEMBERED || (index >= 2 && tokens > MOST_TOKENS);
  });
  if (excess >= 0) recent.length = excess;
}

let watcher: ((inquiries: Inquiries | undefined) => void) | undefined;

/** Tells of what each unit that `work` uses asks of the project. Undefined stands for one that cannot be read. */
export function watchingUnits<T>(onUnit: NonNullable<typeof watcher>, work: () => T): T {
  watcher = onUnit;
  try {
    return work();
  } finally {
    watcher = undefined;
  }
}

export function describerFor(settings: Build & Pick<Settings, 'tree'>): Describer {
  const { declarations, library, platform, optionalAdapter } = settings;
  // Copies, since the caller may change its own.
  const [{ files }, defines] = [snapshotOf(settings.files), [...settings.defines]];
  const build = { declarations, library, platform, optionalAdapter, files, defines };
  const index = recent.findIndex((each) => isSameBuild(each.build, build));
  const read = (): Describer => {
    checkProjectSize(files);
    return new Describer(readUnit(build), false);
  };
  const entry = index < 0 ? { build, describer: attempt(read) } : recent.splice(index, 1)[0];
  recent.splice(0, 0, entry);
  forgetOldest();
  watcher?.(entry.describer instanceof Error ? undefined : entry.describer.unit.inquiries);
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
